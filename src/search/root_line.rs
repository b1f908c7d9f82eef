//! What a search returns, and what it can be told about a root move.

use super::score::{Outcome, Score, is_decisive};
use crate::rules::Move;

/// A principal variation (PV) with its score.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RootLine {
    /// Never empty.
    pub moves: Vec<Move>,
    pub depth: u32,
    pub selective_depth: u32,
    pub(super) score: Score,
}

impl RootLine {
    pub fn score(&self) -> Score {
        self.score
    }

    pub fn is_decisive(&self) -> bool {
        is_decisive(self.score)
    }

    pub fn outcome(&self) -> Outcome {
        // A proven line may be longer than a score can express.
        match Outcome::of(self.score) {
            Outcome::WinIn(plies) => Outcome::WinIn(plies.max(self.moves.len() as u32)),
            Outcome::LossIn(plies) => Outcome::LossIn(plies.max(self.moves.len() as u32)),
            outcome @ Outcome::Centipawns(_) => outcome,
        }
    }
}

/// A root move whose result the mate solver has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProvenMove {
    /// Starts with that move.
    pub moves: Vec<Move>,
    pub outcome: Outcome,
    /// No more search is needed.
    pub is_final: bool,
}
