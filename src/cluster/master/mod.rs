//! Rank 0: the allies of an engine.

mod bureau;
mod dispatch;
mod proxies;
mod race;
mod roster;

pub use bureau::Bureau;

use super::link::Link;
use super::wire::Order;
use crate::engine::{Allies, Event, Options, Race};
use crate::rules::Game;
use crate::search::{Escort, News, Plan, Search, Teamwork};
use crate::split::Policy;
use crossbeam_channel::Sender;
use dispatch::Dispatch;
use roster::Roster;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// With the master's own preparation, this stays within the 5 s that hosts wait for `readyok`.
const MUSTER_PATIENCE: Duration = Duration::from_millis(2500);

/// The moves of a shallower node are searched sooner than they are sent.
const LEAST_SPLIT_DEPTH: i32 = 4;
/// Two workers tell each other of the table entries that are at least this deep.
const LEAST_NEWS_DEPTH: i32 = 1;

pub struct Master {
    roster: Mutex<Roster>,
    ranks: usize,
    task_depths: Range<i32>,
    game_number: AtomicU64,
    /// What the other threads of this rank have found, until the leader sends it out.
    news: Mutex<Vec<News>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Master {
    pub(super) fn new(link: Link, task_depth: i32) -> Self {
        Self {
            ranks: link.ranks(),
            roster: Mutex::new(Roster::new(link)),
            task_depths: 1..task_depth + 1,
            game_number: AtomicU64::new(0),
            news: Mutex::default(),
        }
    }

    pub(super) fn disband(&self) {
        lock(&self.roster).disband();
    }

    /// Entries thin out to about half with each ply, so every rank hears about as much in a cluster of any size.
    fn news_depth(&self, workers: usize) -> i32 {
        LEAST_NEWS_DEPTH + (workers / 2).max(1).ilog2() as i32
    }
}

impl Allies for Master {
    fn brief(&self, options: &Options, net: u32, events: &Sender<Event>) {
        lock(&self.roster).brief(options, Some(net), events.clone());
    }

    fn muster(&self) {
        lock(&self.roster).muster(MUSTER_PATIENCE);
    }

    fn new_game(&self) {
        self.game_number.fetch_add(1, Relaxed);
    }

    fn reinforce(&self, plan: Plan, policy: Policy) -> Plan {
        if self.ranks == 1 {
            return plan;
        }
        let min_depth = policy.min_depth.max(LEAST_SPLIT_DEPTH.min(self.task_depths.end));
        let workers = plan.workers * self.ranks;
        Plan { workers, teamwork: Teamwork::Ybwc(Policy { min_depth, ..policy }), ..plan }
    }

    fn escort(&self, search: &Search, worker: usize, work: &mut dyn FnMut(Option<&dyn Escort>)) {
        if self.ranks == 1 {
            return work(None);
        }
        let (workers, game_number) = (search.workers(), self.game_number.load(Relaxed));
        let news_depth = self.news_depth(workers);
        if worker > 0 {
            return work(Some(&proxies::Correspondent { news: &self.news, news_depth }));
        }
        let game = search.game().to_string();
        let job = || Order::Search { game: game.clone(), game_number, news_depth };
        // Left over from the last search, which may have had another net.
        lock(&self.news).clear();
        let dispatch = Dispatch::new(lock(&self.roster), search, &job, &self.news);
        let numbers = workers / self.ranks..workers;
        proxies::host(search, dispatch, numbers, (news_depth, self.task_depths.clone()), work);
    }

    fn race<'a>(&'a self, game: &Game, options: &Options, nodes: Option<u64>) -> Box<dyn Race + 'a> {
        Box::new(race::Dovetail::new(&self.roster, game, options, nodes))
    }
}
