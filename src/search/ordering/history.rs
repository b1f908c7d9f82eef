//! The history heuristic: tables of how often moves have caused cutoffs, and of the static value's error.
//!
//! Workers may share them. A lost update only blurs a statistic, so plain loads and stores are enough.

use crate::memory::{Pages, prefetch};
use crate::rules::{Bitboard, Color, Kind, Move, Piece, Position, Square};
use std::alloc::{Layout, handle_alloc_error};
use std::sync::atomic::{AtomicI16, Ordering::Relaxed};

const PIECE_TO_COUNT: usize = Piece::SLOTS * Square::COUNT;
const OFFSETS: usize = 17 * 17;
const CORRECTION_SLOTS: usize = 1 << 14;

const QUIET_LIMIT: i32 = 7200;
const CAPTURE_LIMIT: i32 = 10_700;
const CONTINUATION_LIMIT: i32 = 30_000;
const CORRECTION_LIMIT: i32 = 1024;
/// In a sum, a quiet move's butterfly history counts this many times as much as a continuation history.
pub const QUIET_WEIGHT: i32 = 2;

/// A piece arriving on a square.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PieceTo(u16);

impl PieceTo {
    /// Stands for a null move, and for the plies before the root.
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn new(piece: Piece, to: Square) -> Self {
        Self((piece.index() * Square::COUNT + to.index()) as u16)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0).min(PIECE_TO_COUNT - 1)
    }
}

/// Whether the opponent attacks the square that a move leaves, and the one that it goes to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Exposure {
    pub before: bool,
    pub after: bool,
}

impl Exposure {
    #[inline(always)]
    pub fn of(mv: Move, threats: Bitboard) -> Self {
        Self {
            before: mv.from().is_some_and(|from| threats.contains(from)),
            after: threats.contains(mv.to()),
        }
    }
}

/// A score with history gravity: the nearer it is to `LIMIT` or `-LIMIT`, the less a bonus moves it that way.
#[derive(Default)]
pub struct HistoryEntry<const LIMIT: i32>(AtomicI16);

impl<const LIMIT: i32> HistoryEntry<LIMIT> {
    #[inline(always)]
    pub fn get(&self) -> i32 {
        self.0.load(Relaxed).into()
    }

    #[inline(always)]
    pub fn add(&self, bonus: i32) {
        let (value, bonus) = (self.get(), bonus.clamp(-LIMIT, LIMIT));
        self.0.store((value + bonus - value * bonus.abs() / LIMIT) as i16, Relaxed);
    }
}

/// Continuation history: the score of each move when it follows one earlier move.
pub type ContinuationHistory = [HistoryEntry<CONTINUATION_LIMIT>; PIECE_TO_COUNT];

/// Starts to fetch the entries for every unpromoted piece of `color`, which lie together.
#[inline(always)]
pub fn prefetch_unpromoted(history: &ContinuationHistory, color: Color) {
    const ENTRIES_IN_A_LINE: usize = 32;
    let first = Piece::new(color, Kind::Pawn).index() * Square::COUNT;
    history[first..][..Kind::King.index() * Square::COUNT]
        .iter()
        .step_by(ENTRIES_IN_A_LINE)
        .for_each(prefetch);
}

pub type Correction = HistoryEntry<CORRECTION_LIMIT>;

/// Indexed by piece, and by its destination relative to a king.
type Offsets = [[HistoryEntry<QUIET_LIMIT>; OFFSETS]; Piece::SLOTS];

/// A square's index on a board 17 squares wide. The difference of two identifies the offset between them.
#[inline(always)]
fn wide_index(square: Square) -> usize {
    square.index() + 8 * usize::from(square.file())
}

/// The history of moves by where they land relative to each king of one position.
#[derive(Clone, Copy)]
pub struct KingRelativeHistory<'a> {
    tables: &'a [Offsets; 2],
    kings: [usize; 2],
}

impl<'a> KingRelativeHistory<'a> {
    #[inline(always)]
    pub fn of(self, piece: Piece, to: Square) -> [&'a HistoryEntry<QUIET_LIMIT>; 2] {
        let offset = |king: usize| (OFFSETS / 2 + wide_index(to) - self.kings[king]).min(OFFSETS - 1);
        [&self.tables[0][piece.index()][offset(0)], &self.tables[1][piece.index()][offset(1)]]
    }

    /// The sum of both entries for one piece, with all but the square worked out beforehand.
    #[inline(always)]
    pub fn by_square(self, piece: Piece) -> impl Fn(Square) -> i32 {
        let rows = [0, 1].map(|king| {
            let row = &self.tables[king][piece.index()][OFFSETS / 2 - self.kings[king]..];
            row.first_chunk::<{ OFFSETS / 2 + 1 }>().expect("a king is within half the offsets")
        });
        move |to| rows.iter().map(|row| row[wide_index(to)].get()).sum()
    }
}

