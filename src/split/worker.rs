//! One worker's view of the tree: the move loops it is inside, and its best lines.

use super::accounts::Account;
use super::speculation::Speculation;
use super::split_point::SplitPoint;
use super::{Best, NodeHints, Score, Task, Team};
use std::sync::Arc;

/// A move loop in progress.
pub(super) struct Frame<M, N> {
    pub ply: usize,
    pub hints: NodeHints,
    /// The move being searched. Not kept at a node too shallow to split.
    pub task: Option<Task<M>>,
    /// Kept only while the node is private.
    pub best_move: Option<M>,
    pub sharing: Sharing<M, N>,
}

pub(super) enum Sharing<M, N> {
    Private,
    /// Private, and with no move left to offer.
    Exhausted,
    Owned(Arc<SplitPoint<M, N>>),
    Joined(Arc<SplitPoint<M, N>>, Option<Arc<Speculation<M, N>>>),
}

impl<M, N> Frame<M, N> {
    #[inline(always)]
    pub fn point(&self) -> Option<&Arc<SplitPoint<M, N>>> {
        match &self.sharing {
            Sharing::Owned(point) | Sharing::Joined(point, _) => Some(point),
            Sharing::Private | Sharing::Exhausted => None,
        }
    }
}

pub struct Worker<M, N> {
    pub(super) team: Arc<Team<M, N>>,
    pub(super) frames: Vec<Frame<M, N>>,
    /// By ply. Kept only under windows that are not null.
    pub(super) lines: Vec<Vec<M>>,
    /// The team's epoch when this worker last handled a signal and found nothing to abort.
    pub(super) epoch: u32,
    pub(super) unfinished: Best<M>,
    pub(super) account: Option<Box<Account<M, N>>>,
}

impl<M: Copy, N> Worker<M, N> {
    /// For searches of fewer than `plies` plies.
    pub fn new(team: Arc<Team<M, N>>, plies: usize) -> Self {
        let lines = vec![Vec::new(); plies + 1];
        Self {
            team,
            frames: Vec::with_capacity(plies),
            lines,
            epoch: 0,
            unfinished: Best::NONE,
            account: None,
        }
    }

    pub fn team(&self) -> &Team<M, N> {
        &self.team
    }

    /// The line that raised alpha last at `ply`.
    pub fn line(&self, ply: usize) -> &[M] {
        &self.lines[ply]
    }

    /// For a node that was searched elsewhere.
    #[cfg(any(test, feature = "cluster"))]
    pub fn set_line(&mut self, ply: usize, line: &[M]) {
        line.clone_into(&mut self.lines[ply]);
    }

    /// The best of the finished moves in the move loop that was aborted last.
    pub fn unfinished(&self) -> Best<M> {
        self.unfinished
    }

    /// Alpha in the innermost move loop, which a brother may have raised since the task was taken.
    #[inline]
    pub fn latest_alpha(&self) -> Option<Score> {
        Some(self.frames.last()?.point()?.window().alpha)
    }

    pub(super) fn extend_line(&mut self, ply: usize, mv: M) {
        let [line, continuation, ..] = &mut self.lines[ply..] else { return };
        line.clear();
        line.push(mv);
        line.extend_from_slice(continuation);
    }
}
