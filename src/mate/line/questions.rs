//! What a pass asks the solver, and how many nodes each question may take.

use super::pass::Pass;
use crate::mate::outcome::{Plies, Solution};
use crate::mate::proof::node::Node;
use crate::mate::proof::query::Query;
use crate::mate::solver::Interrupted;
use crate::rules::Kind;

/// Whether an interposition is futile is always worth this many nodes.
const FUTILITY_EFFORT: u64 = 60;
/// A piece left over hints at a mate that is slower than it need be, so such lines get this many times the effort.
const LEFTOVER_EFFORT: u64 = 4;
/// A longer mate is not tried under limits from 3 up, as those would all be hopeless.
const MAX_DEEPENED_PLIES: Plies = 41;
/// Each of those limits gets this fraction of the effort.
const SHARES_OF_EFFORT: u64 = 4;
/// So near the end of a line, a piece that the attacker could do without is looked for, with this many nodes.
const SPARING_PLIES: Plies = 5;
const SPARING_EFFORT: u64 = 200;
/// Writing a shorter length back takes one expansion, unless the table has lost something.
const RECORDING_EFFORT: u64 = 100;

impl Pass<'_, '_> {
    fn query(&self, node: &Node, limit: Plies, depth: Plies) -> Query {
        Query::new(node, self.context, limit, depth)
    }

    /// Finds again a mate that is known to exist but is not in the table.
    pub(super) fn prove_again(
        &mut self,
        node: &Node,
        bound: Plies,
        depth: Plies,
    ) -> Result<Plies, Interrupted> {
        match self.solver.ask(&self.query(node, bound, depth), u64::MAX)? {
            Some(Solution::Mate(proof)) => Ok(proof.plies),
            _ => Err(Interrupted),
        }
    }

    /// Lets the table know the node's new length. The solver does it, since it also works out the proof pieces.
    pub(super) fn write_back(&mut self, node: &Node, plies: Plies) -> Result<(), Interrupted> {
        if self.solver.recorded_mate(node.key(&self.context)).is_none_or(|recorded| recorded > plies) {
            self.solver.ask(&self.query(node, plies, self.depth), RECORDING_EFFORT)?;
        }
        Ok(())
    }

    /// Whether `node` mates in fewer than `plies`; `None` if the effort does not tell.
    pub(super) fn shorter_mate(
        &mut self,
        node: &Node,
        plies: Plies,
        has_leftover: bool,
    ) -> Result<Option<Solution>, Interrupted> {
        let key = node.key(&self.context);
        if plies == node.shortest(&self.context) || self.solver.is_ruled_out(key, plies - 2) {
            return Ok(Some(Solution::too_short(plies)));
        }
        let effort = self.effort.saturating_mul(if has_leftover { LEFTOVER_EFFORT } else { 1 });
        let effort = effort.min(self.last_node.saturating_sub(self.solver.nodes()));
        // A much shorter mate is found sooner under a tight limit, which cuts most of the tree away.
        let last_node = self.solver.nodes().saturating_add(effort);
        let mut limit = 3;
        while limit < plies - 2 && plies <= MAX_DEEPENED_PLIES && self.solver.nodes() < last_node {
            // Ruling a limit out takes far more than finding a mate under the next, so none gets all the effort.
            let answer = if self.solver.is_ruled_out(key, limit) {
                Some(Solution::too_short(limit + 2))
            } else {
                self.solver.ask(&self.query(node, limit, self.depth), effort.div_ceil(SHARES_OF_EFFORT))?
            };
            limit += match answer {
                Some(Solution::Mate(_)) => return Ok(answer),
                Some(Solution::NoMate(_)) => 2,
                None => 4,
            };
        }
        match effort.max(if node.interposed.is_some() { FUTILITY_EFFORT } else { 0 }) {
            0 => Ok(None),
            effort => {
                let query = Query {
                    avoids_blocked: self.is_fenced(plies),
                    ..self.query(node, plies - 2, self.depth)
                };
                self.solver.ask(&query, effort)
            }
        }
    }

    /// A side line often has two mates of one length, and only by chance is the one found that empties the hand.
    pub(super) fn can_spare_a_piece(&mut self, node: &Node, plies: Plies) -> Result<bool, Interrupted> {
        let attacker = self.context.attacker;
        let is_composed = node.position.king(attacker).is_none();
        if !(is_composed && self.effort > 0 && node.interposed.is_none() && plies <= SPARING_PLIES) {
            return Ok(false);
        }
        for kind in Kind::IN_HAND.into_iter().filter(|&kind| node.position.hand(attacker).has(kind)) {
            let mut poorer = node.clone();
            poorer.position.hand_back(attacker, kind);
            if let Some(Solution::Mate(_)) =
                self.solver.ask(&self.query(&poorer, plies, self.depth), SPARING_EFFORT)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
