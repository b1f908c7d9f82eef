//! What the master needs from a game, and the tasks and results that it exchanges.

use crate::split::{Normal, Score, Window};

/// A score, failing soft, with the move that raised alpha if that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeResult<M> {
    pub score: Score,
    pub mv: Option<M>,
}

impl<M> NodeResult<M> {
    pub(super) fn raise(&mut self, mv: M, score: Score) {
        if score > self.score {
            *self = Self { score, mv: Some(mv) };
        }
    }
}

/// Moves, with the nodes that they lead to.
pub type Children<T> = Vec<(<T as Tree>::Move, <T as Tree>::Node)>;

/// What a master needs from a game.
pub trait Tree {
    type Node: Copy;
    type Move: Copy;

    /// The most moves that a node can have.
    fn widest(&self) -> usize;

    /// Equal for nodes that have the same score at every depth.
    fn key(&self, node: Self::Node) -> u64;

    /// At least one, `first` and then the best first; or the score, if the game is over.
    fn children(&mut self, node: Self::Node, first: Option<Self::Move>) -> Result<Children<Self>, Score>;

    /// What the move to `child` will score for its maker, whose own search of that depth gave that `shallow` score.
    fn predict(&self, child: Self::Node, shallow: (i32, Score)) -> Normal;
}

/// A subtree to search.
#[derive(Clone, Copy, Debug)]
pub struct Subtree<N> {
    /// Counts the tasks of one master, from 0.
    pub task_id: usize,
    pub node: N,
    pub depth: i32,
    pub window: Window,
}
