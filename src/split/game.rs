//! What the parallel search needs from a game.

use super::{Normal, Worker};

pub type Score = i32;

/// Beyond every score of every game.
pub const INFINITY: Score = 32_001;

/// The search of this node became needless or was stopped, so it has no score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aborted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Window {
    pub alpha: Score,
    pub beta: Score,
}

impl Window {
    pub const FULL: Self = Self { alpha: -INFINITY, beta: INFINITY };

    /// The null window that tells whether a score exceeds `alpha`.
    #[inline(always)]
    pub fn above(alpha: Score) -> Self {
        Self { alpha, beta: alpha + 1 }
    }

    /// As the opponent sees it.
    #[inline(always)]
    pub fn flipped(self) -> Self {
        Self { alpha: -self.beta, beta: -self.alpha }
    }

    #[inline(always)]
    pub fn is_null(self) -> bool {
        self.beta - self.alpha <= 1
    }
}

/// What is known of a node before its moves are searched.
#[derive(Clone, Copy, Debug)]
pub struct NodeHints {
    /// The remaining depth, in the units of [`super::Policy::min_depth`].
    pub depth: i32,
    /// The younger brothers are first searched with a null window, as in principal variation search.
    pub scouts: bool,
    /// They may start before the eldest has a score.
    pub may_speculate: bool,
}

/// One move to search.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct Task<M> {
    pub mv: M,
    /// How many elder brothers it has.
    pub index: usize,
    pub window: Window,
    /// The best score of the brothers that had finished when it was taken; `-INFINITY` if none had.
    pub best: Score,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Best<M> {
    /// `-INFINITY` until a move has a score.
    pub score: Score,
    /// The move, if it raised alpha.
    pub mv: Option<M>,
}

impl<M> Best<M> {
    pub(super) const NONE: Self = Self { score: -INFINITY, mv: None };

    /// Takes in a move's score, and says whether it raised `alpha`.
    #[inline(always)]
    pub(super) fn fold(&mut self, alpha: &mut Score, mv: M, score: Score) -> bool {
        self.score = self.score.max(score);
        let raises = score > *alpha;
        if raises {
            (*alpha, self.mv) = (score, Some(mv));
        }
        raises
    }
}

/// One worker's search. It names the nodes of its current path by ply, and any of them may be asked about.
pub trait Game: Sized {
    type Move: Copy + Send + Sync;
    /// All that another worker needs in order to search the moves of a node.
    type Node: Send + Sync;

    fn worker(&mut self) -> &mut Worker<Self::Move, Self::Node>;

    /// The next move at `ply`, best first, given the best score there so far.
    fn next_move(&mut self, ply: usize, best: Score) -> Option<Self::Move>;

    /// The move's score for the side that makes it, failing soft; `None` if it is pruned.
    fn search_move(&mut self, ply: usize, task: Task<Self::Move>) -> Result<Option<Score>, Aborted>;

    /// Whether the moves of the split point at `ply` are taken in batches. A cluster does so, since each message is
    /// costly.
    #[cfg(any(test, feature = "cluster"))]
    fn takes_batches(&self, _ply: usize) -> bool {
        false
    }

    /// The results of the first few tasks, and of one at least. Only the last may have passed alpha.
    #[cfg(any(test, feature = "cluster"))]
    fn search_batch(
        &mut self,
        ply: usize,
        batch: &[Task<Self::Move>],
    ) -> Result<Vec<Option<Score>>, Aborted> {
        Ok(vec![self.search_move(ply, batch[0])?])
    }

    /// What the move with `index` elder brothers will score, if none of those cuts. `None` means too little to
    /// matter.
    fn predict(&self, ply: usize, index: usize) -> Option<Normal>;

    fn export(&self, ply: usize) -> Self::Node;

    /// Makes `node` the one at `ply`. The nodes that this worker still has open are among its ancestors, and
    /// must be left as they are.
    fn import(&mut self, ply: usize, node: &Self::Node);

    /// Lets time pass for a worker that has looked for work `rounds` times in vain.
    fn pause(&mut self, rounds: u32) {
        super::pause(rounds);
    }
}
