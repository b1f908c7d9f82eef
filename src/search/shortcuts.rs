//! What may settle a node before its moves are searched, or change its depth.

use super::exchange::wins_at_least;
use super::node::{Appraisal, Expect, Node};
use super::picker::Scope;
use super::score::*;
use super::searcher::Searcher;
use super::table::{Bound, Entry};
use super::tuning::*;
use crate::split::{Aborted, Window};

/// After a move that was reduced by this many plies, a ply is given back if the move has lost nothing.
const REGRETTED_REDUCTION: i8 = 3;
/// After one that was reduced by this many, another ply goes if it has lost more than the margin.
const CONFIRMED_REDUCTION: i8 = 2;
const CONFIRMING_MARGIN: Score = 170;
/// An entry may be this much shallower than the node: to cut it from far above beta, and to have its move tested.
const SHALLOW_CUT_SHORTFALL: i32 = 4;
const SINGULAR_SHORTFALL: i32 = 3;
/// For a table move that is not singular, at a node that is expected to cut.
const NEGATIVE_EXTENSION: i32 = -2;

impl Searcher<'_> {
    #[inline(always)]
    pub(super) fn prune_before_moves(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        appraisal: Appraisal,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let (Window { alpha, beta }, Appraisal { corrected, estimate, .. }) = (window, appraisal);
        if ply == 0 || node.excluded.is_some() {
            return Ok(None);
        }
        if appraisal.raw.is_some() {
            self.learn_from_static_change(ply, entry.is_some());
            // The sum is the mover's gain over the last move. It shows whether that move's reduction was right.
            let (parent, gain) = (self.earlier(ply, 1), corrected + self.earlier(ply, 1).static_value);
            node.depth += i32::from(parent.reduction >= REGRETTED_REDUCTION && gain <= 0);
            node.depth -= i32::from(
                parent.reduction >= CONFIRMED_REDUCTION && node.depth >= 2 && gain > CONFIRMING_MARGIN,
            );

            if !node.was_pv
                && node.depth <= STATIC_CUT_MAX_DEPTH
                && (node.table_move.is_none() || node.table_move_captures)
                && estimate - static_cut_margin(node.depth, entry.is_some(), node.improving, gain > 0).max(0)
                    >= beta
                && !is_loss(beta)
                && !is_win(estimate)
            {
                return Ok(Some((2 * beta + estimate) / 3));
            }
        }
        if let Some(score) = self.mate_at_once(ply, node, entry) {
            return Ok(Some(score));
        }
        if appraisal.raw.is_some() {
            if node.expect != Expect::Pv && estimate < alpha - razoring_margin(node.depth) && !is_win(alpha) {
                return self.quiesce(ply, window, false).map(Some);
            }
            if let Some(score) = self.try_null_move(ply, node, beta, appraisal)? {
                return Ok(Some(score));
            }
            node.improving |= corrected >= beta;
            if node.expect != Expect::All
                && node.table_move.is_none()
                && node.depth >= NO_MOVE_REDUCTION_MIN_DEPTH
            {
                node.depth -= 1;
            }
            if let Some(score) = self.try_probcut(ply, node, beta, appraisal, entry)? {
                return Ok(Some(score));
            }
        }
        let far_above = beta + shallow_cut_margin();
        let trusted = |entry: Entry| {
            entry.is_lower_bound()
                && entry.depth >= node.depth - SHALLOW_CUT_SHORTFALL
                && entry.score >= far_above
                && !is_decisive(entry.score)
        };
        Ok((node.expect != Expect::Pv && !is_decisive(beta) && entry.is_some_and(trusted))
            .then_some(far_above))
    }

    /// Quiescence does not look for a mate in one: that costs more there than it brings.
    #[inline(always)]
    fn mate_at_once(&mut self, ply: usize, node: &Node, entry: Option<Entry>) -> Option<Score> {
        if node.expect == Expect::Pv || entry.is_some_and(|entry| entry.depth > 0) {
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

    /// If passing still reaches beta, a move surely will: shogi has next to no zugzwang.
    #[inline(always)]
    fn try_null_move(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        appraisal: Appraisal,
    ) -> Result<Option<Score>, Aborted> {
        if node.expect != Expect::Cut
            || appraisal.corrected < beta + null_move_margin(node.depth)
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
            Expect::All,
        )?;
        Ok((score >= beta).then_some(if is_win(score) { beta } else { score }))
    }

    /// A capture that is far above beta in a shallow search is taken to reach beta in a deep one.
    #[inline(always)]
    fn try_probcut(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        appraisal: Appraisal,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let raised = beta + probcut_margin(node.improving);
        if node.depth < PROBCUT_MIN_DEPTH
            || node.expect == Expect::Pv
            || is_decisive(beta)
            || is_decisive(raised)
            || entry.is_some_and(|entry| entry.bound != Bound::None && entry.score < raised)
        {
            return Ok(None);
        }
        let (window, depth) = (Window::above(-raised), (node.depth - PROBCUT_REDUCTION).max(0));
        self.plies[ply].picker.start(Scope::Captures, node.table_move.filter(|_| node.table_move_captures));
        while let Some(mv) = self.pick(ply, false) {
            if !wins_at_least(&self.plies[ply].position, mv, raised - appraisal.corrected) {
                continue;
            }
            self.make(ply, mv, 0);
            let mut score = -self.quiesce(ply + 1, window, false)?;
            if score >= raised && depth > 0 {
                score = -self.search(ply + 1, window, depth, node.expect.of_child())?;
            }
            if score >= raised {
                let (static_value, was_pv) = (appraisal.raw, node.was_pv);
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

    /// Searches the other moves against a bound just under the table move's score. If all fail, that move is
    /// extended. If one even reaches beta, two moves do, and the node is cut.
    #[inline(always)]
    pub(super) fn test_singularity(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let Some(entry) = entry.filter(|entry| {
            node.depth >= SINGULAR_MIN_DEPTH + i32::from(node.was_pv)
                && entry.is_lower_bound()
                && entry.depth >= node.depth - SINGULAR_SHORTFALL
                && !is_decisive(entry.score)
                && entry.mv.is_some()
                && node.excluded.is_none()
                && (1..self.extension_horizon).contains(&ply)
        }) else {
            return Ok(None);
        };
        let is_pv = node.expect == Expect::Pv;
        let bound = entry.score - singular_margin(node.depth, node.was_pv && !is_pv);
        let expect = if is_pv { Expect::All } else { node.expect };
        let others =
            self.search_without(entry.mv, ply, Window::above(bound - 1), (node.depth - 1) / 2, expect)?;
        if others < bound {
            let by_far = others < bound - double_extension_margin(is_pv, !node.table_move_captures);
            node.table_move_extension = 1 + i32::from(by_far);
        } else if others >= window.beta && !is_decisive(others) && !is_pv {
            return Ok(Some(others));
        } else if entry.score >= window.beta || node.expect == Expect::Cut {
            node.table_move_extension = NEGATIVE_EXTENSION;
        }
        Ok(None)
    }
}
