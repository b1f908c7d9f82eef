//! One node of a worker's path, and how its solution follows from its children's.

use super::history::{Places, RecentMoves};
use super::node::{Edge, Node};
use super::proof_pieces;
use crate::mate::outcome::*;
use crate::mate::table::Key;
use crate::rules::{Hand, Move};

/// A node's numbers as the side to move sees them: φ is the cost of winning, and δ that of losing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PhiDelta {
    pub phi: Number,
    pub delta: Number,
}

impl PhiDelta {
    pub const UNLIMITED: Self = Self { phi: NO_THRESHOLD, delta: NO_THRESHOLD };

    #[inline(always)]
    pub fn of(numbers: Numbers, attacks: bool) -> Self {
        let Numbers { proof, disproof } = numbers;
        if attacks { Self { phi: proof, delta: disproof } } else { Self { phi: disproof, delta: proof } }
    }

    #[inline(always)]
    pub fn numbers(self, attacks: bool) -> Numbers {
        let Self { phi, delta } = self;
        if attacks {
            Numbers { proof: phi, disproof: delta }
        } else {
            Numbers { proof: delta, disproof: phi }
        }
    }

    pub fn raised(self, by: Number) -> Self {
        Self { phi: raised(self.phi, by), delta: raised(self.delta, by) }
    }

    /// As the other side sees them.
    #[inline(always)]
    pub fn flipped(self) -> Self {
        Self { phi: self.delta, delta: self.phi }
    }
}

/// A move that is still open. Moves that are known to lose are folded into the frame and dropped.
#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub key: Key,
    /// For the side that makes the move.
    pub costs: PhiDelta,
    /// See [`super::summary::rank`].
    pub rank: Number,
    pub edge: Edge,
    /// Similar moves that are opened, one at a time, only after this one has lost; see `expansion`.
    pub queued: u8,
    pub is_new: bool,
    /// It is so like another move that it adds little to the cost of refuting them all.
    pub is_minor: bool,
}

pub struct Frame {
    pub node: Node,
    pub key: Key,
    /// Identifies the moves from the root.
    pub path: u64,
    pub recent: RecentMoves,
    /// In the history: its contexts, and the move that led to it.
    pub places: Places,
    pub places_of_move: Places,
    pub attacks: bool,
    /// The mate must come within this many plies.
    pub limit: Plies,
    pub thresholds: PhiDelta,
    /// Where its children start in the worker's stack of them.
    pub first_child: usize,
    /// The child being searched, likewise, and its edge.
    pub current: usize,
    pub edge: Edge,
    /// A move is known to win, with this result.
    pub win: Option<Solution>,
    /// The result if every move loses, from those that have so far.
    pub loss: Losses,
    /// A child was met nearer the root before, so a cycle may inflate its numbers.
    pub has_old_child: bool,
    /// The threshold controlling algorithm (TCA): below such a child, search on until a new node is reached.
    pub extends_thresholds: bool,
    /// The worker's count of nodes, which also tells this visit from any other.
    pub nodes_on_entry: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Losses {
    hand: Hand,
    plies: Plies,
    loops_to: u16,
}

/// The length of a defender's losses before the first.
const NO_EVASION: Plies = Plies::MIN;

impl Losses {
    #[inline(always)]
    pub fn none(attacks: bool) -> Self {
        let (hand, plies) = if attacks { (Hand::FULL, FOR_EVER) } else { (Hand::EMPTY, NO_EVASION) };
        Self { hand, plies, loops_to: Disproof::NO_LOOP }
    }

    /// Takes in a check that has an answer on the board. Whatever the hand, a mate is then two plies further off.
    #[inline(always)]
    pub fn absorb_parried(&mut self, edge: Edge) {
        self.plies = self.plies.min(edge.cost());
    }
}

/// The solution of a mated position, where the attacker must have a piece left. It holds `held`, and the mate needs
/// `needed`.
fn leftover_mate(held: Hand, needed: Hand) -> Solution {
    let proof = Proof { hand: needed, plies: 0 };
    let proof = if needed.is_empty() { proof.sparing(held) } else { Some(Proof { plies: -1, ..proof }) };
    proof.map_or(Solution::NoMate(Disproof::absolute(Hand::EMPTY, -1)), Solution::Mate)
}

impl Frame {
    /// Takes in the solution of the node after `edge`. Returns whether that move loses.
    #[inline(always)]
    pub fn absorb(&mut self, edge: Edge, solution: Solution) -> bool {
        let (position, losses) = (&self.node.position, &mut self.loss);
        let longer = |plies: Plies| if plies == FOR_EVER { plies } else { plies + edge.cost() };
        match (self.attacks, solution) {
            (true, Solution::Mate(proof)) => {
                let proof = Proof {
                    hand: proof_pieces::before_check(&self.node, edge, proof.hand),
                    plies: longer(proof.plies),
                };
                if !matches!(self.win, Some(Solution::Mate(known)) if known.plies <= proof.plies) {
                    self.win = Some(Solution::Mate(proof));
                }
                false
            }
            (false, Solution::NoMate(disproof)) => {
                let hand = proof_pieces::before_escape(position, edge, disproof.hand);
                let disproof = Disproof { hand, plies: longer(disproof.plies), ..disproof };
                let strength = |disproof: Disproof| (disproof.loops_to, disproof.plies);
                if !matches!(self.win, Some(Solution::NoMate(known)) if strength(known) >= strength(disproof))
                {
                    self.win = Some(Solution::NoMate(disproof));
                }
                false
            }
            (true, Solution::NoMate(disproof)) => {
                losses.hand =
                    losses.hand.intersection(proof_pieces::before_check(&self.node, edge, disproof.hand));
                losses.plies = losses.plies.min(longer(disproof.plies));
                losses.loops_to = losses.loops_to.min(disproof.loops_to);
                true
            }
            (false, Solution::Mate(proof)) => {
                losses.hand = losses.hand.union(proof.hand);
                losses.plies = losses.plies.max(longer(proof.plies));
                true
            }
        }
    }

    /// The solution once no move is left.
    #[inline(always)]
    pub fn final_loss(&self) -> Solution {
        let (position, Losses { hand, plies, loops_to }) = (&self.node.position, self.loss);
        if self.attacks {
            Solution::NoMate(Disproof {
                hand: proof_pieces::with_no_new_check(position, hand),
                plies,
                loops_to,
            })
        } else {
            let hand = proof_pieces::against_every_evasion(position, hand);
            match plies {
                NO_EVASION if self.limit < 0 => leftover_mate(position.hand(!position.side_to_move()), hand),
                NO_EVASION => Solution::Mate(Proof { hand, plies: 0 }),
                _ => Solution::Mate(Proof { hand, plies }),
            }
        }
    }

    /// A frame to be written over.
    pub fn unused(like: &Node) -> Self {
        Self {
            node: like.clone(),
            key: Key::default(),
            path: 0,
            recent: RecentMoves::default(),
            places: Places::default(),
            places_of_move: Places::default(),
            attacks: true,
            limit: 0,
            thresholds: PhiDelta::UNLIMITED,
            first_child: 0,
            current: 0,
            edge: Edge::real(Move::FILLER),
            win: None,
            loss: Losses::none(true),
            has_old_child: false,
            extends_thresholds: false,
            nodes_on_entry: 0,
        }
    }
}
