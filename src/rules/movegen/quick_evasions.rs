//! A fast test that a check is no mate, without making it.

use crate::rules::{Bitboard, Move, Position, Square, attacks};

/// What the test needs of a position, computed once for all its checks.
pub struct QuickEvasions<'a> {
    position: &'a Position,
    king: Square,
    /// The neighbours to which that king could go now.
    flights: Bitboard,
}

impl<'a> QuickEvasions<'a> {
    /// `None` if there is no king to check.
    #[inline(always)]
    pub fn new(position: &'a Position) -> Option<Self> {
        let us = position.side_to_move();
        let king = position.king(!us)?;
        Some(Self { position, king, flights: position.flights_and_guarded(king).0 })
    }

    /// Whether the legal check `mv` can be met by a move of the king or by taking the piece that has moved.
    #[inline(always)]
    pub fn exist_for(&self, mv: Move) -> bool {
        let Self { position, king, flights } = *self;
        let (us, to) = (position.side_to_move(), mv.to());
        let (lifted, placed) = (mv.from().map_or(Bitboard::EMPTY, Bitboard::of), Bitboard::of(to));
        // The king is taken off the board, so that a slider's line also covers the square behind it.
        let blockers = ((position.occupied() - lifted) | placed) - Bitboard::of(king);
        let is_safe = |square, blockers| (position.attackers(us, square, blockers) - lifted).is_empty();
        let reach = attacks::of(us, position.piece_placed(mv).kind(), to, blockers);
        let guards = || position.attackers(!us, to, blockers | Bitboard::of(king)) - Bitboard::of(king);
        let other_squares = attacks::neighbours(king) - (position.pieces(!us) - placed) - flights;
        // A drop opens no line, so a flight square that it does not attack stays free.
        (flights - reach).any(|flight| mv.is_drop() || is_safe(flight, blockers))
            || guards().any(|guard| is_safe(king, blockers - Bitboard::of(guard)))
            || (other_squares - reach).any(|square| is_safe(square, blockers))
    }
}

impl Position {
    /// The neighbours of the enemy's `king` to which it could go, and those that the mover attacks.
    #[inline(always)]
    pub(crate) fn flights_and_guarded(&self, king: Square) -> (Bitboard, Bitboard) {
        let (us, blockers) = (self.side_to_move(), self.occupied() ^ Bitboard::of(king));
        let mut reach = Bitboard::EMPTY;
        for from in (attacks::approach(us, king) | self.sliders()) & self.pieces(us) {
            reach |= attacks::of(us, self.kind_on(from), from, blockers);
        }
        let around = attacks::neighbours(king);
        (around - self.pieces(!us) - reach, around & reach)
    }
}
