//! What lasts from one job to the next: the threads, the tables' memory, the net, the book and the histories.
//!
//! - `pool`: the threads. `one_worker` takes its place in WebAssembly.
//! - `book_setting`: which book is open.
//! - `announced_mate`: the mate that the last move began.

mod announced_mate;
mod book_setting;
#[cfg_attr(target_family = "wasm", path = "one_worker.rs")]
mod pool;

pub use announced_mate::AnnouncedMate;

use super::net::{NetCache, ScoreUnits};
use super::{EngineError, EngineErrorKind, Event, Options, ParallelSearch};
use crate::book::Source;
use crate::eval::Evaluation;
use crate::mate::{Method, SharedState, TableState};
use crate::memory::{Arena, zero};
use crate::messages::{Message, japanese, message};
use crate::rules::Game;
use crate::search::{Clock, Histories, Resources, TranspositionTable};
use book_setting::BookSetting;
use crossbeam_channel::Sender;
use pool::Pool;
use std::io;
use std::sync::atomic::AtomicU64;
use std::time::Duration;

/// In play the solver has this fraction of the memory.
const SOLVER_SHARE: usize = 8;
/// A table that `go mate` has filled beyond this is freed. Mapping it again costs little beside such a problem.
const KEPT_BYTES: usize = 16 << 20;

/// A value with the setting that it was made for. It is made again when the setting changes.
type ForSetting<Setting, T> = Option<(Setting, T)>;

#[derive(Default)]
pub struct EngineState {
    pool: Pool,
    /// The `Threads` that the pool was made for.
    threads: Option<usize>,
    /// Those of the pool, unless they are simulated.
    search_workers: usize,
    arena: ForSetting<usize, Arena>,
    pub nets: NetCache,
    /// Whether the running search plays at a level, and so with the built-in net.
    is_level: bool,
    /// `None` inside if no book is wanted, and an error if it did not open.
    book: ForSetting<BookSetting, Option<io::Result<Source>>>,
    histories: Vec<Histories>,
    /// The options that stored scores depend on, when they were stored.
    score_options: String,
    searches: u64,
    /// Mixed into the table's keys. Raising it makes every earlier entry miss, with no need to clear the table.
    salt: u64,
    /// How many words at the arena's start `go mate` has written over.
    overwritten: usize,
    /// Of the solver's table in play.
    table_state: TableState,
    announced_mate: Option<AnnouncedMate>,
}

impl EngineState {
    /// Makes again whatever `options` have changed. Pages of a new table are touched for up to `touch_time`.
    pub fn apply_options(
        &mut self,
        options: &Options,
        simulates_threads: bool,
        touch_time: Duration,
        events: &Sender<Event>,
    ) {
        let fault = |text| _ = events.send(Event::Fault(text));
        let threads = if simulates_threads { 1 } else { options.threads };
        if self.threads.replace(threads) != Some(threads) {
            self.pool = Pool::default();
            match Pool::new(threads) {
                Ok(pool) => self.pool = pool,
                Err(cause) => fault(message!(
                    "engine-no-threads",
                    threads,
                    cause = Message::by_language(cause.to_string(), japanese!("engine-out-of-resources"))
                )),
            }
        }
        if self.arena.as_ref().is_none_or(|(megabytes, _)| *megabytes != options.hash_mb) {
            (self.arena, self.overwritten, self.announced_mate) = (None, 0, None);
            let arena = allocate(options.hash_mb, fault);
            arena.touch(touch_time);
            self.arena = Some((options.hash_mb, arena));
        }
        // A file that failed is tried again at `prepare`, since the user may have put it in place.
        let retries = !touch_time.is_zero();
        let setting = BookSetting::of(options);
        if self
            .book
            .as_ref()
            .is_none_or(|(open, book)| *open != setting || retries && matches!(book, Some(Err(_))))
        {
            self.book = None;
            let book = setting.open(|text| fault(Message::verbatim(text)));
            if let Some(Err(cause)) = &book {
                fault(message!("engine-no-book", cause));
            }
            self.book = Some((setting, book));
        }
        self.search_workers = if simulates_threads { options.threads } else { self.pool.workers() };
        let sets = if options.parallel_search == ParallelSearch::Ybwc { 1 } else { self.search_workers };
        self.histories.resize_with(sets, Histories::default);
    }

    /// Whether `apply_options` got the threads and the memory that `options` ask for.
    pub fn check_resources(&self, options: &Options) -> Result<(), EngineError> {
        let Options { threads, hash_mb, .. } = *options;
        if self.search_workers < threads {
            Err(EngineError::new(EngineErrorKind::Threads, format!("cannot start {threads} threads")))
        } else if size_of_val(self.whole_memory()) >> 20 < hash_mb {
            Err(EngineError::new(EngineErrorKind::Memory, format!("cannot allocate a table of {hash_mb} MB")))
        } else {
            Ok(())
        }
    }

