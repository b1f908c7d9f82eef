//! Late move reductions (LMR), and the re-searches of principal variation search (PVS).
//!
//! A move late in the order is seldom the best, so it is first searched less deep.

use super::move_stats::MoveStats;
use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::ordering::{QUIET_WEIGHT, capture_value};
use crate::search::score::Score;
use crate::search::state::{Node, Searcher};
use crate::search::tuning::*;
use crate::split::{Aborted, Game, Task, Window};

/// This many cutoffs among the nodes one ply down make another likely.
const MANY_CUTOFFS: u32 = 3;

impl Searcher<'_> {
    /// In 1024ths of a ply. The move must already be made.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn late_move_reduction(&self, ply: usize, node: &Node, task: &Task<Move>, stats: &MoveStats) -> i32 {
        let when = |condition: bool, amount: i32| i32::from(condition) * amount;
        let history = match stats.captured {
            Some(kind) => CAPTURE_ORDER_WEIGHT * capture_value(kind) + stats.history,
            None => QUIET_WEIGHT * stats.plain_history + stats.history,
        };
        stats.base_reduction
            + reduction_base()
            + reduction_per_move() * (task.index as i32).min(REDUCTION_PER_MOVE_LIMIT)
            + when(
                node.node_type == NodeType::Cut,
                reduction_at_cut_node() + when(node.table_move.is_none(), reduction_without_table_move()),
            )
            + when(node.was_pv, reduction_on_former_pv())
            + when(node.node_type == NodeType::Pv, reduction_on_pv())
            + when(node.table_move_captures, reduction_under_table_capture())
            + when(self.plies[ply + 1].cutoffs >= MANY_CUTOFFS, reduction_after_many_cuts())
            + when(self.plies[ply + 1].position.in_check(), reduction_of_check())
            + when(task.mv.is_drop(), reduction_of_drop())
            + history * reduction_per_1024_history() / 1024
    }

    /// A reduced search with a null window; if that passes alpha, one at full depth; then one for the exact score.
    #[inline(always)]
    pub fn search_younger_brother(
        &mut self,
        ply: usize,
        node: &Node,
        task: &Task<Move>,
        stats: &MoveStats,
        mut depth: i32,
    ) -> Result<Score, Aborted> {
        let (Window { alpha, beta }, is_pv) = (task.window, node.node_type == NodeType::Pv);
        let null_window = Window::above(alpha).flipped();
        let mut score;
        if node.depth >= 2 {
            let reduced =
                (depth - self.late_move_reduction(ply, node, task, stats) / PLY).clamp(1, depth + 1);
            self.stack_mut(ply).reduction = (depth - reduced) as i8;
            score = -self.search(ply + 1, null_window, reduced, NodeType::Cut)?;
            self.stack_mut(ply).reduction = 0;
            if score > alpha {
                depth += i32::from(reduced < depth && score > task.best + deeper_margin() + 2 * depth);
                depth -= i32::from(score < task.best + SHALLOWER_MARGIN && ply > 0);
                if depth > reduced {
                    score = -self.search(ply + 1, null_window, depth, node.node_type.child())?;
                }
                self.update_after_lmr(ply, task.mv);
            }
        } else {
            score = -self.search(ply + 1, null_window, depth, node.node_type.child())?;
        }
        if is_pv && score > alpha {
            let latest = self.worker().latest_alpha().map_or(alpha, |latest| latest.clamp(alpha, beta - 1));
            // A brother has raised alpha meanwhile, and another null window is cheaper than a whole one.
            if score <= latest {
                score = -self.search(ply + 1, Window::above(latest).flipped(), depth, NodeType::Cut)?;
            }
            if score > latest {
                score =
                    -self.search(ply + 1, Window { alpha: latest, beta }.flipped(), depth, NodeType::Pv)?;
            }
        }
        Ok(score)
    }
}
