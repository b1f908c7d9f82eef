//! Whether the clock allows another iteration.

use super::Search;
use super::root::RootLine;
use super::score::{Outcome, Score};
use crate::rules::Move;

/// A mate is played once the search has gone this many plies past twice its length.
const MATE_CONFIRMATION: u32 = 6;
/// The only legal move is searched this deep, unless the time is there to be used.
const FORCED_MOVE_DEPTH: u32 = 6;
/// The next iteration takes about as long as all before it, so none starts after this share of the plan.
const LAST_START: f64 = 0.62;
/// The plan is stretched by this much while the best move stays, and by this much more for each unit of unrest.
const CALM_STRETCH: f64 = 0.8;
const STRETCH_PER_UNREST: f64 = 0.7;
/// A score that falls by this much would double the plan, but that factor stays within these bounds.
const DOUBLING_FALL: f64 = 200.0;
const FALL_STRETCH: (f64, f64) = (0.8, 1.6);

/// Gives more time when the best move keeps changing or the score falls.
#[derive(Default)]
pub struct Pace {
    previous: Option<(Move, Score)>,
    /// Changes of the best move, each counting half as much an iteration later.
    unrest: f64,
}

impl Pace {
    /// To be asked after each iteration, with its best line.
    pub fn has_thought_enough(&mut self, search: &Search, best: &RootLine) -> bool {
        let stretch = self.stretch_after(best);
        let Some((budget, spent)) = search.resources.clock.running() else { return false };
        let is_settled = match best.outcome() {
            Outcome::WinIn(plies) | Outcome::LossIn(plies) => best.depth >= 2 * plies + MATE_CONFIRMATION,
            Outcome::Centipawns(_) => {
                search.plan.moves.len() == 1 && best.depth >= FORCED_MOVE_DEPTH && budget.least < budget.most
            }
        };
        is_settled && search.plan.lines == 1
            || spent >= budget.planned.mul_f64(stretch * LAST_START).max(budget.least)
    }

    fn stretch_after(&mut self, best: &RootLine) -> f64 {
        let (mv, score) =
            self.previous.replace((best.moves[0], best.score)).unwrap_or((best.moves[0], best.score));
        self.unrest = self.unrest / 2.0 + f64::from(mv != best.moves[0]);
        let for_the_fall = 1.0 + f64::from(score - best.score) / DOUBLING_FALL;
        (CALM_STRETCH + STRETCH_PER_UNREST * self.unrest) * for_the_fall.clamp(FALL_STRETCH.0, FALL_STRETCH.1)
    }
}
