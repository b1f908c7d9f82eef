//! Pruning of single moves: futility pruning, history pruning and SEE pruning.

use super::move_stats::MoveStats;
use crate::rules::Move;
use crate::search::ordering::{QUIET_WEIGHT, capture_value, see_with_threats};
use crate::search::score::{Score, is_decisive};
use crate::search::state::{Node, Ply, Searcher};
use crate::search::tuning::*;
use crate::split::Task;

/// Added to the futility margin of a quiet move where the static value is above alpha.
const ABOVE_ALPHA_MARGIN: Score = 90;

impl Searcher<'_> {
    /// `Some` if the move is not worth searching, with an upper bound on its score where there is one.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn prune_move(
        &self,
        ply: usize,
        node: &Node,
        task: &Task<Move>,
        stats: &MoveStats,
    ) -> Option<Option<Score>> {
        let Ply { position, checks, threats, .. } = &self.plies[ply];
        let (mv, alpha, static_value) = (task.mv, task.window.alpha, self.stack(ply).static_value);
        let gives_check = checks.gives_check(position, mv);
        let depth = node.depth
            - 1
            - (stats.base_reduction + pruning_reduction_base() + if node.was_pv { PLY } else { 0 }) / PLY;
        // A capture is pruned by futility or by SEE, and a check by SEE alone.
        if gives_check || stats.captured.is_some() {
            let history = stats.captured.map(|_| stats.history);
            let futility_value = static_value
                + stats.captured.map_or(0, capture_value)
                + capture_futility_margin(depth, history.unwrap_or(0));
            let is_futile = !gives_check
                && !position.in_check()
                && depth <= CAPTURE_FUTILITY_MAX_DEPTH
                && futility_value <= alpha;
            return (is_futile
                || !see_with_threats(
                    *threats,
                    position,
                    mv,
                    -forcing_exchange_allowance(node.depth, history),
                ))
            .then_some(None);
        }
        // History pruning.
        if stats.history < history_pruning_per_ply() * node.depth {
            return Some(None);
        }
        let depth = depth + (stats.history + QUIET_WEIGHT * stats.plain_history) / history_per_ply();
        let futility_value = static_value
            + quiet_futility_margin(depth, alpha > node.alpha)
            + if static_value > alpha { ABOVE_ALPHA_MARGIN } else { 0 };
        // Futility pruning: a quiet move is not expected to gain enough to reach alpha.
        if !position.in_check() && depth <= QUIET_FUTILITY_MAX_DEPTH && futility_value <= alpha {
            return Some((!is_decisive(futility_value)).then_some(futility_value));
        }
        // SEE pruning.
        (!see_with_threats(*threats, position, mv, -quiet_exchange_allowance(depth.max(0)))).then_some(None)
    }
}
