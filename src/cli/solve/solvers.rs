//! The engines that solve the problems: those of this process, or the ranks of a cluster.

use super::text;
use crate::cli::Faults;
use crate::engine::Options;
use crate::study::{BlockingEngine, SolveResult, TsumeProblem};
use indicatif::ProgressBar;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

const PROGRESS_INTERVAL: Duration = Duration::from_secs(1);

pub trait Solvers: Sync {
    /// How many problems can be worked on at once.
    fn workers(&self) -> usize;

    /// Shows long searches in the message of `bar`, if they run in this process.
    fn show_progress(&self, _bar: &ProgressBar) {}

    fn solve_and_check(
        &self,
        worker: usize,
        problem: &TsumeProblem,
        time: Duration,
        faults: &Faults,
    ) -> SolveResult;
}

/// Engines of this process.
pub struct LocalSolvers(Vec<Mutex<BlockingEngine>>);

impl LocalSolvers {
    pub fn of(engines: impl IntoIterator<Item = BlockingEngine>) -> Self {
        Self(engines.into_iter().map(Mutex::new).collect())
    }

    /// Separate problems scale perfectly, so threads share a problem only when it is the only one.
    pub fn for_cores(cores: usize, options: &Options, several: bool) -> Self {
        let threads = if !several && options.threads == 1 { cores } else { options.threads };
        Self::of(
            (0..(cores / threads).max(1))
                .map(|_| BlockingEngine::new(Options { threads, ..options.clone() })),
        )
    }
}

impl Solvers for LocalSolvers {
    fn workers(&self) -> usize {
        self.0.len()
    }

    fn show_progress(&self, bar: &ProgressBar) {
        for engine in &self.0 {
            let bar = bar.clone();
            engine.lock().unwrap_or_else(PoisonError::into_inner).show_progress(
                PROGRESS_INTERVAL,
                move |progress| {
                    if progress.elapsed >= PROGRESS_INTERVAL {
                        bar.set_message(text::progress(progress));
                    }
                },
            );
        }
    }

    fn solve_and_check(
        &self,
        worker: usize,
        problem: &TsumeProblem,
        time: Duration,
        _: &Faults,
    ) -> SolveResult {
        self.0[worker].lock().unwrap_or_else(PoisonError::into_inner).solve_and_check(problem, time)
    }
}
