//! `go perft`: counts the legal lines below each root move.

use super::input::Input;
use super::output::{notify, send};
use crate::platform::{self, Instant};
use crate::rules::{Position, perft};
use std::io;
use std::time::Duration;

/// A subtree this shallow takes a moment at most, and is counted without a look at the input.
const UNINTERRUPTED_DEPTH: usize = 3;
/// No count is interrupted sooner, so that a script may pipe in a short one and `quit` together.
const MIN_RUN_TIME: Duration = Duration::from_millis(500);

pub fn report(position: &Position, depth: usize, input: &Input) -> io::Result<()> {
    let began = Instant::now();
    let interrupted = || platform::checkpoint() || input.interrupts() && began.elapsed() > MIN_RUN_TIME;
    let mut total = 0;
    for mv in position.legal_moves() {
        let Some(lines) = count(&position.after(mv), depth - 1, &interrupted) else {
            notify("perft was stopped before it had a count")?;
            return report_no_count();
        };
        send(&[format!("{mv}: {lines}")])?;
        total += lines;
    }
    report_total(total)
}

/// A script waits for the last line even when there is nothing to count.
pub fn report_no_count() -> io::Result<()> {
    report_total(0)
}

fn report_total(total: u64) -> io::Result<()> {
    send(&[format!("Nodes searched: {total}")])
}

fn count(position: &Position, depth: usize, interrupted: &impl Fn() -> bool) -> Option<u64> {
    if interrupted() {
        None
    } else if depth <= UNINTERRUPTED_DEPTH {
        Some(perft(position, depth))
    } else {
        position.legal_moves().into_iter().map(|mv| count(&position.after(mv), depth - 1, interrupted)).sum()
    }
}
