//! Best-first parallel alpha-beta: a master keeps the top of the tree in memory, and its leaves are tasks for
//! others.
//!
//! The split points of [`crate::split`] suit workers that share memory. A master suits many that do not: it sees
//! every open node, so it can hand out the best tasks of the whole tree. `tree` is what a game implements,
//! `vertex` is one node, `growth` finds the tasks, and `window_model` gives their priorities.
//!
//! A node first searches itself two plies less deep, or at depth 0, to find its best move and to predict its score:
//!
//! ```text
//!   depth 5   o ~~ o  depth 3: the shallow search, with the same window
//!           / | \
//!   depth 4 o  o  o   opened once that has a result
//! ```

mod growth;
#[cfg(test)]
mod tests;
mod tree;
mod vertex;
mod window_model;

pub use tree::{NodeResult, Subtree, Tree};
pub use window_model::{NormalModel, WindowModel};

use crate::split::Window;
use vertex::{Context, Vertex};

pub struct Master<'a, T: Tree, F> {
    context: Context<'a, T>,
    root: Vertex<T>,
    window_model: F,
    /// What one level takes of a path's signature.
    level_bits: u32,
}

impl<'a, T: Tree, F: WindowModel> Master<'a, T, F> {
    /// Nodes with at most `task_depth` plies left become tasks. `window_model` is that of the root.
    pub fn new(tree: &'a mut T, root: T::Node, depth: i32, task_depth: i32, window_model: F) -> Self {
        let level_bits = tree.widest().next_power_of_two().ilog2().max(1);
        assert!(
            i64::from(level_bits) * i64::from(depth - task_depth) <= u128::BITS.into(),
            "the top is too deep"
        );
        let mut context = Context::new(tree, task_depth);
        let mut root = Vertex::new(root, depth);
        root.advance(&mut context, Window::FULL, &|_| None);
        Self { context, root, window_model, level_bits }
    }

    pub fn tree(&mut self) -> &mut T {
        self.context.tree
    }

    /// The root's result, once it is finished.
    pub fn result(&self) -> Option<NodeResult<T::Move>> {
        self.root.result()
    }

    /// Enters the results of the tasks that have one, and makes the cutoffs. Tasks under a cutoff are dropped.
    pub fn enter(&mut self, result_of: impl Fn(usize) -> Option<NodeResult<T::Move>>) {
        self.root.advance(&mut self.context, Window::FULL, &result_of);
    }

    /// Up to `count` tasks that nobody has, best first.
    pub fn assign(&mut self, count: usize) -> Vec<Subtree<T::Node>> {
        let mut tasks = Vec::new();
        loop {
            let Self { context, root, window_model, level_bits } = self;
            let has_cut = growth::grow(context, root, window_model.clone(), *level_bits, count, &mut tasks);
            if !has_cut || tasks.len() == count {
                return tasks;
            }
            // The table has cut a node, which may open more work.
            self.enter(|_| None);
        }
    }
}
