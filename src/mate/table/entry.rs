//! One slot of the solver's table.
//!
//! A slot's key is set once and changes only while the table is rebuilt. All that a verdict rests on is in one
//! word, so no reader can see half of it. The numbers are a second word, and only steer the search.

use crate::mate::outcome::{Numbers, Plies};
use crate::rules::Hand;
use std::sync::atomic::AtomicU64;

/// The key, the [`Entry`] and the numbers. A key of 0 marks an empty slot.
pub type Slot = [AtomicU64; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Claimed, and about to be filled.
    Pending,
    Open,
    Mate,
    NoMate,
}

/// From the low bits up: the hand (32), the state (2), whether it has looped (1), plies or depth (15), work (14).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u64);

pub const MAX_WORK: u32 = (1 << 14) - 1;
/// A length can be negative (see `Node` and `Plies`).
const PLIES_OFFSET: Plies = 4;

impl Entry {
    /// `plies` is the length for a solved entry, and for an open one the least depth at which it was met.
    #[inline(always)]
    pub fn new(state: State, hand: Hand, plies: Plies, has_looped: bool, work: u32) -> Self {
        Self(
            u64::from(hand.bits())
                | (state as u64) << 32
                | u64::from(has_looped) << 34
                | ((plies + PLIES_OFFSET) as u64) << 35
                | u64::from(work.min(MAX_WORK)) << 50,
        )
    }

    #[inline(always)]
    pub fn hand(self) -> Hand {
        Hand::from_bits(self.0 as u32)
    }

    #[inline(always)]
    pub fn state(self) -> State {
        match self.0 >> 32 & 3 {
            0 => State::Pending,
            1 => State::Open,
            2 => State::Mate,
            _ => State::NoMate,
        }
    }

    /// Whether some path to this node has a disproof of its own.
    #[inline(always)]
    pub fn has_looped(self) -> bool {
        self.0 >> 34 & 1 == 1
    }

    #[inline(always)]
    pub fn plies(self) -> Plies {
        (self.0 >> 35 & 0x7fff) as Plies - PLIES_OFFSET
    }

    /// The nodes spent on it, which is what losing it would cost.
    #[inline(always)]
    pub fn work(self) -> u32 {
        (self.0 >> 50) as u32
    }

    /// Whether this solved fact says all that `other` says.
    #[inline(always)]
    pub fn implies(self, other: Self) -> bool {
        self.state() == other.state()
            && match self.state() {
                State::Mate => other.hand().covers(self.hand()) && self.plies() <= other.plies(),
                _ => self.hand().covers(other.hand()) && self.plies() >= other.plies(),
            }
    }
}

#[inline(always)]
pub fn pack(numbers: Numbers) -> u64 {
    u64::from(numbers.proof) << 32 | u64::from(numbers.disproof)
}

#[inline(always)]
pub fn unpack(word: u64) -> Numbers {
    Numbers { proof: (word >> 32) as u32, disproof: word as u32 }
}
