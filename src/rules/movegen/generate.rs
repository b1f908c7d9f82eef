//! Captures, quiet moves and evasions.
//!
//! Captures and quiet moves are pseudo-legal: [`Position::keeps_king_safe`] settles the rest when a move is tried,
//! as most are never tried. Evasions are legal.

use crate::rules::{Bitboard, Color, Kind, Motion, Move, MoveList, Position, Square, attacks};

/// Which moves that decline a promotion are generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promotions {
    /// Every legal one.
    All,
    /// Not those of a pawn, bishop, rook or second-rank lance, which matter only around pawn-drop mate.
    Useful,
}

impl Promotions {
    /// How many of the far ranks `kind` does not enter unpromoted.
    #[inline(always)]
    fn barred_ranks(self, kind: Kind) -> u8 {
        match (self, kind) {
            (Self::Useful, Kind::Pawn) => 3,
            (Self::Useful, Kind::Lance) => 2,
            _ => kind.dead_ranks(),
        }
    }
}

impl Position {
    /// Adds the captures. The mover must not be in check.
    pub(crate) fn add_captures(&self, promotions: Promotions, list: &mut MoveList) {
        self.add_board_moves(self.pieces(!self.side_to_move()), promotions, list);
    }

    /// Adds the drops and the moves that capture nothing. The mover must not be in check.
    pub(crate) fn add_quiets(&self, promotions: Promotions, list: &mut MoveList) {
        self.add_quiet_board_moves(promotions, list);
        self.add_drops(Bitboard::ALL - self.occupied(), list);
    }

    /// The same without the drops.
    pub(crate) fn add_quiet_board_moves(&self, promotions: Promotions, list: &mut MoveList) {
        self.add_board_moves(Bitboard::ALL - self.occupied(), promotions, list);
    }

    /// Where the mover, who must not be in check, may drop a `kind` that it holds.
    #[inline(always)]
    pub(crate) fn drop_squares(&self, kind: Kind) -> Bitboard {
        let empty = Bitboard::ALL - self.occupied();
        match kind {
            Kind::Pawn => self.pawn_drop_squares(empty),
            _ => empty - Bitboard::far_ranks(self.side_to_move(), kind.dead_ranks()),
        }
    }

    /// Adds the legal answers to a check: king moves, captures of the checker, then interpositions.
    pub(crate) fn add_evasions(&self, promotions: Promotions, list: &mut MoveList) {
        let (us, occupied) = (self.side_to_move(), self.occupied());
        let (Some(king), Some(checker)) = (self.king(us), self.checkers().first()) else { return };
        self.add_safe_king_moves(list);
        if self.checkers().has_several() {
            return;
        }
        // A pinned piece can only move along its pin, which never meets the line of another check.
        let free = self.pieces(us) - self.pinned() - Bitboard::of(king);
        let gap = attacks::between(king, checker);
        for to in gap | self.checkers() {
            for from in self.attackers(us, to, occupied) & free {
                add_move(us, self.kind_on(from), from, to, promotions, list);
            }
        }
        if gap.is_some() {
            self.add_drops(gap, list);
        }
    }

    /// Replaces the contents of `list` with every legal move.
    pub(crate) fn list_legal_moves(&self, list: &mut MoveList) {
        list.clear();
        if self.in_check() {
            return self.add_evasions(Promotions::All, list);
        }
        let us = self.side_to_move();
        self.add_piece_moves(Bitboard::ALL - self.pieces(us), Promotions::All, list);
        if self.pinned().is_some() {
            list.retain(|mv| self.keeps_king_safe(mv));
        }
        self.add_safe_king_moves(list);
        self.add_drops(Bitboard::ALL - self.occupied(), list);
    }

