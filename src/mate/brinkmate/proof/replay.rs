//! Simulation: playing the proof of one position's mate in a similar position.
//!
//! Most defences do nothing about the threat. Replaying its proof mates them without a search, and stores the proof as
//! the search would. Every evasion of the new position is played, so a replay that succeeds is a proof.

use super::prober::Prober;
use super::results::after;
use super::tuning::REPLAY_NODES;
use crate::mate::outcome::{Proof, Solution};
use crate::mate::proof::node::{Edge, Node};
use crate::mate::proof::proof_pieces::{against_every_evasion, before_check};
use crate::mate::solver::Interrupted;
use crate::rules::{Hand, Move, MoveList, Position};

/// A longer mate is left to the search, which needs no recursion.
const MAX_CHECKS: u32 = 40;
const MAX_REMEMBERED_MOVES: usize = 1 << 14;

impl Prober<'_, '_> {
    /// The mate of `node` that follows the recorded one of `model`, if it holds. The attacker moves in both.
    pub fn replay(&mut self, model: &Node, node: &Node) -> Result<Option<Proof>, Interrupted> {
        self.replay_check(Some(model), node, MAX_CHECKS, self.nodes() + REPLAY_NODES)
    }

    /// The first move of the shortest mate on record.
    pub fn mating_move(&mut self, node: &Node) -> Option<Move> {
        if self.mating_moves.len() >= MAX_REMEMBERED_MOVES {
            self.mating_moves.clear();
        }
        let key = node.position.key();
        if let Some(&mv) = self.mating_moves.get(&key) {
            return Some(mv);
        }
        let (results, mut checks) = (self.results, MoveList::default());
        let mv = node.position.mate_in_one().or_else(|| {
            node.position.list_checks(&mut checks);
            let proof = |mv| results.recorded_mate(node.peek(&results.context, Edge::real(mv)).0);
            Some(checks.iter().filter_map(|&mv| Some((proof(mv)?.plies, mv))).min()?.1)
        })?;
        self.mating_moves.insert(key, mv);
        Some(mv)
    }

    fn replay_check(
        &mut self,
        model: Option<&Node>,
        node: &Node,
        checks_left: u32,
        last_node: u64,
    ) -> Result<Option<Proof>, Interrupted> {
        self.count_node()?;
        if let Some(proof) = self.results.mate(node) {
            return Ok(Some(proof));
        }
        let Some(model) = model.filter(|_| checks_left > 0 && self.nodes() < last_node) else {
            return Ok(None);
        };
        let Some(check) = self.mating_move(model).filter(|&mv| node.position.is_legal(mv)) else {
            return Ok(None);
        };
        let (checked, model) = (after(node, Some(check)), after(model, Some(check)));
        if !checked.position.in_check() {
            return Ok(None);
        }
        let Some(proof) = self.replay_evasions(&model, &checked, checks_left - 1, last_node)? else {
            return Ok(None);
        };
        let hand = before_check(node, Edge::real(check), proof.hand);
        Ok(Some(self.store_mate(node, Proof { hand, plies: proof.plies + 1 })))
    }

    fn replay_evasions(
        &mut self,
        model: &Node,
        node: &Node,
        checks_left: u32,
        last_node: u64,
    ) -> Result<Option<Proof>, Interrupted> {
        if let Some(proof) = self.results.recorded_mate(node.key(&self.results.context)) {
            return Ok(Some(proof));
        }
        let (mut evasions, mut hand, mut plies) = (MoveList::default(), Hand::EMPTY, 0);
        node.list_moves(&self.results.context, &mut evasions);
        for &mv in evasions.iter() {
            let model = similar_evasion(&model.position, mv).map(|mv| after(model, Some(mv)));
            let Some(proof) =
                self.replay_check(model.as_ref(), &after(node, Some(mv)), checks_left, last_node)?
            else {
                return Ok(None);
            };
            (hand, plies) = (hand.union(proof.hand), plies.max(proof.plies + 1));
        }
        Ok(Some(self.store_mate(node, Proof { hand: against_every_evasion(&node.position, hand), plies })))
    }

    fn store_mate(&mut self, node: &Node, proof: Proof) -> Proof {
        let is_filled =
            self.results.table.store_solved(node.key(&self.results.context), Solution::Mate(proof), 1);
        self.note_filled(is_filled);
        proof
    }
}

/// `mv` itself, or another move to its square.
fn similar_evasion(position: &Position, mv: Move) -> Option<Move> {
    if position.is_legal(mv) {
        return Some(mv);
    }
    let mut evasions = MoveList::default();
    position.list_legal_moves(&mut evasions);
    evasions.iter().copied().find(|other| other.to() == mv.to())
}
