//! A finished game, as it is stored.

use super::Reason;
use crate::rules::Color;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A mate in `n` plies scores this less `n`.
pub const MATE_SCORE: i32 = 1_000_000;
pub const MAX_CENTIPAWNS: i32 = 900_000;

/// One of the two engines, in the order they were named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    A,
    B,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::A, Self::B];

    pub fn index(self) -> usize {
        self as usize
    }

    pub fn other(self) -> Self {
        Self::BOTH[1 - self.index()]
    }

    /// A has Black in the odd games.
    pub(super) fn playing(color: Color, game: u32) -> Self {
        if (color == Color::Black) == (game % 2 == 1) { Self::A } else { Self::B }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Record {
    /// From 1. Games 1 and 2 are the first pair.
    pub game: u32,
    pub black: Side,
    /// Must be present even when null, or a damaged key would turn a win into a draw.
    #[serde(deserialize_with = "Option::deserialize")]
    pub winner: Option<Side>,
    pub reason: Reason,
    /// What went wrong in a forfeit.
    pub detail: Option<String>,
    /// Seconds since 1970, UTC.
    pub started: u64,
    /// The arguments of `position` for the first turn.
    pub opening: String,
    pub moves: Vec<String>,
    /// One for each move, and one more if the game ended on a turn that gave no move.
    pub times_ms: Vec<u64>,
    /// One for each move, from its mover's side.
    pub scores: Vec<Option<i32>>,
}

/// The pair that a game belongs to, from 0.
pub(super) fn pair_of(game: u32) -> usize {
    (game as usize - 1) / 2
}
