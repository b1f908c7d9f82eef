//! How a rank waits. MPI's own waiting spins, so it looks for messages and sleeps in between.

use std::time::{Duration, Instant};

/// In a search the next message mostly comes within this time, and the shortest sleep would miss it.
const ALERT: Duration = Duration::from_millis(1);
/// A nap is this fraction of the wait so far, so it adds little to any wait.
const NAP_SHARE: u32 = 8;
const LONGEST_NAP: Duration = Duration::from_millis(4);

pub struct Patience(Instant);

impl Patience {
    pub fn new() -> Self {
        Self(Instant::now())
    }

    pub fn waited(&self) -> Duration {
        self.0.elapsed()
    }

    pub fn wait(&self) {
        match self.waited() {
            waited if waited < ALERT => std::thread::yield_now(),
            waited => std::thread::sleep(LONGEST_NAP.min(waited / NAP_SHARE)),
        }
    }
}
