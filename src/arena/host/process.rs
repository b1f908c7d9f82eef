//! A running engine. Each of its pipes has a thread, so that nothing it does can block a game.

use super::child_guard::ChildGuard;
use super::output::{Reply, read_reply};
use crate::arena::EngineConfig;
use crate::notation::{decode_line, printable};
use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded, unbounded};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

/// Bounds the memory that unasked replies can fill.
const REPLIES_READ_AHEAD: usize = 16;
const MAX_ERROR_LINE_BYTES: usize = 400;
/// For a process to finish exiting, after `quit` or after closing its output.
const EXIT_TIME: Duration = Duration::from_secs(2);
const EXIT_POLL: Duration = Duration::from_millis(2);

pub enum NoReply {
    TimedOut,
    /// Says how the process ended.
    Exited(String),
}

pub struct Process {
    child: Child,
    guard: Option<ChildGuard>,
    commands: Sender<String>,
    /// Stamped on arrival, so that an engine does not pay for the time a game's thread takes to wake.
    replies: Receiver<(Reply, Instant)>,
    /// The last line of standard error, once that has closed.
    last_error: Receiver<String>,
}

impl Process {
    pub fn spawn(config: &EngineConfig) -> io::Result<Self> {
        let mut command = Command::new(&config.program);
        command.args(&config.arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut child, guard) = ChildGuard::spawn(&mut command)?;
        let (Some(mut input), Some(output), Some(errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three were piped")
        };
        let (commands, unsent) = unbounded::<String>();
        let (deliver, replies) = bounded(REPLIES_READ_AHEAD);
        let (complain, last_error) = bounded(1);
        let process = Self { child, guard: Some(guard), commands, replies, last_error };
        thread::Builder::new()
            .spawn(move || unsent.iter().try_for_each(|text| input.write_all(text.as_bytes())))?;
        thread::Builder::new().spawn(move || forward_replies(BufReader::new(output), &deliver))?;
        thread::Builder::new()
            .spawn(move || last_line(BufReader::new(errors)).map(|line| complain.send(line)))?;
        Ok(process)
    }

    /// An engine that no longer reads is noticed when its reply is due.
    pub fn send(&self, lines: impl Into<String>) {
        let _ = self.commands.send(lines.into() + "\n");
    }

    pub fn receive(&mut self, deadline: Instant) -> Result<(Reply, Instant), NoReply> {
        match self.replies.recv_deadline(deadline) {
            Ok((reply, arrival)) if arrival <= deadline => Ok((reply, arrival)),
            Err(RecvTimeoutError::Disconnected) => Err(NoReply::Exited(self.exit_cause())),
            _ => Err(NoReply::TimedOut),
        }
    }

    /// Gives the engine a moment to exit by itself.
    pub fn quit(self) {
        self.send("quit");
        let deadline = Instant::now() + EXIT_TIME;
        while self.replies.recv_deadline(deadline).is_ok() && Instant::now() < deadline {}
    }

    fn exit_cause(&mut self) -> String {
        let deadline = Instant::now() + EXIT_TIME;
        let end = loop {
            match self.child.try_wait() {
                Ok(Some(status)) => break format!("it ended ({status})"),
                Ok(None) if Instant::now() < deadline => thread::sleep(EXIT_POLL),
                _ => break "it closed its output".to_owned(),
            }
        };
        // A descendant may be holding standard error open.
        self.guard = None;
        match self.last_error.recv_timeout(EXIT_TIME) {
            Ok(last_error) => format!("{end} after writing: {last_error}"),
            Err(_) => end,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.guard = None;
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn forward_replies(mut output: impl BufRead, deliver: &Sender<(Reply, Instant)>) {
    while let Some(reply) = read_reply(&mut output) {
        let is_flood = matches!(reply, Reply::Flood(_));
        if deliver.send((reply, Instant::now())).is_err() || is_flood {
            return;
        }
    }
}

fn last_line(mut source: impl BufRead) -> Option<String> {
    let mut last = Vec::new();
    loop {
        let mut line = Vec::new();
        if source.by_ref().take(MAX_ERROR_LINE_BYTES as u64).read_until(b'\n', &mut line).unwrap_or(0) == 0 {
            return (!last.is_empty()).then(|| printable(decode_line(&last).trim()));
        }
        if !line.trim_ascii().is_empty() {
            last = line;
        }
    }
}
