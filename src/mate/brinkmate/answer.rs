//! What a brinkmate search reports.

use crate::mate::line::LineStatus;
use crate::messages::{Message, message};
use crate::rules::Move;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Brinkmate {
    /// Both sides' moves. The last makes the brinkmate.
    pub moves: Vec<Move>,
    pub status: LineStatus,
    /// One for each of the attacker's quiet moves, in order.
    pub threats: Vec<Threat>,
    /// The main defences that leave the line or follow it, by ply.
    pub defences: Vec<Defence>,
    /// The positions that the checker looked at.
    pub checked: usize,
}

/// The mate that would follow a quiet move if the defender passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Threat {
    /// Of the quiet move, from 1.
    pub ply: usize,
    pub moves: Vec<Move>,
    /// A move of the defender's after which that very line mates.
    pub ignored_by: Option<Move>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Defence {
    /// From 1. It is one more than the line's length for a defence to the brinkmate itself.
    pub ply: usize,
    /// The defence, and what follows.
    pub moves: Vec<Move>,
    /// The moves end in mate, and otherwise in a brinkmate.
    pub is_mated: bool,
}

impl Defence {
    pub fn ending(&self) -> &'static str {
        if self.is_mated { "mate" } else { "brinkmate" }
    }

    pub fn outcome(&self) -> Message {
        let plies = self.moves.len() - 1;
        if self.is_mated {
            message!("brinkmate-then-mate", plies)
        } else {
            message!("brinkmate-then-brinkmate", plies)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum BrinkmateFinding {
    Brinkmate(Brinkmate),
    /// No run of checks and threats, of any length, leads to one.
    None,
    /// There is none within so many plies, which may be 0. A longer one is not ruled out.
    NoneWithin(usize),
    /// A proof was found, but its check was interrupted or too large.
    Unchecked,
    /// The checker found a flaw in the proof.
    Refused,
}

impl BrinkmateFinding {
    pub fn summary(&self) -> Message {
        match self {
            Self::Brinkmate(brinkmate) => message!("brinkmate-found", plies = brinkmate.moves.len()),
            Self::None => message!("brinkmate-none"),
            Self::NoneWithin(0) => message!("brinkmate-undecided"),
            Self::NoneWithin(plies) => message!("brinkmate-none-within", plies),
            Self::Unchecked => message!("brinkmate-unchecked"),
            Self::Refused => message!("brinkmate-refused"),
        }
    }
}