    /// Whether the net and the book are the ones that were asked for.
    pub fn check_files(&self) -> Result<(), EngineError> {
        match (self.nets.failure(), &self.book) {
            (Some(cause), _) => Err(EngineError::new(EngineErrorKind::Net, cause)),
            (_, Some((_, Some(Err(cause))))) => {
                Err(EngineError::new(EngineErrorKind::Book, format!("cannot use the book {cause}")))
            }
            _ => Ok(()),
        }
    }

    /// Makes the next search independent of earlier ones, without the delay of wiping the table.
    pub fn start_new_game(&mut self) {
        if self.searches > 0 {
            self.salt += 1;
            self.histories.iter_mut().for_each(Histories::reset);
        }
    }

    /// What the running search evaluates with, and how its scores are shown.
    pub fn search_evaluation(&self) -> (Evaluation<'_>, ScoreUnits) {
        self.nets.for_search(self.is_level)
    }

    pub fn book(&self) -> Option<&Source> {
        self.book.as_ref()?.1.as_ref()?.as_ref().ok()
    }

    /// For `go mate`, which must then call `note_overwritten`.
    pub fn whole_memory(&self) -> &[AtomicU64] {
        self.arena.as_ref().map_or(&[], |(_, arena)| arena.words())
    }

    pub fn note_overwritten(&mut self, words: usize) {
        (self.overwritten, self.announced_mate) = (self.overwritten.max(words), None);
    }

    /// Gives the tables' memory back to the system if `go mate` has used much of it. The next job maps it anew.
    pub fn free_large_table(&mut self) {
        if self.overwritten * size_of::<AtomicU64>() > KEPT_BYTES {
            self.arena = None;
        }
    }

    /// In play: the solver's part of the memory, and the search's. A small problem stays within the first.
    fn shares(&self) -> (&[AtomicU64], &[AtomicU64]) {
        self.whole_memory().split_at(self.whole_memory().len() / SOLVER_SHARE)
    }

    /// Clears what `go mate` has left in the search's table.
    pub fn clear_solver_entries(&mut self) {
        let (solver_part, search_part) = self.shares();
        zero(&search_part[..self.overwritten.saturating_sub(solver_part.len())]);
        self.overwritten = 0;
    }

    /// Returns the length of the mate that has been announced for `game`. Its proof is then still in the table.
    pub fn begin_search(&mut self, game: &Game, options: &Options, is_level: bool) -> Option<u32> {
        self.clear_solver_entries();
        self.is_level = is_level;
        let score_options = format!(
            "{:?}",
            (
                (is_level, options.fv_scale),
                options.draw_value_black,
                options.draw_value_white,
                options.entering_king_rule,
                options.max_moves_to_draw,
                options.generate_all_legal_moves
            )
        );
        self.salt +=
            u64::from(std::mem::replace(&mut self.score_options, score_options.clone()) != score_options);
        self.searches += 1;
        let announced_plies = self.announced_mate.take().and_then(|mate| mate.plies_left_in(game));
        if announced_plies.is_none() {
            self.table_state = TableState::default();
        }
        announced_plies
    }

    pub fn set_announced_mate(&mut self, announced_mate: Option<AnnouncedMate>) {
        self.announced_mate = announced_mate;
    }

    pub fn resources<'a>(&'a self, clock: &'a Clock) -> Resources<'a> {
        let table = TranspositionTable::new(self.shares().1, self.searches, self.salt + self.nets.generation);
        Resources { table, histories: &self.histories, evaluation: self.search_evaluation().0, clock }
    }

    /// The solver's shared state in play.
    pub fn solver_state(&self, method: Method) -> SharedState<'_> {
        SharedState::new(self.shares().0, &self.table_state, method)
    }

    pub fn search_workers(&self) -> usize {
        self.search_workers
    }

    pub fn pool(&self) -> &Pool {
        &self.pool
    }
}

fn allocate(megabytes: usize, fault: impl Fn(Message)) -> Arena {
    let (mut size, mut failure) = (megabytes, None);
    loop {
        match Arena::new(size) {
            Ok(arena) => {
                if let Some(cause) = failure {
                    fault(message!("engine-no-memory", megabytes, cause, size));
                }
                return arena;
            }
            Err(cause) if size > 1 => (size, failure) = (size / 2, Some(cause)),
            Err(_) => std::alloc::handle_alloc_error(std::alloc::Layout::new::<[u8; 1 << 20]>()),
        }
    }
}
