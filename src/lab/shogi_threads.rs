//! The engine's own search on any number of workers, in virtual time. A node takes one tick.

use super::virtual_time::{self, Clock};
use crate::rules::Game;
use crate::search::{Escort, News, Plan, STACK_BYTES, Solo, Teamwork, Terms};
use std::io;

/// The nodes that a worker makes in one turn. Taking up a split point costs as many, and so does a look for work.
const STRIDE: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub nodes: u64,
    pub ticks: u64,
}

impl Escort for Clock<'_> {
    fn terms(&self) -> Terms {
        Terms { stride: STRIDE, ..Terms::ALONE }
    }

    fn attend(&self, _: &mut Vec<News>) {
        self.spend(STRIDE);
    }

    fn pause(&self, _: u32) {
        self.spend(STRIDE);
    }
}

/// What the last position of `game` takes to that depth. `solo` should be fresh.
pub fn simulate(
    solo: &mut Solo,
    game: &Game,
    depth: u32,
    workers: usize,
    teamwork: Teamwork,
) -> io::Result<Effort> {
    let search =
        solo.search(game, Plan { workers, teamwork, ..Plan::alone(game.position().legal_moves(), depth) });
    let (_, ticks) = virtual_time::run(workers, STACK_BYTES, |number, clock| match number {
        0 => _ = search.lead_with(Some(&clock), |_| None),
        _ => search.help(number, Some(&clock), || {}),
    })?;
    Ok(Effort { nodes: search.nodes(), ticks })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Evaluation;
    use crate::rules::Position;
    use crate::search::SPLITTING;

    fn run(workers: usize) -> Effort {
        let mut solo = Solo::new(Evaluation { network: None, scale: 16 }, 4).unwrap();
        simulate(&mut solo, &Game::new(Position::start(), 1), 9, workers, Teamwork::Ybwc(SPLITTING)).unwrap()
    }

    #[test]
    fn one_worker_takes_a_tick_a_node_and_many_repeatably_take_fewer() {
        let (alone, together) = (run(1), run(8));
        assert!(alone.nodes - alone.ticks < STRIDE);
        assert!(together.ticks < alone.ticks && together.nodes <= 8 * (together.ticks + STRIDE));
        assert_eq!(run(8), together);
    }
}
