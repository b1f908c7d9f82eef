//! How the threads of other ranks take part in the master's search.
//!
//! Each has a proxy here: an ordinary worker of the split points, which picks its work, is aborted and is recalled
//! like any other. It searches the top of the tree itself, and sends away subtrees of a task's depth, or
//! runs of the moves that lead to them:
//!
//! ```text
//!   rank 0    leader ── every few nodes ──> reads messages, and gives each proxy a turn
//!             proxy      o─o─o─*  waits                      ┌─> goes on with the score
//!   rank 1                     └─> searches the subtree ─────┘
//! ```
//!
//! The proxies are fibers on the leader's thread, so an answer is taken up within microseconds and needs no core.

use super::dispatch::{Dispatch, Progress};
use super::lock;
use crate::fibers::{Baton, Fiber};
use crate::search::{Errand, Escort, Finding, News, STACK_BYTES, Search, Terms};
use crate::split::{self, Aborted};
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The leader looks round after this many of its own nodes.
const STRIDE: u64 = 8;
/// A proxy that finds no rank for its tasks gives way to the others after this long.
const LONGEST_TURN: Duration = Duration::from_micros(500);

/// A task that has run this long is taken back and divided, if others have nothing to do.
const UNDIVIDED: Duration = Duration::from_micros(500);

/// Calls `lead` with the leader's escort. `numbers` are those of the proxies among the search's workers.
pub fn host<'a>(
    search: &'a Search<'a>,
    dispatch: Dispatch<'a>,
    numbers: Range<usize>,
    (news_depth, task_depths): (i32, Range<i32>),
    lead: &mut dyn FnMut(Option<&dyn Escort>),
) {
    let dispatch = &RefCell::new(dispatch);
    let terms = Terms { news_depth, errand_depths: task_depths, ..Terms::ALONE };
    let proxy = |number: usize| {
        let terms = terms.clone();
        Fiber::new(STACK_BYTES, move |baton| {
            search.help(number, Some(&Proxy { dispatch, terms, baton, turn_began: Cell::new(None) }), || {});
        })
        .ok()
    };
    let leader = Leader { dispatch, news_depth, numbers, proxy: &proxy, proxies: RefCell::default() };
    lead(Some(&leader));
    while !leader.proxies.borrow().is_empty() {
        leader.give_turns();
    }
}

struct Leader<'a, 'd> {
    dispatch: &'a RefCell<Dispatch<'d>>,
    news_depth: i32,
    numbers: Range<usize>,
    proxy: &'a dyn Fn(usize) -> Option<Fiber<'a, (), ()>>,
    proxies: RefCell<Vec<Fiber<'a, (), ()>>>,
}

impl Leader<'_, '_> {
    fn look_round(&self) {
        self.dispatch.borrow_mut().tend();
        // One at a time, so that a large cluster does not hold up the first iterations.
        let (count, wanted) = (self.proxies.borrow().len(), self.dispatch.borrow().threads());
        if count < wanted.min(self.numbers.len()) {
            self.proxies.borrow_mut().extend((self.proxy)(self.numbers.start + count));
        }
        self.give_turns();
    }

    /// A proxy returns only when the search is over.
    fn give_turns(&self) {
        self.proxies.borrow_mut().retain_mut(|proxy| proxy.resume().as_yield().is_some());
    }
}

impl Escort for Leader<'_, '_> {
    fn terms(&self) -> Terms {
        Terms { stride: STRIDE, news_depth: self.news_depth, ..Terms::ALONE }
    }

    fn attend(&self, news: &mut Vec<News>) {
        self.dispatch.borrow_mut().spread(0, news);
        news.clear();
        self.look_round();
    }

    fn pause(&self, rounds: u32) {
        split::pause(rounds);
        self.look_round();
    }
}

struct Proxy<'a, 'd> {
    dispatch: &'a RefCell<Dispatch<'d>>,
    terms: Terms,
    baton: &'a Baton<()>,
    /// Noted only once it does more in a turn than wait.
    turn_began: Cell<Option<Instant>>,
}

impl Proxy<'_, '_> {
    fn end_turn(&self) {
        self.baton.suspend(());
        self.turn_began.set(None);
    }
}

impl Escort for Proxy<'_, '_> {
    fn terms(&self) -> Terms {
        self.terms.clone()
    }

    fn attend(&self, news: &mut Vec<News>) {
        self.dispatch.borrow_mut().spread(0, news);
        news.clear();
        let began = self.turn_began.get().unwrap_or_else(Instant::now);
        self.turn_began.set(Some(began));
        if began.elapsed() > LONGEST_TURN {
            self.end_turn();
        }
    }

    fn pause(&self, _: u32) {
        self.end_turn();
    }

    fn delegate(
        &self,
        errand: Errand,
        poll: &mut dyn FnMut() -> Result<bool, Aborted>,
    ) -> Result<Option<Finding>, Aborted> {
        loop {
            let Some(ticket) = self.dispatch.borrow_mut().post(&errand) else { return Ok(None) };
            let posted = Instant::now();
            loop {
                self.end_turn();
                let is_wanted = poll().inspect_err(|_| self.dispatch.borrow_mut().cancel(ticket))?;
                let mut dispatch = self.dispatch.borrow_mut();
                match dispatch.collect(ticket) {
                    // What it has finished is in the tables, so little is searched twice.
                    Progress::Running if is_wanted && posted.elapsed() > UNDIVIDED => {
                        dispatch.cancel(ticket);
                        return Ok(None);
                    }
                    Progress::Running => {}
                    Progress::Finished(finding) => return Ok(Some(finding)),
                    Progress::Lost => break,
                }
            }
        }
    }
}

/// The escort of the master's other threads, which only leave their news for the leader.
pub struct Correspondent<'a> {
    pub news: &'a Mutex<Vec<News>>,
    pub news_depth: i32,
}

impl Escort for Correspondent<'_> {
    fn terms(&self) -> Terms {
        Terms { news_depth: self.news_depth, ..Terms::ALONE }
    }

    fn attend(&self, news: &mut Vec<News>) {
        if !news.is_empty() {
            lock(self.news).append(news);
        }
    }
}
