//! The engine's own search on any number of workers, in virtual time, and where their ticks go.

use crate::rules::Game;
use crate::search::{Parallelism, Plan, Standalone, TURN_TICKS};
use crate::split::{Policy, Tally};
use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub nodes: u64,
    pub ticks: u64,
    tally: Tally,
}

/// What the last position of `game` takes to that depth. `standalone` should be fresh.
pub fn simulate(
    standalone: &mut Standalone,
    game: &Game,
    depth: u32,
    workers: usize,
    policy: Policy,
) -> io::Result<Effort> {
    let (serial, parallelism) =
        (Plan::serial(game.position().legal_moves(), depth), Parallelism::Ybwc(policy));
    let search = standalone.search(game, Plan { workers, parallelism, ..serial }).with_accounts();
    let (_, ticks) = search.simulate(
        None,
        |worker| search.lead_with(Some(worker), |_| None),
        |number, worker| search.help(number, Some(worker), || {}),
    )?;
    Ok(Effort { nodes: search.nodes(), ticks, tally: search.tally() })
}

/// Where the ticks of all the workers went, over the same searches by one worker and by many. The shares add up to 1.
#[derive(Clone, Copy, Debug)]
pub struct Shares {
    /// As many nodes as the serial search needs.
    pub useful: f64,
    /// The other nodes of finished tasks. Negative if there were fewer than in the serial search.
    pub beyond_serial: f64,
    pub aborted: f64,
    pub splitting: f64,
    pub idle_at_eldest: f64,
    pub idle_otherwise: f64,
}

impl Shares {
    pub fn of(serial: &[Effort], parallel: &[Effort]) -> Self {
        let sum = |efforts: &[Effort], of: fn(&Effort) -> u64| efforts.iter().map(of).sum::<u64>() as f64;
        let share = |of| sum(parallel, of) / sum(parallel, Effort::spent);
        let useful = sum(serial, |effort| effort.nodes) / sum(parallel, Effort::spent);
        Self {
            useful,
            beyond_serial: share(|effort| effort.nodes - effort.tally.aborted_nodes) - useful,
            aborted: share(|effort| effort.tally.aborted_nodes),
            splitting: share(|effort| effort.tally.hand_overs * TURN_TICKS),
            idle_at_eldest: share(|effort| effort.tally.pauses_for_eldest * TURN_TICKS),
            idle_otherwise: share(|effort| effort.tally.other_pauses * TURN_TICKS),
        }
    }
}

impl Effort {
    /// The ticks of all the workers.
    fn spent(&self) -> u64 {
        let Tally { hand_overs, pauses_for_eldest, other_pauses, .. } = self.tally;
        self.nodes + (hand_overs + pauses_for_eldest + other_pauses) * TURN_TICKS
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Evaluation;
    use crate::rules::Position;
    use crate::search::SPLIT_POLICY;
    use crate::split::Waiting;

    fn run(workers: usize, waiting: Waiting) -> Effort {
        let mut standalone = Standalone::new(Evaluation { network: None, scale: 16 }, 4).unwrap();
        let policy = Policy { waiting, ..SPLIT_POLICY };
        simulate(&mut standalone, &Game::new(Position::start(), 1), 9, workers, policy).unwrap()
    }

    #[test]
    fn one_worker_takes_a_tick_a_node_and_many_repeatably_take_fewer() {
        let (alone, together) = (run(1, Waiting::Abort), run(8, Waiting::Abort));
        assert_eq!((alone.ticks, alone.tally), (alone.nodes, Tally::default()));
        assert!(together.ticks < alone.ticks);
        assert_eq!(run(8, Waiting::Abort), together);
    }

    #[test]
    fn every_tick_of_every_worker_is_accounted_for() {
        for workers in [2, 8] {
            let effort = run(workers, Waiting::Abort);
            let available = workers as u64 * effort.ticks;
            assert!(effort.spent().abs_diff(available) <= 2 * TURN_TICKS * workers as u64, "{effort:?}");
        }
    }

    #[test]
    fn nodes_count_as_aborted_only_where_a_cutoff_aborts() {
        let (with, without) = (run(8, Waiting::Abort), run(8, Waiting::Adaptive));
        assert!((1..with.nodes).contains(&with.tally.aborted_nodes), "{with:?}");
        assert!(without.tally.aborted_nodes == 0 && without.tally.pauses_for_eldest > 0, "{without:?}");
    }
}
