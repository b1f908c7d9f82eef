//! The operating system's services.

use crossbeam_channel::Receiver;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub use memmap2::MmapMut;
pub use rand::rng;
pub use std::fs;
pub use std::thread::{JoinHandle, spawn};
pub use std::time::Instant;

/// Long work calls it often, to let other threads run where they take turns. True if the host has cancelled all work.
#[inline(always)]
pub fn checkpoint() -> bool {
    false
}

/// Comes before a call that blocks until `is_ready`. Here that call can do its own waiting.
#[cfg(feature = "cli")]
pub fn before_blocking(_is_ready: impl FnMut() -> bool) {}

/// Waits for the next value. `None` once every sender is gone.
pub fn receive<T>(channel: &Receiver<T>) -> Option<T> {
    channel.recv().ok()
}

/// `None` if `work` panics.
pub fn catch_panic<R>(work: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

/// Writes whole lines to the host, at once.
pub fn write_output(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}
