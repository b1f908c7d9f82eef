//! The search as a game for `split`: how a node passes from one worker to another.

use super::node::Node;
use super::prediction::Calibration;
use super::score::Score;
use super::searcher::{LEAD_IN, Ply, Searcher, Trail};
use crate::rules::{Bitboard, CheckSquares, Move, Position};
use crate::split::{self, Aborted, Normal, Task, Worker};

/// A node in the form that another worker takes it up.
pub struct Exported {
    position: Position,
    checks: CheckSquares,
    threats: Bitboard,
    node: Node,
    trail: Vec<Trail>,
    childrens_cuts: u32,
    extension_horizon: usize,
}

impl split::Game for Searcher<'_> {
    type Move = Move;
    type Node = Exported;

    #[inline(always)]
    fn worker(&mut self) -> &mut Worker<Move, Exported> {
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

    fn takes_runs(&self, ply: usize) -> bool {
        ply > 0 && self.terms.errand_depths.contains(&(self.plies[ply].node.depth - 1))
    }

    fn search_run(&mut self, ply: usize, run: &[Task<Move>]) -> Result<Vec<Option<Score>>, Aborted> {
        self.delegate_run(ply, run)?.map_or_else(|| Ok(vec![self.search_child(ply, run[0])?]), Ok)
    }

    fn predict(&self, ply: usize, index: usize) -> Option<Normal> {
        Some(Calibration::shipped().predict(&self.clue(ply, index)))
    }

    fn export(&self, ply: usize) -> Exported {
        let Ply { position, checks, threats, node, .. } = &self.plies[ply];
        Exported {
            position: position.clone(),
            checks: *checks,
            threats: *threats,
            node: *node,
            trail: self.trail[..=LEAD_IN + ply].to_vec(),
            // The move being searched will most likely fail too.
            childrens_cuts: self.plies[ply + 1].cuts + 1,
            extension_horizon: self.extension_horizon,
        }
    }

    fn import(&mut self, ply: usize, exported: &Exported) {
        self.trail[..=LEAD_IN + ply].copy_from_slice(&exported.trail);
        self.extension_horizon = exported.extension_horizon;
        self.evaluator.start(ply, &exported.position);
        let [here, child, grandchild, ..] = &mut self.plies[ply..] else {
            unreachable!("no node splits so deep")
        };
        (here.position, here.checks, here.node) = (exported.position.clone(), exported.checks, exported.node);
        here.threats = exported.threats;
        here.failures.clear();
        (child.cuts, grandchild.cuts) = (exported.childrens_cuts, 0);
        self.attend();
    }

    fn pause(&mut self, rounds: u32) {
        let Some(escort) = self.escort else { return split::pause(rounds) };
        // It may be that every worker here is waiting for another process.
        self.check_limits();
        escort.pause(rounds);
    }
}
