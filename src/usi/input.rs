//! The host's lines, which arrive during any work: a thread of their own reads the standard input.

use super::command::{MAX_LINE_BYTES, ends_the_job};
use crate::notation::decode_line;
use crossbeam_channel::{Receiver, Sender};
use std::io::{self, BufRead, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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

/// The end of an [`Input`] at which the lines go in. Dropping it ends the input.
pub struct Feed {
    lines: Sender<InputLine>,
    interruptions: Arc<AtomicUsize>,
}

impl Feed {
    /// A failure to read is the end of `source` too.
    pub fn read(&self, source: impl BufRead) {
        let _ = read_lines(source, |text, too_long| {
            let _interruption = ends_the_job(&text).then(|| Interruption::new(&self.interruptions));
            self.lines.send(InputLine { text, too_long, _interruption }).is_ok()
        });
    }
}

impl Drop for Feed {
    fn drop(&mut self) {
        self.interruptions.fetch_add(1, Relaxed);
    }
}

impl Input {
    fn new((sender, lines): (Sender<InputLine>, Receiver<InputLine>)) -> (Feed, Self) {
        let interruptions = Arc::new(AtomicUsize::new(0));
        (Feed { lines: sender, interruptions: interruptions.clone() }, Self { lines, interruptions })
    }

    pub fn from_stdin() -> Self {
        let (feed, input) = Self::new(crossbeam_channel::bounded(LINES_READ_AHEAD));
        std::thread::spawn(move || feed.read(io::stdin().lock()));
        input
    }

    /// For a host that cannot wait for room.
    #[cfg(browser)]
    pub fn unbounded() -> (Feed, Self) {
        Self::new(crossbeam_channel::unbounded())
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
