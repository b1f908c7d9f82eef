use crate::rules::{Color, Square};
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub};

/// A set of squares. Files 1 to 7 fill 63 bits of the low word and files 8 and 9 start the high word, so that
/// no file straddles the two. Bits that stand for no square are always clear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bitboard(u128);

const LOW_SQUARES: usize = 63;

static SINGLE: [Bitboard; Square::COUNT] = {
    let mut table = [Bitboard::EMPTY; Square::COUNT];
    let mut index = 0;
    while index < Square::COUNT {
        table[index] = Bitboard(1 << (index + (index >= LOW_SQUARES) as usize));
        index += 1;
    }
    table
};

/// Each bit of a byte in a byte of its own.
static SPREAD: [u64; 256] = {
    let mut table = [0; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let (byte, bit) = (entry / 8, entry % 8);
        table[byte] |= (byte as u64 >> bit & 1) << (8 * bit);
        entry += 1;
    }
    table
};

impl Bitboard {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self::ranks(0, 9);

    #[inline(always)]
    pub const fn of(square: Square) -> Self {
        SINGLE[square.index()]
    }

    /// The ranks `from..to`, counted from rank a.
    const fn ranks(from: u32, to: u32) -> Self {
        const RANK_A: u128 = 0x0201 << 64 | 0x0040_2010_0804_0201;
        Self(RANK_A * ((1 << to) - (1 << from)))
    }

    /// The `count` ranks farthest from `color`; at most 3.
    #[inline(always)]
    pub(in crate::rules) const fn far_ranks(color: Color, count: u8) -> Self {
        const FAR: [[Bitboard; 4]; 2] = [
            [Bitboard::EMPTY, Bitboard::ranks(0, 1), Bitboard::ranks(0, 2), Bitboard::ranks(0, 3)],
            [Bitboard::EMPTY, Bitboard::ranks(8, 9), Bitboard::ranks(7, 9), Bitboard::ranks(6, 9)],
        ];
        FAR[color.index()][count as usize]
    }

