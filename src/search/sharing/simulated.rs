//! One search's workers in [virtual time](crate::virtual_time), where a node takes one tick.

use crate::search::state::{Hooks, STACK_BYTES, Search};
use crate::virtual_time::{self, Clock};
use std::cell::Cell;
use std::io;
use std::sync::atomic::Ordering::Relaxed;

/// The nodes that a worker makes in one turn. Making a split point costs as many ticks, and so do joining one and a
/// look for work.
pub const TURN_TICKS: u64 = 4;

/// The hooks by which a worker pays for what it does.
pub struct SimulatedWorker<'a> {
    search: &'a Search<'a>,
    clock: Clock<'a>,
    now: Cell<u64>,
    limit: u64,
    /// Its nodes outside the search that it has paid for.
    outside_nodes: Cell<u64>,
}

impl SimulatedWorker<'_> {
    /// Returns once the others have caught up. The caller must hold no lock that they would wait for.
    fn spend(&self, ticks: u64) {
        self.clock.spend(ticks);
        self.now.set(self.now.get() + ticks);
        if self.now.get() >= self.limit {
            // The solver watches the clock, and the search the team.
            self.search.resources.clock.stop();
            self.search.team.stop();
        }
    }

    /// Ends a turn outside the search, which takes time even if it made no node.
    pub fn end_outside_turn(&self, nodes: u64) {
        self.spend(if nodes > 0 { nodes } else { TURN_TICKS });
    }

    /// Pays for its nodes outside the search, of which there have been `total` by now.
    pub fn note_outside_nodes(&self, total: u64) {
        self.spend(total - self.outside_nodes.replace(total));
    }
}

impl Hooks for SimulatedWorker<'_> {
    fn interval(&self) -> u64 {
        TURN_TICKS
    }

    fn tick(&self) {
        self.spend(TURN_TICKS);
    }

    fn split(&self) {
        self.spend(TURN_TICKS);
    }

    fn pause(&self, _: u32) {
        self.spend(TURN_TICKS);
    }
}

impl Search<'_> {
    /// Runs `lead` as worker 0 and `help` as each of the others, on this thread, and stops them after `limit` ticks.
    /// Returns what the leader gave, and the ticks that it took.
    pub fn simulate<R>(
        &self,
        limit: Option<u64>,
        lead: impl Fn(&SimulatedWorker) -> R,
        help: impl Fn(usize, &SimulatedWorker),
    ) -> io::Result<(R, u64)> {
        let limit = limit.unwrap_or(u64::MAX);
        let (mut results, ticks) = virtual_time::run(self.plan.workers, STACK_BYTES, |number, clock| {
            let (now, outside_nodes) = Default::default();
            let worker = SimulatedWorker { search: self, clock, now, limit, outside_nodes };
            if number > 0 {
                help(number, &worker);
            }
            (number == 0).then(|| lead(&worker))
        })?;
        let last_turn = self.node_counts[0].load(Relaxed) % TURN_TICKS;
        Ok((results.swap_remove(0).expect("worker 0 leads"), ticks + last_turn))
    }
}
