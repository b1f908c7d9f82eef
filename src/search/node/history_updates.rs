//! The bonuses and maluses that a node's result gives to the histories.

use crate::rules::{Bitboard, Move};
use crate::search::node_type::NodeType;
use crate::search::ordering::{Exposure, PieceTo, piece_to};
use crate::search::score::Score;
use crate::search::state::{Node, Searcher};
use crate::search::transposition::Entry;
use crate::search::tuning::*;
use crate::split::{Best, Window};

/// After a table cutoff: the most that its move gains, and what the move that it refutes loses.
const TABLE_CUTOFF_BONUS: i32 = 1000;
const TABLE_CUTOFF_MALUS: i32 = 2000;
const LMR_BONUS: i32 = 1400;

/// A change of the static value is clamped to these bounds and moved by the offset. It weighs less the second time.
const STATIC_GAIN_BOUNDS: (Score, Score) = (-200, 160);
const STATIC_GAIN_OFFSET: Score = 58;
const NEW_GAIN_WEIGHT: i32 = 9;
const KNOWN_GAIN_WEIGHT: i32 = 7;

/// A failure is unexpected from this depth up, after a move this late, and this far below the node's own static
/// value or its parent's.
const UNEXPECTED_MIN_DEPTH: i32 = 4;
const LATE_INDEX: u16 = 8;
const BELOW_OWN_VALUE: Score = 95;
const BELOW_PARENTS_VALUE: Score = 70;

impl Searcher<'_> {
    /// The best move is rewarded and those that failed before it are punished. If all failed, the opponent's last
    /// move is rewarded.
    #[inline(always)]
    pub fn update_histories(&self, ply: usize, node: &Node, best: Best<Move>) {
        let here = &self.plies[ply];
        let Some(best_move) = best.mv else {
            return self.reward_last_move(ply, node, best.score);
        };
        let malus = history_malus(node.depth, here.move_count);
        self.update_move(ply, best_move, here.threats, history_bonus(node.depth, node.table_move == best.mv));
        let best_is_quiet = here.position.captured_by(best_move).is_none();
        for &mv in here.failed.moves() {
            if best_is_quiet || here.position.captured_by(mv).is_some() {
                self.update_move(ply, mv, here.threats, -malus);
            }
        }
        self.punish_refuted_move(ply, malus / 2);
    }

    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn update_after_table_cutoff(&self, ply: usize, entry: &Entry, window: Window, depth: i32) {
        let position = &self.plies[ply].position;
        if let Some(mv) = entry.mv.filter(|_| entry.score >= window.beta) {
            if position.captured_by(mv).is_none() && position.is_legal(mv) {
                self.update_move(
                    ply,
                    mv,
                    position.threats(),
                    history_bonus(depth, false).min(TABLE_CUTOFF_BONUS),
                );
            }
            self.punish_refuted_move(ply, TABLE_CUTOFF_MALUS);
        }
    }

    /// Rewards a reduced move that has passed alpha.
    pub fn update_after_lmr(&self, ply: usize, mv: Move) {
        self.update_continuation(ply, piece_to(&self.plies[ply].position, mv), LMR_BONUS);
    }

    /// A quiet move is credited with what it did to the static value.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn update_from_static_change(&self, ply: usize, seen_before: bool) {
        let parent = self.earlier(ply, 1);
        if let Some(mv) =
            parent.mv.filter(|_| !parent.captures && parent.repetition_state.checks_suffered == 0)
        {
            let change = -parent.static_value - self.stack(ply).static_value;
            let gain = change.clamp(STATIC_GAIN_BOUNDS.0, STATIC_GAIN_BOUNDS.1) + STATIC_GAIN_OFFSET;
            let weight = if seen_before { KNOWN_GAIN_WEIGHT } else { NEW_GAIN_WEIGHT };
            let mover = !self.plies[ply].position.side_to_move();
            self.histories.quiet(mover, mv, parent.exposure).add(gain * weight);
        }
    }

    #[inline(always)]
    fn reward_last_move(&self, ply: usize, node: &Node, score: Score) {
        let parent = self.earlier(ply, 1);
        let Some(mv) = parent.mv.filter(|_| !parent.captures) else { return };
        // The less expected the failure was, the more credit the opponent's move gets.
        let weight = i32::from(node.depth >= UNEXPECTED_MIN_DEPTH) * 2
            + i32::from(node.node_type != NodeType::All)
            + i32::from(parent.index >= LATE_INDEX) * 2
            + i32::from(score <= self.stack(ply).static_value - BELOW_OWN_VALUE) * 2
            + i32::from(score <= -parent.static_value - BELOW_PARENTS_VALUE) * 2
            - 2;
        let bonus = history_bonus(node.depth, false) * weight.max(0);
        self.update_continuation(ply - 1, parent.piece_to, bonus);
        self.histories.quiet(!self.plies[ply].position.side_to_move(), mv, parent.exposure).add(bonus / 2);
    }

    /// Punishes the opponent's last move if it was quiet and one of its first two.
    #[inline(always)]
    fn punish_refuted_move(&self, ply: usize, malus: i32) {
        let parent = self.earlier(ply, 1);
        if parent.mv.is_some() && !parent.captures && parent.index <= 1 {
            self.update_continuation(ply - 1, parent.piece_to, -malus);
        }
    }

    #[inline(always)]
    fn update_move(&self, ply: usize, mv: Move, threats: Bitboard, bonus: i32) {
        let position = &self.plies[ply].position;
        match position.captured_by(mv) {
            Some(kind) => self.histories.capture(piece_to(position, mv), kind).add(bonus),
            None => {
                self.histories.quiet(position.side_to_move(), mv, Exposure::of(mv, threats)).add(bonus);
                let king_relative = self.histories.king_relative(position, mv.is_drop());
                king_relative
                    .of(position.piece_placed(mv), mv.to())
                    .iter()
                    .for_each(|entry| entry.add(bonus / 2));
                self.update_continuation(ply, piece_to(position, mv), bonus);
            }
        }
    }

    fn update_continuation(&self, ply: usize, piece_to: PieceTo, bonus: i32) {
        // An evasion depends only on the last two moves.
        let reach =
            if self.stack(ply).repetition_state.checks_suffered > 0 { 2 } else { CONTINUATION_WEIGHTS.len() };
        for &(back, weight) in &CONTINUATION_WEIGHTS[..reach] {
            let earlier = self.earlier(ply, back).piece_to;
            if earlier != PieceTo::NONE {
                self.histories.continuation(earlier)[piece_to.index()].add(bonus * weight / 1024);
            }
        }
    }
}
