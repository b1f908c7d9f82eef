//! A node of the master's tree, and its stages up to a score.

use super::{NodeResult, Tree};
use crate::split::{INFINITY, Score, Window};
use rustc_hash::FxHashMap;

const SHALLOWER: i32 = 2;

/// What is known of a node's score at one depth.
#[derive(Clone, Copy)]
struct Bounds<M> {
    least: Score,
    most: Score,
    mv: Option<M>,
}

/// What all the vertices of one search share.
pub(super) struct Context<'a, T: Tree> {
    pub tree: &'a mut T,
    pub next_task_id: usize,
    task_depth: i32,
    /// By key and depth. Shallow searches overlap, and without it their cost would outgrow the search's.
    table: FxHashMap<(u64, i32), Bounds<T::Move>>,
}

impl<'a, T: Tree> Context<'a, T> {
    pub fn new(tree: &'a mut T, task_depth: i32) -> Self {
        Self { tree, next_task_id: 0, task_depth, table: FxHashMap::default() }
    }

    fn probe(&self, node: T::Node, depth: i32, window: Window) -> Option<NodeResult<T::Move>> {
        let Bounds { least, most, mv } = *self.table.get(&(self.tree.key(node), depth))?;
        let score = if least >= window.beta || least == most { Some(least) } else { None };
        Some(NodeResult { score: score.or((most <= window.alpha).then_some(most))?, mv })
    }

    fn store(&mut self, node: T::Node, depth: i32, window: Window, result: NodeResult<T::Move>) {
        let unknown = Bounds { least: -INFINITY, most: INFINITY, mv: None };
        let (bounds, score) =
            (self.table.entry((self.tree.key(node), depth)).or_insert(unknown), result.score);
        // A selective search may contradict itself, and then the later score stands.
        if score > window.alpha {
            (bounds.least, bounds.most) = (score, bounds.most.max(score));
        }
        if score < window.beta {
            (bounds.least, bounds.most) = (bounds.least.min(score), score);
        }
        bounds.mv = result.mv.or(bounds.mv);
    }
}

pub(super) struct Vertex<T: Tree> {
    pub node: T::Node,
    pub depth: i32,
    pub stage: Stage<T>,
}

pub(super) enum Stage<T: Tree> {
    Unvisited,
    /// A task that nobody has.
    Waiting,
    /// A task that is being searched, with its id.
    Running(usize),
    Shallow(Box<Vertex<T>>),
    Open(Box<OpenNode<T>>),
    Finished(NodeResult<T::Move>),
}

pub(super) struct OpenNode<T: Tree> {
    pub children: Vec<(T::Move, Vertex<T>)>,
    /// The depth and score of the shallow search.
    pub shallow: (i32, Score),
    /// Of the finished children.
    pub best: NodeResult<T::Move>,
}

impl<T: Tree> Vertex<T> {
    pub fn new(node: T::Node, depth: i32) -> Self {
        Self { node, depth, stage: Stage::Unvisited }
    }

    pub fn result(&self) -> Option<NodeResult<T::Move>> {
        if let Stage::Finished(result) = self.stage { Some(result) } else { None }
    }

    /// Takes the vertex as far as it can go without a new search. After that it is finished, or the leftmost
    /// unfinished path under it ends in a task. `window` is the parallel one, which can only narrow.
    pub fn advance(
        &mut self,
        context: &mut Context<T>,
        window: Window,
        result_of: &impl Fn(usize) -> Option<NodeResult<T::Move>>,
    ) {
        let result = loop {
            match &mut self.stage {
                Stage::Waiting | Stage::Finished(_) => return,
                Stage::Unvisited => self.stage = self.first_stage(context, window),
                Stage::Running(task_id) => break result_of(*task_id),
                Stage::Shallow(shallow) => {
                    shallow.advance(context, window, result_of);
                    let Some(found) = shallow.result() else { return };
                    self.stage = self.opened(context, found);
                }
                Stage::Open(open) => break open.advance(context, window, result_of),
            }
        };
        if let Some(result) = result {
            context.store(self.node, self.depth, window, result);
            self.stage = Stage::Finished(result);
        }
    }

    fn first_stage(&self, context: &mut Context<T>, window: Window) -> Stage<T> {
        match context.probe(self.node, self.depth, window) {
            Some(result) => Stage::Finished(result),
            None if self.depth <= context.task_depth => Stage::Waiting,
            None => Stage::Shallow(Box::new(Self::new(self.node, self.shallow_depth()))),
        }
    }

    fn shallow_depth(&self) -> i32 {
        (self.depth - SHALLOWER).max(0)
    }

    fn opened(&self, context: &mut Context<T>, shallow: NodeResult<T::Move>) -> Stage<T> {
        match context.tree.children(self.node, shallow.mv) {
            Ok(children) => Stage::Open(Box::new(OpenNode {
                children: children
                    .into_iter()
                    .map(|(mv, node)| (mv, Self::new(node, self.depth - 1)))
                    .collect(),
                shallow: (self.shallow_depth(), shallow.score),
                best: NodeResult { score: -INFINITY, mv: None },
            })),
            Err(score) => Stage::Finished(NodeResult { score, mv: None }),
        }
    }
}

impl<T: Tree> OpenNode<T> {
    fn advance(
        &mut self,
        context: &mut Context<T>,
        window: Window,
        result_of: &impl Fn(usize) -> Option<NodeResult<T::Move>>,
    ) -> Option<NodeResult<T::Move>> {
        loop {
            // The alpha with which the first unfinished child was settled.
            let mut unfinished = None;
            for (mv, child) in &mut self.children {
                if self.best.score >= window.beta {
                    break;
                }
                let (alpha, was_finished) = (window.alpha.max(self.best.score), child.result().is_some());
                if was_finished || unfinished.is_some() && matches!(child.stage, Stage::Unvisited) {
                    continue;
                }
                child.advance(context, Window { alpha, ..window }.flipped(), result_of);
                match child.result() {
                    Some(result) => self.best.raise(*mv, -result.score),
                    None => unfinished = unfinished.or(Some(alpha)),
                }
            }
            match unfinished.filter(|_| self.best.score < window.beta) {
                None => return Some(self.result(window)),
                Some(alpha) if alpha >= self.best.score => return None,
                // A younger brother has narrowed the window of an elder one.
                Some(_) => {}
            }
        }
    }

    fn result(&self, window: Window) -> NodeResult<T::Move> {
        NodeResult { score: self.best.score, mv: self.best.mv.filter(|_| self.best.score > window.alpha) }
    }
}
