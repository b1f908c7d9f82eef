//! One node of a worker's path, and how its numbers and its solution follow from its children's.

use super::knowledge::*;
use super::pieces;
use super::spot::{Edge, Spot};
use super::table::Key;
use super::tuning::Habits;
use crate::rules::{Hand, Move};

/// A node's numbers as the side to move sees them: `win` is φ, the cost of winning, and `loss` is δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Costs {
    pub win: Number,
    pub loss: Number,
}

impl Costs {
    pub const UNLIMITED: Self = Self { win: NO_THRESHOLD, loss: NO_THRESHOLD };

    #[inline(always)]
    pub fn of(numbers: Numbers, attacks: bool) -> Self {
        let Numbers { proof, disproof } = numbers;
        if attacks { Self { win: proof, loss: disproof } } else { Self { win: disproof, loss: proof } }
    }

    #[inline(always)]
    pub fn numbers(self, attacks: bool) -> Numbers {
        let Self { win, loss } = self;
        if attacks { Numbers { proof: win, disproof: loss } } else { Numbers { proof: loss, disproof: win } }
    }

    pub fn raised(self, by: Number) -> Self {
        Self { win: raised(self.win, by), loss: raised(self.loss, by) }
    }

    /// As the other side sees them.
    #[inline(always)]
    pub fn flipped(self) -> Self {
        Self { win: self.loss, loss: self.win }
    }
}

/// A move that is still open. Moves that are known to lose are folded into the frame and dropped.
#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub key: Key,
    /// For the side that makes the move.
    pub costs: Costs,
    pub edge: Edge,
    /// Similar moves that are opened, one at a time, only after this one has lost; see `expansion`.
    pub queued: u8,
    pub is_new: bool,
    /// It is so like another move that it adds little to the cost of refuting them all.
    pub is_minor: bool,
}

pub struct Frame {
    pub spot: Spot,
    pub key: Key,
    /// Identifies the moves from the root.
    pub path: u64,
    pub attacks: bool,
    /// The mate must come within this many plies.
    pub limit: Plies,
    pub thresholds: Costs,
    /// Where its children start in the worker's stack of them.
    pub first_child: usize,
    /// The child being searched, likewise, and its edge.
    pub current: usize,
    pub edge: Edge,
    /// A move is known to win, with this result.
    pub win: Option<Solution>,
    /// The result if every move loses, from those that have so far.
    pub loss: Losses,
    /// A child was met nearer the root before, so its numbers may feed on this node's.
    pub has_old_child: bool,
    /// The node must search on past its thresholds until a new node is reached.
    pub insists: bool,
    /// The worker's count of nodes, which also tells this visit from any other.
    pub nodes_on_entry: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Losses {
    hand: Hand,
    plies: Plies,
    loops_to: u16,
}

impl Losses {
    #[inline(always)]
    pub fn none(attacks: bool) -> Self {
        let (hand, plies) = if attacks { (Hand::FULL, FOR_EVER) } else { (Hand::EMPTY, 0) };
        Self { hand, plies, loops_to: Disproof::NO_LOOP }
    }

    /// Takes in a check that has an answer on the board. Whatever the hand, a mate is then two plies further off.
    #[inline(always)]
    pub fn absorb_parried(&mut self, edge: Edge) {
        self.plies = self.plies.min(edge.cost() + 1);
    }
}

/// A node's costs, and what the choice of a child needs.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub costs: Costs,
    /// Among the node's children.
    pub best: usize,
    /// The second least cost of winning.
    pub runner_up: Number,
    /// What the others add to the cost of losing.
    pub others_loss: Number,
}

impl Frame {
    /// Takes in the solution of the node after `edge`. Returns whether that move loses.
    #[inline(always)]
    pub fn absorb(&mut self, edge: Edge, solution: Solution) -> bool {
        let (position, losses) = (&self.spot.position, &mut self.loss);
        let longer = |plies: Plies| if plies == FOR_EVER { plies } else { plies + edge.cost() };
        match (self.attacks, solution) {
            (true, Solution::Mate(proof)) => {
                let proof = Proof {
                    hand: pieces::before_check(position, edge, proof.hand),
                    plies: longer(proof.plies),
                };
                if !matches!(self.win, Some(Solution::Mate(known)) if known.plies <= proof.plies) {
                    self.win = Some(Solution::Mate(proof));
                }
                false
            }
            (false, Solution::NoMate(disproof)) => {
                let hand = pieces::before_escape(position, edge, disproof.hand);
                let disproof = Disproof { hand, plies: longer(disproof.plies), ..disproof };
                let strength = |disproof: Disproof| (disproof.loops_to, disproof.plies);
                if !matches!(self.win, Some(Solution::NoMate(known)) if strength(known) >= strength(disproof))
                {
                    self.win = Some(Solution::NoMate(disproof));
                }
                false
            }
            (true, Solution::NoMate(disproof)) => {
                losses.hand = losses.hand.intersection(pieces::before_check(position, edge, disproof.hand));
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
    pub fn defeat(&self) -> Solution {
        let (position, Losses { hand, plies, loops_to }) = (&self.spot.position, self.loss);
        if self.attacks {
            Solution::NoMate(Disproof { hand: pieces::with_no_new_check(position, hand), plies, loops_to })
        } else {
            Solution::Mate(Proof { hand: pieces::against_every_evasion(position, hand), plies })
        }
    }

    /// To win takes the cheapest move; to lose takes them all. But their subtrees overlap, and a plain sum would
    /// count a transposed branch once for each way to it, so only the dearest counts in full.
    #[inline(always)]
    pub fn summarise(&self, children: &[Child]) -> Summary {
        let habits = Habits::of(self.attacks);
        let share = |child: &Child| {
            let loss = u64::from(child.costs.loss);
            let share = loss.min(habits.share_base + loss * habits.share_slope / 64);
            if child.is_minor { share * habits.minor_share / 64 } else { share }
        };
        let (mut least, mut second, mut shares, mut excess) = (u64::MAX, u64::MAX, 0, 0);
        for (index, child) in (0..).zip(children) {
            let rank = u64::from(child.costs.win) << 32 | index;
            (least, second) = (least.min(rank), second.min(least.max(rank)));
            shares += share(child) + habits.queue_cost * u64::from(child.queued != 0);
            excess = excess.max(u64::from(child.costs.loss) - share(child));
        }
        let best = least as u32 as usize;
        let capped = |number: u64| number.min(MAX_NUMBER.into()) as Number;
        Summary {
            costs: Costs {
                win: capped((least >> 32) + u64::from(habits.ply_cost)),
                loss: capped(shares + excess),
            },
            best,
            runner_up: capped(second >> 32),
            others_loss: capped(shares - share(&children[best])),
        }
    }

    /// A frame to be written over.
    pub fn unused(like: &Spot) -> Self {
        Self {
            spot: like.clone(),
            key: Key::default(),
            path: 0,
            attacks: true,
            limit: 0,
            thresholds: Costs::UNLIMITED,
            first_child: 0,
            current: 0,
            edge: Edge::real(Move::FILLER),
            win: None,
            loss: Losses::none(true),
            has_old_child: false,
            insists: false,
            nodes_on_entry: 0,
        }
    }
}
