use std::num::NonZeroU8;
use std::ops::Not;

/// A side. `!` gives the other one.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(!Color::Black, Color::White);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Color {
    /// 先手, or 下手 in a handicap game.
    Black,
    /// 後手, or 上手.
    White,
}

impl Color {
    /// Black, then White.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Color::BOTH, [Color::Black, Color::White]);
    /// ```
    pub const BOTH: [Self; 2] = [Self::Black, Self::White];

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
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

/// A kind of piece, whoever owns it.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(Kind::Rook.promoted(), Kind::Dragon);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
// Promotion adds 8 to the number.
#[repr(u8)]
pub enum Kind {
    /// 歩
    Pawn = 1,
    /// 香
    Lance,
    /// 桂
    Knight,
    /// 銀
    Silver,
    /// 角
    Bishop,
    /// 飛
    Rook,
    /// 金
    Gold,
    /// 玉
    King,
    /// と, a promoted pawn
    Tokin,
    /// 成香
    ProLance,
    /// 成桂
    ProKnight,
    /// 成銀
    ProSilver,
    /// 馬, a promoted bishop
    Horse,
    /// 龍, a promoted rook
    Dragon,
}

impl Kind {
    /// The length of a table indexed by [`Kind::index`].
    pub(crate) const SLOTS: usize = 16;
    /// The kinds that a hand can hold, cheapest first.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(!Kind::IN_HAND.contains(&Kind::King));
    /// ```
    pub const IN_HAND: [Self; 7] =
        [Self::Pawn, Self::Lance, Self::Knight, Self::Silver, Self::Gold, Self::Bishop, Self::Rook];

    pub(crate) const fn from_index(index: usize) -> Option<Self> {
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
    pub(crate) const fn index(self) -> usize {
        self as usize
    }

    /// Whether it has a promoted side, and does not show it yet.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(Kind::Silver.can_promote() && !Kind::Gold.can_promote());
    /// ```
    #[inline(always)]
    pub const fn can_promote(self) -> bool {
        (self as u8) < Self::Gold as u8
    }

    /// Whether it is the promoted side of a piece.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(Kind::Tokin.is_promoted());
    /// ```
    #[inline(always)]
    pub const fn is_promoted(self) -> bool {
        self as u8 > Self::King as u8
    }

    /// The promoted kind, or this one if it cannot promote.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Kind::Pawn.promoted(), Kind::Tokin);
    /// ```
    #[inline(always)]
    pub const fn promoted(self) -> Self {
        if self.can_promote() { Self::numbered(self as u8 + 8) } else { self }
    }

    /// The kind that it was before any promotion.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Kind::Horse.unpromoted(), Kind::Bishop);
    /// ```
    #[inline(always)]
    pub const fn unpromoted(self) -> Self {
        if self.is_promoted() { Self::numbered(self as u8 - 8) } else { self }
    }

    /// How many pieces of this kind, promoted or not, a set has.
    pub(crate) const fn in_a_set(self) -> u32 {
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

/// A kind with an owner. It prints as in SFEN, with capitals for Black.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(Piece::new(Color::White, Kind::Dragon).to_string(), "+r");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Piece(NonZeroU8);

impl Piece {
    /// The length of a table indexed by [`Piece::index`].
    pub(crate) const SLOTS: usize = 32;

    /// The piece of that kind that `color` owns.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Piece::new(Color::Black, Kind::King).to_string(), "K");
    /// ```
    #[inline(always)]
    pub const fn new(color: Color, kind: Kind) -> Self {
        Self(NonZeroU8::new(kind as u8 | (color as u8) << 4).unwrap())
    }

    pub(crate) const fn from_index(index: usize) -> Option<Self> {
        match (Kind::from_index(index & 15), index >> 4) {
            (Some(kind), 0) => Some(Self::new(Color::Black, kind)),
            (Some(kind), 1) => Some(Self::new(Color::White, kind)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        (self.0.get() & 31) as usize
    }

    /// Its kind.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Piece::new(Color::Black, Kind::Gold).kind(), Kind::Gold);
    /// ```
    #[inline(always)]
    pub const fn kind(self) -> Kind {
        Kind::numbered(self.0.get() & 15)
    }

    /// Its owner.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Piece::new(Color::Black, Kind::Gold).color(), Color::Black);
    /// ```
    #[inline(always)]
    pub const fn color(self) -> Color {
        if self.0.get() & 16 == 0 { Color::Black } else { Color::White }
    }
}
