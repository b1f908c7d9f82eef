//! First proof and disproof numbers.

use super::tuning::*;
use crate::mate::outcome::Plies;
use crate::rules::{Bitboard, Color, Kind, MoveList, Position, Square, attacks};

/// More pieces in hand than this add little to an attack.
const MOST_HELD: u32 = 5;

/// The squares within two steps of `king`.
pub fn surroundings(king: Square) -> Bitboard {
    attacks::neighbours(king).fold(Bitboard::EMPTY, |squares, next| squares | attacks::neighbours(next))
}

/// How hard the defender's king looks to catch. Only the ratio between two positions means anything.
pub fn difficulty(position: &Position, attacker: Color) -> f32 {
    let Some(king) = position.king(!attacker) else { return 1.0 };
    let (blockers, near) = (position.occupied() - Bitboard::of(king), surroundings(king));
    let (mut flights, mut attacked) = (0, 0);
    for square in attacks::neighbours(king) {
        if position.is_attacked(attacker, square, blockers) {
            attacked += 1;
        } else if !position.pieces(!attacker).contains(square) {
            flights += 1;
        }
    }
    let hand = position.hand(attacker);
    let held = hand.total() - hand.count(Kind::Pawn);
    let terms = [
        (PER_FLIGHT, flights),
        (PER_ATTACKED_NEIGHBOUR, attacked),
        (PER_PIECE_IN_HAND, held.min(MOST_HELD)),
        (PER_NEARBY_ATTACKER, (position.pieces(attacker) & near).len()),
        (PER_NEARBY_DEFENDER, (position.pieces(!attacker) & near).len()),
        (ATTACKER_IN_CHECK, (position.in_check() && position.side_to_move() == attacker).into()),
    ];
    terms.iter().map(|&(weight, count)| weight * count as f32).sum::<f32>().exp2()
}

/// The nodes that it takes to refute an attacker who is to move and has `limit` plies.
pub fn refutation(limit: Plies) -> f32 {
    match (limit + 1) / 2 {
        ..=0 => QUERY_DISPROOF,
        moves => LAST_MOVE_DISPROOF * DISPROOF_GROWTH.powi(i32::from(moves.min(MOST_COUNTED_MOVES)) - 1),
    }
}

/// The drops on one square count as one.
pub fn distinct_evasions(position: &Position) -> f32 {
    let mut evasions = MoveList::default();
    position.list_legal_moves(&mut evasions);
    let drops = evasions.iter().filter(|mv| mv.is_drop());
    let squares = drops.fold(Bitboard::EMPTY, |squares, mv| squares | Bitboard::of(mv.to()));
    (evasions.iter().filter(|mv| !mv.is_drop()).count() as u32 + squares.len().min(2)) as f32
}
