//! One step of the move loop: taking the next move, and searching it. The loop itself is
//! [`crate::split::search_children`].

use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::prediction::Observation;
use crate::search::score::*;
use crate::search::state::{Ply, Searcher};
use crate::search::tuning::*;
use crate::split::{Aborted, Task};

const LEAST_OBSERVED_DEPTH: i32 = 2;

impl Searcher<'_> {
    #[inline(always)]
    pub fn next_child(&mut self, ply: usize, best: Score) -> Option<Move> {
        let Ply { node, move_count, .. } = self.plies[ply];
        let mv = if ply == 0 {
            *self.root_moves.get(move_count)?
        } else {
            let presumes = move_count > 0 && best == -INFINITY;
            self.plies[ply].has_presumed |= presumes;
            let best = if presumes { node.alpha } else { best };
            // Late move pruning (LMP): after enough moves, the remaining quiet ones are skipped.
            let wants_quiets =
                !self.prunes || is_loss(best) || move_count < late_move_count(node.depth, node.improving);
            loop {
                let mv = self.pick(ply, wants_quiets)?;
                if Some(mv) != node.excluded {
                    break mv;
                }
            }
        };
        self.plies[ply].move_count += 1;
        Some(mv)
    }

    /// The move's score, or `None` if it is pruned without a bound.
    #[inline(always)]
    pub fn search_child(&mut self, ply: usize, mut task: Task<Move>) -> Result<Option<Score>, Aborted> {
        if !self.prunes {
            return self.search_child_plainly(ply, task).map(Some);
        }
        let node = self.plies[ply].node;
        if task.index > 0 && task.best == -INFINITY {
            task.best = node.alpha;
        }
        // The move may yet be pruned, but a fetch from memory takes longer than deciding that.
        self.table.prefetch(self.plies[ply].position.key_after(task.mv));
        let stats = self.move_stats(ply, &node, &task);
        if ply > 0
            && !is_loss(task.best)
            && let Some(verdict) = self.prune_move(ply, &node, &task, &stats)
        {
            return Ok(verdict);
        }
        self.make(ply, task.mv, task.index);
        let proven = if ply == 0 { self.search.proven_line(task.mv).map(|line| line.score) } else { None };
        let extension = if node.table_move == Some(task.mv) { node.table_move_extension } else { 0 };
        let depth = node.depth - 1 + extension;
        let score = if task.index == 0 {
            let node_type =
                if node.node_type == NodeType::Pv { NodeType::Pv } else { node.node_type.child() };
            // The table move of a PV node does not drop into quiescence.
            let depth = if node_type == NodeType::Pv
                && node.table_move == Some(task.mv)
                && ply < self.extension_horizon / 2
            {
                depth.max(1)
            } else {
                depth
            };
            -self.search(ply + 1, task.window.flipped(), depth, node_type)?
        } else {
            self.search_younger_brother(ply, &node, &task, &stats, depth)?
        };
        // The search may find a shorter mate than the proven one.
        let score =
            proven.map_or(score, |proven| if proven > 0 { proven.max(score) } else { proven.min(score) });
        if score <= task.window.alpha {
            self.plies[ply].failed.push(task.mv);
        }
        if let Some(observer) = self.search.observer.filter(|_| node.depth >= LEAST_OBSERVED_DEPTH) {
            let (input, alpha) = (self.prediction_input(ply, task.index), task.window.alpha);
            observer(Observation { input, alpha, brothers_survived: score <= alpha });
        }
        Ok(Some(score))
    }
}
