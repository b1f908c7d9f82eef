//! Zobrist hashing: random keys that identify positions.

use crate::memory::wide_product;
use crate::rules::{Hand, Piece, Square};

pub const WHITE_TO_MOVE: u64 = scramble(u64::MAX);

/// Spreads any change of `value` over all the bits of the result (the SplitMix64 finaliser).
#[inline(always)]
pub const fn scramble(value: u64) -> u64 {
    let value = value.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31 ^ 0x6b79_6f67_656b_6921
}

/// Row 0 stands for an empty square and is all zeros.
static PLACED: [[u64; Square::COUNT]; Piece::SLOTS] = {
    let mut table = [[0; Square::COUNT]; Piece::SLOTS];
    let mut entry = Square::COUNT;
    while entry < Piece::SLOTS * Square::COUNT {
        table[entry / Square::COUNT][entry % Square::COUNT] = scramble(entry as u64);
        entry += 1;
    }
    table
};

#[inline(always)]
pub fn placed(piece: Option<Piece>, square: Square) -> u64 {
    PLACED[piece.map_or(0, Piece::index)][square.index()]
}

#[inline(always)]
pub fn hands([black, white]: [Hand; 2]) -> u64 {
    let both = u64::from(black.bits()) << 32 | u64::from(white.bits());
    let (low, high) = wide_product(both ^ 0x2d35_8dcc_aa6c_78a5, 0x8bb8_4b93_962e_acc9);
    low ^ high
}
