//! Several hands side by side, whose results come out in the order that the tasks went in.

use crossbeam_channel::{Sender, bounded};
use std::io;

/// How many results may wait behind a slow task.
const WAITING: usize = 256;

/// `new_hand` makes the work of each thread, given its number. The first error of `deliver` ends the work.
pub fn work_in_order<Task: Send, Outcome: Send, Work: FnMut(Task) -> Outcome + Send>(
    hands: usize,
    tasks: impl Iterator<Item = Task> + Send,
    new_hand: impl Fn(usize) -> Work,
    mut deliver: impl FnMut(Outcome) -> io::Result<()>,
) -> io::Result<()> {
    let ((offer, offers), (queue, queued)) = (bounded::<(Task, Sender<Outcome>)>(0), bounded(WAITING));
    std::thread::scope(|scope| {
        for number in 0..hands {
            let (offers, mut work) = (offers.clone(), new_hand(number));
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
        queued.into_iter().try_for_each(|outcome| deliver(outcome.recv().map_err(io::Error::other)?))
    })
}
