//! How the threads of other ranks take part in the master's search.
//!
//! Each has a proxy here: an ordinary worker of the split points, which picks its work, is aborted and is recalled
//! like any other. It searches the top of the tree itself, and sends away subtrees of a task's depth, or batches of
//! the moves that lead to them:
//!
//! ```text
//!   rank 0    leader ── every few nodes ──> reads messages, and gives each proxy a turn
//!             proxy      o─o─o─*  waits                      ┌─> goes on with the score
//!   rank 1                     └─> searches the subtree ─────┘
//! ```
//!
//! The proxies are fibers on the leader's thread, so an answer is taken up within microseconds and needs no core.

use super::dispatcher::{Dispatcher, Progress};
use super::lock;
use crate::fibers::{Fiber, Yielder};
use crate::search::{Hooks, RemoteResult, RemoteTask, STACK_BYTES, Search, SharedEntry};
use crate::split::{self, Aborted};
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The leader reads messages and runs the proxies after this many of its own nodes.
const POLL_NODES: u64 = 8;
/// A proxy that finds no rank for its tasks gives way to the others after this long.
const LONGEST_TURN: Duration = Duration::from_micros(500);

/// A task that has run this long is taken back and divided, if others have nothing to do.
const DIVIDE_AFTER: Duration = Duration::from_micros(500);

/// Calls `lead` with the leader's hooks. `numbers` are those of the proxies among the search's workers.
pub fn host<'a>(
    search: &'a Search<'a>,
    dispatcher: Dispatcher<'a>,
    numbers: Range<usize>,
    (shared_depth, task_depths): (i32, Range<i32>),
    lead: &mut dyn FnMut(Option<&dyn Hooks>),
) {
    let dispatcher = &RefCell::new(dispatcher);
    let proxy = |number: usize| {
        let task_depths = task_depths.clone();
        Fiber::new(STACK_BYTES, move |yielder| {
            search.help(
                number,
                Some(&Proxy { dispatcher, shared_depth, task_depths, yielder, turn_began: Cell::new(None) }),
                || {},
            );
        })
        .ok()
    };
    let leader =
        LeaderHooks { dispatcher, shared_depth, numbers, proxy: &proxy, proxies: RefCell::default() };
    lead(Some(&leader));
    while !leader.proxies.borrow().is_empty() {
        leader.give_turns();
    }
}

struct LeaderHooks<'a, 'd> {
    dispatcher: &'a RefCell<Dispatcher<'d>>,
    shared_depth: i32,
    numbers: Range<usize>,
    proxy: &'a dyn Fn(usize) -> Option<Fiber<'a, (), ()>>,
    proxies: RefCell<Vec<Fiber<'a, (), ()>>>,
}

impl LeaderHooks<'_, '_> {
    fn poll(&self) {
        self.dispatcher.borrow_mut().poll();
        // One at a time, so that a large cluster does not hold up the first iterations.
        let (count, wanted) = (self.proxies.borrow().len(), self.dispatcher.borrow().threads());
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

impl Hooks for LeaderHooks<'_, '_> {
    fn interval(&self) -> u64 {
        POLL_NODES
    }

    fn shared_depth(&self) -> i32 {
        self.shared_depth
    }

    fn share_entries(&self, entries: &mut Vec<SharedEntry>) {
        self.dispatcher.borrow_mut().broadcast(0, entries);
        entries.clear();
    }

    fn tick(&self) {
        self.poll();
    }

    fn pause(&self, rounds: u32) {
        split::pause(rounds);
        self.poll();
    }
}

struct Proxy<'a, 'd> {
    dispatcher: &'a RefCell<Dispatcher<'d>>,
    shared_depth: i32,
    task_depths: Range<i32>,
    yielder: &'a Yielder<()>,
    /// Noted only once it does more in a turn than wait.
    turn_began: Cell<Option<Instant>>,
}

impl Proxy<'_, '_> {
    fn end_turn(&self) {
        self.yielder.suspend(());
        self.turn_began.set(None);
    }
}

impl Hooks for Proxy<'_, '_> {
    fn shared_depth(&self) -> i32 {
        self.shared_depth
    }

    fn remote_depths(&self) -> Range<i32> {
        self.task_depths.clone()
    }

    fn share_entries(&self, entries: &mut Vec<SharedEntry>) {
        self.dispatcher.borrow_mut().broadcast(0, entries);
        entries.clear();
    }

    fn tick(&self) {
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
        remote_task: RemoteTask,
        poll: &mut dyn FnMut() -> Result<bool, Aborted>,
    ) -> Result<Option<RemoteResult>, Aborted> {
        loop {
            let Some(task_id) = self.dispatcher.borrow_mut().submit(&remote_task) else { return Ok(None) };
            let posted = Instant::now();
            loop {
                self.end_turn();
                let is_wanted = poll().inspect_err(|_| self.dispatcher.borrow_mut().cancel(task_id))?;
                let mut dispatcher = self.dispatcher.borrow_mut();
                match dispatcher.collect(task_id) {
                    // What it has finished is in the tables, so little is searched twice.
                    Progress::Running if is_wanted && posted.elapsed() > DIVIDE_AFTER => {
                        dispatcher.cancel(task_id);
                        return Ok(None);
                    }
                    Progress::Running => {}
                    Progress::Finished(result) => return Ok(Some(result)),
                    Progress::Lost => break,
                }
            }
        }
    }
}

/// The hooks of the master's other threads, which only pass their table entries to the leader.
pub struct HelperHooks<'a> {
    pub entries: &'a Mutex<Vec<SharedEntry>>,
    pub shared_depth: i32,
}

impl Hooks for HelperHooks<'_> {
    fn shared_depth(&self) -> i32 {
        self.shared_depth
    }

    fn share_entries(&self, entries: &mut Vec<SharedEntry>) {
        if !entries.is_empty() {
            lock(self.entries).append(entries);
        }
    }
}
