//! First values for nodes that have not been searched (df-pn+).

use super::tuning::*;
use crate::mate::outcome::{Number, Numbers};
use crate::rules::{Bitboard, Kind, Move, Position, Square, attacks};

/// What the estimates for all the checks of a position have in common.
#[derive(Clone, Copy)]
pub struct KingSafety {
    /// The neighbours of the defending king to which it could go.
    flights: Bitboard,
    assets: i32,
    /// Where the defender has just put a piece.
    last_square: Option<Square>,
    holds_one_piece: bool,
}

impl KingSafety {
    #[inline(always)]
    pub fn new(position: &Position, king: Square, last_move: Option<Move>) -> Self {
        let (hand, (flights, guarded)) =
            (position.hand(position.side_to_move()), position.flights_and_guarded(king));
        let held = (hand.total() - hand.count(Kind::Pawn).saturating_sub(1)).min(MOST_HELD);
        Self {
            flights,
            assets: (held + guarded.len()) as i32,
            last_square: last_move.map(Move::to),
            holds_one_piece: hand.total() == 1,
        }
    }

    #[inline(always)]
    pub fn check(&self, position: &Position, king: Square, mv: Move) -> Numbers {
        let (us, to, kind) = (position.side_to_move(), mv.to(), position.piece_placed(mv).kind());
        let lifted = mv.from().map_or(Bitboard::EMPTY, Bitboard::of);
        let occupied = position.occupied() - lifted;
        let is_supported = (position.attackers(us, to, occupied) - lifted).is_some();
        let guards = (position.attackers(!us, to, occupied) - Bitboard::of(king)).len();
        let reach = attacks::of(us, kind, to, occupied - Bitboard::of(king));
        let distance = i32::from(king.distance(to));
        let is_sacrifice = !is_supported & ((guards > 0) | (distance == 1));
        let is_heavy = matches!(kind.unpromoted(), Kind::Rook | Kind::Bishop | Kind::Gold);
        weigh([
            (CHECK, 1),
            (PER_FLIGHT, (self.flights - reach - Bitboard::of(to)).len() as i32),
            (PER_GUARD, guards as i32),
            (SACRIFICE, is_sacrifice.into()),
            (HEAVY_SACRIFICE, (is_sacrifice & is_heavy).into()),
            (DISTANT_CHECK, (reach.contains(king) & (distance > 1) & (kind != Kind::Knight)).into()),
            (CAPTURING_CHECK, position.captured_by(mv).is_some().into()),
            (PER_SQUARE_OF_A_FAR_DROP, i32::from(mv.is_drop()) * (distance - 2).max(0)),
            (RECAPTURE, (self.last_square == Some(to)).into()),
            (PROMOTION, mv.promotes().into()),
            (PAWN_DROP, (mv.is_drop() & (kind == Kind::Pawn)).into()),
            (LAST_PIECE_DROP, (mv.is_drop() & self.holds_one_piece).into()),
            (PER_ASSET, self.assets - USUAL_ASSETS),
        ])
    }
}

#[inline(always)]
pub fn evasion(position: &Position, mv: Move) -> Numbers {
    let (us, to, occupied) = (position.side_to_move(), mv.to(), position.occupied());
    let captures = position.captured_by(mv).is_some();
    if position.kind_moved(mv) == Kind::King {
        return weigh([
            (if captures { KING_CAPTURES } else { KING_FLEES }, 1),
            (PER_EMPTY_NEIGHBOUR, (attacks::neighbours(to) - occupied).len() as i32),
            (
                PER_NEARBY_ATTACKER,
                (attacks::approach(!us, to) & position.pieces(!us)).len().min(MOST_NEARBY_ATTACKERS) as i32,
            ),
        ]);
    }
    let is_guarded =
        || (position.attackers(us, to, occupied) - mv.from().map_or(Bitboard::EMPTY, Bitboard::of)).is_some();
    let weight = if captures {
        CHECKER_IS_CAPTURED
    } else if is_guarded() {
        GUARDED_INTERPOSITION
    } else {
        LOOSE_INTERPOSITION
    };
    weigh([(weight, 1)])
}

#[inline(always)]
fn weigh<const TERMS: usize>(terms: [(Weight, i32); TERMS]) -> Numbers {
    let total = |side: usize| terms.iter().map(|(weight, count)| weight[side] * count).sum();
    Numbers { proof: half_unit_times_two_to(total(0)), disproof: half_unit_times_two_to(total(1)) }
}

/// The exponent is in 32nds. Between whole doublings the curve is taken as straight.
#[inline(always)]
fn half_unit_times_two_to(exponent: i32) -> Number {
    const SMALLEST: i32 = -4;
    let exponent = (exponent - 32 * SMALLEST).clamp(0, 511) as u32;
    ((32 + exponent % 32) << (exponent / 32)) * (UNIT / 2) / (32 << -SMALLEST)
}
