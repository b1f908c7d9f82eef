//! Which moves give check, and a generator for them.

use super::generate::promotion_squares;
use crate::rules::{Bitboard, Kind, Move, MoveList, Position, Promotions, Square, attacks};

/// Where the mover's pieces would give check; worked out once for all the moves of a position.
#[derive(Clone, Copy, Debug, Default)]
pub struct CheckSquares {
    king: Option<Square>,
    /// The mover's pieces that uncover a check by leaving their line.
    discoverers: Bitboard,
    /// What the enemy king would reach as a bishop, and as a rook.
    slanted: Bitboard,
    straight: Bitboard,
}

impl CheckSquares {
    #[inline(always)]
    pub fn new(position: &Position) -> Self {
        let us = position.side_to_move();
        let Some(king) = position.king(!us) else { return Self::default() };
        Self {
            king: Some(king),
            discoverers: position.shields(!us) & position.pieces(us),
            slanted: attacks::bishop(king, position.occupied()),
            straight: attacks::rook(king, position.occupied()),
        }
    }

    /// The squares from which a `kind` of the mover checks.
    #[inline(always)]
    pub fn of(&self, position: &Position, kind: Kind) -> Bitboard {
        let Some(king) = self.king else { return Bitboard::EMPTY };
        let them = !position.side_to_move();
        attacks::steps(them, kind, king)
            | self.slanted.when(kind.unpromoted() == Kind::Bishop)
            | self.straight.when(kind.unpromoted() == Kind::Rook)
            | (self.straight & attacks::ahead(them, king)).when(kind == Kind::Lance)
    }

    /// The squares from which any kind checks.
    #[inline(always)]
    pub fn destinations(&self, position: &Position) -> Bitboard {
        self.slanted | self.straight | self.of(position, Kind::Knight)
    }

    #[inline(always)]
    pub fn gives_check(&self, position: &Position, mv: Move) -> bool {
        self.of(position, position.piece_placed(mv).kind()).contains(mv.to())
            || self.discoverers.is_some()
                && mv.from().is_some_and(|from| self.uncovering(from).contains(mv.to()))
    }

    /// The destinations for which the piece on `from` uncovers a check.
    #[inline(always)]
    fn uncovering(&self, from: Square) -> Bitboard {
        match self.king {
            Some(king) if self.discoverers.contains(from) => Bitboard::ALL - attacks::ray(king, from),
            _ => Bitboard::EMPTY,
        }
    }
}

impl Position {
    /// Replaces the contents of `list` with every legal check, non-promotions included.
    pub(crate) fn list_checks(&self, list: &mut MoveList) {
        list.clear();
        let (us, squares) = (self.side_to_move(), CheckSquares::new(self));
        let Some(king) = squares.king else { return };
        if self.in_check() {
            self.add_evasions(Promotions::All, list);
            return list.retain(|mv| squares.gives_check(self, mv));
        }
        for from in (attacks::approach(us, king) | self.sliders() | squares.discoverers) & self.pieces(us) {
            let kind = self.kind_on(from);
            let reach = attacks::of(us, kind, from, self.occupied()) - self.pieces(us);
            let uncovering = squares.uncovering(from);
            if kind.can_promote() {
                for to in
                    reach & promotion_squares(us, from) & (squares.of(self, kind.promoted()) | uncovering)
                {
                    list.push(Move::board(from, to, true));
                }
            }
            for to in
                (reach & (squares.of(self, kind) | uncovering)) - Bitboard::far_ranks(us, kind.dead_ranks())
            {
                list.push(Move::board(from, to, false));
            }
        }
        if self.king(us).is_some() {
            list.retain(|mv| self.keeps_king_safe(mv));
        }
        for kind in Kind::IN_HAND {
            if self.hand(us).has(kind) {
                // A piece that checks can move, so no dead square is among these.
                let targets = squares.of(self, kind) - self.occupied();
                for to in if kind == Kind::Pawn { self.pawn_drop_squares(targets) } else { targets } {
                    list.push(Move::drop(kind, to));
                }
            }
        }
    }
}
