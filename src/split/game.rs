//! What the parallel search needs from a game.

use super::{Aborted, Normal, Score, Task, Worker};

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

    /// The nodes that this worker has made. Only a game that keeps [`super::Accounts`] needs to say.
    fn nodes(&self) -> u64 {
        0
    }

    /// Lets time pass for a worker that has looked for work `rounds` times in vain.
    fn pause(&mut self, rounds: u32) {
        super::pause(rounds);
    }
}
