//! Brinkmate results in the solver's table, where they get hand dominance and garbage collection as mates do.
//!
//! A length counts plies up to the brinkmate. So it is odd where the attacker moves and even where the defender does,
//! and a mate by checks has the length [`MATE`].

use crate::mate::outcome::{MAX_PLIES, Plies, Proof, Solution};
use crate::mate::proof::node::{Context, Node};
use crate::mate::table::{Key, Table};
use crate::rules::Move;

pub const MATE: Plies = -1;
/// No longer brinkmate is looked for.
pub const MAX_BRINKMATE_PLIES: usize = 199;

/// Keeps these entries apart from those about mates. It is even, since a key must stay odd.
const SALT: u64 = 0x6a09_e667_f3bc_c908;
/// For garbage collection, a result counts as this many nodes.
const WORK: u32 = 2000;

#[derive(Clone, Copy)]
pub struct Results<'a> {
    pub table: Table<'a>,
    pub context: Context,
}

fn salted(key: Key) -> Key {
    Key { board: key.board ^ SALT, ..key }
}

impl Results<'_> {
    pub fn look_up(&self, key: Key, limit: Plies) -> Option<Solution> {
        self.table.look_up(salted(key), limit).ok()
    }

    /// The shortest brinkmate on record.
    pub fn length(&self, key: Key) -> Option<Plies> {
        proof_of(self.look_up(key, MAX_BRINKMATE_PLIES as Plies)).map(|proof| proof.plies)
    }

    /// The solution must hold on every path.
    pub fn store(&self, key: Key, solution: Solution) {
        self.table.note_filled(self.table.store_solved(salted(key), solution, WORK).into());
    }

    /// A mate by checks that is on record, or that is in one move; the search stores nothing about those.
    pub fn mate(&self, node: &Node) -> Option<Proof> {
        Proof::of_mate_in_one(&node.position).or_else(|| self.recorded_mate(node.key(&self.context)))
    }

    pub fn recorded_mate(&self, key: Key) -> Option<Proof> {
        proof_of(self.table.look_up(key, MAX_PLIES).ok())
    }
}

fn proof_of(solution: Option<Solution>) -> Option<Proof> {
    if let Some(Solution::Mate(proof)) = solution { Some(proof) } else { None }
}

/// The node after `mv`, or after a pass.
pub fn after(node: &Node, mv: Option<Move>) -> Node {
    let mut next = node.clone();
    match mv {
        Some(mv) => next.position.play_unchecked(mv),
        None => next.position.pass(),
    }
    next
}
