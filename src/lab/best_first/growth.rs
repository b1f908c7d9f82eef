//! Growing the master's tree in the order of its priorities, until enough tasks are found.
//!
//! No node is likelier to be needed than its parent or an elder brother. So a queue of rows of brothers, each
//! ranked by its eldest, yields the tasks best first without a look at the rest of the tree.

use super::vertex::{Context, OpenNode, Stage, Vertex};
use super::window_model::CERTAINTY;
use super::{NodeResult, Subtree, Tree, WindowModel};
use crate::split::{Score, Window};
use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The indices of the moves from the root, the first in the highest bits, so that less is further left.
#[derive(Clone, Copy)]
struct Signature {
    bits: u128,
    free: u32,
}

/// Brothers that have not been looked at, as their parent sees them.
struct Row<'t, T: Tree, F> {
    brothers: &'t mut [(T::Move, Vertex<T>)],
    /// Of the first of them.
    index: usize,
    window_model: F,
    chance: f32,
    parent: Signature,
    window: Window,
    shallow: (i32, Score),
    best: &'t Cell<NodeResult<T::Move>>,
}

struct Growth<'t, 'g, 'a, T: Tree, F> {
    context: &'g mut Context<'a, T>,
    level_bits: u32,
    /// Chances, whose bits are in the same order, with signatures and places in `rows`.
    queue: BinaryHeap<(u32, Reverse<u128>, usize)>,
    rows: Vec<Option<Row<'t, T, F>>>,
    tasks: &'g mut Vec<Subtree<T::Node>>,
    has_cut: bool,
}

/// Adds to `tasks` until there are `count`. Returns whether a score from the table has cut a node.
pub(super) fn grow<T: Tree, F: WindowModel>(
    context: &mut Context<T>,
    root: &mut Vertex<T>,
    window_model: F,
    level_bits: u32,
    count: usize,
    tasks: &mut Vec<Subtree<T::Node>>,
) -> bool {
    let mut growth =
        Growth { context, level_bits, queue: BinaryHeap::new(), rows: Vec::new(), tasks, has_cut: false };
    growth.visit(root, Signature { bits: 0, free: u128::BITS }, Window::FULL, window_model, 1.0);
    while growth.tasks.len() < count
        && let Some(row) = growth.queue.pop().and_then(|(_, _, place)| growth.rows[place].take())
    {
        growth.take_first(row);
    }
    growth.has_cut
}

impl<'t, T: Tree, F: WindowModel> Growth<'t, '_, '_, T, F> {
    fn visit(
        &mut self,
        vertex: &'t mut Vertex<T>,
        path: Signature,
        window: Window,
        window_model: F,
        chance: f32,
    ) {
        let Vertex { node, depth, stage } = vertex;
        match stage {
            Stage::Waiting => {
                let task_id = self.context.next_task_id;
                self.context.next_task_id += 1;
                self.tasks.push(Subtree { task_id, node: *node, depth: *depth, window });
                *stage = Stage::Running(task_id);
            }
            Stage::Shallow(shallow) => self.visit(shallow, path, window, window_model, chance),
            Stage::Open(open) => {
                let OpenNode { children, shallow, best } = &mut **open;
                let (brothers, shallow, best) = (&mut children[..], *shallow, Cell::from_mut(best));
                let row =
                    Row { brothers, index: 0, window_model, chance, parent: path, window, shallow, best };
                if row.brothers[0].1.result().is_some() {
                    self.enqueue(row, None)
                } else {
                    self.take_first(row)
                }
            }
            Stage::Unvisited | Stage::Running(_) | Stage::Finished(_) => {}
        }
    }

    fn take_first(&mut self, row: Row<'t, T, F>) {
        let path = self.path_of(&row);
        let Row { index, chance, shallow, best, .. } = row;
        let window = Window { alpha: row.window.alpha.max(best.get().score), ..row.window };
        let Some(((mv, first), younger)) = row.brothers.split_first_mut() else { return };
        if window.alpha >= window.beta {
            return;
        }
        if matches!(first.stage, Stage::Unvisited) {
            first.advance(self.context, window.flipped(), &|_| None);
        }
        let later = match first.result() {
            Some(result) => {
                let mut raised = best.get();
                raised.raise(*mv, -result.score);
                best.set(raised);
                self.has_cut |= raised.score >= window.beta;
                Some(row.window_model.after_score(-result.score))
            }
            None => {
                row.window_model.after_prediction(index, || self.context.tree.predict(first.node, shallow))
            }
        };
        let own = row.window_model.flipped();
        self.enqueue(Row { brothers: younger, index: index + 1, ..row }, later);
        self.visit(first, path, window.flipped(), own, chance);
    }

    /// `window_model` replaces the row's. Finished brothers at its head are passed over.
    fn enqueue(&mut self, mut row: Row<'t, T, F>, mut window_model: Option<F>) {
        let scores = row.brothers.iter().map_while(|(_, brother)| Some(-brother.result()?.score));
        let (finished, best) = (scores.clone().count(), scores.max());
        if finished == row.brothers.len() {
            return;
        }
        (row.brothers, row.index) = (&mut row.brothers[finished..], row.index + finished);
        if let Some(best) = best {
            window_model = Some(window_model.as_ref().unwrap_or(&row.window_model).after_score(best));
        }
        if let Some(window_model) = window_model {
            let chance = window_model.chance().max(0.0);
            (row.window_model, row.chance) = (window_model, if chance >= CERTAINTY { 1.0 } else { chance });
        }
        self.queue.push((row.chance.to_bits(), Reverse(self.path_of(&row).bits), self.rows.len()));
        self.rows.push(Some(row));
    }

    fn path_of(&self, row: &Row<'t, T, F>) -> Signature {
        let free = row.parent.free - self.level_bits;
        Signature { bits: row.parent.bits | (row.index as u128) << free, free }
    }
}
