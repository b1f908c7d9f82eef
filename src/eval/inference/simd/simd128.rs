//! WebAssembly's 128-bit SIMD, in which each vector of the layer above is four values.
//!
//! It has no products of bytes that are summed, so weights and inputs are widened to 16 bits first.
//!
//! SAFETY, for every block here: the transmutes are between plain integers of the same size.

use super::set_bits::SET_BITS;
use super::{Inputs, SQUARE_SHIFT, SQUARED_AT_MOST, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Block, LANES, TILE_UNITS, Weights};
use std::arch::wasm32::*;
use std::mem::transmute;

type Quad = [v128; 4];

/// A module that has these instructions does not load where they are lacking.
#[derive(Clone, Copy)]
pub struct Simd128;

#[inline(always)]
fn pairwise(a: Quad, b: Quad, operation: impl Fn(v128, v128) -> v128) -> Quad {
    [operation(a[0], b[0]), operation(a[1], b[1]), operation(a[2], b[2]), operation(a[3], b[3])]
}

/// Widening as part of the load saves an instruction.
#[inline(always)]
fn widened(bytes: &[i8; 8]) -> v128 {
    // SAFETY: it reads eight bytes, at any alignment.
    unsafe { i16x8_load_extend_i8x8(bytes.as_ptr()) }
}

/// The total of each of four values.
#[inline(always)]
fn totals([a, b, c, d]: Quad) -> v128 {
    let halve = |a, b| i32x4_add(i32x4_shuffle::<0, 2, 4, 6>(a, b), i32x4_shuffle::<1, 3, 5, 7>(a, b));
    halve(halve(a, b), halve(c, d))
}

/// Sixteen 16-bit numbers as bytes, clamped to 0..=127.
#[inline(always)]
fn clamped(low: v128, high: v128) -> v128 {
    i8x16_max(i8x16_narrow_i16x8(low, high), i8x16_splat(0))
}

/// Eight sums, each changed by `activate`, as bytes clamped to 0..=127.
#[inline(always)]
fn units(sums: &[i32; 8], activate: impl Fn(v128) -> v128) -> [u8; 8] {
    let [low, high]: [v128; 2] = unsafe { transmute(*sums) };
    let words = i16x8_narrow_i32x4(activate(low), activate(high));
    u64x2_extract_lane::<0>(clamped(words, words)).to_le_bytes()
}

#[inline(always)]
fn product(a: v128, b: v128) -> v128 {
    let factor = |sums| i16x8_max(i16x8_min(i16x8_add(sums, sums), i16x8_splat(254)), i16x8_splat(0));
    u16x8_shr(i16x8_mul(factor(a), factor(b)), 9)
}

