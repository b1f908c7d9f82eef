//! The order in which moves are tried. No legal move is left out.

use super::estimate::surroundings;
use super::tuning::*;
use crate::rules::{Bitboard, CheckSquares, Kind, Move, MoveList, Position, Square, attacks};

/// A move with its rank; the least is tried first.
pub type Ranked = (u8, Move);

/// Moves that won in similar positions.
pub type Killers = [Option<Move>; 2];

pub const KILLER_RANK: u8 = 0;
pub const CHECK_RANK: u8 = 1;

/// The attacker's moves, the best last. `king` is the defender's.
pub fn attacks(position: &Position, king: Square, killers: Killers) -> Vec<Ranked> {
    let (us, checks) = (position.side_to_move(), CheckSquares::new(position));
    let (around, near) = (attacks::neighbours(king), surroundings(king));
    let blockers = position.occupied() - Bitboard::of(king);
    let sliders = position.pieces(us).filter(|&from| is_slider(position.kind_on(from)));
    let lines = sliders.fold(Bitboard::EMPTY, |lines, from| {
        let targets = attacks::of(us, position.kind_on(from), from, Bitboard::EMPTY) & around;
        targets.fold(lines, |lines, target| lines | attacks::between(from, target))
    });
    ranked(position, killers, |mv| {
        if checks.gives_check(position, mv) {
            return CHECK_RANK.into();
        }
        let (to, kind) = (mv.to(), position.piece_placed(mv).kind());
        let reach = attacks::of(us, kind, to, blockers);
        let distance = u32::from(king.distance(to));
        let captured = position.captured_by(mv);
        weigh([
            (QUIET_RANK, 1),
            (QUIET_PER_SQUARE_FROM_THE_KING, distance.min(5)),
            (QUIET_PER_NEIGHBOUR_ATTACKED, (reach & around).len().min(2)),
            (QUIET_ATTACKS_NEAR_THE_KING, (reach & near).is_some().into()),
            (QUIET_CAPTURE, captured.is_some().into()),
            (QUIET_CAPTURE_OF_A_PAWN, (captured == Some(Kind::Pawn)).into()),
            (QUIET_OPENS_A_LINE, mv.from().is_some_and(|from| (lines | around).contains(from)).into()),
            (DECLINED_PROMOTION, declines_promotion(position, mv).into()),
        ])
    })
}

/// The defender's moves, the best last. `threat` is the first move of the mate that is threatened.
pub fn defences(position: &Position, threat: Option<Move>, killers: Killers) -> Vec<Ranked> {
    let us = position.side_to_move();
    let Some(king) = position.king(us) else { return Vec::new() };
    let checks = position.king(!us).map(|_| CheckSquares::new(position));
    let (around, near) = (attacks::neighbours(king), surroundings(king));
    let target = threat.map_or(Bitboard::EMPTY, |mv| Bitboard::of(mv.to()));
    let path = threat.and_then(|mv| Some(attacks::between(mv.from()?, mv.to()))).unwrap_or_default();
    ranked(position, killers, |mv| {
        let (to, kind) = (mv.to(), position.piece_placed(mv).kind());
        let reach = attacks::of(us, kind, to, position.occupied());
        let captures = position.captured_by(mv).is_some();
        weigh([
            (DEFENCE_RANK, 1),
            (DEFENCE_PER_SQUARE_FROM_THE_KING, u32::from(king.distance(to)).min(4)),
            (DEFENCE_CAPTURE, captures.into()),
            (DEFENCE_CAPTURE_NEAR_THE_KING, (captures && near.contains(to)).into()),
            (DEFENCE_BY_THE_KING, (kind == Kind::King).into()),
            (DEFENCE_CHECK, checks.is_some_and(|checks| checks.gives_check(position, mv)).into()),
            (DEFENCE_BLOCKS_THE_THREAT, (target | path).contains(to).into()),
            (DEFENCE_GUARDS_THE_THREAT, (reach & target).is_some().into()),
            (DEFENCE_PER_NEIGHBOUR_GUARDED, (reach & around).len().min(3)),
            (DEFENCE_ATTACKS_AN_ATTACKER, (reach & near & position.pieces(!us)).is_some().into()),
            (DEFENCE_OPENS_A_FLIGHT, mv.from().is_some_and(|from| around.contains(from)).into()),
            (
                DEFENCE_LOSES_A_PIECE,
                (kind != Kind::Pawn
                    && near.contains(to)
                    && position.is_attacked(!us, to, position.occupied()))
                .into(),
            ),
            (DECLINED_PROMOTION, declines_promotion(position, mv).into()),
        ])
    })
}

fn ranked(position: &Position, killers: Killers, rank: impl Fn(Move) -> i32) -> Vec<Ranked> {
    let mut list = MoveList::default();
    position.list_legal_moves(&mut list);
    let rank = |mv| if killers.contains(&Some(mv)) { KILLER_RANK } else { rank(mv).max(1) as u8 };
    let mut moves: Vec<_> = list.iter().map(|&mv| (rank(mv), mv)).collect();
    moves.sort_by_key(|&(rank, _)| std::cmp::Reverse(rank));
    moves
}

fn weigh<const TERMS: usize>(terms: [(i32, u32); TERMS]) -> i32 {
    terms.iter().map(|&(weight, count)| weight * count as i32).sum()
}

fn is_slider(kind: Kind) -> bool {
    kind == Kind::Lance || matches!(kind.unpromoted(), Kind::Bishop | Kind::Rook)
}

/// Whether `mv` leaves unpromoted a piece that would only gain moves.
fn declines_promotion(position: &Position, mv: Move) -> bool {
    let zone = Bitboard::promotion_zone(position.side_to_move());
    !mv.promotes()
        && mv.from().is_some_and(|from| zone.contains(from) || zone.contains(mv.to()))
        && matches!(position.kind_moved(mv), Kind::Pawn | Kind::Bishop | Kind::Rook)
}
