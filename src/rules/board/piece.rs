use std::num::NonZeroU8;
use std::ops::Not;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Color {
    Black,
    White,
}

impl Color {
    pub const BOTH: [Self; 2] = [Self::Black, Self::White];

    #[inline(always)]
    pub const fn index(self) -> usize {
        self as usize
    }
}

impl Not for Color {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        match self {
            Self::Black => Self::White,
            Self::White => Self::Black,
        }
    }
}

/// A kind of piece. Promotion adds 8 to the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(u8)]
#[allow(dead_code, reason = "the promoted kinds are made from their numbers")]
pub enum Kind {
    Pawn = 1,
    Lance,
    Knight,
    Silver,
    Bishop,
    Rook,
    Gold,
    King,
    Tokin,
    ProLance,
    ProKnight,
    ProSilver,
    Horse,
    Dragon,
}

impl Kind {
    /// The length of a table indexed by [`Kind::index`].
    pub const SLOTS: usize = 16;
    /// The kinds that a hand can hold, cheapest first.
    pub const IN_HAND: [Self; 7] =
        [Self::Pawn, Self::Lance, Self::Knight, Self::Silver, Self::Gold, Self::Bishop, Self::Rook];

    pub const fn from_index(index: usize) -> Option<Self> {
        if 1 <= index && index <= 14 { Some(Self::numbered(index as u8)) } else { None }
    }

    /// Callers in this file pass only 1 to 14.
    #[inline(always)]
    const fn numbered(number: u8) -> Self {
        debug_assert!(1 <= number && number <= 14);
        // SAFETY: the enum is `repr(u8)` and has a variant for each of 1 to 14.
        unsafe { std::mem::transmute(number) }
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self as usize
    }

    #[inline(always)]
    pub const fn can_promote(self) -> bool {
        (self as u8) < Self::Gold as u8
    }

    #[inline(always)]
    pub const fn is_promoted(self) -> bool {
        self as u8 > Self::King as u8
    }

    /// The promoted kind, or this one if it cannot promote.
    #[inline(always)]
    pub const fn promoted(self) -> Self {
        if self.can_promote() { Self::numbered(self as u8 + 8) } else { self }
    }

    #[inline(always)]
    pub const fn unpromoted(self) -> Self {
        if self.is_promoted() { Self::numbered(self as u8 - 8) } else { self }
    }

    /// How many pieces of this kind, promoted or not, a set has.
    pub const fn in_a_set(self) -> u32 {
        match self.unpromoted() {
            Self::Pawn => 18,
            Self::Bishop | Self::Rook | Self::King => 2,
            _ => 4,
        }
    }

    /// How many of the far ranks this kind could never leave again.
    #[inline(always)]
    pub(in crate::rules) const fn dead_ranks(self) -> u8 {
        match self {
            Self::Pawn | Self::Lance => 1,
            Self::Knight => 2,
            _ => 0,
        }
    }
}

/// A kind with an owner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Piece(NonZeroU8);

impl Piece {
    /// The length of a table indexed by [`Piece::index`].
    pub const SLOTS: usize = 32;

    #[inline(always)]
    pub const fn new(color: Color, kind: Kind) -> Self {
        Self(NonZeroU8::new(kind as u8 | (color as u8) << 4).unwrap())
    }

    pub const fn from_index(index: usize) -> Option<Self> {
        match (Kind::from_index(index & 15), index >> 4) {
            (Some(kind), 0) => Some(Self::new(Color::Black, kind)),
            (Some(kind), 1) => Some(Self::new(Color::White, kind)),
            _ => None,
        }
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        (self.0.get() & 31) as usize
    }

    #[inline(always)]
    pub const fn kind(self) -> Kind {
        Kind::numbered(self.0.get() & 15)
    }

    #[inline(always)]
    pub const fn color(self) -> Color {
        if self.0.get() & 16 == 0 { Color::Black } else { Color::White }
    }
}
