//! Placing a worker: at a query's root, at a node of the leader's path, or back up its own path.

use super::frame::{Losses, PhiDelta};
use super::history::RecentMoves;
use super::node::Edge;
use super::query::Query;
use super::summary::summarise;
use super::worker::Worker;
use crate::mate::outcome::Outcome;
use crate::rules::scramble;

impl Worker<'_> {
    /// Drops whatever was being searched and expands the root of `query`.
    pub fn begin(&mut self, query: &Query, thresholds: PhiDelta) {
        self.abandon(0);
        self.walk_to(query, std::iter::empty(), thresholds);
    }

    /// Expands the node that `edges` lead to. Any frames that remain must be of the same query.
    pub fn walk_to(&mut self, query: &Query, edges: impl Iterator<Item = Edge>, thresholds: PhiDelta) {
        self.abandon(self.base);
        if self.height == 0 {
            self.enter_root(query);
        }
        let mut height = 1;
        for edge in edges {
            if height >= self.height || self.frames[height - 1].edge != edge {
                self.unwind(height);
                self.enter_child(edge, PhiDelta::UNLIMITED, false);
            }
            height += 1;
        }
        self.unwind(height);
        self.base = height - 1;
        self.frames[self.base].thresholds = thresholds;
        self.expand_afresh();
    }

    fn enter_root(&mut self, query: &Query) {
        (self.context, self.root_depth) = (query.context, query.depth);
        self.excluded.clone_from(&query.excluded);
        self.reserve_frame(&query.node);
        self.frames[0].node.clone_from(&query.node);
        let key = query.node.key(&query.context);
        let question = u64::from(key.hand.bits()) << 32
            | u64::from(query.limit as u16) << 1
            | u64::from(query.context.omits_futile);
        self.nodes += 1;
        let path = scramble(key.board ^ scramble(question));
        self.enter(path, RecentMoves::default(), query.limit, PhiDelta::UNLIMITED, false);
    }

    /// Leaves all but the first `height` frames, keeping their numbers.
    pub fn abandon(&mut self, height: usize) {
        while self.height > height.max(self.base) {
            let outcome = self.outcome();
            self.backtrack(outcome);
        }
        self.unwind(height);
    }

    /// Drops frames that were only walked through.
    fn unwind(&mut self, height: usize) {
        while self.height > height {
            self.pop();
        }
        self.base = self.base.min(self.height);
    }

    /// Gives up the search below `depth` and reads that node's children from the table again.
    pub fn expand_again_at(&mut self, depth: usize) {
        self.abandon(depth + 1);
        self.expand_afresh();
    }

    fn expand_afresh(&mut self) {
        let frame = &mut self.frames[self.height - 1];
        (frame.win, frame.loss) = (None, Losses::none(frame.attacks));
        self.children.truncate(frame.first_child);
        self.expand();
    }

    /// Goes down into a chosen child of the top frame. `child_thresholds` is as that frame's side sees it.
    pub fn search_child(&mut self, edge: Edge, child_thresholds: PhiDelta) {
        if let Some(index) = self.open_children().iter().position(|child| child.edge == edge) {
            let frame = &mut self.frames[self.height - 1];
            frame.current = frame.first_child + index;
            self.descend(self.open_children()[index], child_thresholds, false);
        }
    }

    fn outcome(&self) -> Outcome {
        let frame = self.top();
        match (frame.win, &self.children[frame.first_child..]) {
            (Some(solution), _) => Outcome::Solved(solution),
            (None, []) => Outcome::Solved(frame.final_loss()),
            (None, children) => Outcome::Open(summarise(frame, children).costs.numbers(frame.attacks)),
        }
    }
}
