//! What the histories learn from a node's result.

use super::history::{Correction, Exposure, Histories, Placement};
use super::node::{Expect, Node};
use super::order::placement;
use super::score::{Score, is_decisive};
use super::searcher::Searcher;
use super::table::{Bound, Entry};
use super::tuning::*;
use crate::memory::prefetch;
use crate::rules::{Bitboard, Color, Motion, Move, attacks};
use crate::split::{Best, Window};

/// For a cut by the table: the most that its move gains, and what the move that it refutes loses.
const TABLE_CUT_BONUS: i32 = 1000;
const TABLE_CUT_MALUS: i32 = 2000;
const SURPRISE_BONUS: i32 = 1400;

/// A change of the static value is clamped to these bounds and moved by the offset. It weighs less the second time.
const STATIC_GAIN_BOUNDS: (Score, Score) = (-200, 160);
const STATIC_GAIN_OFFSET: Score = 58;
const NEW_GAIN_WEIGHT: i32 = 9;
const KNOWN_GAIN_WEIGHT: i32 = 7;

/// A failure is unexpected from this depth up, after a move this late, and this far below the node's own static
/// value or its parent's.
const TELLING_DEPTH: i32 = 4;
const LATE_INDEX: u16 = 8;
const BELOW_OWN_VALUE: Score = 95;
const BELOW_PARENTS_VALUE: Score = 70;

/// A correction moves by the error times the depth over this, and by no more than the step.
const CORRECTION_DIVISOR: i32 = 8;
const MAX_CORRECTION_STEP: i32 = 256;

impl<'a> Searcher<'a> {
    /// The best move is rewarded and those that failed before it are punished. If all failed, the opponent's last
    /// move is rewarded.
    #[inline(always)]
    pub(super) fn learn_from_moves(&self, ply: usize, node: &Node, best: Best<Move>) {
        let here = &self.plies[ply];
        let Some(best_move) = best.mv else {
            return self.reward_last_move(ply, node, best.score);
        };
        let malus = history_malus(node.depth, here.drawn);
        self.update_move(ply, best_move, here.threats, history_bonus(node.depth, node.table_move == best.mv));
        let best_is_quiet = here.position.captured_by(best_move).is_none();
        for &mv in here.failures.moves() {
            if best_is_quiet || here.position.captured_by(mv).is_some() {
                self.update_move(ply, mv, here.threats, -malus);
            }
        }
        self.punish_refuted_favourite(ply, malus / 2);
    }

    #[inline(always)]
    pub(super) fn learn_from_table_cut(&self, ply: usize, entry: &Entry, window: Window, depth: i32) {
        let position = &self.plies[ply].position;
        if let Some(mv) = entry.mv.filter(|_| entry.score >= window.beta) {
            if position.captured_by(mv).is_none() && position.is_legal(mv) {
                self.update_move(
                    ply,
                    mv,
                    position.threats(),
                    history_bonus(depth, false).min(TABLE_CUT_BONUS),
                );
            }
            self.punish_refuted_favourite(ply, TABLE_CUT_MALUS);
        }
    }

    /// A reduced move has passed alpha.
    pub(super) fn learn_from_surprise(&self, ply: usize, mv: Move) {
        self.update_follow_ups(ply, placement(&self.plies[ply].position, mv), SURPRISE_BONUS);
    }

