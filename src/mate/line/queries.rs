//! What a pass asks the proof search, and how many nodes each query may take.

use super::pass::Pass;
use super::task::Task;
use crate::mate::outcome::{MAX_NUMBER, NO_THRESHOLD, Number, Plies, Solution, whole_plies};
use crate::mate::proof::node::{Edge, Node};
use crate::mate::proof::query::Query;
use crate::mate::solver::Interrupted;
use crate::rules::Move;

/// Whether an interposition is futile is always worth this many nodes.
const FUTILITY_EFFORT: u64 = 60;
/// Writing a shorter length back takes one expansion, unless the table has lost something.
const RECORDING_EFFORT: u64 = 100;
/// A longer mate is not tried under limits from 3 up, as those would all be hopeless.
const MAX_DEEPENED_PLIES: Plies = 39;
/// Each of those limits gets this fraction of the effort.
const SHARES_OF_EFFORT: u64 = 4;
/// A mate this short is searched through at once, so its nodes are not blocked.
const MAX_UNBLOCKED_PLIES: Plies = 7;
/// See [`Pass::proof_threshold`]. It is well above what the nodes of a search make of a proof number.
const BLOCKED_PER_NODE: u64 = 32;

impl Pass<'_, '_> {
    pub fn has_effort_left(&self) -> bool {
        self.nodes_per_move() > 0
    }

    fn nodes_per_move(&self) -> u64 {
        self.effort.per_move.min(self.effort.last_node.saturating_sub(self.solver.nodes()))
    }

    pub fn blocks(&self, bound: Plies) -> bool {
        self.effort.blocks_settled_nodes && bound > MAX_UNBLOCKED_PLIES
    }

    /// The proof number of a blocked node, at which searches give up. It grows with the effort, since the numbers
    /// that an earlier pass has left above its blocked nodes must not stop this one.
    pub fn proof_threshold(&self, bound: Plies) -> Number {
        let number = self.effort.per_move.saturating_mul(BLOCKED_PER_NODE).min(MAX_NUMBER.into());
        if self.blocks(bound) { number as Number } else { NO_THRESHOLD }
    }

    /// Finds again a mate that is known to exist but is not in the table.
    pub fn prove_again(&mut self, node: &Node, bound: Plies, depth: Plies) -> Result<Plies, Interrupted> {
        match self.solver.ask(&Query::new(node, self.conventions.context, bound, depth), u64::MAX)? {
            Some(Solution::Mate(proof)) => Ok(proof.plies),
            _ => Err(Interrupted),
        }
    }

    /// Lets the table know the task's bound. The search does it, since it also works out the proof pieces.
    pub fn write_back(&mut self, task: &Task) -> Result<(), Interrupted> {
        if self.solver.recorded_mate(task.key).is_none_or(|recorded| recorded > task.bound) {
            let query = Query::new(&task.node, self.conventions.context, task.bound, self.depth);
            self.solver.ask(&query, RECORDING_EFFORT)?;
        }
        Ok(())
    }

    /// Whether the lower bound on the length has met the upper one.
    pub fn has_no_shorter_mate(&self, task: &Task) -> bool {
        self.is_ruled_out(task, whole_plies(task.bound, true) - 2)
    }

    fn is_ruled_out(&self, task: &Task, limit: Plies) -> bool {
        limit < task.node.shortest(&self.conventions.context) - 1 || self.solver.is_ruled_out(task.key, limit)
    }

    /// Whether `nodes` find a mate within `limit`, which then is the task's bound.
    fn finds_mate(&mut self, task: &mut Task, limit: Plies, nodes: u64) -> Result<bool, Interrupted> {
        if nodes == 0 || self.is_ruled_out(task, limit) {
            return Ok(false);
        }
        let query = Query {
            proof_threshold: self.proof_threshold(task.bound),
            ..Query::new(&task.node, self.conventions.context, limit, self.depth)
        };
        let Some(Solution::Mate(proof)) = self.solver.ask(&query, nodes)? else { return Ok(false) };
        task.bound = proof.plies;
        Ok(true)
    }

    /// Whether `check`, which mates in `plies`, has a rival. Another last move is none, nor is a free choice of
    /// square for a drop or of promotion. If the rival is shorter, it lowers the task's bound.
    pub fn has_second_mate(
        &mut self,
        task: &mut Task,
        check: Move,
        plies: Plies,
    ) -> Result<bool, Interrupted> {
        let (nodes, context) = (self.nodes_per_move() / 2, self.conventions.context);
        if plies <= 1 || nodes == 0 || !self.effort.looks_for_duals {
            return Ok(false);
        }
        let is_same = |edge: &Edge| edge.is_free || is_variant(check, edge.mv);
        let query = Query {
            excluded: task.branches.iter().map(|branch| branch.edge).filter(is_same).collect(),
            proof_threshold: self.proof_threshold(task.bound),
            // A detour costs two plies or more and saves no piece, so this limit keeps it out.
            ..Query::new(&task.node, context, plies + 1, self.depth)
        };
        let Some(Solution::Mate(proof)) = self.solver.ask(&query, nodes)? else { return Ok(false) };
        task.bound = task.bound.min(proof.plies);
        Ok(true)
    }

    /// Whether one search shows that a defence is no better than the best so far.
    pub fn reaches_floor(&mut self, task: &mut Task) -> Result<bool, Interrupted> {
        let limit = self.askable(task.floor);
        self.finds_mate(task, limit, self.nodes_per_move())
    }

    /// `limit`, unless it would ask for a leftover that is of no interest.
    fn askable(&self, limit: Plies) -> Plies {
        if self.conventions.weighs_leftovers { limit } else { whole_plies(limit - 1, true) }
    }

    /// Whether the bound of an attacker's task can be lowered.
    pub fn finds_shorter_mate(&mut self, task: &mut Task) -> Result<bool, Interrupted> {
        let (effort, shorter) = (self.nodes_per_move(), whole_plies(task.bound, true) - 2);
        // A much shorter mate is found sooner under a tight limit, which cuts most of the tree away.
        let last_node = self.solver.nodes().saturating_add(effort);
        let mut limit = 3;
        while limit < shorter && shorter <= MAX_DEEPENED_PLIES && self.solver.nodes() < last_node {
            // Disproving one limit takes far more than finding a mate under the next, so none gets all the effort.
            if self.finds_mate(task, limit, effort.div_ceil(SHARES_OF_EFFORT))? {
                return Ok(true);
            }
            limit += if self.is_ruled_out(task, limit) { 2 } else { 4 };
        }
        let effort = effort.max(if task.node.interposed.is_some() { FUTILITY_EFFORT } else { 0 });
        let limit = self.askable(task.bound - 1);
        if limit > shorter && !self.blocks(task.bound) && self.finds_mate(task, shorter, effort)? {
            return Ok(true);
        }
        self.finds_mate(task, limit, effort)
    }
}

fn is_variant(check: Move, other: Move) -> bool {
    check.origin() == other.origin() && (check.is_drop() || check.to() == other.to())
}