impl Simd for Simd128 {
    type Words = Quad;
    type Sums = Quad;

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Quad {
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn widen(self, bytes: &[i8; LANES]) -> Quad {
        let eights = bytes.as_chunks().0;
        [widened(&eights[0]), widened(&eights[1]), widened(&eights[2]), widened(&eights[3])]
    }

    #[inline(always)]
    fn store(self, words: Quad) -> [i16; LANES] {
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn add(self, a: Quad, b: Quad) -> Quad {
        pairwise(a, b, |a, b| i16x8_add(a, b))
    }

    #[inline(always)]
    fn subtract(self, a: Quad, b: Quad) -> Quad {
        pairwise(a, b, |a, b| i16x8_sub(a, b))
    }

    #[inline(always)]
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs {
        let ([a, b, c, d], [e, f, g, h]) = (self.load(&sums[0]), self.load(&sums[1]));
        unsafe { transmute([clamped(a, b), clamped(c, d), clamped(e, f), clamped(g, h)]) }
    }

    #[inline(always)]
    fn multiply_halves(self, sums: &Block) -> Inputs {
        let [a, b, c, d] = pairwise(self.load(&sums.0[0]), self.load(&sums.0[2]), product);
        let [e, f, g, h] = pairwise(self.load(&sums.0[1]), self.load(&sums.0[3]), product);
        let bytes = pairwise([a, c, e, g], [b, d, f, h], |low, high| u8x16_narrow_i16x8(low, high));
        unsafe { transmute(bytes) }
    }

    #[inline(always)]
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8] {
        let mut sums = [i32x4_splat(0); 8];
        for (inputs, weights) in inputs.iter().zip(weights) {
            for (part, inputs) in inputs.0.as_chunks::<8>().0.iter().enumerate() {
                let inputs = widened(&inputs.map(u8::cast_signed));
                for (sum, weights) in sums.iter_mut().zip(weights) {
                    *sum = i32x4_add(*sum, i32x4_dot_i16x8(inputs, widened(&weights.0.as_chunks().0[part])));
                }
            }
        }
        let [a, b, c, d, e, f, g, h] = sums;
        unsafe { transmute([totals([a, b, c, d]), totals([e, f, g, h])]) }
    }

    #[inline(always)]
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize {
        let [a, b, c, d]: Quad = unsafe { transmute(*inputs) };
        // No group is negative, so saturation keeps it zero or positive.
        let groups = i8x16_narrow_i16x8(i16x8_narrow_i32x4(a, b), i16x8_narrow_i32x4(c, d));
        let masks = i8x16_bitmask(i8x16_gt(groups, i8x16_splat(0))).to_le_bytes();
        let mut count = 0;
        for (first, mask) in [first, first.wrapping_add(8)].into_iter().zip(masks) {
            let offsets: v128 = unsafe { transmute(SET_BITS[usize::from(mask)]) };
            let numbers: [u16; 8] = unsafe { transmute(i16x8_add(offsets, u16x8_splat(first))) };
            list[count..count + 8].copy_from_slice(&numbers);
            count += mask.count_ones() as usize;
        }
        count
    }

    #[inline(always)]
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Quad {
        unsafe { transmute(*sums) }
    }

    #[inline(always)]
    fn store_sums(self, sums: Quad) -> [i32; TILE_UNITS] {
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn add_sums(self, a: Quad, b: Quad) -> Quad {
        pairwise(a, b, |a, b| i32x4_add(a, b))
    }

    /// Even and odd bytes are widened where they lie, so that each unit's products stay in its lane.
    #[inline(always)]
    fn add_tile(self, sums: Quad, group: [u8; 4], tile: &Weights) -> Quad {
        let inputs = u32x4_splat(u32::from_le_bytes(group));
        let (even, odd) = (v128_and(inputs, u16x8_splat(0xff)), u16x8_shr(inputs, 8));
        pairwise(sums, unsafe { transmute::<[i8; 64], Quad>(tile.0) }, |sums, weights| {
            let even = i32x4_dot_i16x8(even, i16x8_shr(i16x8_shl(weights, 8), 8));
            i32x4_add(sums, i32x4_add(even, i32x4_dot_i16x8(odd, i16x8_shr(weights, 8))))
        })
    }

    #[inline(always)]
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8] {
        units(sums, |sums| i32x4_shr(sums, WEIGHT_SHIFT as u32))
    }

    #[inline(always)]
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8] {
        units(sums, |sums| {
            let sizes = u32x4_min(i32x4_abs(sums), i32x4_splat(SQUARED_AT_MOST));
            u32x4_shr(i32x4_dot_i16x8(sizes, sizes), SQUARE_SHIFT as u32)
        })
    }

    #[inline(always)]
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32 {
        let (zero, top) = (i32x4_splat(0), i32x4_splat(127));
        let mut total = zero;
        for (sums, weights) in sums.iter().zip(weights) {
            for (sums, weights) in self.load_sums(sums).into_iter().zip(self.load_sums(weights)) {
                let units = i32x4_max(i32x4_min(i32x4_shr(sums, WEIGHT_SHIFT as u32), top), zero);
                total = i32x4_add(total, i32x4_dot_i16x8(units, weights));
            }
        }
        unsafe { transmute::<v128, [i32; 4]>(total) }.into_iter().fold(0, i32::wrapping_add)
    }
}
