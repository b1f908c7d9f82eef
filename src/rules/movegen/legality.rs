//! Judging a single move.

use super::generate::promotion_squares;
use crate::messages::{Message, ToMessage, display_in_english, message};
use crate::rules::{Bitboard, Kind, Move, Position, Square, attacks};

/// Why a move is illegal.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(Position::start().play("P*5e".parse()?), Err(Foul::NotInHand));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Foul {
    /// The mover has no piece on the origin.
    NoPiece,
    /// The mover does not hold the piece to be dropped.
    NotInHand,
    /// The piece does not move that way, or is blocked.
    Unreachable,
    /// The destination has the mover's own piece or, for a drop, any piece.
    Occupied,
    /// That piece, or that move, does not allow a promotion.
    CannotPromote,
    /// The piece could never move again (行き所のない駒).
    DeadPiece,
    /// The mover has a pawn on that file already (二歩).
    TwoPawns,
    /// The dropped pawn would mate (打ち歩詰め).
    PawnDropMate,
    /// The mover's king would be in check.
    KingInCheck,
}

impl ToMessage for Foul {
    fn to_message(&self) -> Message {
        match self {
            Self::NoPiece => message!("rules-no-piece"),
            Self::NotInHand => message!("rules-not-in-hand"),
            Self::Unreachable => message!("rules-unreachable"),
            Self::Occupied => message!("rules-occupied"),
            Self::CannotPromote => message!("rules-cannot-promote"),
            Self::DeadPiece => message!("rules-dead-piece"),
            Self::TwoPawns => message!("rules-two-pawns"),
            Self::PawnDropMate => message!("rules-pawn-drop-mate"),
            Self::KingInCheck => message!("rules-king-in-check"),
        }
    }
}

display_in_english!(Foul);

impl Position {
    /// Accepts exactly the legal moves, whatever `mv` is.
    #[inline]
    pub(crate) fn judge(&self, mv: Move) -> Result<(), Foul> {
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

    /// Plays `mv`. If it is illegal, nothing changes and the error says why.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut position = Position::start();
    /// position.play("7g7f".parse()?)?;
    /// assert_eq!(position.play("7f7e".parse()?), Err(Foul::NoPiece));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn play(&mut self, mv: Move) -> Result<(), Foul> {
        self.judge(mv).map(|()| self.play_unchecked(mv))
    }

    /// Whether `mv` may be played here. It can be any move, of any position.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(Position::start().is_legal("7g7f".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn is_legal(&self, mv: Move) -> bool {
        self.judge(mv).is_ok()
    }

    /// Whether a pseudo-legal move neither walks into check nor breaks a pin.
    #[inline(always)]
    pub(crate) fn keeps_king_safe(&self, mv: Move) -> bool {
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
