//! One node on the stack of a pass, and what is known of its moves.

use super::measure::{Measure, Measures};
use crate::mate::outcome::{Plies, implies_leftover};
use crate::mate::proof::node::{Context, Edge, Node};
use crate::mate::solver::Solver;
use crate::mate::table::Key;

/// The floor of a node whose line is needed however short it is.
pub const NO_FLOOR: Plies = Plies::MIN;

pub struct Branch {
    pub edge: Edge,
    key: Key,
    /// The same node with no free edges, which mates no sooner.
    plain_key: Key,
    /// Of the node after the edge.
    pub bound: Option<Plies>,
    pub measure: Option<Measure>,
}

impl Branch {
    /// The bound with the edge itself.
    pub fn length(&self) -> Option<Plies> {
        Some(self.bound? + self.edge.cost())
    }

    /// Takes in that there is a mate within `bound` after the edge. A measure that this beats is out of date.
    pub fn tighten(&mut self, bound: Plies) {
        if self.bound.is_none_or(|known| bound < known) {
            (self.bound, self.measure) = (Some(bound), None);
        }
    }
}

pub struct Task {
    pub node: Node,
    pub key: Key,
    pub attacks: bool,
    /// A mate is known within this many plies.
    pub bound: Plies,
    /// The defender has another line that scores this much, so once the bound is down to it the task is over.
    pub floor: Plies,
    /// No search has yet tried to bring the bound down to the floor at one go.
    pub has_untried_floor: bool,
    pub branches: Vec<Branch>,
    /// The branch that the task above this one in the stack is settling.
    pub pending: usize,
    pub reproofs: u32,
    /// The bound that a search has already tried to lower.
    pub searched_bound: Option<Plies>,
}

impl Task {
    pub fn new(node: Node, context: &Context, bound: Plies, floor: Plies) -> Self {
        let plain = context.counting_every_interposition();
        let branch = |edge| Branch {
            edge,
            key: node.peek(context, edge).0,
            plain_key: node.peek(&plain, edge).0,
            bound: None,
            measure: None,
        };
        Self {
            branches: node.edges(context).into_iter().map(branch).collect(),
            key: node.key(context),
            attacks: node.attacks(context),
            node,
            bound,
            floor,
            has_untried_floor: false,
            pending: 0,
            reproofs: 0,
            searched_bound: None,
        }
    }

    /// Takes in what the table and the pass have learnt meanwhile.
    pub fn refresh(&mut self, solver: &Solver, measures: &Measures, weighs_leftovers: bool) {
        let recorded = |key: Key| {
            let proof = solver.recorded_proof(key)?;
            let may_spare = weighs_leftovers && !implies_leftover(proof.plies, !self.attacks);
            Some(proof.sparing(key.hand).filter(|_| may_spare).unwrap_or(proof).plies)
        };
        for branch in &mut self.branches {
            let plain = (branch.plain_key != branch.key).then(|| recorded(branch.plain_key)).flatten();
            let measure = branch.measure.or_else(|| measures.get(branch.key));
            let bounds = [recorded(branch.key), plain, measure.map(|measure| measure.bound)];
            bounds.into_iter().flatten().for_each(|bound| branch.tighten(bound));
            branch.measure = measure.filter(|measure| Some(measure.bound) == branch.bound);
        }
    }
}