    /// A quiet move is credited with what it did to the static value.
    #[inline(always)]
    pub(super) fn learn_from_static_change(&self, ply: usize, seen_before: bool) {
        let parent = self.earlier(ply, 1);
        if let Some(mv) = parent.mv.filter(|_| !parent.captures && parent.footprint.checks_suffered == 0) {
            let change = -parent.static_value - self.trail(ply).static_value;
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
        // The more the failure was unexpected, the more the move is to thank for it.
        let weight = i32::from(node.depth >= TELLING_DEPTH) * 2
            + i32::from(node.expect != Expect::All)
            + i32::from(parent.index >= LATE_INDEX) * 2
            + i32::from(score <= self.trail(ply).static_value - BELOW_OWN_VALUE) * 2
            + i32::from(score <= -parent.static_value - BELOW_PARENTS_VALUE) * 2
            - 2;
        let bonus = history_bonus(node.depth, false) * weight.max(0);
        self.update_follow_ups(ply - 1, parent.placement, bonus);
        self.histories.quiet(!self.plies[ply].position.side_to_move(), mv, parent.exposure).add(bonus / 2);
    }

    /// The opponent's first choice was quiet and has been refuted.
    #[inline(always)]
    fn punish_refuted_favourite(&self, ply: usize, malus: i32) {
        let parent = self.earlier(ply, 1);
        if parent.mv.is_some() && !parent.captures && parent.index <= 1 {
            self.update_follow_ups(ply - 1, parent.placement, -malus);
        }
    }

    #[inline(always)]
    fn update_move(&self, ply: usize, mv: Move, threats: Bitboard, bonus: i32) {
        let position = &self.plies[ply].position;
        match position.captured_by(mv) {
            Some(kind) => self.histories.capture(placement(position, mv), kind).add(bonus),
            None => {
                self.histories.quiet(position.side_to_move(), mv, Exposure::of(mv, threats)).add(bonus);
                let surroundings = self.histories.surroundings(position, mv.is_drop());
                surroundings
                    .of(position.piece_placed(mv), mv.to())
                    .iter()
                    .for_each(|average| average.add(bonus / 2));
                self.update_follow_ups(ply, placement(position, mv), bonus);
            }
        }
    }

    fn update_follow_ups(&self, ply: usize, placement: Placement, bonus: i32) {
        // An evasion has little to do with moves long past.
        let reach = if self.trail(ply).footprint.checks_suffered > 0 { 2 } else { FOLLOW_UP_WEIGHTS.len() };
        for &(back, weight) in &FOLLOW_UP_WEIGHTS[..reach] {
            let earlier = self.earlier(ply, back).placement;
            if earlier != Placement::NONE {
                self.histories.follow_ups(earlier)[placement.index()].add(bonus * weight / 1024);
            }
        }
    }

    /// What searches have added to the static value in positions like this one. The tables are fetched while
    /// the caller evaluates, and read when it calls the result.
    #[inline(always)]
    pub(super) fn correction(&self, ply: usize) -> impl FnOnce() -> Score + use<'a> {
        let averages = self.corrections(ply);
        averages.into_iter().for_each(prefetch);
        move || averages.iter().map(|average| average.get()).sum::<i32>() * correction_weight() / 1024
    }

    #[inline(always)]
    pub(super) fn learn_correction(&self, ply: usize, result: &Entry, static_value: Score) {
        let by_capture = result.mv.is_some_and(|mv| self.plies[ply].position.captured_by(mv).is_some());
        let error = result.score - static_value;
        let contradicts = result.bound != if error > 0 { Bound::Upper } else { Bound::Lower };
        if result.static_value.is_some() && contradicts && !by_capture && !is_decisive(result.score) {
            let bonus =
                (error * result.depth / CORRECTION_DIVISOR).clamp(-MAX_CORRECTION_STEP, MAX_CORRECTION_STEP);
            self.corrections(ply).iter().for_each(|average| average.add(bonus));
        }
    }

    /// By the hands, by each king's surroundings, and by the last two moves.
    #[inline(always)]
    fn corrections(&self, ply: usize) -> [&'a Correction; Histories::CORRECTION_KEYS] {
        let position = &self.plies[ply].position;
        let turn = position.side_to_move().index() as u64;
        let castle = |color: Color| {
            position.king(color).map_or(0, |king| {
                let zone = attacks::approach(!color, king);
                let guards = position.moving_as(Motion::Gold)
                    | position.moving_as(Motion::Silver)
                    | position.moving_as(Motion::King);
                (zone & guards & position.pieces(color)).digest()
                    ^ (zone & position.pieces(!color)).digest().wrapping_mul(0xa076_1d64_78bd_642f)
            })
        };
        let last_moves =
            self.earlier(ply, 1).placement.index() << 16 | self.earlier(ply, 2).placement.index();
        let hands = position.key() ^ position.board_key();
        self.histories.corrections(
            [hands, castle(Color::Black), castle(Color::White), last_moves as u64]
                .map(|key| key ^ turn << 40),
        )
    }
}
