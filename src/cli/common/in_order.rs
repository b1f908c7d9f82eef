//! Runs tasks on several threads, and gives their results in the order of the tasks.

use super::faults::warn;
use super::interrupt::Interrupt;
use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded};
use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::Duration;

/// How many results may wait behind a slow task.
const MAX_WAITING: usize = 256;
const INTERRUPT_POLL: Duration = Duration::from_millis(50);

/// `new_worker` makes the work of each thread, given its number. `consume` prints and saves the results. After an
/// interrupt the process ends as soon as that has returned.
pub fn work_in_order<Task: Send, Outcome: Send, Work: FnMut(Task) -> Outcome + Send>(
    workers: usize,
    tasks: impl Iterator<Item = Task> + Send,
    new_worker: impl Fn(usize) -> Work,
    consume: impl FnOnce(&mut Results<Outcome>) -> io::Result<()>,
) -> io::Result<()> {
    let ((offer, offers), (queue, queued)) = (bounded::<(Task, Sender<Outcome>)>(0), bounded(MAX_WAITING));
    let mut results = Results { queued, interrupt: Interrupt::catch()?, output_error: None, finished: None };
    std::thread::scope(|scope| {
        for number in 0..workers {
            let (offers, mut work) = (offers.clone(), new_worker(number));
            scope.spawn(move || offers.into_iter().for_each(|(task, reply)| _ = reply.send(work(task))));
        }
        drop(offers);
        scope.spawn(move || {
            for task in tasks {
                let (reply, outcome) = bounded(1);
                if queue.send(outcome).is_err() || offer.send((task, reply)).is_err() {
                    break;
                }
            }
        });
        let consumed = consume(&mut results);
        let Results { queued, interrupt, output_error, .. } = results;
        drop(queued);
        if let (Err(error), true) = (&consumed, interrupt.has_come()) {
            warn(error);
        }
        interrupt.release()?;
        consumed.and(output_error.map_or(Ok(()), Err))
    })
}

/// After an interrupt, or once standard output is closed, it gives the results that are finished and then ends.
pub struct Results<Outcome> {
    /// A channel for each task.
    queued: Receiver<Receiver<Outcome>>,
    interrupt: Interrupt,
    output_error: Option<io::Error>,
    /// What is left to give, once the run is cut short.
    finished: Option<VecDeque<Outcome>>,
}

impl<Outcome> Results<Outcome> {
    /// Writes a line to standard output.
    pub fn print(&mut self, text: &str) {
        if self.output_error.is_none() {
            self.output_error = writeln!(io::stdout(), "{text}").err();
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.finished.is_some()
    }

    fn must_stop(&self) -> bool {
        self.interrupt.has_come() || self.output_error.is_some()
    }

    fn wait<T>(&self, channel: &Receiver<T>) -> Result<T, RecvTimeoutError> {
        while !self.must_stop() {
            match channel.recv_timeout(INTERRUPT_POLL) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return other,
            }
        }
        channel.recv_timeout(Duration::ZERO)
    }
}

impl<Outcome> Iterator for Results<Outcome> {
    type Item = Outcome;

    fn next(&mut self) -> Option<Outcome> {
        if self.finished.is_none() {
            match self.wait(&self.queued).map(|task| self.wait(&task)) {
                Ok(Ok(outcome)) if !self.must_stop() => return Some(outcome),
                Err(RecvTimeoutError::Disconnected) => return None,
                first => {
                    let waiting = self.queued.try_iter().take(self.queued.len());
                    let rest = waiting.filter_map(|task| task.try_recv().ok());
                    self.finished = Some(first.ok().and_then(Result::ok).into_iter().chain(rest).collect());
                }
            }
        }
        self.finished.as_mut()?.pop_front()
    }
}
