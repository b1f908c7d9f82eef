//! The abort of a split point.
//!
//! When a move causes a beta cutoff, the brothers that other workers are still searching are needless. The worker that
//! found it sets the split point's flag and raises the team's signal. Every worker reads that signal at each node,
//! and if a split point above it is flagged, it unwinds with [`Aborted`], which carries no score.

use super::offer::offer_work;
use super::split_point::SplitPoint;
use super::worker::{Sharing, Worker};
use super::{Aborted, Game};

/// Call this at every node. It costs one load unless another worker has signalled.
#[inline(always)]
pub fn poll<G: Game>(game: &mut G) -> Result<(), Aborted> {
    let worker = game.worker();
    if worker.team.has_signalled_since(worker.epoch) { handle_signal(game) } else { Ok(()) }
}

#[cold]
fn handle_signal<G: Game>(game: &mut G) -> Result<(), Aborted> {
    let worker = game.worker();
    let epoch = worker.team.epoch();
    if worker.must_abort() {
        return Err(Aborted);
    }
    worker.epoch = epoch;
    if worker.team.anyone_idle() {
        offer_work(game);
    }
    Ok(())
}

impl<M: Copy, N> Worker<M, N> {
    /// Ends all work at `point` and below it.
    pub(super) fn abort(&self, point: &SplitPoint<M, N>) {
        point.abort();
        self.team.signal();
    }

    /// Whether the search was stopped, a split point above this worker was aborted, or its speculation recalled.
    pub(super) fn must_abort(&self) -> bool {
        self.team.is_stopped()
            || self.frames.iter().any(|frame| match &frame.sharing {
                Sharing::Owned(point) => point.is_aborted(),
                Sharing::Joined(point, speculation) => {
                    point.chain().any(SplitPoint::is_aborted)
                        || speculation.as_ref().is_some_and(|speculation| speculation.is_recalled())
                }
                Sharing::Private | Sharing::Exhausted => false,
            })
    }
}
