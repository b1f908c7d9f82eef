//! The engine's own search on any number of workers, in virtual time. A node takes one tick.

use super::virtual_time::{self, Clock};
use crate::rules::Game;
use crate::search::{Hooks, Parallelism, Plan, STACK_BYTES, Standalone};
use std::io;

/// The nodes that a worker makes in one turn. Taking up a split point costs as many, and so does a look for work.
const TURN_NODES: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub nodes: u64,
    pub ticks: u64,
}

impl Hooks for Clock<'_> {
    fn interval(&self) -> u64 {
        TURN_NODES
    }

    fn tick(&self) {
        self.spend(TURN_NODES);
    }

    fn pause(&self, _: u32) {
        self.spend(TURN_NODES);
    }
}

/// What the last position of `game` takes to that depth. `standalone` should be fresh.
pub fn simulate(
    standalone: &mut Standalone,
    game: &Game,
    depth: u32,
    workers: usize,
    parallelism: Parallelism,
) -> io::Result<Effort> {
    let search = standalone
        .search(game, Plan { workers, parallelism, ..Plan::serial(game.position().legal_moves(), depth) });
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
    use crate::search::SPLIT_POLICY;

    fn run(workers: usize) -> Effort {
        let mut standalone = Standalone::new(Evaluation { network: None, scale: 16 }, 4).unwrap();
        simulate(
            &mut standalone,
            &Game::new(Position::start(), 1),
            9,
            workers,
            Parallelism::Ybwc(SPLIT_POLICY),
        )
        .unwrap()
    }

    #[test]
    fn one_worker_takes_a_tick_a_node_and_many_repeatably_take_fewer() {
        let (alone, together) = (run(1), run(8));
        assert!(alone.nodes - alone.ticks < TURN_NODES);
        assert!(together.ticks < alone.ticks && together.nodes <= 8 * (together.ticks + TURN_NODES));
        assert_eq!(run(8), together);
    }
}
