//! The static value of a node, and the correction history that adjusts it by what searches have found.

use crate::memory::prefetch;
use crate::rules::{Color, Motion, attacks};
use crate::search::ordering::{Correction, Histories};
use crate::search::score::{MAX_STATIC, Score, is_decisive};
use crate::search::state::Searcher;
use crate::search::transposition::{Bound, Entry};
use crate::search::tuning::correction_weight;

/// A correction moves by the error times the depth over this, and by no more than the step.
const CORRECTION_DIVISOR: i32 = 8;
const MAX_CORRECTION_STEP: i32 = 256;

type Corrections<'a> = [&'a Correction; Histories::CORRECTION_KEYS];

/// A node's static values.
#[derive(Clone, Copy)]
pub struct StaticEval {
    /// As the evaluation gave it. `None` in check.
    pub raw: Option<Score>,
    pub corrected: Score,
    /// The table's score if its bound improves on `corrected`, or else that.
    pub estimate: Score,
}

impl<'a> Searcher<'a> {
    /// Starts on the static value while the table's entry is still on its way from memory. Returns the correction
    /// history entries, or `None` in check.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn prepare_evaluation(&mut self, ply: usize) -> Option<Corrections<'a>> {
        let position = &self.plies[ply].position;
        if position.in_check() {
            return None;
        }
        let corrections = self.corrections(ply);
        corrections.into_iter().for_each(prefetch);
        self.evaluator.prepare(ply, position);
        Some(corrections)
    }

    /// Also puts the corrected value on the stack.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn evaluate_node(
        &mut self,
        ply: usize,
        entry: Option<Entry>,
        corrections: Option<Corrections>,
    ) -> StaticEval {
        let eval = if let Some(corrections) = corrections {
            let stored = entry.and_then(|entry| entry.static_value);
            if let (Some(sampler), None) = (self.search.sampler, stored) {
                sampler(&self.plies[ply].position);
            }
            let raw = stored.unwrap_or_else(|| self.evaluator.evaluate(ply, &self.plies[ply].position));
            // What searches have added to the static value in positions like this one.
            let correction =
                corrections.iter().map(|entry| entry.get()).sum::<i32>() * correction_weight() / 1024;
            let corrected = (raw + correction).clamp(-MAX_STATIC, MAX_STATIC);
            let better = entry.filter(|entry| entry.is_beyond(corrected));
            StaticEval { raw: Some(raw), corrected, estimate: better.map_or(corrected, |entry| entry.score) }
        } else {
            let inherited = self.earlier(ply, 2).static_value;
            StaticEval { raw: None, corrected: inherited, estimate: inherited }
        };
        self.stack_mut(ply).static_value = eval.corrected;
        eval
    }

    #[inline(always)]
    pub fn update_correction(&self, ply: usize, result: &Entry, static_value: Score) {
        let by_capture = result.mv.is_some_and(|mv| self.plies[ply].position.captured_by(mv).is_some());
        let error = result.score - static_value;
        let contradicts = result.bound != if error > 0 { Bound::Upper } else { Bound::Lower };
        if result.static_value.is_some() && contradicts && !by_capture && !is_decisive(result.score) {
            let bonus =
                (error * result.depth / CORRECTION_DIVISOR).clamp(-MAX_CORRECTION_STEP, MAX_CORRECTION_STEP);
            self.corrections(ply).iter().for_each(|entry| entry.add(bonus));
        }
    }

    /// The correction history entries, keyed by the hands, by the pieces near each king, and by the last two moves.
    #[inline(always)]
    fn corrections(&self, ply: usize) -> Corrections<'a> {
        let position = &self.plies[ply].position;
        let turn = position.side_to_move().index() as u64;
        let castle = |color: Color| {
            position.king(color).map_or(0, |king| {
                let zone = attacks::approach(!color, king);
                let guards = position.moving_as(Motion::Gold)
                    | position.moving_as(Motion::Silver)
                    | position.moving_as(Motion::King);
                (zone & guards & position.pieces(color)).hash()
                    ^ (zone & position.pieces(!color)).hash().wrapping_mul(0xa076_1d64_78bd_642f)
            })
        };
        let last_moves = self.earlier(ply, 1).piece_to.index() << 16 | self.earlier(ply, 2).piece_to.index();
        let hands = position.key() ^ position.board_key();
        self.histories.corrections(
            [hands, castle(Color::Black), castle(Color::White), last_moves as u64]
                .map(|key| key ^ turn << 40),
        )
    }
}
