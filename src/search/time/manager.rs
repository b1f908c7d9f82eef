//! Whether the clock allows another iteration.

use super::Clock;
use crate::rules::Move;
use crate::search::plan::Plan;
use crate::search::root_line::RootLine;
use crate::search::score::{Outcome, Score};

/// A mate is played once the search has gone this many plies past twice its length.
const MATE_CONFIRMATION: u32 = 6;
/// The only legal move is searched this deep, unless unused time would be lost.
const FORCED_MOVE_DEPTH: u32 = 6;
/// The next iteration takes about as long as all before it, so none starts after this share of the plan.
const LAST_START: f64 = 0.62;
/// The planned time is multiplied by the first while the best move stays, plus the second for each recent change.
const STABLE_STRETCH: f64 = 0.8;
const STRETCH_PER_CHANGE: f64 = 0.7;
/// A score that falls by this much doubles the planned time, within the bounds that follow.
const DOUBLING_FALL: f64 = 200.0;
const FALL_STRETCH: (f64, f64) = (0.8, 1.6);

/// Gives more time when the best move keeps changing or the score falls.
#[derive(Default)]
pub struct TimeManager {
    previous: Option<(Move, Score)>,
    /// Changes of the best move, each counting half as much an iteration later.
    instability: f64,
}

impl TimeManager {
    /// Call this after each iteration, with its best line.
    pub fn should_stop(&mut self, clock: &Clock, plan: &Plan, best: &RootLine) -> bool {
        let stretch = self.stretch_after(best);
        let Some((budget, spent)) = clock.running() else { return false };
        let is_settled = match best.outcome() {
            Outcome::WinIn(plies) | Outcome::LossIn(plies) => best.depth >= 2 * plies + MATE_CONFIRMATION,
            Outcome::Centipawns(_) => {
                plan.moves.len() == 1 && best.depth >= FORCED_MOVE_DEPTH && budget.least < budget.most
            }
        };
        is_settled && plan.lines == 1
            || spent >= budget.planned.mul_f64(stretch * LAST_START).max(budget.least)
    }

    fn stretch_after(&mut self, best: &RootLine) -> f64 {
        let (mv, score) =
            self.previous.replace((best.moves[0], best.score)).unwrap_or((best.moves[0], best.score));
        self.instability = self.instability / 2.0 + f64::from(mv != best.moves[0]);
        let for_the_fall = 1.0 + f64::from(score - best.score) / DOUBLING_FALL;
        (STABLE_STRETCH + STRETCH_PER_CHANGE * self.instability)
            * for_the_fall.clamp(FALL_STRETCH.0, FALL_STRETCH.1)
    }
}
