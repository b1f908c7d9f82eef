//! Lengths and leftovers by brute force, from the rules alone. Black attacks, and every interposition counts.

use crate::rules::{Color, Move, MoveList, Position};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// No longer mate is seen.
pub const HORIZON: i32 = 7;

/// Black's checks, or White's evasions.
pub fn moves(position: &Position) -> Vec<Move> {
    if position.side_to_move() == Color::White {
        return position.legal_moves();
    }
    let mut checks = MoveList::default();
    position.list_checks(&mut checks);
    checks.to_vec()
}

/// A mate that leaves a piece over counts one ply less.
#[derive(Default)]
pub struct Lengths {
    /// The attacker fails on reaching one of these boards.
    barred: Vec<u64>,
    known: RefCell<FxHashMap<(u64, i32), bool>>,
}

impl Lengths {
    pub fn avoiding(boards: &[Position]) -> Self {
        Self { barred: boards.iter().map(Position::board_key).collect(), ..Self::default() }
    }

    pub fn of(&self, position: &Position) -> Option<i32> {
        self.is_within(position, HORIZON).then(|| (-1..).find(|&limit| self.is_within(position, limit)))?
    }

    pub fn is_within(&self, position: &Position, limit: i32) -> bool {
        let attacks = position.side_to_move() == Color::Black;
        if limit < -i32::from(!attacks) || self.barred.contains(&position.board_key()) {
            return false;
        } else if let Some(&known) = self.known.borrow().get(&(position.key(), limit)) {
            return known;
        }
        let (moves, is_mated) =
            (moves(position), |&mv: &Move| self.is_within(&position.after(mv), limit - 1));
        let is_within = match attacks {
            true => moves.iter().any(is_mated),
            false if moves.is_empty() => limit >= 0 || !position.hand(Color::Black).is_empty(),
            false => moves.iter().all(is_mated),
        };
        self.known.borrow_mut().insert((position.key(), limit), is_within);
        is_within
    }
}
