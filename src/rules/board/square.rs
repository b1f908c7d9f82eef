use crate::rules::Color;
use std::fmt;

/// One of the 81 squares. It parses and prints as in USI, and is ordered by file and then by rank.
///
/// ```
/// # use kyogeki::*;
/// let square: Square = "7g".parse()?;
/// assert_eq!(Square::new(7, 7), Some(square));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "cluster", serde(try_from = "u8"))]
// 1a is 0, 1i is 8, and 9i is 80.
pub struct Square(u8);

#[cfg(feature = "cluster")]
#[doc(hidden)]
impl TryFrom<u8> for Square {
    type Error = &'static str;

    fn try_from(index: u8) -> Result<Self, Self::Error> {
        Self::from_index(index.into()).ok_or("no square has this number")
    }
}

impl Square {
    pub(crate) const COUNT: usize = 81;

    /// The square that players call by these numbers, if both are from 1 to 9.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Square::new(7, 6).unwrap().to_string(), "7f");
    /// assert_eq!(Square::new(0, 6), None);
    /// ```
    pub const fn new(file_number: u8, rank_number: u8) -> Option<Self> {
        match (file_number, rank_number) {
            (1..=9, 1..=9) => Some(Self::at(file_number - 1, rank_number - 1)),
            _ => None,
        }
    }

    /// From 1 to 9, counted from Black's right.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!("7f".parse::<Square>()?.file_number(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn file_number(self) -> u8 {
        self.file() + 1
    }

    /// From 1 to 9, counted from White's side. USI writes them as `a` to `i`.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!("7f".parse::<Square>()?.rank_number(), 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn rank_number(self) -> u8 {
        self.rank() + 1
    }

    /// `file` and `rank` count from 0.
    #[inline(always)]
    pub(crate) const fn at(file: u8, rank: u8) -> Self {
        assert!(file < 9 && rank < 9);
        Self(file * 9 + rank)
    }

    pub(crate) const fn from_index(index: usize) -> Option<Self> {
        if index < Self::COUNT { Some(Self(index as u8)) } else { None }
    }

    /// # Safety
    /// `index` must be below 81.
    #[inline(always)]
    pub(in crate::rules) const unsafe fn from_index_unchecked(index: u8) -> Self {
        debug_assert!(index < 81);
        Self(index)
    }

    /// Every square, from 1a to 9i.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Square::all().count(), 81);
    /// ```
    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
        (0..81).map(Self)
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        // SAFETY: every constructor keeps the index below 81. Saying so removes the bounds checks of all tables.
        unsafe { std::hint::assert_unchecked(self.0 < 81) };
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) const fn file(self) -> u8 {
        self.index() as u8 / 9
    }

    #[inline(always)]
    pub(crate) const fn rank(self) -> u8 {
        self.index() as u8 % 9
    }

    /// The rank counted from the far side of `color`: 0 is its last rank.
    #[inline(always)]
    pub(crate) const fn ranks_ahead(self, color: Color) -> u8 {
        self.seen_by(color).rank()
    }

    /// The square as `color` sees it when it sits where Black does.
    #[inline(always)]
    pub(crate) const fn seen_by(self, color: Color) -> Self {
        match color {
            Color::Black => self,
            Color::White => Self(80 - self.0),
        }
    }

    pub(crate) const fn offset(self, files: i8, ranks: i8) -> Option<Self> {
        let (file, rank) = (self.file() as i8 + files, self.rank() as i8 + ranks);
        if 0 <= file && file < 9 && 0 <= rank && rank < 9 {
            Some(Self::at(file as u8, rank as u8))
        } else {
            None
        }
    }

    /// The square from which a pawn of `color` comes here. On that side's first rank it is of no use.
    #[inline(always)]
    pub(in crate::rules) fn behind(self, color: Color) -> Self {
        Self((self.0 + 1).wrapping_sub(2 * color as u8).min(80))
    }

    /// The number of king steps to `other`.
    #[inline(always)]
    pub(crate) fn distance(self, other: Self) -> u8 {
        self.file().abs_diff(other.file()).max(self.rank().abs_diff(other.rank()))
    }
}

/// As USI writes it: `7g`.
impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.file_number(), char::from(b'a' + self.rank()))
    }
}

impl fmt::Debug for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
