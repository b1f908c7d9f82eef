//! Judging a single move.

use super::generate::promotion_squares;
use crate::rules::{Bitboard, Kind, Move, Position, Square, attacks};

/// Why a move is illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Foul {
    #[error("the mover has no piece on its origin")]
    NoPiece,
    #[error("the mover has no such piece in hand")]
    NotInHand,
    #[error("the piece cannot reach that square")]
    Unreachable,
    #[error("the square is occupied")]
    Occupied,
    #[error("the piece cannot promote there")]
    CannotPromote,
    #[error("the piece could never move again")]
    DeadPiece,
    #[error("it puts two pawns on a file")]
    TwoPawns,
    #[error("it mates by a pawn drop")]
    PawnDropMate,
    #[error("it leaves the king in check")]
    KingInCheck,
}

impl Position {
    /// Accepts exactly the legal moves, whatever `mv` is.
    #[inline]
    pub fn judge(&self, mv: Move) -> Result<(), Foul> {
        let (us, to) = (self.side_to_move(), mv.to());
        let require = |condition: bool, foul| if condition { Ok(()) } else { Err(foul) };
        if let Some(from) = mv.from() {
            let kind = self.piece_on(from).filter(|piece| piece.color() == us).ok_or(Foul::NoPiece)?.kind();
            require(attacks::of(us, kind, from, self.occupied()).contains(to), Foul::Unreachable)?;
            require(!self.pieces(us).contains(to), Foul::Occupied)?;
            let may_promote = kind.can_promote() && promotion_squares(us, from).contains(to);
            require(!mv.promotes() || may_promote, Foul::CannotPromote)?;
        } else {
            require(self.hand(us).has(self.kind_moved(mv)), Foul::NotInHand)?;
            require(self.piece_on(to).is_none(), Foul::Occupied)?;
        }
        require(to.ranks_ahead(us) >= self.piece_placed(mv).kind().dead_ranks(), Foul::DeadPiece)?;
        require(self.answers_any_check(mv) && self.keeps_king_safe(mv), Foul::KingInCheck)?;
        if mv.dropped() == Some(Kind::Pawn) {
            require(!self.pawn_files(us).contains(to), Foul::TwoPawns)?;
            require(self.pawn_drop_squares(Bitboard::of(to)).is_some(), Foul::PawnDropMate)?;
        }
        Ok(())
    }

    #[inline]
    pub fn is_legal(&self, mv: Move) -> bool {
        self.judge(mv).is_ok()
    }

    /// Whether a pseudo-legal move neither walks into check nor breaks a pin.
    #[inline(always)]
    pub fn keeps_king_safe(&self, mv: Move) -> bool {
        let us = self.side_to_move();
        let (Some(from), Some(king)) = (mv.from(), self.king(us)) else { return true };
        if from == king {
            !self.is_attacked(!us, mv.to(), self.occupied() ^ Bitboard::of(king))
        } else {
            !self.pinned().contains(from) || attacks::same_ray(king, from, mv.to())
        }
    }

    #[inline(always)]
    fn answers_any_check(&self, mv: Move) -> bool {
        let (Some(king), Some(checker)) = (self.king(self.side_to_move()), self.checkers().first()) else {
            return true;
        };
        mv.from() == Some(king)
            || !self.checkers().has_several()
                && (attacks::between(king, checker) | self.checkers()).contains(mv.to())
    }

    /// Whether a pawn dropped on `to`, in front of the enemy king, leaves no reply.
    pub(in crate::rules) fn pawn_drop_mates(&self, to: Square) -> bool {
        self.is_attacked(self.side_to_move(), to, self.occupied())
            && !self.after(Move::drop(Kind::Pawn, to)).can_answer_contact_check()
    }

    /// Whether the mover has a reply to a check that cannot be blocked.
    pub(in crate::rules) fn can_answer_contact_check(&self) -> bool {
        let us = self.side_to_move();
        let (Some(king), Some(checker)) = (self.king(us), self.checkers().first()) else { return true };
        let without_king = self.occupied() ^ Bitboard::of(king);
        let capturers = self.attackers(us, checker, self.occupied()) - self.pinned() - Bitboard::of(king);
        capturers.is_some() && !self.checkers().has_several()
            || (attacks::neighbours(king) - self.pieces(us))
                .any(|to| !self.is_attacked(!us, to, without_king))
    }
}
