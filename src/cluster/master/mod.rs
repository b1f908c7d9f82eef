//! Rank 0, which gives an engine the use of the other ranks.
//!
//! - `registry`: the state, version and settings of each worker.
//! - `proxies`: how remote threads take part in a search. `dispatcher` sends their tasks and collects the results.
//! - `race`: dovetailing on one problem.
//! - `batch`: many problems, one to a rank.

mod batch;
mod dispatcher;
mod lock;
mod proxies;
mod race;
mod registry;

pub use batch::BatchSolver;

use super::link::Link;
use super::wire::Command;
use crate::engine::{Event, Options, Race, RemoteWorkers};
use crate::rules::Game;
use crate::search::{Hooks, Parallelism, Plan, Search, SharedEntry};
use crate::split::Policy;
use crossbeam_channel::Sender;
use dispatcher::Dispatcher;
use lock::lock;
use registry::Registry;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// With the master's own preparation, this stays within the 5 s that hosts wait for `readyok`.
const READY_TIMEOUT: Duration = Duration::from_millis(2500);

/// The moves of a shallower node are searched sooner than they are sent.
const LEAST_SPLIT_DEPTH: i32 = 4;
/// With two workers, table entries of at least this depth are sent to the other.
const LEAST_SHARED_DEPTH: i32 = 1;

pub struct Master {
    registry: Mutex<Registry>,
    ranks: usize,
    task_depths: Range<i32>,
    game_number: AtomicU64,
    /// What the other threads of this rank have found, until the leader sends it out.
    entries: Mutex<Vec<SharedEntry>>,
}

impl Master {
    pub(super) fn new(link: Link, task_depth: i32) -> Self {
        Self {
            ranks: link.ranks(),
            registry: Mutex::new(Registry::new(link)),
            task_depths: 1..task_depth + 1,
            game_number: AtomicU64::new(0),
            entries: Mutex::default(),
        }
    }

    pub(super) fn shut_down(&self) {
        lock(&self.registry).shut_down();
    }

    /// Entries about halve in number with each ply, so every rank receives about as many in a cluster of any size.
    fn shared_depth(&self, workers: usize) -> i32 {
        LEAST_SHARED_DEPTH + (workers / 2).max(1).ilog2() as i32
    }
}

impl RemoteWorkers for Master {
    fn configure(&self, options: &Options, net: u32, events: &Sender<Event>) {
        lock(&self.registry).set_config(options, Some(net), events.clone());
    }

    fn wait_until_ready(&self) {
        lock(&self.registry).wait_until_ready(READY_TIMEOUT);
    }

    fn new_game(&self) {
        self.game_number.fetch_add(1, Relaxed);
    }

    fn extend_plan(&self, plan: Plan, policy: Policy) -> Plan {
        if self.ranks == 1 {
            return plan;
        }
        let min_depth = policy.min_depth.max(LEAST_SPLIT_DEPTH.min(self.task_depths.end));
        let workers = plan.workers * self.ranks;
        Plan { workers, parallelism: Parallelism::Ybwc(Policy { min_depth, ..policy }), ..plan }
    }

    fn with_hooks(&self, search: &Search, worker: usize, work: &mut dyn FnMut(Option<&dyn Hooks>)) {
        if self.ranks == 1 {
            return work(None);
        }
        let (workers, game_number) = (search.workers(), self.game_number.load(Relaxed));
        let shared_depth = self.shared_depth(workers);
        if worker > 0 {
            return work(Some(&proxies::HelperHooks { entries: &self.entries, shared_depth }));
        }
        let game = search.game().to_string();
        let job = || Command::Search { game: game.clone(), game_number, shared_depth };
        // Left over from the last search, which may have had another net.
        lock(&self.entries).clear();
        let dispatcher = Dispatcher::new(lock(&self.registry), search, &job, &self.entries);
        let numbers = workers / self.ranks..workers;
        proxies::host(search, dispatcher, numbers, (shared_depth, self.task_depths.clone()), work);
    }

    fn race<'a>(&'a self, game: &Game, options: &Options, nodes: Option<u64>) -> Box<dyn Race + 'a> {
        Box::new(race::Dovetail::new(&self.registry, game, options, nodes))
    }
}
