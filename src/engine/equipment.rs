//! What jobs work with and leave to the next: the workers, the tables' memory, the net, the book and the histories.

use super::hand_off::Promise;
use super::net::{NetCache, ScoreUnits};
use super::opening::BookSetting;
use super::pool::Pool;
use super::{Event, Options, ParallelSearch};
use crate::book::Source;
use crate::eval::Evaluation;
use crate::mate::{Method, SharedState, TableState};
use crate::memory::{Arena, zero};
use crate::rules::Game;
use crate::search::{Clock, Histories, Resources, TranspositionTable};
use crossbeam_channel::Sender;
use std::io;
use std::sync::atomic::AtomicU64;
use std::time::Duration;

/// In play the solver has this fraction of the memory.
const SOLVER_SHARE: usize = 8;
/// A problem that fills more than this takes far longer than claiming the memory again.
const KEPT_BYTES: usize = 16 << 20;

/// Something made for the setting beside it, and remade when that changes.
type Fitted<Setting, T> = Option<(Setting, T)>;

#[derive(Default)]
pub struct Equipment {
    pool: Pool,
    /// What the pool was made for.
    threads: Option<usize>,
    arena: Fitted<usize, Arena>,
    pub nets: NetCache,
    /// Whether the running search plays at a level, and so with the built-in net.
    is_level: bool,
    /// `None` inside if no book is wanted, and an error if it did not open.
    book: Fitted<BookSetting, Option<io::Result<Source>>>,
    histories: Vec<Histories>,
    /// The options that stored scores depend on, when they were stored.
    terms: String,
    searches: u64,
    /// Counts the times that the search's table was made to forget.
    era: u64,
    /// How many words at the arena's start `go mate` has written over.
    overwritten: usize,
    /// Of the solver's table in play.
    table_state: TableState,
    promise: Option<Promise>,
}

impl Equipment {
    /// Redoes what `options` have outdated. Fresh memory is claimed from the system for as long as `patience`.
    pub fn refit(&mut self, options: &Options, patience: Duration, events: &Sender<Event>) {
        let fault = |text| _ = events.send(Event::Fault(text));
        if self.threads.replace(options.threads) != Some(options.threads) {
            self.pool = Pool::default();
            match Pool::new(options.threads) {
                Ok(pool) => self.pool = pool,
                Err(cause) => fault(format!("cannot start {} threads ({cause}); using one", options.threads)),
            }
        }
        if self.arena.as_ref().is_none_or(|(megabytes, _)| *megabytes != options.hash_mb) {
            (self.arena, self.overwritten, self.promise) = (None, 0, None);
            let arena = allocate(options.hash_mb, fault);
            arena.touch(patience);
            self.arena = Some((options.hash_mb, arena));
        }
        // A file that failed is tried again at `prepare`, since the user may have put it in place.
        let retries = !patience.is_zero();
        let setting = BookSetting::of(options);
        if self
            .book
            .as_ref()
            .is_none_or(|(open, book)| *open != setting || retries && matches!(book, Some(Err(_))))
        {
            self.book = None;
            let book = setting.open(fault);
            if let Some(Err(cause)) = &book {
                fault(format!("cannot use the book {cause}; playing without one"));
            }
            self.book = Some((setting, book));
        }
        let sets = if options.parallel_search == ParallelSearch::Ybwc { 1 } else { self.pool.workers() };
        self.histories.resize_with(sets, Histories::default);
    }

    /// Makes the next search independent of earlier ones, without the delay of wiping the table.
    pub fn forget(&mut self) {
        if self.searches > 0 {
            self.era += 1;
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

    /// For `go mate`, which must then say how much it has used.
    pub fn whole_memory(&self) -> &[AtomicU64] {
        self.arena.as_ref().map_or(&[], |(_, arena)| arena.words())
    }

    pub fn note_overwritten(&mut self, words: usize) {
        (self.overwritten, self.promise) = (self.overwritten.max(words), None);
    }

    /// Gives the tables' memory back to the system if `go mate` has claimed much of it. The next job maps it anew.
    pub fn shed(&mut self) {
        if self.overwritten * size_of::<AtomicU64>() > KEPT_BYTES {
            self.arena = None;
        }
    }

    /// In play: the solver's part of the memory, and the search's. A small problem stays within the first.
    fn shares(&self) -> (&[AtomicU64], &[AtomicU64]) {
        self.whole_memory().split_at(self.whole_memory().len() / SOLVER_SHARE)
    }

    /// Clears what `go mate` has left in the search's table.
    pub fn tidy(&mut self) {
        let (solvers, searchs) = self.shares();
        zero(&searchs[..self.overwritten.saturating_sub(solvers.len())]);
        self.overwritten = 0;
    }

    /// Returns the length of the mate that has been announced for `game`. Its proof is then still in the table.
    pub fn begin_search(&mut self, game: &Game, options: &Options, is_level: bool) -> Option<u32> {
        self.tidy();
        self.is_level = is_level;
        let terms = format!(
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
        self.era += u64::from(std::mem::replace(&mut self.terms, terms.clone()) != terms);
        self.searches += 1;
        let due = self.promise.take().and_then(|promise| promise.due_in(game));
        if due.is_none() {
            self.table_state = TableState::default();
        }
        due
    }

    pub fn remember(&mut self, promise: Option<Promise>) {
        self.promise = promise;
    }

    pub fn resources<'a>(&'a self, clock: &'a Clock) -> Resources<'a> {
        let table = TranspositionTable::new(self.shares().1, self.searches, self.era + self.nets.generation);
        Resources { table, histories: &self.histories, evaluation: self.search_evaluation().0, clock }
    }

    /// The solver's shared state in play.
    pub fn solver_state(&self, method: Method) -> SharedState<'_> {
        SharedState::new(self.shares().0, &self.table_state, method)
    }

    pub fn pool(&self) -> &Pool {
        &self.pool
    }
}

fn allocate(megabytes: usize, fault: impl Fn(String)) -> Arena {
    let (mut size, mut failure) = (megabytes, None);
    loop {
        match Arena::new(size) {
            Ok(arena) => {
                if let Some(cause) = failure {
                    fault(format!("cannot allocate a table of {megabytes} MB ({cause}); using {size} MB"));
                }
                return arena;
            }
            Err(cause) if size > 1 => (size, failure) = (size / 2, Some(cause)),
            Err(_) => std::alloc::handle_alloc_error(std::alloc::Layout::new::<[u8; 1 << 20]>()),
        }
    }
}
