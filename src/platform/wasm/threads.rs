//! Threads that take turns, in slices of time that the host gives. One runs until it waits for another, or until
//! the slice has ended at a [`checkpoint`].

use super::stack::{Stack, Turn};
use super::time::Instant;
use crossbeam_channel::{Receiver, TryRecvError};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

struct Thread {
    stack: Stack,
    /// Until its first turn.
    work: Option<Box<dyn FnOnce()>>,
    has_ended: Arc<AtomicBool>,
}

thread_local! {
    /// All but the running one.
    static QUEUE: RefCell<VecDeque<Thread>> = const { RefCell::new(VecDeque::new()) };
    static NEW_WORK: Cell<Option<Box<dyn FnOnce()>>> = const { Cell::new(None) };
    /// When it began, and its length. `None` while no thread runs.
    static SLICE: Cell<Option<(Instant, Duration)>> = const { Cell::new(None) };
    /// The running thread has only found that it must wait still.
    static WAS_IDLE: Cell<bool> = const { Cell::new(false) };
    static IS_CANCELLED: Cell<bool> = const { Cell::new(false) };
}

pub struct JoinHandle<R> {
    result: Arc<Mutex<Option<R>>>,
    has_ended: Arc<AtomicBool>,
}

impl<R> JoinHandle<R> {
    /// An error if the thread panicked.
    pub fn join(self) -> Result<R, ()> {
        before_blocking(|| self.has_ended.load(Relaxed));
        self.result.lock().map_err(drop)?.take().ok_or(())
    }
}

pub fn spawn<R: 'static>(work: impl FnOnce() -> R + 'static) -> JoinHandle<R> {
    // SAFETY: nothing is borrowed.
    unsafe { spawn_unchecked(work) }
}

/// # Safety
///
/// What `work` borrows outlives the thread.
unsafe fn spawn_unchecked<'a, R: 'a>(work: impl FnOnce() -> R + 'a) -> JoinHandle<R> {
    let (result, has_ended) = (Arc::new(Mutex::new(None)), Arc::<AtomicBool>::default());
    let handle = JoinHandle { result: result.clone(), has_ended: has_ended.clone() };
    let work: Box<dyn FnOnce() + 'a> = Box::new(move || {
        let value = work();
        _ = result.lock().map(|mut result| *result = Some(value));
    });
    // SAFETY: only the lifetime changes, for which the caller answers.
    let work = unsafe { std::mem::transmute::<Box<dyn FnOnce() + 'a>, Box<dyn FnOnce()>>(work) };
    let thread = Thread { stack: Stack::new(), work: Some(work), has_ended };
    QUEUE.with_borrow_mut(|queue| queue.push_back(thread));
    handle
}

/// A panic ends its thread, so `work` gets one of its own. What it held is then never freed.
pub fn catch_panic<R>(work: impl FnOnce() -> R) -> Option<R> {
    // SAFETY: the thread has ended before this returns.
    unsafe { spawn_unchecked(work) }.join().ok()
}

/// Gives the threads turns for about `time`. False if none can go on before the host does something.
pub fn run_threads(time: Duration) -> bool {
    let began = Instant::now();
    let mut is_busy;
    SLICE.set(Some((began, time)));
    loop {
        is_busy = false;
        for _ in 0..QUEUE.with_borrow(VecDeque::len) {
            is_busy |= QUEUE.with_borrow_mut(VecDeque::pop_front).is_some_and(give_turn);
        }
        if !is_busy || began.elapsed() >= time {
            SLICE.set(None);
            return is_busy;
        }
    }
}

/// Whether it did anything.
fn give_turn(mut thread: Thread) -> bool {
    NEW_WORK.set(thread.work.take());
    // SAFETY: only a new or a suspended thread is in the queue.
    match unsafe { thread.stack.resume() } {
        Turn::Suspended => QUEUE.with_borrow_mut(|queue| queue.push_back(thread)),
        Turn::Returned => thread.has_ended.store(true, Relaxed),
        Turn::Failed => {
            thread.has_ended.store(true, Relaxed);
            // Another thread may have borrowed from it.
            std::mem::forget(thread.stack);
        }
    }
    !WAS_IDLE.take()
}

/// The bottom of every thread's stack.
pub fn enter_thread() {
    if let Some(work) = NEW_WORK.take() {
        work();
    }
}

fn end_turn(was_idle: bool) {
    assert!(SLICE.get().is_some(), "only a spawned thread can wait");
    WAS_IDLE.set(was_idle);
    // SAFETY: within a slice, all but `run_threads` itself runs on a thread's stack.
    unsafe { Stack::suspend() }
}

/// Lets the others and the host run if the slice is over. True if the host has cancelled all work.
pub fn checkpoint() -> bool {
    if SLICE.get().is_some_and(|(began, time)| began.elapsed() >= time) {
        end_turn(false);
    }
    IS_CANCELLED.get()
}

pub fn set_cancelled(is_cancelled: bool) {
    IS_CANCELLED.set(is_cancelled);
}

/// Lets the others run until `is_ready`, so that the call which follows does not block.
pub fn before_blocking(mut is_ready: impl FnMut() -> bool) {
    let mut was_idle = false;
    while !is_ready() {
        end_turn(std::mem::replace(&mut was_idle, true));
    }
}

pub fn receive<T>(channel: &Receiver<T>) -> Option<T> {
    let mut received = Err(TryRecvError::Empty);
    before_blocking(|| {
        received = channel.try_recv();
        !matches!(received, Err(TryRecvError::Empty))
    });
    received.ok()
}
