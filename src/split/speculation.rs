//! Speculative work, which is given up when there is certain work to do.

use super::Policy;
use super::split_point::SplitPoint;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// One worker's work at a split point whose tasks were not certain to be needed when it joined.
pub struct Speculation<M, N> {
    point: Arc<SplitPoint<M, N>>,
    /// The worker's own split point, if it is waiting there. It can then only be sent to work below that.
    awaited: Option<Arc<SplitPoint<M, N>>>,
    /// The move that it is searching.
    index: AtomicUsize,
    recalled: AtomicBool,
}

impl<M: Copy, N> Speculation<M, N> {
    pub fn new(point: Arc<SplitPoint<M, N>>, awaited: Option<Arc<SplitPoint<M, N>>>) -> Self {
        Self { index: AtomicUsize::new(point.next_index()), point, awaited, recalled: AtomicBool::new(false) }
    }

    pub fn move_on_to(&self, index: usize) {
        self.index.store(index, Relaxed);
    }

    /// The chance that its move is needed, given all that has finished by now.
    pub fn chance(&self, policy: &Policy) -> f32 {
        policy.chance(&self.point.state_of(self.index.load(Relaxed)))
    }

    /// Whether its worker could take a task whose nearest split point above is `above`.
    pub fn can_serve(&self, above: Option<&SplitPoint<M, N>>) -> bool {
        self.awaited.as_ref().is_none_or(|awaited| above.is_some_and(|above| above.is_within(awaited)))
    }

    pub fn recall(&self) {
        self.recalled.store(true, Release);
    }

    pub fn is_recalled(&self) -> bool {
        self.recalled.load(Acquire)
    }
}
