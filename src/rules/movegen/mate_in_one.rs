//! A quick search for mate in one.

use super::generate::promotion_squares;
use crate::rules::{Bitboard, Color, Kind, Motion, Move, Position, Square, attacks};

/// The enemy king, and which squares round it the mover attacks.
struct KingZone<'a> {
    position: &'a Position,
    us: Color,
    king: Square,
    /// The occupied squares without the king, so that a slider's line also covers the square behind it.
    blockers: Bitboard,
    /// The neighbours to which the king could go now.
    flights: Bitboard,
}

impl Position {
    /// A move that mates by a check from next to the king, or by a knight.
    ///
    /// What it returns always mates. It misses distant and discovered checks, and tries nothing while in check.
    pub(crate) fn mate_in_one(&self) -> Option<Move> {
        let us = self.side_to_move();
        let king = self.king(!us).filter(|_| !self.in_check())?;
        let blockers = self.occupied() ^ Bitboard::of(king);
        let around = attacks::neighbours(king);
        let knight_checks = attacks::steps(!us, Kind::Knight, king);

        let mut reaches = [(king, Bitboard::EMPTY); 40];
        let (mut count, mut once, mut twice) = (0, Bitboard::EMPTY, Bitboard::EMPTY);
        let mut note = |from, reach: Bitboard| {
            twice |= once & reach;
            once |= reach;
            reaches[count] = (from, reach);
            count += usize::from((reach & (around | knight_checks)).is_some());
        };
        let ours = self.pieces(us);
        for from in (attacks::approach(us, king) & ours) - self.sliders() {
            note(from, attacks::steps(us, self.kind_on(from), from));
        }
        let crowned = |from| attacks::neighbours(from).when(self.moving_as(Motion::King).contains(from));
        for from in self.moving_as(Motion::Lance) & ours & around.fill_files() {
            note(from, attacks::lance(us, from, blockers));
        }
        for from in self.moving_as(Motion::Bishop) & ours {
            note(from, attacks::bishop(from, blockers) | crowned(from));
        }
        for from in self.moving_as(Motion::Rook) & ours {
            note(from, attacks::rook(from, blockers) | crowned(from));
        }

        let zone = KingZone { position: self, us, king, blockers, flights: around - self.pieces(!us) - once };
        zone.by_drop((around & once | knight_checks) - self.occupied()).or_else(|| {
            reaches[..count].iter().find_map(|&(from, reach)| {
                // A slider behind the piece may come to guard its destination.
                let guarded = twice | around.when(once.contains(from));
                zone.by_move(from, (reach & (around & guarded | knight_checks)) - ours)
            })
        })
    }
}

impl KingZone<'_> {
    #[inline(always)]
    fn by_drop(&self, targets: Bitboard) -> Option<Move> {
        let hand = self.position.hand(self.us);
        [Kind::Gold, Kind::Rook, Kind::Silver, Kind::Bishop, Kind::Lance, Kind::Knight].into_iter().find_map(
            |kind| {
                let mut squares = (self.contact_squares(kind) & targets).when(hand.has(kind));
                squares.find_map(|to| self.if_mate(Move::drop(kind, to), kind, self.blockers))
            },
        )
    }

    #[inline(always)]
    fn by_move(&self, from: Square, targets: Bitboard) -> Option<Move> {
        let kind = self.position.kind_on(from);
        if targets.is_empty() || kind == Kind::King {
            return None;
        }
        let blockers = self.blockers ^ Bitboard::of(from);
        let promoting = (targets & promotion_squares(self.us, from)).when(kind.can_promote());
        (promoting & self.contact_squares(kind.promoted()))
            .find_map(|to| self.if_mate(Move::board(from, to, true), kind.promoted(), blockers))
            .or_else(|| {
                (targets & self.contact_squares(kind))
                    .find_map(|to| self.if_mate(Move::board(from, to, false), kind, blockers))
            })
    }

    /// Where `kind` gives a check that cannot be blocked.
    #[inline(always)]
    fn contact_squares(&self, kind: Kind) -> Bitboard {
        match kind {
            Kind::Lance => attacks::steps(!self.us, Kind::Pawn, self.king),
            Kind::Bishop => attacks::neighbours(self.king) & attacks::slanted(self.king),
            Kind::Rook => attacks::neighbours(self.king) & attacks::straight(self.king),
            _ => attacks::steps(!self.us, kind, self.king),
        }
    }

    /// Two cheap tests reject nearly every candidate; the few that remain are played out.
    #[inline(always)]
    fn if_mate(&self, mv: Move, placed: Kind, blockers: Bitboard) -> Option<Move> {
        let covered = attacks::of(self.us, placed, mv.to(), blockers) | Bitboard::of(mv.to());
        ((self.flights - covered).is_empty() && self.survives_capture_and_mates(mv)).then_some(mv)
    }

    fn survives_capture_and_mates(&self, mv: Move) -> bool {
        let position = self.position;
        let capturers = position.attackers(!self.us, mv.to(), position.occupied()) - Bitboard::of(self.king);
        (capturers.is_empty() || (capturers - position.shields(!self.us)).is_empty())
            && position.keeps_king_safe(mv)
            && !position.after(mv).can_answer_contact_check()
    }
}