    /// Every legal move, in no particular order. Repetition is left to [`Game`](crate::Game).
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Position::start().legal_moves().len(), 30);
    /// ```
    pub fn legal_moves(&self) -> Vec<Move> {
        let mut list = MoveList::default();
        self.list_legal_moves(&mut list);
        list.to_vec()
    }

    #[inline(always)]
    fn add_safe_king_moves(&self, list: &mut MoveList) {
        let us = self.side_to_move();
        let Some(king) = self.king(us) else { return };
        // The king is taken off the board, so that a slider's line also covers the square behind it.
        let blockers = self.occupied() ^ Bitboard::of(king);
        let enemies = self.pieces(!us);
        let steppers = attacks::approach(!us, king) & enemies;
        let mut held =
            steppers.fold(Bitboard::EMPTY, |held, from| held | attacks::steps(!us, self.kind_on(from), from));
        let open = attacks::neighbours(king) - self.pieces(us) - held;
        for from in self.moving_as(Motion::Lance) & enemies & open.fill_files() {
            held |= attacks::lance(!us, from, blockers);
        }
        for from in self.moving_as(Motion::Bishop) & enemies {
            if (attacks::slanted(from) & open).is_some() {
                held |= attacks::bishop(from, blockers);
            }
        }
        for from in self.moving_as(Motion::Rook) & enemies {
            if (attacks::straight(from) & open).is_some() {
                held |= attacks::rook(from, blockers);
            }
        }
        (open - held).for_each(|to| list.push(Move::board(king, to, false)));
    }

    #[inline(always)]
    fn add_board_moves(&self, targets: Bitboard, promotions: Promotions, list: &mut MoveList) {
        self.add_piece_moves(targets, promotions, list);
        if let Some(king) = self.king(self.side_to_move()) {
            (attacks::neighbours(king) & targets).for_each(|to| list.push(Move::board(king, to, false)));
        }
    }

    /// Of every piece but the king.
    #[inline(always)]
    fn add_piece_moves(&self, targets: Bitboard, promotions: Promotions, list: &mut MoveList) {
        let (us, occupied) = (self.side_to_move(), self.occupied());
        let ours = |motion| self.moving_as(motion) & self.pieces(us);
        self.add_pawn_moves(ours(Motion::Pawn).forward(us) & targets, promotions, list);
        let mut add =
            |kind, from, reach: Bitboard| add_moves(us, kind, from, reach & targets, promotions, list);
        for from in ours(Motion::Lance) {
            add(Kind::Lance, from, attacks::lance(us, from, occupied));
        }
        for from in ours(Motion::Knight) {
            add(Kind::Knight, from, attacks::steps(us, Kind::Knight, from));
        }
        for from in ours(Motion::Silver) {
            add(Kind::Silver, from, attacks::steps(us, Kind::Silver, from));
        }
        for from in ours(Motion::Bishop) - ours(Motion::King) {
            add(Kind::Bishop, from, attacks::bishop(from, occupied));
        }
        for from in ours(Motion::Rook) - ours(Motion::King) {
            add(Kind::Rook, from, attacks::rook(from, occupied));
        }
        for from in ours(Motion::Gold) {
            add(Kind::Gold, from, attacks::steps(us, Kind::Gold, from));
        }
        for from in ours(Motion::Bishop) & ours(Motion::King) {
            add(Kind::Horse, from, attacks::bishop(from, occupied) | attacks::neighbours(from));
        }
        for from in ours(Motion::Rook) & ours(Motion::King) {
            add(Kind::Dragon, from, attacks::rook(from, occupied) | attacks::neighbours(from));
        }
    }

    #[inline(always)]
    fn add_pawn_moves(&self, destinations: Bitboard, promotions: Promotions, list: &mut MoveList) {
        let us = self.side_to_move();
        let barred = Bitboard::far_ranks(us, promotions.barred_ranks(Kind::Pawn));
        for (squares, promotes) in
            [(destinations & Bitboard::promotion_zone(us), true), (destinations - barred, false)]
        {
            squares.for_each(|to| list.push(Move::board(to.behind(us), to, promotes)));
        }
    }

    fn add_drops(&self, targets: Bitboard, list: &mut MoveList) {
        let us = self.side_to_move();
        let hand = self.hand(us);
        if hand.has(Kind::Pawn) {
            self.pawn_drop_squares(targets).for_each(|to| list.push(Move::drop(Kind::Pawn, to)));
        }
        // Ordered so that the kinds allowed on each band of ranks are a prefix.
        let (mut drops, mut count) = ([Move::FILLER; 8], 0);
        let mut offer = |kinds: &[Kind]| {
            for &kind in kinds {
                drops[count & 7] = Move::drop(kind, Square::at(0, 0));
                count += usize::from(hand.has(kind));
            }
            count
        };
        let on_last = offer(&[Kind::Silver, Kind::Gold, Kind::Bishop, Kind::Rook]);
        let on_second = offer(&[Kind::Lance]);
        let elsewhere = offer(&[Kind::Knight]);
        if elsewhere > 0 {
            let (last, last_two) = (Bitboard::far_ranks(us, 1), Bitboard::far_ranks(us, 2));
            list.push_drops(drops, elsewhere, targets - last_two);
            list.push_drops(drops, on_second, targets & (last_two - last));
            list.push_drops(drops, on_last, targets & last);
        }
    }

    /// Those of the empty `targets` on which the mover may drop a pawn.
    #[inline(always)]
    pub(in crate::rules) fn pawn_drop_squares(&self, targets: Bitboard) -> Bitboard {
        let us = self.side_to_move();
        let squares = targets - self.pawn_files(us) - Bitboard::far_ranks(us, 1);
        let checking =
            self.king(!us).and_then(|king| (attacks::steps(!us, Kind::Pawn, king) & squares).first());
        match checking {
            Some(to) if self.pawn_drop_mates(to) => squares ^ Bitboard::of(to),
            _ => squares,
        }
    }

    /// The files that hold an unpromoted pawn of `color`.
    #[inline(always)]
    pub(crate) fn pawn_files(&self, color: Color) -> Bitboard {
        (self.moving_as(Motion::Pawn) & self.pieces(color)).fill_files()
    }
}

/// Adds the moves of one piece to each of `targets`, promoting or not as the rules and `promotions` allow.
#[inline(always)]
fn add_moves(
    us: Color,
    kind: Kind,
    from: Square,
    targets: Bitboard,
    promotions: Promotions,
    list: &mut MoveList,
) {
    let mut plain = targets;
    if kind.can_promote() {
        let promoting = targets & promotion_squares(us, from);
        promoting.for_each(|to| list.push(Move::board(from, to, true)));
        plain = match kind {
            Kind::Bishop | Kind::Rook if promotions == Promotions::Useful => targets - promoting,
            _ => targets - Bitboard::far_ranks(us, promotions.barred_ranks(kind)),
        };
    }
    plain.for_each(|to| list.push(Move::board(from, to, false)));
}

#[inline(always)]
fn add_move(us: Color, kind: Kind, from: Square, to: Square, promotions: Promotions, list: &mut MoveList) {
    let promotes = kind.can_promote() && promotion_squares(us, from).contains(to);
    let pointless = promotes && promotions == Promotions::Useful && matches!(kind, Kind::Bishop | Kind::Rook);
    list.push_if(promotes, Move::board(from, to, true));
    list.push_if(
        !pointless && to.ranks_ahead(us) >= promotions.barred_ranks(kind),
        Move::board(from, to, false),
    );
}

/// The destinations on which a piece that leaves `from` may promote.
#[inline(always)]
pub(in crate::rules) fn promotion_squares(color: Color, from: Square) -> Bitboard {
    let zone = Bitboard::promotion_zone(color);
    zone | Bitboard::ALL.when(zone.contains(from))
}
