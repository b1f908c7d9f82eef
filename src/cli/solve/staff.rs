//! Who works out the problems.

use crate::cli::Faults;
use crate::engine::Options;
use crate::study::{Desk, Question, Worked};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

pub trait Staff: Sync {
    /// How many problems can be worked on at once.
    fn hands(&self) -> usize;

    fn work_out(&self, hand: usize, question: &Question, time: Duration, faults: &Faults) -> Worked;
}

/// Engines of this process.
pub struct Desks(Vec<Mutex<Desk>>);

impl Desks {
    pub fn of(desks: impl IntoIterator<Item = Desk>) -> Self {
        Self(desks.into_iter().map(Mutex::new).collect())
    }

    /// Problems side by side waste nothing, so threads share one only when it is alone.
    pub fn filling(cores: usize, options: &Options, several: bool) -> Self {
        let threads = if !several && options.threads == 1 { cores } else { options.threads };
        Self::of((0..(cores / threads).max(1)).map(|_| Desk::new(Options { threads, ..options.clone() })))
    }
}

impl Staff for Desks {
    fn hands(&self) -> usize {
        self.0.len()
    }

    fn work_out(&self, hand: usize, question: &Question, time: Duration, _: &Faults) -> Worked {
        self.0[hand].lock().unwrap_or_else(PoisonError::into_inner).work_out(question, time)
    }
}
