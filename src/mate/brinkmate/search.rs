//! The leader's questions about a node: searching it, and reading its proof out of the table.

use super::checker::{Plan, Strategy};
use super::proof::prober::{Prober, Role};
use super::proof::results::{MATE, Results};
use super::proof::team::{BrinkmateTeam, SharedTree};
use super::proof::tree::Tree;
use crate::mate::outcome::{Plies, Solution};
use crate::mate::problem::Problem;
use crate::mate::proof::node::{Edge, Node};
use crate::mate::solver::{Interrupted, MAX_REPROOFS, Solver};
use crate::rules::{Move, Position};
use std::sync::{Arc, Mutex};

pub struct Search<'s, 'a> {
    team: &'s BrinkmateTeam<'a>,
    pub prober: Prober<'s, 'a>,
    pub results: Results<'a>,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, team: &'s BrinkmateTeam<'a>, problem: &Problem) -> Self {
        let prober = Prober::new(team.shared, problem.context, Role::Leader(solver));
        Self { team, results: prober.results, prober }
    }

    pub fn tree(&self, node: &Node, limit: Plies) -> SharedTree {
        Arc::new(Mutex::new(Tree::new(node, &self.results, limit)))
    }

    pub fn resume(&mut self, tree: &SharedTree, budget: u64) -> Result<Option<Solution>, Interrupted> {
        self.team.search(tree, &mut self.prober, budget)
    }

    /// Whether there is a brinkmate within `limit` plies. `None` if about `budget` nodes do not settle it.
    pub fn ask(&mut self, node: &Node, limit: Plies, budget: u64) -> Result<Option<Solution>, Interrupted> {
        match self.results.look_up(node.key(&self.results.context), limit) {
            None => self.resume(&self.tree(node, limit), budget),
            known => Ok(known),
        }
    }

    /// The shortest length on record of an attacker's node.
    pub fn recorded_length(&self, node: &Node) -> Option<Plies> {
        self.results.mate(node).map(|_| MATE).or_else(|| self.results.length(node.key(&self.results.context)))
    }

    /// How the shortest proof on record begins, and its length. A proof that was collected is found again.
    pub fn proof(&mut self, node: &Node, limit: Plies) -> Result<Option<(Plan, Plies)>, Interrupted> {
        self.prober.count_node()?;
        for _ in 0..MAX_REPROOFS {
            if self.results.mate(node).is_some() {
                return Ok(Some((Plan::Mate, MATE)));
            }
            let length = |mv| self.results.length(node.peek(&self.results.context, Edge::real(mv)).0);
            let lengths =
                node.position.legal_moves().into_iter().filter_map(|mv| Some((length(mv)? + 1, mv)));
            if let Some((plies, mv)) = lengths.min().filter(|&(plies, _)| plies <= limit) {
                return Ok(Some((Plan::Play(mv), plies)));
            }
            self.resume(&self.tree(node, limit), u64::MAX)?;
        }
        Ok(None)
    }
}

impl Strategy for Search<'_, '_> {
    type Error = Interrupted;

    fn plan(&mut self, position: &Position, plies: i32) -> Result<Option<Plan>, Interrupted> {
        Ok(self.proof(&Node::new(position.clone()), plies as Plies)?.map(|(plan, _)| plan))
    }

    fn check(&mut self, position: &Position, plies: usize) -> Result<Option<(Move, usize)>, Interrupted> {
        self.prober.count_node()?;
        self.prober.solver().proving_move(position, self.results.context, plies)
    }
}
