//! Reads the host's lines on a thread of their own, so that they arrive during any work.

use super::command::{MAX_LINE_BYTES, ends_the_job};
use crate::notation::decode_line;
use crossbeam_channel::{Receiver, bounded};
use std::io::{self, BufRead, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// Bounds the memory that a host can fill by writing faster than the engine reads.
const LINES_READ_AHEAD: usize = 32;

pub struct InputLine {
    pub text: String,
    /// `text` is only the start of a line longer than [`MAX_LINE_BYTES`].
    pub too_long: bool,
    _interruption: Option<Interruption>,
}

/// Counts as waiting from when its line is read until that line is dropped.
struct Interruption(Arc<AtomicUsize>);

impl Interruption {
    fn new(waiting: &Arc<AtomicUsize>) -> Self {
        waiting.fetch_add(1, Relaxed);
        Self(Arc::clone(waiting))
    }
}

impl Drop for Interruption {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

pub struct Input {
    /// Disconnects at the end of input.
    pub lines: Receiver<InputLine>,
    interruptions: Arc<AtomicUsize>,
}

impl Input {
    pub fn from_stdin() -> Self {
        let (sender, lines) = bounded(LINES_READ_AHEAD);
        let interruptions = Arc::new(AtomicUsize::new(0));
        let waiting = Arc::clone(&interruptions);
        thread::spawn(move || {
            // A failure to read is the end of input too.
            let _ = read_lines(io::stdin().lock(), |text, too_long| {
                let _interruption = ends_the_job(&text).then(|| Interruption::new(&waiting));
                sender.send(InputLine { text, too_long, _interruption }).is_ok()
            });
            waiting.fetch_add(1, Relaxed);
        });
        Self { lines, interruptions }
    }

    /// Whether the input has ended, or a line that ends the current job waits its turn.
    pub fn interrupts(&self) -> bool {
        self.interruptions.load(Relaxed) > 0
    }
}

/// A line that is too long is delivered as soon as that is known, and the rest of it is skipped.
pub(super) fn read_lines(
    mut source: impl BufRead,
    mut deliver: impl FnMut(String, bool) -> bool,
) -> io::Result<()> {
    loop {
        let mut bytes = Vec::new();
        if source.by_ref().take((MAX_LINE_BYTES + "\r\n".len()) as u64).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(());
        }
        let ended = bytes.pop_if(|byte| *byte == b'\n').is_some();
        bytes.pop_if(|byte| *byte == b'\r');
        if !deliver(decode_line(&bytes).into_owned(), bytes.len() > MAX_LINE_BYTES) {
            return Ok(());
        }
        if !ended {
            source.skip_until(b'\n')?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_whole_up_to_the_limit_and_the_next_line_is_never_lost() {
        for ending in ["\n", "\r\n"] {
            for excess in [0, 1, 2, 3, 5000] {
                let text = format!("{}{ending}quit", "x".repeat(MAX_LINE_BYTES + excess));
                let mut lines = Vec::new();
                let keep = |line: String, too_long: bool| {
                    lines.push((!too_long).then_some(line.len()));
                    true
                };
                read_lines(text.as_bytes(), keep).unwrap();
                assert_eq!(lines, [(excess == 0).then_some(MAX_LINE_BYTES), Some("quit".len())]);
            }
        }
    }
}
