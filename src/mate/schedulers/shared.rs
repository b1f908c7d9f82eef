//! What the workers of one mate search share.

use super::schedule::{Schedule, Scheduler, Style};
use crate::mate::proof::history::{self, History};
use crate::mate::proof::perturbation::Perturbation;
use crate::mate::proof::repetition::PathTable;
use crate::mate::proof::thresholds::Core;
use crate::mate::proof::worker::Tables;
use crate::mate::table::{Table, TableState};
use crate::memory::{Isolated, zero};
use std::sync::atomic::Ordering::Release;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, RwLock};

/// The steps that a worker takes between two looks at the schedule.
pub const BATCH: usize = 128;
/// The disproofs by path get this fraction of the memory, and at most this many words.
const PATH_SHARE: usize = 32;
const MAX_PATH_WORDS: usize = 1 << 21;
/// The history gets at most this fraction.
const HISTORY_SHARE: usize = 16;
const LOCK_SPINS: u32 = 500;

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub core: Core,
    pub scheduler: Scheduler,
    pub style: Style,
    /// The leader and its followers.
    pub workers: usize,
}

pub struct SharedState<'a> {
    pub(in crate::mate) method: Method,
    pub(in crate::mate) perturbation: Option<Perturbation>,
    pub(in crate::mate) table: Table<'a>,
    paths: PathTable<'a>,
    history: History<'a>,
    history_copy: OnceLock<Box<[AtomicU64]>>,
    schedule: Mutex<Schedule>,
    /// Followers hold this for reading while they use the table. Only the leader rebuilds the table, and so only
    /// for that does it take the lock.
    pub(in crate::mate) table_lock: RwLock<()>,
    pub(in crate::mate) followers_nodes: Isolated<AtomicU64>,
    /// Counts the times that the leader has published its path.
    pub(in crate::mate) path_version: AtomicU64,
    pub(in crate::mate) has_query: AtomicBool,
    pub(in crate::mate) is_shut_down: AtomicBool,
}

impl<'a> SharedState<'a> {
    /// `memory` may hold anything if `table_state` is new, and must otherwise be as the last search left it.
    pub fn new(memory: &'a [AtomicU64], table_state: &'a TableState, method: Method) -> Self {
        let history_words = (1 << (memory.len() / HISTORY_SHARE).ilog2()).min(history::MOST_WORDS);
        let (history, rest) = memory.split_at(history_words);
        let (paths, slots) = rest.split_at((memory.len() / PATH_SHARE).min(MAX_PATH_WORDS));
        if table_state.is_new() {
            zero(history);
        }
        Self {
            method,
            perturbation: None,
            table: Table::new(slots, table_state),
            paths: PathTable(paths),
            history: History::new(history),
            history_copy: OnceLock::new(),
            schedule: Mutex::default(),
            table_lock: RwLock::default(),
            followers_nodes: Isolated::default(),
            path_version: AtomicU64::new(0),
            has_query: AtomicBool::new(false),
            is_shut_down: AtomicBool::new(false),
        }
    }

    /// Makes it one client among several that each have a table of their own.
    pub fn perturbed(self, perturbation: Option<Perturbation>) -> Self {
        Self { perturbation, ..self }
    }

    pub(in crate::mate) fn tables(&self) -> Tables<'a> {
        Tables { table: self.table, paths: self.paths, history: self.history }
    }

    /// The one other history, made the same as the leader's.
    pub(super) fn copy_history(&self) -> History<'_> {
        let blank = || (0..self.history.words()).map(|_| AtomicU64::new(0)).collect();
        let copy = History::new(self.history_copy.get_or_init(blank));
        copy.copy_from(self.history);
        copy
    }

    pub(in crate::mate) fn schedule(&self) -> MutexGuard<'_, Schedule> {
        // It is held for far less time than a sleeping thread takes to wake.
        let spun = (0..LOCK_SPINS)
            .find_map(|_| self.schedule.try_lock().inspect_err(|_| std::hint::spin_loop()).ok());
        spun.unwrap_or_else(|| self.schedule.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// How many words of the memory, from the first, may have been written.
    pub fn words_used(&self) -> usize {
        self.history.words() + self.paths.0.len() + self.table.words_used()
    }

    pub(in crate::mate) fn shut_down(&self) {
        self.has_query.store(false, Release);
        self.is_shut_down.store(true, Release);
    }
}
