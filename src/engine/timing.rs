//! From a request's limits and the host's clocks to the time for a move.

use super::{Clocks, Limits, Options};
use crate::rules::{Color, Game};
use crate::search::{Budget, TimeSettings};
use std::time::Duration;

/// The time for a move after a ponder hit, if the host has never given a clock or any other limit.
const UNTIMED_PONDER_HIT: Duration = Duration::from_secs(1);

/// All but the clocks that a move's budget depends on.
pub struct Timing {
    side: Color,
    move_number: u32,
    settings: TimeSettings,
    limits: Limits,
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
        }
    }

    pub fn is_infinite(&self) -> bool {
        self.limits.infinite
    }

    pub fn budget(&self, clocks: Option<Clocks>) -> Option<Budget> {
        let by_clock =
            clocks.map(|clocks| Budget::for_move(&clocks, self.side, self.move_number, &self.settings));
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
        assert_eq!(most(Options::default()), 820);
        assert_eq!(most(Options { network_delay: 0, network_delay2: 0, ..Options::default() }), 970);
    }
}
