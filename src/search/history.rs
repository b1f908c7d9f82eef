//! Running averages of how moves and static values have fared.
//!
//! Workers may share them. A lost update only blurs a statistic, so plain loads and stores are enough.

use crate::memory::Pages;
use crate::rules::{Bitboard, Color, Kind, Move, Piece, Position, Square};
use std::alloc::{Layout, handle_alloc_error};
use std::sync::atomic::{AtomicI16, Ordering::Relaxed};

const PLACEMENTS: usize = Piece::SLOTS * Square::COUNT;
const OFFSETS: usize = 17 * 17;
const CORRECTION_SLOTS: usize = 1 << 14;

const QUIET_LIMIT: i32 = 7200;
const CAPTURE_LIMIT: i32 = 10_700;
const FOLLOW_UP_LIMIT: i32 = 30_000;
const CORRECTION_LIMIT: i32 = 1024;
/// In a sum, a quiet move's own history counts this many times as much as a follow-up.
pub const QUIET_WEIGHT: i32 = 2;

/// A piece arriving on a square.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Placement(u16);

impl Placement {
    /// Stands for a pass, and for the plies before the root.
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn new(piece: Piece, to: Square) -> Self {
        Self((piece.index() * Square::COUNT + to.index()) as u16)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0).min(PLACEMENTS - 1)
    }
}

/// Whether the opponent attacks the square that a move leaves, and the one that it goes to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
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

/// Stays within `LIMIT` either way: the nearer it is, the less a bonus moves it.
#[derive(Default)]
pub struct Average<const LIMIT: i32>(AtomicI16);

impl<const LIMIT: i32> Average<LIMIT> {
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

/// How each placement has fared as the follow-up of one earlier placement.
pub type FollowUps = [Average<FOLLOW_UP_LIMIT>; PLACEMENTS];

pub type Correction = Average<CORRECTION_LIMIT>;

/// By piece, and by where it arrives as seen from a king.
type Offsets = [[Average<QUIET_LIMIT>; OFFSETS]; Piece::SLOTS];

/// Where on a board of twice the size a square lies. Two of these differ by a number that tells their offset.
#[inline(always)]
fn on_a_wide_board(square: Square) -> usize {
    square.index() + 8 * usize::from(square.file())
}

/// How moves have fared round the two kings of one position.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    tables: &'a [Offsets; 2],
    kings: [usize; 2],
}

impl<'a> Surroundings<'a> {
    #[inline(always)]
    pub fn of(self, piece: Piece, to: Square) -> [&'a Average<QUIET_LIMIT>; 2] {
        let offset = |king: usize| (OFFSETS / 2 + on_a_wide_board(to) - self.kings[king]).min(OFFSETS - 1);
        [&self.tables[0][piece.index()][offset(0)], &self.tables[1][piece.index()][offset(1)]]
    }
}

pub struct Histories {
    /// By side and exposure, then by move.
    quiet: Box<[[[Average<QUIET_LIMIT>; Square::COUNT]; Move::ORIGINS]; 8]>,
    /// For board moves and drops, and for each king.
    surroundings: Box<[[Offsets; 2]; 2]>,
    capture: Box<[[Average<CAPTURE_LIMIT>; Kind::SLOTS]; PLACEMENTS]>,
    follow_ups: Pages<FollowUps>,
    /// The error of the static value, by hashes of parts of the position.
    corrections: Box<[[Correction; CORRECTION_SLOTS]; Self::CORRECTION_KEYS]>,
}

/// Builds on the heap, a row at a time.
fn boxed<T, const LEN: usize>(row: impl Fn() -> T) -> Box<[T; LEN]> {
    let rows: Box<[T]> = (0..LEN).map(|_| row()).collect();
    rows.try_into().unwrap_or_else(|_| unreachable!("exactly LEN rows were made"))
}

fn filled<const LIMIT: i32, const LEN: usize>(value: i16) -> [Average<LIMIT>; LEN] {
    std::array::from_fn(|_| Average(AtomicI16::new(value)))
}

/// A move that has never been tried is more likely bad than good.
const UNTRIED_FOLLOW_UP: i16 = -500;
const UNTRIED_CAPTURE: i16 = -600;

impl Default for Histories {
    fn default() -> Self {
        let follow_ups = Pages::new(PLACEMENTS, || Ok(filled(UNTRIED_FOLLOW_UP)));
        Self {
            quiet: boxed(|| std::array::from_fn(|_| filled(0))),
            surroundings: boxed(|| [(); 2].map(|()| std::array::from_fn(|_| filled(0)))),
            capture: boxed(|| filled(UNTRIED_CAPTURE)),
            follow_ups: follow_ups
                .unwrap_or_else(|_| handle_alloc_error(Layout::new::<[FollowUps; PLACEMENTS]>())),
            corrections: boxed(|| filled(0)),
        }
    }
}

impl Histories {
    pub(super) const CORRECTION_KEYS: usize = 4;

    pub fn reset(&mut self) {
        self.quiet.as_flattened_mut().fill_with(|| filled(0));
        self.surroundings.as_flattened_mut().as_flattened_mut().fill_with(|| filled(0));
        self.capture.fill_with(|| filled(UNTRIED_CAPTURE));
        self.follow_ups.fill_with(|| filled(UNTRIED_FOLLOW_UP));
        self.corrections.fill_with(|| filled(0));
    }

    #[inline(always)]
    pub(super) fn quiet(&self, color: Color, mv: Move, exposure: Exposure) -> &Average<QUIET_LIMIT> {
        let table = color.index() * 4 + usize::from(exposure.before) * 2 + usize::from(exposure.after);
        &self.quiet[table][mv.origin()][mv.to().index()]
    }

    #[inline(always)]
    pub(super) fn surroundings(&self, position: &Position, for_drops: bool) -> Surroundings<'_> {
        let kings = Color::BOTH.map(|color| position.king(color).map_or(0, on_a_wide_board));
        Surroundings { tables: &self.surroundings[usize::from(for_drops)], kings }
    }

    #[inline(always)]
    pub(super) fn capture(&self, placement: Placement, captured: Kind) -> &Average<CAPTURE_LIMIT> {
        &self.capture[placement.index()][captured.index()]
    }

    #[inline(always)]
    pub(super) fn follow_ups(&self, earlier: Placement) -> &FollowUps {
        &self.follow_ups[earlier.index()]
    }

    #[inline(always)]
    pub(super) fn corrections(
        &self,
        keys: [u64; Self::CORRECTION_KEYS],
    ) -> [&Correction; Self::CORRECTION_KEYS] {
        std::array::from_fn(|table| {
            let slot = keys[table].wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CORRECTION_SLOTS.ilog2());
            &self.corrections[table][slot as usize]
        })
    }
}
