//! A thin layer over each instruction set, under which the accumulators and the forward pass are written once.
//!
//! Every function is safe. Its arguments are arrays, so their lengths are known; no load needs alignment; and a value
//! of an implementing type exists only once the CPU is known to have its instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod set_bits;
#[cfg(target_feature = "simd128")]
mod simd128;
#[cfg(test)]
mod tests;

#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
pub use portable::Portable;
#[cfg(target_feature = "simd128")]
pub use simd128::Simd128;
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512Vnni};

use crate::eval::network::{Aligned, Block, LANES, TILE_UNITS, Weights};

/// Inputs of a layer. None is above 127, so that two products with weights fit 16 bits.
pub type Inputs = Aligned<[u8; 64]>;

/// A hidden unit's sum is shifted by this much before it is clamped.
const WEIGHT_SHIFT: i32 = 6;
/// Likewise its square, in an SFNN net.
const SQUARE_SHIFT: i32 = 19;
/// The square of this already passes the clamp, and still fits 32 bits.
const SQUARED_AT_MOST: i32 = 8192;

/// Callers must be inlined into a function that enables the instructions. A closure does not inherit them, so
/// calls belong in plain loops.
pub trait Simd: Copy {
    /// [`LANES`] 16-bit numbers, which wrap.
    type Words: Copy;
    /// [`TILE_UNITS`] 32-bit numbers, which wrap.
    type Sums: Copy;

    fn load(self, words: &[i16; LANES]) -> Self::Words;
    fn widen(self, bytes: &[i8; LANES]) -> Self::Words;
    fn store(self, words: Self::Words) -> [i16; LANES];
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn subtract(self, a: Self::Words, b: Self::Words) -> Self::Words;

    /// The classic activation: each sum clamped to 0..=127.
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs;
    /// SFNN's activation: each sum doubled and clamped to 0..=254, and the two halves' products over 512.
    fn multiply_halves(self, sums: &Block) -> Inputs;

    /// The dot products of all the inputs with eight units' weights.
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8];

    /// Lists the groups of four inputs that are not all zero, numbered from `first`, and returns their count.
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize;
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Self::Sums;
    fn store_sums(self, sums: Self::Sums) -> [i32; TILE_UNITS];
    fn add_sums(self, a: Self::Sums, b: Self::Sums) -> Self::Sums;
    /// Adds to each unit's sum its products with a group of inputs.
    fn add_tile(self, sums: Self::Sums, group: [u8; 4], tile: &Weights) -> Self::Sums;
    /// The same for four groups, in whichever order suits the registers.
    #[inline(always)]
    fn add_tiles(self, mut sums: Self::Sums, groups: [[u8; 4]; 4], tiles: [&Weights; 4]) -> Self::Sums {
        for (group, tile) in groups.into_iter().zip(tiles) {
            sums = self.add_tile(sums, group, tile);
        }
        sums
    }

    /// The clipped ReLU of eight hidden units.
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8];
    /// Their squares, scaled and clamped. A negative sum is squared too.
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8];
    /// The dot product of the clipped sums with the weights, each of which fits a byte.
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32;
}
