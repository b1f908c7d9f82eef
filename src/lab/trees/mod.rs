//! Artificial trees, in which every deep score lies around its prediction in the same known way.
//!
//! Each move gains a normal amount, and a node's provisional value is the sum along its path. A leaf's true value
//! adds what a very deep search of such a tree would find there.

mod exact;
mod model;
#[cfg(test)]
mod tests;

pub use model::Model;

use super::steps::{Searchable, count_steps};
use crate::lab::best_first::{Master, NodeResult, NormalModel, Subtree, Tree};
use crate::rules::scramble;
use crate::split::{INFINITY, Normal, Order, Score, Window};
use exact::Exact;

pub const MOST_MOVES: usize = 128;

/// The steps that one tree takes. With no `order` the priorities are exact.
pub fn simulate(model: &Model, depth: u8, seed: u64, order: Option<Order>, processes: usize) -> u64 {
    let (mut tree, root) = (Artificial(model), Node::root(seed, depth));
    match order {
        Some(order) => count_steps(
            &mut Master::new(&mut tree, root, depth.into(), 0, NormalModel::root(order)),
            processes,
        ),
        None => {
            let exact = Exact::root(model.deviation);
            count_steps(&mut Master::new(&mut tree, root, depth.into(), 0, exact), processes)
        }
    }
}

#[derive(Clone, Copy)]
struct Node {
    /// Stands for its path, and seeds all that is drawn for it.
    key: u64,
    /// For the side to move.
    provisional: Score,
    plies_left: u8,
}

impl Node {
    fn root(seed: u64, depth: u8) -> Self {
        Self { key: scramble(seed), provisional: 0, plies_left: depth }
    }

    fn child(self, index: usize, gain: Score) -> Self {
        let key = scramble(self.key.wrapping_add(index as u64 + 1));
        Self { key, provisional: -(self.provisional + gain), plies_left: self.plies_left - 1 }
    }
}

struct Artificial<'a>(&'a Model);

impl Artificial<'_> {
    /// The best first, by provisional value.
    fn children_of(&self, node: Node) -> impl Iterator<Item = Node> {
        let mut gains = [0i16; MOST_MOVES];
        for (number, gains) in (0..).zip(gains[..self.0.branching].chunks_mut(4)) {
            let random = scramble(!node.key.wrapping_add(number));
            gains
                .iter_mut()
                .zip(0..)
                .for_each(|(gain, part)| *gain = self.0.gain((random >> (16 * part)) as u16));
        }
        gains[..self.0.branching].sort_unstable_by(|a, b| b.cmp(a));
        (0..self.0.branching).map(move |index| node.child(index, gains[index].into()))
    }

    fn true_value(&self, node: Node, mut window: Window) -> Score {
        if node.plies_left == 0 {
            return node.provisional + Score::from(self.0.leaf_error((node.key >> 48) as u16));
        }
        let mut best = -INFINITY;
        for child in self.children_of(node) {
            best = best.max(-self.true_value(child, window.flipped()));
            window.alpha = window.alpha.max(best);
            if best >= window.beta {
                break;
            }
        }
        best
    }
}

impl Tree for Artificial<'_> {
    type Node = Node;
    /// A shallow search is a dummy, which changes no order.
    type Move = ();

    fn widest(&self) -> usize {
        self.0.branching
    }

    fn key(&self, node: Node) -> u64 {
        node.key
    }

    fn children(&mut self, node: Node, _: Option<()>) -> Result<Vec<((), Node)>, Score> {
        Ok(self.children_of(node).map(|child| ((), child)).collect())
    }

    fn predict(&self, child: Node, _: (i32, Score)) -> Normal {
        let mean = child.provisional as f32 + self.0.bias[usize::from(child.plies_left % 2)];
        Normal { mean: -mean, deviation: self.0.deviation }
    }
}

impl Searchable for Artificial<'_> {
    /// At the horizon of a shallow search too, this is the value at full depth.
    fn search(&mut self, task: &Subtree<Node>) -> NodeResult<()> {
        NodeResult { score: self.true_value(task.node, task.window), mv: None }
    }
}
