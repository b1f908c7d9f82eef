//! Move generation.
//!
//! - `generate`: captures, quiet moves, drops and evasions.
//! - `checks`: the moves that give check.
//! - `legality`: whether one move is legal, with pawn-drop mate (uchifuzume) and two pawns on a file (nifu).
//! - `mate_in_one`, `quick_evasions`: fast tests that a check mates, or does not.
//! - `perft`: counting the legal lines, to test all this.

pub mod checks;
pub mod generate;
pub mod legality;
pub mod mate_in_one;
pub mod perft;
pub mod quick_evasions;
