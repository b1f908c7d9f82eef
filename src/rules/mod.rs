//! The rules of shogi.
//!
//! - `board`: squares, pieces, hands, bitboards, attack tables and Zobrist keys.
//! - `moves` and `position`: a move, and a position that can play it. `setup` and `handicap` build positions.
//! - `movegen`: move generation, legality, checks, mate in one and perft.
//! - `game`, `outcome` and `entering_king`: repetition (sennichite), the ends of a game, and wins by declaration.
//! - `names`: what messages call a side, a piece and a square.

mod board;
mod entering_king;
mod game;
mod handicap;
mod movegen;
mod moves;
mod names;
mod outcome;
mod position;
mod setup;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use board::attacks;
pub use board::bitboard::Bitboard;
pub use board::hand::Hand;
pub use board::piece::{Color, Kind, Piece};
pub use board::square::Square;
pub use board::zobrist::scramble;
pub use entering_king::{EnteringKingRule, EnteringKingWin};
pub use game::{Game, GameError, MAX_GAME_PLIES, Repetition, RepetitionState};
pub use handicap::Handicap;
pub use movegen::checks::CheckSquares;
pub use movegen::generate::Promotions;
pub use movegen::legality::Foul;
pub use movegen::perft::perft;
pub use movegen::quick_evasions::QuickEvasions;
pub use moves::{Move, MoveList};
pub use names::{FILES, NUMERALS};
pub use outcome::GameOutcome;
pub use position::{Motion, Position};
pub use setup::{Setup, SetupError};