pub struct Histories {
    /// Butterfly history, by side and exposure, then by origin and destination.
    quiet: Box<[[[HistoryEntry<QUIET_LIMIT>; Square::COUNT]; Move::ORIGINS]; 8]>,
    /// For board moves and drops, and for each king.
    king_relative: Box<[[Offsets; 2]; 2]>,
    /// Capture history, by piece, destination and captured kind.
    capture: Box<[[HistoryEntry<CAPTURE_LIMIT>; Kind::SLOTS]; PIECE_TO_COUNT]>,
    continuation: Pages<ContinuationHistory>,
    /// Correction history: the error of the static value, by hashes of parts of the position.
    corrections: Box<[[Correction; CORRECTION_SLOTS]; Self::CORRECTION_KEYS]>,
}

/// Builds on the heap a row at a time, since the whole would overflow the stack.
fn boxed<T, const LEN: usize>(row: impl Fn() -> T) -> Box<[T; LEN]> {
    let rows: Box<[T]> = (0..LEN).map(|_| row()).collect();
    rows.try_into().unwrap_or_else(|_| unreachable!("exactly LEN rows were made"))
}

fn filled<const LIMIT: i32, const LEN: usize>(value: i16) -> [HistoryEntry<LIMIT>; LEN] {
    std::array::from_fn(|_| HistoryEntry(AtomicI16::new(value)))
}

/// A move that has never been tried is more likely bad than good.
const UNTRIED_CONTINUATION: i16 = -500;
const UNTRIED_CAPTURE: i16 = -600;

impl Default for Histories {
    fn default() -> Self {
        let continuation = Pages::new(PIECE_TO_COUNT, || Ok(filled(UNTRIED_CONTINUATION)));
        Self {
            quiet: boxed(|| std::array::from_fn(|_| filled(0))),
            king_relative: boxed(|| [(); 2].map(|()| std::array::from_fn(|_| filled(0)))),
            capture: boxed(|| filled(UNTRIED_CAPTURE)),
            continuation: continuation.unwrap_or_else(|_| {
                handle_alloc_error(Layout::new::<[ContinuationHistory; PIECE_TO_COUNT]>())
            }),
            corrections: boxed(|| filled(0)),
        }
    }
}

impl Histories {
    pub(in crate::search) const CORRECTION_KEYS: usize = 4;

    pub fn reset(&mut self) {
        self.quiet.as_flattened_mut().fill_with(|| filled(0));
        self.king_relative.as_flattened_mut().as_flattened_mut().fill_with(|| filled(0));
        self.capture.fill_with(|| filled(UNTRIED_CAPTURE));
        self.continuation.fill_with(|| filled(UNTRIED_CONTINUATION));
        self.corrections.fill_with(|| filled(0));
    }

    #[inline(always)]
    pub(in crate::search) fn quiet(
        &self,
        color: Color,
        mv: Move,
        exposure: Exposure,
    ) -> &HistoryEntry<QUIET_LIMIT> {
        let table = color.index() * 4 + usize::from(exposure.before) * 2 + usize::from(exposure.after);
        &self.quiet[table][mv.origin()][mv.to().index()]
    }

    /// The butterfly history of dropping `kind`, on a safe and on an attacked square.
    #[inline(always)]
    pub(in crate::search) fn drops(
        &self,
        color: Color,
        kind: Kind,
    ) -> [&[HistoryEntry<QUIET_LIMIT>; Square::COUNT]; 2] {
        [0, 1]
            .map(|after| &self.quiet[color.index() * 4 + after][Move::drop(kind, Square::at(0, 0)).origin()])
    }

    #[inline(always)]
    pub(in crate::search) fn king_relative(
        &self,
        position: &Position,
        for_drops: bool,
    ) -> KingRelativeHistory<'_> {
        let kings = Color::BOTH.map(|color| position.king(color).map_or(0, wide_index));
        KingRelativeHistory { tables: &self.king_relative[usize::from(for_drops)], kings }
    }

    #[inline(always)]
    pub(in crate::search) fn capture(
        &self,
        piece_to: PieceTo,
        captured: Kind,
    ) -> &HistoryEntry<CAPTURE_LIMIT> {
        &self.capture[piece_to.index()][captured.index()]
    }

    #[inline(always)]
    pub(in crate::search) fn continuation(&self, earlier: PieceTo) -> &ContinuationHistory {
        &self.continuation[earlier.index()]
    }

    #[inline(always)]
    pub(in crate::search) fn corrections(
        &self,
        keys: [u64; Self::CORRECTION_KEYS],
    ) -> [&Correction; Self::CORRECTION_KEYS] {
        std::array::from_fn(|table| {
            let slot = keys[table].wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CORRECTION_SLOTS.ilog2());
            &self.corrections[table][slot as usize]
        })
    }
}
