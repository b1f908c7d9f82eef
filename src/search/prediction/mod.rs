//! What a move will score, predicted from a shallower value of its node. The parallel search chooses its work by it.
//!
//! The measured errors are in `calibration`, and `kyogeki lab calibrate` measures them again.

mod calibration;

pub use calibration::{Adjustment, Calibration, DEEPEST_SHALLOW, ErrorClass, MoveClass, ScoreError};

use super::node_type::NodeType;
use super::score::Score;
use super::transposition::{Bound, Entry};
use crate::rules::{Bitboard, Color, Kind, Position};

/// Where a shallow value comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Basis {
    #[default]
    Static,
    /// An earlier search found at least this much.
    LowerBound,
    /// It found no move that reaches this.
    UpperBound,
}

/// The best guess at a node's score before its moves are searched.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShallowScore {
    pub score: Score,
    /// 0 for a static value.
    pub depth: u8,
    pub basis: Basis,
}

impl ShallowScore {
    #[inline(always)]
    pub(super) fn of(entry: Option<Entry>, static_value: Score) -> Self {
        match entry.filter(|entry| entry.bound != Bound::None && entry.depth > 0) {
            Some(entry) => {
                let basis = if entry.is_lower_bound() { Basis::LowerBound } else { Basis::UpperBound };
                Self { score: entry.score, depth: entry.depth as u8, basis }
            }
            None => Self { score: static_value, depth: 0, basis: Basis::Static },
        }
    }
}

/// All that a prediction is made from.
#[derive(Clone, Copy, Debug)]
pub struct PredictionInput {
    pub shallow: ShallowScore,
    pub progress: u32,
    pub node_type: NodeType,
    /// How many elder brothers the move has.
    pub index: usize,
}

/// A move that was searched, and whether its younger brothers were still needed with the same alpha.
#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub input: PredictionInput,
    pub alpha: Score,
    pub brothers_survived: bool,
}

/// How far a game has got: 0 at the start, and 30 or more in a fierce ending. Pawns in hand count 1; other pieces
/// in hand, and pieces in the enemy's camp, count 2.
pub fn progress(position: &Position) -> u32 {
    let of = |color| {
        let (hand, invaders) =
            (position.hand(color), position.pieces(color) & Bitboard::promotion_zone(color));
        2 * (hand.total() + invaders.len()) - hand.count(Kind::Pawn)
    };
    of(Color::Black) + of(Color::White)
}
