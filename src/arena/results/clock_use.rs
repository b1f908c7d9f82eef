//! How much of its clock each engine used. An engine that keeps most of it back makes a match unfair.

use crate::arena::{Record, Side, TimeControl};
use crate::notation::parse_game;

/// One share is far below the other at this ratio,
const UNFAIR_RATIO: f64 = 0.5;
/// provided that the other is at least this. Below it the clock limits neither engine.
const MIN_SIGNIFICANT_SHARE: f64 = 0.1;

/// Totals by side.
#[derive(Default)]
pub struct ClockUse {
    spent_ms: [f64; 2],
    moves: [f64; 2],
    games: f64,
}

/// By side: the time spent, over the main time and each move's increment or byoyomi.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClockShares(pub [f64; 2]);

impl ClockUse {
    /// A turn that gave no move is left out, since a hang says nothing of how an engine plans its time.
    pub(super) fn add(&mut self, record: &Record) {
        let Ok(opening) = parse_game(&record.opening) else { return };
        let first = Side::playing(opening.position().side_to_move(), record.game);
        let movers = [first, first.other()].into_iter().cycle().take(record.moves.len());
        for (side, &time) in movers.zip(&record.times_ms) {
            self.spent_ms[side.index()] += time as f64;
            self.moves[side.index()] += 1.0;
        }
        self.games += 1.0;
    }

    /// `None` without a clock, and before both have moved.
    pub fn shares(&self, control: TimeControl) -> Option<ClockShares> {
        let per_move = f64::from(control.increment_ms) + f64::from(control.byoyomi_ms);
        let given = self.moves.map(|moves| self.games * f64::from(control.time_ms) + moves * per_move);
        let is_known = given.iter().chain(&self.moves).all(|&total| total > 0.0);
        is_known.then(|| ClockShares([0, 1].map(|side| self.spent_ms[side] / given[side])))
    }
}

impl ClockShares {
    pub fn far_below_the_other(self) -> Option<Side> {
        Side::BOTH.into_iter().find(|side| {
            let (own, other) = (self.0[side.index()], self.0[side.other().index()]);
            other >= MIN_SIGNIFICANT_SHARE && own < other * UNFAIR_RATIO
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arena::results::tally::tests::record;

    #[test]
    fn times_go_to_the_engine_that_moved_whoever_began() {
        let mut clock_use = ClockUse::default();
        for (game, opening, times_ms) in [
            (1, "startpos", [90, 10, 5000]),
            (2, "startpos", [10, 90, 0]),
            (3, "startpos moves 7g7f", [10, 90, 0]),
        ] {
            let (opening, moves) = (opening.into(), vec![String::new(); 2]);
            clock_use.add(&Record { opening, moves, times_ms: times_ms.into(), ..record(game, None) });
        }
        let shares = |time_ms, increment_ms, byoyomi_ms| {
            clock_use.shares(TimeControl { time_ms, increment_ms, byoyomi_ms, ..TimeControl::default() })
        };
        assert_eq!(shares(0, 0, 100), Some(ClockShares([0.9, 0.1])));
        assert_eq!(shares(900, 100, 0), Some(ClockShares([0.09, 0.01])));
        assert_eq!(shares(0, 0, 0), None);
    }

    #[test]
    fn a_share_is_far_below_only_beside_one_that_matters() {
        let low = |shares| ClockShares(shares).far_below_the_other();
        assert_eq!(
            [[0.9, 0.1], [0.3, 0.7], [0.5, 0.9], [0.001, 0.02]].map(low),
            [Some(Side::B), Some(Side::A), None, None]
        );
    }
}
