//! Quiescence search: captures and evasions only, until the position is quiet enough to trust its static value.

use crate::rules::{Bitboard, CheckSquares, Move};
use crate::search::ordering::{Scope, capture_value, see_at_least};
use crate::search::score::*;
use crate::search::state::{Ply, Searcher};
use crate::search::transposition::{Bound, Entry, UNSEARCHED};
use crate::search::tuning::*;
use crate::split::{Aborted, Window, poll};

impl Searcher<'_> {
    pub fn quiesce(&mut self, ply: usize, mut window: Window, is_pv: bool) -> Result<Score, Aborted> {
        poll(self)?;
        self.selective_depth = self.selective_depth.max(ply);
        if let Some(score) = self.settled_by_rule(ply) {
            return Ok(score);
        }
        let key = self.plies[ply].position.key();
        let corrections = self.prepare_evaluation(ply);
        let entry = self.table.probe(key, ply);
        if let Some(entry) = entry.filter(|entry| !is_pv && entry.is_beyond(window.beta)) {
            return Ok(entry.score);
        }
        let eval = self.evaluate_node(ply, entry, corrections);
        let was_pv = entry.is_some_and(|entry| entry.was_pv);
        let result =
            |mv, score, bound, depth| Entry { mv, score, bound, depth, static_value: eval.raw, was_pv };
        // Stand pat: a side that is not in check may decline to capture.
        let mut best = if eval.raw.is_some() { eval.estimate } else { mated_in(ply) };
        if best >= window.beta {
            let score = halfway_to_beta(best, window.beta);
            if entry.is_none() {
                self.table.store(key, ply, result(None, score, Bound::Lower, UNSEARCHED));
            }
            return Ok(score);
        }
        window.alpha = window.alpha.max(best);

        let here = &mut self.plies[ply];
        (here.checks, here.threats) = (CheckSquares::new(&here.position), Bitboard::EMPTY);
        here.picker.start(Scope::Captures, entry.and_then(|entry| entry.mv));
        let (mut best_move, mut move_count) = (None, 0);
        while let Some(mv) = self.pick(ply, false) {
            move_count += 1;
            if !is_loss(best)
                && let Some(bound) = self.prune_in_quiescence(ply, mv, move_count, window.alpha)
            {
                best = best.max(bound);
                continue;
            }
            self.make(ply, mv, move_count - 1);
            let score = -self.quiesce(ply + 1, window.flipped(), is_pv)?;
            best = best.max(score);
            if score > window.alpha {
                (window.alpha, best_move) = (score, Some(mv));
                if score >= window.beta {
                    best = halfway_to_beta(score, window.beta);
                    break;
                }
            }
        }
        let bound = if best >= window.beta { Bound::Lower } else { Bound::Upper };
        self.table.store(key, ply, result(best_move, best, bound, 0));
        Ok(best)
    }

    /// Futility (delta) and SEE pruning. Returns `Some`, with what the move might score, if it is not expected to
    /// pass `alpha`.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn prune_in_quiescence(&self, ply: usize, mv: Move, number: usize, alpha: Score) -> Option<Score> {
        let Ply { position, checks, .. } = &self.plies[ply];
        let Some(captured) = position.captured_by(mv) else { return Some(-INFINITY) };
        let recaptures = self.earlier(ply, 1).mv.is_some_and(|last| last.to() == mv.to());
        if !position.in_check() && !recaptures && !checks.gives_check(position, mv) {
            if number > QUIESCENCE_FREE_MOVES {
                return Some(-INFINITY);
            }
            let base = self.stack(ply).static_value + quiescence_futility_margin();
            if base + capture_value(captured) <= alpha {
                return Some((base + capture_value(captured)).min(MAX_STATIC));
            }
            if !see_at_least(position, mv, alpha - base) {
                return Some(alpha.min(base).min(MAX_STATIC));
            }
        }
        (!see_at_least(position, mv, -quiescence_exchange_allowance())).then_some(-INFINITY)
    }
}

/// A fail-high score from so small a search is unreliable, so it is moved toward beta.
#[inline(always)]
fn halfway_to_beta(score: Score, beta: Score) -> Score {
    if is_decisive(score) || is_decisive(beta) { score } else { (score + beta) / 2 }
}
