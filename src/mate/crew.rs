//! What the workers of one mate search share.

use super::cores::Core;
use super::follower::Follower;
use super::loops::PathTable;
use super::perturbation::Perturbation;
use super::schedule::{Schedule, Scheduler, Style};
use super::table::{Extent, Table};
use crate::memory::Isolated;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock};
use std::time::Duration;

/// The steps that a worker takes between two looks at the schedule.
pub const BATCH: usize = 128;
/// The disproofs by path get this fraction of the memory, and at most this many words.
const PATH_SHARE: usize = 32;
const MAX_PATH_WORDS: usize = 1 << 21;
/// An idle follower only spins for the first rounds, then also gives way, and at last naps.
const SPINS_PER_ROUND: u32 = 32;
const SPINNING_ROUNDS: u32 = 16;
const WAKEFUL_ROUNDS: u32 = 2000;
const NAP: Duration = Duration::from_micros(100);
const LOCK_SPINS: u32 = 500;

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub core: Core,
    pub scheduler: Scheduler,
    pub style: Style,
    /// The leader and its followers.
    pub workers: usize,
}

pub struct Crew<'a> {
    pub(super) method: Method,
    pub(super) perturbation: Option<Perturbation>,
    pub(super) table: Table<'a>,
    pub(super) paths: PathTable<'a>,
    schedule: Mutex<Schedule>,
    /// Followers hold this for reading while they use the table. Only the leader rebuilds the table, and so only
    /// for that does it take the lock.
    pub(super) table_gate: RwLock<()>,
    pub(super) followers_nodes: Isolated<AtomicU64>,
    /// Counts the times that the leader has published its path.
    pub(super) edition: AtomicU64,
    pub(super) has_query: AtomicBool,
    dismissed: AtomicBool,
}

impl<'a> Crew<'a> {
    /// `memory` may hold anything if `extent` is new, and must otherwise be as the last crew left it.
    pub fn new(memory: &'a [AtomicU64], extent: &'a Extent, method: Method) -> Self {
        let (paths, slots) = memory.split_at((memory.len() / PATH_SHARE).min(MAX_PATH_WORDS));
        Self {
            method,
            perturbation: None,
            table: Table::new(slots, extent),
            paths: PathTable(paths),
            schedule: Mutex::default(),
            table_gate: RwLock::default(),
            followers_nodes: Isolated::default(),
            edition: AtomicU64::new(0),
            has_query: AtomicBool::new(false),
            dismissed: AtomicBool::new(false),
        }
    }

    /// Makes it one client among several that each have a table of their own.
    pub fn perturbed(self, perturbation: Option<Perturbation>) -> Self {
        Self { perturbation, ..self }
    }

    pub(super) fn schedule(&self) -> MutexGuard<'_, Schedule> {
        // It is held for far less time than a sleeping thread takes to wake.
        let spun = (0..LOCK_SPINS)
            .find_map(|_| self.schedule.try_lock().inspect_err(|_| std::hint::spin_loop()).ok());
        spun.unwrap_or_else(|| self.schedule.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// How many words of the memory, from the first, may have been written.
    pub fn words_used(&self) -> usize {
        self.paths.0.len() + self.table.words_used()
    }

    /// Follows the leader from query to query, until the solver is dropped. `number` is from 1.
    pub fn follow(&self, number: usize) {
        self.follow_while(number, || !self.dismissed.load(Acquire));
    }

    /// Follows the leader through its current query, if it has one.
    pub fn lend_a_hand(&self, number: usize) {
        if self.has_query.load(Relaxed) {
            self.follow_while(number, || self.has_query.load(Relaxed));
        }
    }

    fn follow_while(&self, number: usize, condition: impl Fn() -> bool) {
        let (mut follower, mut idle_rounds) = (Follower::new(self, number), 0u32);
        while condition() {
            idle_rounds = if follower.advance(BATCH) { 0 } else { idle_rounds.saturating_add(1) };
            match idle_rounds {
                0 => {}
                1..WAKEFUL_ROUNDS => (0..SPINS_PER_ROUND).for_each(|_| std::hint::spin_loop()),
                _ => std::thread::sleep(NAP),
            }
            if idle_rounds > SPINNING_ROUNDS {
                std::thread::yield_now();
            }
        }
    }

    pub(super) fn dismiss(&self) {
        self.has_query.store(false, Release);
        self.dismissed.store(true, Release);
    }
}
