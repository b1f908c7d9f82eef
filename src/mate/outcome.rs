//! What a search can find out about a node: proof and disproof numbers, or a solution with its length and hand.

use crate::rules::{Hand, Kind, Position};

/// A proof or disproof number. Sums stop at [`MAX_NUMBER`], so a threshold of [`NO_THRESHOLD`] is never reached.
pub type Number = u32;
pub const MAX_NUMBER: Number = 1 << 30;
pub const NO_THRESHOLD: Number = MAX_NUMBER + 1;

#[inline(always)]
pub fn raised(threshold: Number, by: Number) -> Number {
    threshold.saturating_add(by).min(NO_THRESHOLD)
}

/// A length in plies. A mate that is known to leave the attacker a piece counts one less, so that among equal
/// lengths the attacker prefers it and the defender avoids it. Only a search whose limit has that parity looks for
/// such a mate: from the attacker's move, a limit of 6 asks for a mate in 5, or in 7 with a leftover.
pub type Plies = i16;

/// Whether `plies`, from a node where the attacker moves if it `attacks`, is the length of a mate with a leftover.
#[inline(always)]
pub fn implies_leftover(plies: Plies, attacks: bool) -> bool {
    (plies % 2 == 0) == attacks
}

/// The length with no regard to a leftover.
pub fn whole_plies(plies: Plies, attacks: bool) -> Plies {
    plies + Plies::from(implies_leftover(plies, attacks))
}

/// No longer mate is looked for. The longest known problem has 1,525.
pub const MAX_PLIES: Plies = 16_001;
/// The length within which there is no mate when there is none at all.
pub const FOR_EVER: Plies = 32_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbers {
    pub proof: Number,
    pub disproof: Number,
}

/// Mate within `plies`, with any attacker's hand that covers `hand`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proof {
    pub hand: Hand,
    pub plies: Plies,
}

impl Proof {
    /// If the side to move has one that [`Position::mate_in_one`] sees.
    #[inline(always)]
    pub fn of_mate_in_one(position: &Position) -> Option<Self> {
        let hand = position.mate_in_one()?.dropped().map_or(Hand::EMPTY, |kind| Hand::EMPTY.plus(kind));
        Some(Self { hand, plies: 1 })
    }

    /// The same mate with a leftover, if `held` has a piece that it does not need. The length must be whole.
    pub fn sparing(self, held: Hand) -> Option<Self> {
        let spare = Kind::IN_HAND.into_iter().find(|&kind| held.count(kind) > self.hand.count(kind))?;
        Some(Self { hand: self.hand.plus(spare), plies: self.plies - 1 })
    }
}

/// No mate within `plies`, with any attacker's hand that `hand` covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disproof {
    pub hand: Hand,
    pub plies: Plies,
    /// The depth of the highest ancestor that the defence returns to, or [`Disproof::NO_LOOP`]. A disproof that
    /// rests on an ancestor holds only on this path.
    pub loops_to: u16,
}

impl Disproof {
    pub const NO_LOOP: u16 = u16::MAX;

    pub const fn absolute(hand: Hand, plies: Plies) -> Self {
        Self { hand, plies, loops_to: Self::NO_LOOP }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solution {
    Mate(Proof),
    NoMate(Disproof),
}

impl Solution {
    /// For a node that cannot mate in fewer than `shortest` whole plies, whatever the hand.
    pub const fn too_short(shortest: Plies) -> Self {
        Self::NoMate(Disproof::absolute(Hand::FULL, shortest - 2))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Solved(Solution),
    Open(Numbers),
}
