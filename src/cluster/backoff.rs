//! How a rank waits. MPI's own waiting spins, so a rank polls for messages and sleeps in between.

use std::time::{Duration, Instant};

/// In a search the next message mostly comes within this time, and the shortest sleep would miss it.
const SPIN_TIME: Duration = Duration::from_millis(1);
/// A sleep is the wait so far divided by this, so it adds little to any wait.
const SLEEP_DIVISOR: u32 = 8;
const LONGEST_SLEEP: Duration = Duration::from_millis(4);

pub struct Backoff(Instant);

impl Backoff {
    pub fn new() -> Self {
        Self(Instant::now())
    }

    pub fn waited(&self) -> Duration {
        self.0.elapsed()
    }

    pub fn wait(&self) {
        match self.waited() {
            waited if waited < SPIN_TIME => std::thread::yield_now(),
            waited => std::thread::sleep(LONGEST_SLEEP.min(waited / SLEEP_DIVISOR)),
        }
    }
}
