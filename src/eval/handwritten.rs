//! Material and the pieces round each king: enough to play with no network, or with a king missing.

use crate::rules::{Color, Kind, Position, Square};

const VALUES: [i32; Kind::SLOTS] =
    [0, 90, 300, 380, 500, 820, 980, 560, 0, 560, 540, 540, 550, 1020, 1320, 0];
/// A piece in hand can go anywhere; per cent of its value.
const IN_HAND: i32 = 110;
/// By distance from the enemy king; per cent of the piece's value, counted up to a gold's.
const ATTACKING: [i32; 9] = [0, 20, 24, 12, 5, 2, 0, 0, 0];
/// Likewise by distance from the own king.
const GUARDING: [i32; 9] = [0, 16, 10, 3, 0, 0, 0, 0, 0];
/// For each file between the king and the centre, and against each rank that it has advanced.
const KING_ASIDE: i32 = 14;
const KING_FORWARD: i32 = 22;
/// The most files and ranks that count so. The first rank of advance is no worse than none.
const MOST_ASIDE: u8 = 3;
const MOST_FORWARD: u8 = 4;
const TEMPO: i32 = 15;

/// A piece's worth on the board. The king has none.
#[inline(always)]
pub const fn piece_value(kind: Kind) -> i32 {
    VALUES[kind.index()]
}

pub fn evaluate(position: &Position) -> i32 {
    let us = position.side_to_move();
    TEMPO + worth(position, us) - worth(position, !us)
}

fn worth(position: &Position, color: Color) -> i32 {
    let hand = position.hand(color);
    let held: i32 = Kind::IN_HAND.iter().map(|&kind| piece_value(kind) * hand.count(kind) as i32).sum();
    let placed = position.pieces(color).filter_map(|square| {
        let value = piece_value(position.piece_on(square)?.kind());
        let near = |king: Option<Square>, weights: &[i32; 9]| {
            king.map_or(0, |king| weights[usize::from(king.distance(square))])
        };
        let activity = near(position.king(!color), &ATTACKING) + near(position.king(color), &GUARDING);
        Some(value + value.min(piece_value(Kind::Gold)) * activity / 100)
    });
    let shelter = position.king(color).map_or(0, |king| {
        KING_ASIDE * i32::from(king.file().abs_diff(4).min(MOST_ASIDE))
            - KING_FORWARD * i32::from(king.ranks_ahead(!color).clamp(1, MOST_FORWARD))
    });
    held * IN_HAND / 100 + placed.sum::<i32>() + shelter
}
