//! From a request's limits and the host's clocks to the time for a move.

use crate::engine::{Clocks, Limits, Options};
use crate::rules::{Color, Game};
use crate::search::{Budget, TimeSettings};
use std::time::Duration;

/// The time for a move after a ponder hit, if the host has never given a clock or any other limit.
const UNTIMED_PONDER_HIT: Duration = Duration::from_secs(1);
/// A `go` that comes later than this after a ponder was stopped has nothing to do with it.
const MAX_PONDER_MISS_DELAY: Duration = Duration::from_secs(1);

/// All but the clocks that a move's budget depends on.
pub struct Timing {
    side: Color,
    move_number: u32,
    settings: TimeSettings,
    limits: Limits,
    /// What the host's clock had already run when the request came.
    already_spent: Duration,
}

impl Timing {
    pub fn new(game: &Game, limits: &Limits, options: &Options) -> Self {
        let settings = TimeSettings {
            network_delay: options.network_delay,
            last_delay: options.network_delay2.try_into().ok(),
            minimum: options.minimum_thinking_time,
            scale: options.slow_mover,
            ponders: options.ponder,
        };
        Self {
            side: game.position().side_to_move(),
            move_number: game.move_number(),
            settings,
            limits: limits.clone(),
            already_spent: Duration::ZERO,
        }
    }

    /// A host starts its clock before it stops a missed ponder, which was `ago`.
    pub fn after_ponder_miss(self, ago: Option<Duration>) -> Self {
        let counts = |ago: &Duration| !self.limits.ponder && *ago <= MAX_PONDER_MISS_DELAY;
        Self { already_spent: ago.filter(counts).unwrap_or_default(), ..self }
    }

    /// The least that `clocks` can show after this move. Some hosts send no new ones with a ponder or its hit.
    pub fn clocks_after(&self, mut clocks: Clocks) -> Clocks {
        let (side, most) = (self.side.index(), self.budget(Some(clocks)).map_or(0, |it| it.most.as_millis()));
        let left = clocks.time[side].saturating_add(clocks.increment[side]).saturating_sub(most as i64);
        clocks.time[side] = left.max(clocks.time[side].min(0));
        clocks
    }

    pub fn is_infinite(&self) -> bool {
        self.limits.infinite
    }

    pub fn budget(&self, clocks: Option<Clocks>) -> Option<Budget> {
        let by_clock = clocks
            .map(|clocks| Budget::for_move(&clocks, self.side, self.move_number, &self.settings))
            .map(|budget| budget.capped(budget.most.saturating_sub(self.already_spent)));
        match self.limits.move_time {
            _ if self.limits.infinite => None,
            Some(time) => Some(by_clock.map_or(Budget::exactly(time), |budget| budget.capped(time))),
            None => by_clock,
        }
    }

    pub fn budget_after_ponder(&self, clocks: Option<Clocks>) -> Option<Budget> {
        let has_other_end =
            self.limits.infinite || self.limits.depth.is_some() || self.limits.nodes.is_some();
        self.budget(clocks).or((!has_other_end).then_some(Budget::exactly(UNTIMED_PONDER_HIT)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::Position;

    fn timing(options: &Options) -> Timing {
        Timing::new(&Game::new(Position::start(), 1), &Limits::default(), options)
    }

    #[test]
    fn the_defaults_keep_over_a_tenth_of_a_second_of_byoyomi_and_zero_delays_give_it_up() {
        let clocks = Some(Clocks { byoyomi: 1000, ..Clocks::default() });
        let most = |options| timing(&options).budget(clocks).unwrap().most.as_millis();
        assert_eq!(most(Options::default()), 770);
        assert_eq!(most(Options { network_delay: 0, network_delay2: 0, ..Options::default() }), 970);
    }

    #[test]
    fn the_time_to_stop_a_missed_ponder_comes_off_the_next_move() {
        let most = |ago| {
            let timing = timing(&Options::default()).after_ponder_miss(Some(Duration::from_millis(ago)));
            timing.budget(Some(Clocks { byoyomi: 1000, ..Clocks::default() })).unwrap().most.as_millis()
        };
        assert_eq!([200, 900, 5000].map(most), [570, 0, 770]);
    }

    #[test]
    fn a_run_of_ponder_hits_without_clocks_never_loses_on_time() {
        for (increment, byoyomi) in [(0, 0), (1000, 0), (0, 1000)] {
            let mut seen = Clocks { time: [5000; 2], increment: [increment; 2], byoyomi, moves_to_go: None };
            let (timing, mut real) = (timing(&Options::default()), 5000);
            for _ in 0..100 {
                real += increment - timing.budget_after_ponder(Some(seen)).unwrap().most.as_millis() as i64;
                assert!(real + byoyomi > 0, "{seen:?}");
                (real, seen) = (real.max(0), timing.clocks_after(seen));
            }
        }
    }
}
