//! The scale of scores. A pawn is 90; the ends of the scale count plies to a win.

use crate::eval::MAX_EVALUATION;
pub use crate::split::{INFINITY, Score};

pub const MAX_PLY: usize = 200;
const MATE: Score = 32_000;
/// The score of a board that repeats with a better hand. It is above every static value and below every mate.
pub const SUPERIOR: Score = MAX_EVALUATION;
/// Static values stay below [`SUPERIOR`].
pub const MAX_STATIC: Score = SUPERIOR - 1;
const PAWN: i32 = 90;

#[inline(always)]
pub const fn mate_in(ply: usize) -> Score {
    MATE - ply as Score
}

#[inline(always)]
pub const fn mated_in(ply: usize) -> Score {
    -mate_in(ply)
}

#[inline(always)]
pub const fn is_win(score: Score) -> bool {
    score >= SUPERIOR
}

#[inline(always)]
pub const fn is_loss(score: Score) -> bool {
    score <= -SUPERIOR
}

#[inline(always)]
pub const fn is_decisive(score: Score) -> bool {
    score.abs() >= SUPERIOR
}

/// Adds `plies` to the length of a mate, since the table counts from the node and the search from the root.
#[inline(always)]
pub fn shift_mate_score(score: Score, plies: i32) -> Score {
    if score.abs() > SUPERIOR {
        score.signum() * (score.abs() + plies).clamp(SUPERIOR + 1, MATE)
    } else {
        score
    }
}

pub fn from_centipawns(centipawns: i32) -> Score {
    centipawns * PAWN / 100
}

/// A root score in the terms that people use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Centipawns(i32),
    WinIn(u32),
    LossIn(u32),
}

impl Outcome {
    /// A mate longer than the scale has room for gets its last score.
    pub(super) fn score(self) -> Score {
        let mate = |plies: u32| mate_in(plies as usize).max(SUPERIOR + 1);
        match self {
            Self::Centipawns(value) => from_centipawns(value),
            Self::WinIn(plies) => mate(plies),
            Self::LossIn(plies) => -mate(plies),
        }
    }

    /// For a value from a file, which may lie off the scale.
    pub fn of_stored(value: i32) -> Self {
        Self::of(value.clamp(mated_in(2), mate_in(1)))
    }

    pub(super) fn of(score: Score) -> Self {
        match score {
            _ if score > SUPERIOR => Self::WinIn((MATE - score) as u32),
            _ if score < -SUPERIOR => Self::LossIn((MATE + score) as u32),
            _ => Self::Centipawns(score * 100 / PAWN),
        }
    }
}
