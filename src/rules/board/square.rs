use crate::rules::Color;
use serde::{Deserialize, Serialize};

/// One of the 81 squares, numbered file by file: 1a is 0, 1i is 8, 9i is 80.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u8")]
pub struct Square(u8);

impl TryFrom<u8> for Square {
    type Error = &'static str;

    fn try_from(index: u8) -> Result<Self, Self::Error> {
        Self::from_index(index.into()).ok_or("no square has this number")
    }
}

impl Square {
    pub const COUNT: usize = 81;

    /// `file` and `rank` count from 0.
    #[inline(always)]
    pub const fn at(file: u8, rank: u8) -> Self {
        assert!(file < 9 && rank < 9);
        Self(file * 9 + rank)
    }

    pub const fn from_index(index: usize) -> Option<Self> {
        if index < Self::COUNT { Some(Self(index as u8)) } else { None }
    }

    /// # Safety
    /// `index` must be below 81.
    #[inline(always)]
    pub(in crate::rules) const unsafe fn from_index_unchecked(index: u8) -> Self {
        debug_assert!(index < 81);
        Self(index)
    }

    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
        (0..81).map(Self)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        // SAFETY: every constructor keeps the index below 81. Saying so removes the bounds checks of all tables.
        unsafe { std::hint::assert_unchecked(self.0 < 81) };
        self.0 as usize
    }

    #[inline(always)]
    pub const fn file(self) -> u8 {
        self.index() as u8 / 9
    }

    #[inline(always)]
    pub const fn rank(self) -> u8 {
        self.index() as u8 % 9
    }

    /// The rank counted from the far side of `color`: 0 is its last rank.
    #[inline(always)]
    pub const fn ranks_ahead(self, color: Color) -> u8 {
        self.seen_by(color).rank()
    }

    /// The square as `color` sees it when it sits where Black does.
    #[inline(always)]
    pub const fn seen_by(self, color: Color) -> Self {
        match color {
            Color::Black => self,
            Color::White => Self(80 - self.0),
        }
    }

    pub const fn offset(self, files: i8, ranks: i8) -> Option<Self> {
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
    pub fn distance(self, other: Self) -> u8 {
        self.file().abs_diff(other.file()).max(self.rank().abs_diff(other.rank()))
    }
}

/// As USI writes it: `7g`.
impl std::fmt::Display for Square {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.file() + 1, char::from(b'a' + self.rank()))
    }
}
