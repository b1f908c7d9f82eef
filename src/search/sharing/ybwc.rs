//! The search as a [`split::Game`], for the Young Brothers Wait Concept (YBWC): how a node passes from one worker to
//! another.

use crate::rules::Move;
use crate::search::prediction::Calibration;
use crate::search::score::Score;
use crate::search::state::{Ply, STACK_OFFSET, Searcher, SharedNode};
use crate::split::{self, Aborted, Normal, Task, Worker};

impl split::Game for Searcher<'_> {
    type Move = Move;
    type Node = SharedNode;

    #[inline(always)]
    fn worker(&mut self) -> &mut Worker<Move, SharedNode> {
        &mut self.worker
    }

    #[inline(always)]
    fn next_move(&mut self, ply: usize, best: Score) -> Option<Move> {
        self.next_child(ply, best)
    }

    #[inline(always)]
    fn search_move(&mut self, ply: usize, task: Task<Move>) -> Result<Option<Score>, Aborted> {
        self.search_child(ply, task)
    }

    #[cfg(feature = "cluster")]
    fn takes_batches(&self, ply: usize) -> bool {
        self.is_remote(ply, self.plies[ply].node.depth - 1)
    }

    #[cfg(feature = "cluster")]
    fn search_batch(&mut self, ply: usize, batch: &[Task<Move>]) -> Result<Vec<Option<Score>>, Aborted> {
        self.delegate_batch(ply, batch)?.map_or_else(|| Ok(vec![self.search_child(ply, batch[0])?]), Ok)
    }

    fn predict(&self, ply: usize, index: usize) -> Option<Normal> {
        Some(Calibration::shipped().predict(&self.prediction_input(ply, index)))
    }

    fn export(&self, ply: usize) -> SharedNode {
        self.hooks.iter().for_each(|hooks| hooks.split());
        let Ply { position, checks, threats, node, .. } = &self.plies[ply];
        SharedNode {
            position: position.clone(),
            checks: *checks,
            threats: *threats,
            node: *node,
            stack: self.stack[..=STACK_OFFSET + ply].to_vec(),
            // The move being searched will most likely fail too.
            child_cutoffs: self.plies[ply + 1].cutoffs + 1,
            extension_horizon: self.extension_horizon,
        }
    }

    fn import(&mut self, ply: usize, shared: &SharedNode) {
        self.stack[..=STACK_OFFSET + ply].copy_from_slice(&shared.stack);
        self.extension_horizon = shared.extension_horizon;
        self.evaluator.start(ply, &shared.position);
        let [here, child, grandchild, ..] = &mut self.plies[ply..] else {
            unreachable!("no node splits so deep")
        };
        (here.position, here.checks, here.node) = (shared.position.clone(), shared.checks, shared.node);
        here.threats = shared.threats;
        here.failed.clear();
        (child.cutoffs, grandchild.cutoffs) = (shared.child_cutoffs, 0);
        self.run_hooks();
    }

    fn nodes(&self) -> u64 {
        self.nodes
    }

    fn pause(&mut self, rounds: u32) {
        let Some(hooks) = self.hooks else { return split::pause(rounds) };
        // Every worker here may be waiting for another process, and then no node would read the clock.
        self.check_limits();
        hooks.pause(rounds);
    }
}
