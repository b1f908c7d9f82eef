use super::{Color, Kind, Square};
use std::num::NonZeroU16;
use std::ops::{Deref, DerefMut};

/// A move, which need not be legal anywhere. It parses and prints as in USI. Its order is unspecified.
///
/// ```
/// # use kyogeki::*;
/// let mv: Move = "8h2b+".parse()?;
/// assert_eq!(mv.to_string(), "8h2b+");
/// assert!(!Position::start().is_legal(mv));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "cluster", serde(into = "u16", try_from = "u16"))]
pub struct Move(NonZeroU16);

// Bits 0 to 6 hold the destination, bits 7 to 13 the origin or 80 + the kind dropped, bit 14 the promotion, and
// bit 15 is always set.
const PROMOTES: u16 = 1 << 14;
const PRESENT: NonZeroU16 = NonZeroU16::new(1 << 15).unwrap();

#[cfg(feature = "cluster")]
#[doc(hidden)]
impl From<Move> for u16 {
    fn from(mv: Move) -> Self {
        mv.bits()
    }
}

#[cfg(feature = "cluster")]
#[doc(hidden)]
impl TryFrom<u16> for Move {
    type Error = &'static str;

    fn try_from(bits: u16) -> Result<Self, Self::Error> {
        Self::from_bits(bits).ok_or("no move has these bits")
    }
}

impl Move {
    /// The number of origins: the squares, then the seven kinds that can be dropped.
    pub(crate) const ORIGINS: usize = Square::COUNT + 7;
    /// Fills arrays whose entries are written before they are read.
    pub(crate) const FILLER: Self = Self(PRESENT);

    /// A move of a piece on the board.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Move::board("7g".parse()?, "7f".parse()?, false).to_string(), "7g7f");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn board(from: Square, to: Square, promotes: bool) -> Self {
        Self(PRESENT | ((from.index() << 7 | to.index()) as u16 | (PROMOTES * u16::from(promotes))))
    }

    /// A drop, if `kind` is one that a hand can hold.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Move::try_drop(Kind::Pawn, "5e".parse()?), Some("P*5e".parse()?));
    /// assert_eq!(Move::try_drop(Kind::King, "5e".parse()?), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_drop(kind: Kind, to: Square) -> Option<Self> {
        Kind::IN_HAND.contains(&kind).then(|| Self::drop(kind, to))
    }

    /// `kind` must be one that a hand holds.
    #[inline(always)]
    pub(crate) fn drop(kind: Kind, to: Square) -> Self {
        debug_assert!(kind <= Kind::Gold);
        Self(PRESENT | ((80 + (kind.index() & 7)) << 7 | to.index()) as u16)
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u16 {
        self.0.get()
    }

    /// The inverse of [`Move::bits`]; `None` for bits that no move has.
    #[inline(always)]
    pub(crate) fn from_bits(bits: u16) -> Option<Self> {
        let origins = if bits & PROMOTES == 0 { Self::ORIGINS } else { Square::COUNT };
        let valid = bits & PRESENT.get() != 0 && bits & 0x7f < 81 && usize::from(bits >> 7 & 0x7f) < origins;
        valid.then(|| Self(PRESENT | bits))
    }

    /// The destination.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!("7g7f".parse::<Move>()?.to(), "7f".parse()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn to(self) -> Square {
        // SAFETY: every constructor puts a square there.
        unsafe { Square::from_index_unchecked(self.bits() as u8 & 0x7f) }
    }

    /// An index below [`Move::ORIGINS`].
    #[inline(always)]
    pub(crate) fn origin(self) -> usize {
        let origin = usize::from(self.bits() >> 7 & 0x7f);
        // SAFETY: every constructor keeps it in range.
        unsafe { std::hint::assert_unchecked(origin < Self::ORIGINS) };
        origin
    }

    /// The square left, or `None` for a drop.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!("7g7f".parse::<Move>()?.from(), Square::new(7, 7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn from(self) -> Option<Square> {
        Square::from_index(self.origin())
    }

    /// The same move with the board turned round.
    pub(crate) fn flipped(self) -> Self {
        let to = self.to().seen_by(Color::White);
        match self.from() {
            Some(from) => Self::board(from.seen_by(Color::White), to, self.promotes()),
            None => Self(PRESENT | (self.origin() << 7 | to.index()) as u16),
        }
    }

    #[inline(always)]
    pub(crate) fn is_drop(self) -> bool {
        self.origin() >= Square::COUNT
    }

    /// The kind dropped, or `None` for a move on the board.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!("G*5b".parse::<Move>()?.dropped(), Some(Kind::Gold));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn dropped(self) -> Option<Kind> {
        Kind::from_index(self.origin().wrapping_sub(80))
    }

    /// Whether the piece promotes.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!("8h2b+".parse::<Move>()?.promotes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn promotes(self) -> bool {
        self.bits() & PROMOTES != 0
    }
}

/// Room for the moves of any position: the most legal moves known is 593. A power of two lets a mask stand in for
/// the bounds check, and with nothing that can panic the length stays in a register.
const CAPACITY: usize = 1024;
/// Drops are written eight at a time, whatever their number.
const SLACK: usize = 8;

#[derive(Clone)]
pub struct MoveList {
    len: usize,
    moves: [Move; CAPACITY + SLACK],
}

impl Default for MoveList {
    fn default() -> Self {
        Self { len: 0, moves: [Move::FILLER; CAPACITY + SLACK] }
    }
}

impl MoveList {
    /// No position has more moves, legal or pseudo-legal.
    pub const MOST_MOVES: usize = 704;

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn push(&mut self, mv: Move) {
        self.push_if(true, mv);
    }

    /// Writes the move either way, which is cheaper than a branch that cannot be predicted.
    #[inline(always)]
    pub(super) fn push_if(&mut self, wanted: bool, mv: Move) {
        self.moves[self.len % CAPACITY] = mv;
        self.len += usize::from(wanted);
    }

    #[inline(always)]
    pub fn push_drops_of(&mut self, kind: Kind, targets: impl Iterator<Item = Square>) {
        targets.for_each(|to| self.push(Move::drop(kind, to)));
    }

    /// Adds, for each target, the first `count` of `drops`, which must all be aimed at square 1a.
    #[inline(always)]
    pub(super) fn push_drops(
        &mut self,
        drops: [Move; 8],
        count: usize,
        targets: impl Iterator<Item = Square>,
    ) {
        let mut len = self.len;
        targets.for_each(|to| {
            for (place, drop) in drops.iter().enumerate() {
                self.moves[len % CAPACITY + place] = Move(drop.0 | to.index() as u16);
            }
            len += count;
        });
        self.len = len;
    }

    /// Keeps the moves that pass, in no particular order.
    #[inline(always)]
    pub fn retain(&mut self, mut keep: impl FnMut(Move) -> bool) {
        let mut index = 0;
        while index < self.len {
            if keep(self.moves[index]) {
                index += 1;
            } else {
                self.len -= 1;
                self.moves[index] = self.moves[self.len];
            }
        }
    }
}

impl Deref for MoveList {
    type Target = [Move];

    #[inline(always)]
    fn deref(&self) -> &[Move] {
        &self.moves[..self.len]
    }
}

impl DerefMut for MoveList {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Move] {
        &mut self.moves[..self.len]
    }
}
