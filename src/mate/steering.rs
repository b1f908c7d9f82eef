//! Moving a worker other than by its own steps: to a query's root, along the leader's path, and back.

use super::frame::{Costs, Losses};
use super::knowledge::Knowledge;
use super::query::Query;
use super::spot::Edge;
use super::worker::Worker;
use crate::rules::scramble;

impl Worker<'_> {
    /// Drops whatever was being searched and expands the root of `query`.
    pub fn begin(&mut self, query: &Query, thresholds: Costs) {
        self.abandon(0);
        self.walk_to(query, std::iter::empty(), thresholds);
    }

    /// Expands the node that `edges` lead to. Any frames that remain must be of the same query.
    pub(super) fn walk_to(&mut self, query: &Query, edges: impl Iterator<Item = Edge>, thresholds: Costs) {
        self.abandon(self.base);
        if self.height == 0 {
            self.enter_root(query);
        }
        let mut height = 1;
        for edge in edges {
            if height >= self.height || self.frames[height - 1].edge != edge {
                self.unwind(height);
                self.enter_child(edge, Costs::UNLIMITED, false);
            }
            height += 1;
        }
        self.unwind(height);
        self.base = height - 1;
        self.frames[self.base].thresholds = thresholds;
        self.expand_afresh();
    }

    fn enter_root(&mut self, query: &Query) {
        (self.terms, self.root_depth) = (query.terms, query.depth);
        self.reserve_frame(&query.spot);
        self.frames[0].spot.clone_from(&query.spot);
        let key = query.spot.key(&query.terms);
        let question = u64::from(key.hand.bits()) << 32
            | u64::from(query.limit as u16) << 1
            | u64::from(query.terms.omits_futile);
        self.nodes += 1;
        self.enter(scramble(key.board ^ scramble(question)), query.limit, Costs::UNLIMITED, false);
    }

    /// Leaves all but the first `height` frames, keeping their numbers.
    pub fn abandon(&mut self, height: usize) {
        while self.height > height.max(self.base) {
            let knowledge = self.knowledge();
            self.retreat(knowledge);
        }
        self.unwind(height);
    }

    /// Drops frames that were only walked through.
    fn unwind(&mut self, height: usize) {
        while self.height > height {
            self.ancestors.pop();
            self.height -= 1;
        }
        self.base = self.base.min(self.height);
    }

    /// Gives up the search below `depth` and reads that node's children from the table again.
    pub(super) fn reconsider(&mut self, depth: usize) {
        self.abandon(depth + 1);
        self.expand_afresh();
    }

    fn expand_afresh(&mut self) {
        let frame = &mut self.frames[self.height - 1];
        (frame.win, frame.loss) = (None, Losses::none(frame.attacks));
        self.children.truncate(frame.first_child);
        self.expand();
    }

    /// Goes down into a chosen child of the top frame. `allowance` is as that frame's side sees it.
    pub(super) fn search_child(&mut self, edge: Edge, allowance: Costs) {
        if let Some(index) = self.open_children().iter().position(|child| child.edge == edge) {
            let frame = &mut self.frames[self.height - 1];
            frame.current = frame.first_child + index;
            self.descend(self.open_children()[index], allowance, false);
        }
    }

    fn knowledge(&self) -> Knowledge {
        let frame = self.top();
        match (frame.win, &self.children[frame.first_child..]) {
            (Some(solution), _) => Knowledge::Solved(solution),
            (None, []) => Knowledge::Solved(frame.defeat()),
            (None, children) => Knowledge::Open(frame.summarise(children).costs.numbers(frame.attacks)),
        }
    }
}