    #[inline(always)]
    pub const fn promotion_zone(color: Color) -> Self {
        Self::far_ranks(color, 3)
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub const fn is_some(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub const fn has_several(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }

    #[inline(always)]
    pub const fn contains(self, square: Square) -> bool {
        self.0 & Self::of(square).0 != 0
    }

    #[inline(always)]
    pub const fn len(self) -> u32 {
        self.0.count_ones()
    }

    /// For each square, by its index, how many of `sets` have it. Zeros follow.
    #[inline(always)]
    pub fn count_per_square<const SETS: usize>(sets: [Self; SETS]) -> [u8; 88] {
        let mut counts = [0; 88];
        for byte in 0..11 {
            let bits = |set: &Self| SPREAD[usize::from((set.0 >> (8 * byte)) as u8)];
            // The high word starts a square early, over the low word's spare bit.
            let place = if byte < 8 { 8 * byte } else { 8 * byte - 1 };
            counts[place..][..8].copy_from_slice(&sets.iter().map(bits).sum::<u64>().to_le_bytes());
        }
        counts
    }

    /// Folds the set into 64 bits that seldom coincide for two sets.
    #[inline(always)]
    pub const fn hash(self) -> u64 {
        self.0 as u64 ^ ((self.0 >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }

    #[inline(always)]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// This set, or the empty one, without a branch.
    #[inline(always)]
    pub const fn when(self, condition: bool) -> Self {
        Self(self.0 & 0u128.wrapping_sub(condition as u128))
    }

    #[inline(always)]
    pub const fn first(self) -> Option<Square> {
        if self.is_empty() {
            return None;
        }
        let (low, high) = (self.0 as u64, (self.0 >> 64) as u64);
        let (word, base) = if low != 0 { (low, 0) } else { (high, LOW_SQUARES as u32) };
        // SAFETY: only bits that stand for a square are ever set.
        Some(unsafe { Square::from_index_unchecked((word.trailing_zeros() + base) as u8) })
    }

    /// Every square moved one rank forward for `color`.
    #[inline(always)]
    pub const fn forward(self, color: Color) -> Self {
        let movable = self.0 & !Self::far_ranks(color, 1).0;
        match color {
            Color::Black => Self(movable >> 1),
            Color::White => Self(movable << 1),
        }
    }

    /// The whole of every file that has a square of this set.
    #[inline(always)]
    pub(in crate::rules) const fn fill_files(self) -> Self {
        // Adding all ones to the first eight ranks of a file carries into its ninth unless they were empty.
        let (first_eight, ninth) = (Self::ranks(0, 8).0, Self::ranks(8, 9).0);
        let marks = (((self.0 & first_eight) + first_eight) | self.0) & ninth;
        Self(marks | (marks - (marks >> 8)))
    }

    /// What a slider on `from` reaches along `line`, a rank or diagonal that excludes `from`.
    ///
    /// Subtracting the slider's bit ripples up to the first blocker. Such a line has at most one square a byte,
    /// so reversing the bytes serves for the other direction.
    #[inline(always)]
    pub(in crate::rules) fn slide(line: Self, from: Square, occupied: Self) -> Self {
        let (blockers, slider) = (occupied.0 & line.0, Self::of(from).0);
        let upward = blockers.wrapping_sub(slider);
        let downward = swap_bytes(swap_bytes(blockers).wrapping_sub(swap_bytes(slider)));
        Self((upward ^ downward) & line.0)
    }

    /// What a rook on `from` reaches along its file.
    #[inline(always)]
    pub(in crate::rules) fn slide_on_file(from: Square, occupied: Self) -> Self {
        let high = from.index() >= LOW_SQUARES;
        let (rank, shift) = FILE_PLACE[from.index()];
        let word = if high { (occupied.0 >> 64) as u64 } else { occupied.0 as u64 };
        let inner = (word >> shift >> 1) as usize & 0x7f;
        let reach = u64::from(FILE_REACH[usize::from(rank) & 15][inner]) << shift;
        Self(if high { u128::from(reach) << 64 } else { u128::from(reach) })
    }
}

#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
fn swap_bytes(bits: u128) -> u128 {
    bits.swap_bytes()
}

/// WebAssembly can do it only to a vector.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn swap_bytes(bits: u128) -> u128 {
    use std::arch::wasm32::*;
    let order = u8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    let swapped = u8x16_swizzle(u64x2(bits as u64, (bits >> 64) as u64), order);
    u128::from(u64x2_extract_lane::<1>(swapped)) << 64 | u128::from(u64x2_extract_lane::<0>(swapped))
}

/// A square's rank, and where its file starts in its word.
static FILE_PLACE: [(u8, u8); Square::COUNT] = {
    let mut table = [(0, 0); Square::COUNT];
    let mut index = 0;
    while index < Square::COUNT {
        table[index] = ((index % 9) as u8, (index % LOW_SQUARES / 9 * 9) as u8);
        index += 1;
    }
    table
};

/// The ranks reached from a rank, by the occupancy of the file's seven inner squares.
static FILE_REACH: [[u16; 128]; 16] = {
    let mut table = [[0; 128]; 16];
    let mut entry = 0;
    while entry < 9 * 128 {
        let (rank, inner) = (entry / 128, entry % 128);
        let mut target = 0;
        while target < 9 {
            let (low, high) = if target < rank { (target, rank) } else { (rank, target) };
            if target != rank && inner << 1 & ((1 << high) - (2 << low)) == 0 {
                table[rank][inner] |= 1 << target;
            }
            target += 1;
        }
        entry += 1;
    }
    table
};

impl Iterator for Bitboard {
    type Item = Square;

    #[inline(always)]
    fn next(&mut self) -> Option<Square> {
        let square = self.first()?;
        self.0 &= self.0 - 1;
        Some(square)
    }

    /// A word at a time, which takes half the instructions of `next`.
    #[inline(always)]
    fn fold<T, F: FnMut(T, Square) -> T>(self, mut result: T, mut visit: F) -> T {
        for (mut word, base) in [(self.0 as u64, 0), ((self.0 >> 64) as u64, LOW_SQUARES as u32)] {
            while word != 0 {
                // SAFETY: only bits that stand for a square are ever set.
                result = visit(result, unsafe {
                    Square::from_index_unchecked((word.trailing_zeros() + base) as u8)
                });
                word &= word - 1;
            }
        }
        result
    }
}

/// The squares of the left set that are not in the right one.
impl Sub for Bitboard {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

macro_rules! set_operator {
    ($operator:ident $method:ident, $assigning:ident $assign:ident) => {
        impl $operator for Bitboard {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $assigning for Bitboard {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                self.0.$assign(other.0);
            }
        }
    };
}

set_operator!(BitAnd bitand, BitAndAssign bitand_assign);
set_operator!(BitOr bitor, BitOrAssign bitor_assign);
set_operator!(BitXor bitxor, BitXorAssign bitxor_assign);
