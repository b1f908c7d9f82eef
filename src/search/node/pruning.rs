//! Pruning of a whole node before its moves are searched, and changes to its depth.

use super::static_eval::StaticEval;
use crate::search::node_type::NodeType;
use crate::search::ordering::{Scope, see_at_least};
use crate::search::score::*;
use crate::search::state::{Node, Searcher};
use crate::search::transposition::{Bound, Entry};
use crate::search::tuning::*;
use crate::split::{Aborted, Window};

/// A move that was reduced by this many plies gets one back, if it has not lowered its side's static value.
const HINDSIGHT_EXTENSION_MIN: i8 = 3;
/// A move that was reduced by this many plies loses another, if it has lost more than the margin.
const HINDSIGHT_REDUCTION_MIN: i8 = 2;
const HINDSIGHT_MARGIN: Score = 170;
/// An entry far above beta cuts the node if it is at most this much shallower.
const TABLE_PROBCUT_DEPTH_MARGIN: i32 = 4;

impl Searcher<'_> {
    #[inline(always)]
    pub fn prune_before_moves(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        eval: StaticEval,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let (Window { alpha, beta }, StaticEval { corrected, estimate, .. }) = (window, eval);
        if ply == 0 || node.excluded.is_some() {
            return Ok(None);
        }
        if eval.raw.is_some() {
            self.update_from_static_change(ply, entry.is_some());
            // Hindsight: the mover's gain over the last move shows whether that move's reduction was right.
            let (parent, gain) = (self.earlier(ply, 1), corrected + self.earlier(ply, 1).static_value);
            node.depth += i32::from(parent.reduction >= HINDSIGHT_EXTENSION_MIN && gain <= 0);
            node.depth -= i32::from(
                parent.reduction >= HINDSIGHT_REDUCTION_MIN && node.depth >= 2 && gain > HINDSIGHT_MARGIN,
            );

            // Reverse futility pruning: the static value is so far above beta that a search would hardly change
            // that.
            if !node.was_pv
                && node.depth <= REVERSE_FUTILITY_MAX_DEPTH
                && (node.table_move.is_none() || node.table_move_captures)
                && estimate
                    - reverse_futility_margin(node.depth, entry.is_some(), node.improving, gain > 0).max(0)
                    >= beta
                && !is_loss(beta)
                && !is_win(estimate)
            {
                return Ok(Some((2 * beta + estimate) / 3));
            }
        }
        if let Some(score) = self.probe_mate_in_one(ply, node, entry) {
            return Ok(Some(score));
        }
        if eval.raw.is_some() {
            // Razoring: so far below alpha that only a capture could help.
            if node.node_type != NodeType::Pv
                && estimate < alpha - razoring_margin(node.depth)
                && !is_win(alpha)
            {
                return self.quiesce(ply, window, false).map(Some);
            }
            if let Some(score) = self.try_null_move(ply, node, beta, eval)? {
                return Ok(Some(score));
            }
            node.improving |= corrected >= beta;
            // Internal iterative reduction (IIR): with no table move the order is poor, so a full search costs too
            // much.
            if node.node_type != NodeType::All && node.table_move.is_none() && node.depth >= IIR_MIN_DEPTH {
                node.depth -= 1;
            }
            if let Some(score) = self.try_probcut(ply, node, beta, eval, entry)? {
                return Ok(Some(score));
            }
        }
        // ProbCut from the table, which needs no search.
        let far_above = beta + shallow_cut_margin();
        let trusted = |entry: Entry| {
            entry.is_lower_bound()
                && entry.depth >= node.depth - TABLE_PROBCUT_DEPTH_MARGIN
                && entry.score >= far_above
                && !is_decisive(entry.score)
        };
        Ok((node.node_type != NodeType::Pv && !is_decisive(beta) && entry.is_some_and(trusted))
            .then_some(far_above))
    }

    /// Quiescence does not look for a mate in one, since there it costs more than it gains.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn probe_mate_in_one(&mut self, ply: usize, node: &Node, entry: Option<Entry>) -> Option<Score> {
        if node.node_type == NodeType::Pv || entry.is_some_and(|entry| entry.depth > 0) {
            return None;
        }
        let position = &self.plies[ply].position;
        let (mv, score) = (Some(position.mate_in_one()?), mate_in(ply + 1));
        let depth = MAX_PLY as i32;
        self.table.store(
            position.key(),
            ply,
            Entry { mv, score, bound: Bound::Exact, depth, static_value: None, was_pv: false },
        );
        Some(score)
    }

    /// Null move pruning: if passing still reaches beta, a move will too, since shogi has almost no zugzwang.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn try_null_move(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        eval: StaticEval,
    ) -> Result<Option<Score>, Aborted> {
        if node.node_type != NodeType::Cut
            || eval.corrected < beta + null_move_margin(node.depth)
            || self.earlier(ply, 1).mv.is_none()
            || is_loss(beta)
        {
            return Ok(None);
        }
        self.pass(ply);
        let score = -self.search(
            ply + 1,
            Window::above(-beta),
            node.depth - null_move_reduction(node.depth),
            NodeType::All,
        )?;
        Ok((score >= beta).then_some(if is_win(score) { beta } else { score }))
    }

    /// ProbCut: a capture that is far above beta in a shallow search is taken to reach beta in a deep one.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn try_probcut(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        eval: StaticEval,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let raised = beta + probcut_margin(node.improving);
        if node.depth < PROBCUT_MIN_DEPTH
            || node.node_type == NodeType::Pv
            || is_decisive(beta)
            || is_decisive(raised)
            || entry.is_some_and(|entry| entry.bound != Bound::None && entry.score < raised)
        {
            return Ok(None);
        }
        let (window, depth) = (Window::above(-raised), (node.depth - PROBCUT_REDUCTION).max(0));
        self.plies[ply].picker.start(Scope::Captures, node.table_move.filter(|_| node.table_move_captures));
        while let Some(mv) = self.pick(ply, false) {
            if !see_at_least(&self.plies[ply].position, mv, raised - eval.corrected) {
                continue;
            }
            self.make(ply, mv, 0);
            let mut score = -self.quiesce(ply + 1, window, false)?;
            if score >= raised && depth > 0 {
                score = -self.search(ply + 1, window, depth, node.node_type.child())?;
            }
            if score >= raised {
                let (static_value, was_pv) = (eval.raw, node.was_pv);
                let entry = Entry {
                    mv: Some(mv),
                    score,
                    bound: Bound::Lower,
                    depth: depth + 1,
                    static_value,
                    was_pv,
                };
                self.table.store(self.plies[ply].position.key(), ply, entry);
                return Ok(Some(if is_decisive(score) { score } else { score - (raised - beta) }));
            }
        }
        Ok(None)
    }
}
