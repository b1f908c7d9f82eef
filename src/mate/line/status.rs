//! A finished line, and how sure its length is.

use crate::messages::{Message, message};
use crate::rules::Move;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MateLine {
    pub moves: Vec<Move>,
    pub certainty: Certainty,
}

/// What can be said of a line's length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certainty {
    pub status: LineStatus,
    /// A defence that the line passes over, although no mate as short was found for it: its ply, from 1, and itself.
    /// The attacker mates it with a piece left over (変長).
    pub longer_defence: Option<(usize, Move)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LineStatus {
    /// At every move of the line, the upper and the lower bound on the length have met.
    Shortest,
    /// The search for shorter mates came to its planned end.
    Refined,
    /// It was interrupted, or not asked for.
    Unfinished,
}

impl LineStatus {
    pub fn name(self) -> &'static str {
        ["shortest", "refined", "unfinished"][self as usize]
    }

    pub fn meaning(self) -> Message {
        match self {
            Self::Shortest => message!("solve-shortest"),
            Self::Refined => message!("solve-refined"),
            Self::Unfinished => message!("solve-unfinished"),
        }
    }
}
