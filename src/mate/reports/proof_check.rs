//! Reading the attacker's moves out of the table for the checker.

use super::checker::{ProofCheck, check_proof};
use crate::mate::outcome::{MAX_PLIES, Plies};
use crate::mate::problem::Problem;
use crate::mate::proof::node::{Context, Edge, Node};
use crate::mate::proof::query::Query;
use crate::mate::solver::{Interrupted, MAX_REPROOFS, Solver};
use crate::rules::{Move, Position};

impl Solver<'_> {
    /// Has the checker play the proof against every defence. It must come before the line, which may leave
    /// futile interpositions out of the table's lengths.
    pub fn check_proof(&mut self, problem: &Problem) -> Result<ProofCheck, Interrupted> {
        check_proof(problem.position(), problem.attacker(), |position, plies| {
            self.proving_move(position, problem.context, plies)
        })
    }

    /// The attacker's move that the table's shortest proof makes, and the plies after it. A proof that was collected
    /// is found again, within the `plies` that are left.
    pub(in crate::mate) fn proving_move(
        &mut self,
        position: &Position,
        context: Context,
        plies: usize,
    ) -> Result<Option<(Move, usize)>, Interrupted> {
        let (node, left) = (Node::new(position.clone()), plies.min(MAX_PLIES as usize) as Plies);
        let limit = self.recorded_mate(node.key(&context)).map_or(left, |recorded| recorded.min(left));
        let shortest = |solver: &Self| {
            let length = |edge: Edge| Some((solver.recorded_mate(node.peek(&context, edge).0)?, edge.mv));
            let (rest, mv) = node.edges(&context).into_iter().filter_map(length).min()?;
            (rest < limit).then_some((mv, rest as usize))
        };
        // The search stores nothing after a mate in one.
        if let Some(mv) = position.mate_in_one() {
            return Ok(Some((mv, 0)));
        }
        for _ in 0..MAX_REPROOFS {
            if let found @ Some(_) = shortest(self) {
                return Ok(found);
            }
            self.has_plain_bounds = true;
            self.ask(&Query::new(&node, context, limit, 1), u64::MAX)?;
        }
        Ok(shortest(self))
    }
}
