//! Any number of workers on one thread, each with a clock of its own. The one that is furthest behind runs next,
//! so each sees the others as they would be at that moment on a machine with a core for every one.

use crate::fibers::{Fiber, Yielder};
use corosensei::CoroutineResult;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io;

#[derive(Clone, Copy)]
pub struct Clock<'a>(&'a Yielder<u64>);

impl Clock<'_> {
    /// Returns once the others have caught up. The caller must hold no lock.
    pub fn spend(self, ticks: u64) {
        self.0.suspend(ticks);
    }
}

/// Calls `work` with each worker's number. Returns what each gave, and the time at which worker 0 finished.
pub fn run<R>(
    workers: usize,
    stack_bytes: usize,
    work: impl Fn(usize, Clock) -> R,
) -> io::Result<(Vec<R>, u64)> {
    let work = &work;
    let begin = |number| Fiber::new(stack_bytes, move |yielder| work(number, Clock(yielder)));
    let mut fibers = (0..workers).map(begin).collect::<io::Result<Vec<_>>>()?;
    let mut queue: BinaryHeap<_> = (0..workers).map(|number| Reverse((0, number))).collect();
    let mut finished = Vec::new();
    while let Some(mut next) = queue.peek_mut() {
        let Reverse((now, number)) = *next;
        match fibers[number].resume() {
            CoroutineResult::Yield(ticks) => *next = Reverse((now + ticks, number)),
            CoroutineResult::Return(result) => {
                std::collections::binary_heap::PeekMut::pop(next);
                finished.push((number, now, result));
            }
        }
    }
    finished.sort_by_key(|&(number, ..)| number);
    let time = finished.first().map_or(0, |&(_, time, _)| time);
    Ok((finished.into_iter().map(|(.., result)| result).collect(), time))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::RefCell;

    #[test]
    fn things_happen_in_the_order_of_the_workers_clocks() {
        let events = RefCell::new(Vec::new());
        let work = |number: usize, clock: Clock| {
            for _ in 0..2 {
                clock.spend([10, 7, 30][number]);
                events.borrow_mut().push(number);
            }
            2 * number
        };
        assert_eq!(run(3, 1 << 16, work).unwrap(), (vec![0, 2, 4], 20));
        assert_eq!(*events.borrow(), [1, 0, 1, 0, 2, 2]);
    }
}
