//! WebAssembly's 128-bit SIMD, in which each vector of the layer above is four values.
//!
//! It has no products of bytes that are summed, so the inputs are widened to 16 bits, as the weights already are.
//! V8 keeps loads in their order and finishes one sum before it starts the next. Weights are therefore loaded sum by
//! sum, or they would all wait in registers that it does not have.
//!
//! SAFETY, for the other blocks: the transmutes are between plain integers of the same size.

use super::set_bits::SET_BITS;
use super::{Inputs, SQUARE_SHIFT, SQUARED_AT_MOST, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Aligned, Block, LANES, TILE_UNITS, Weights};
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

/// The sums of neighbouring lanes: `a`'s two, then `b`'s.
#[inline(always)]
fn pair_sums(a: v128, b: v128) -> v128 {
    i32x4_add(i32x4_shuffle::<0, 2, 4, 6>(a, b), i32x4_shuffle::<1, 3, 5, 7>(a, b))
}

#[inline(always)]
fn all_pair_sums([a, b, c, d, e, f, g, h]: [v128; 8]) -> Quad {
    pairwise([a, c, e, g], [b, d, f, h], pair_sums)
}

/// A group of inputs, widened, for two units.
#[inline(always)]
fn twice(group: [u8; 4]) -> v128 {
    u16x8_extend_low_u8x16(u32x4_splat(u32::from_le_bytes(group)))
}

/// Adds the products of eight inputs with that eighth of the weights, two to a lane.
#[inline(always)]
fn add_products(sums: v128, inputs: v128, weights: &Weights, eighth: usize) -> v128 {
    let weights = std::ptr::from_ref(&weights.0.as_chunks::<8>().0[eighth]).cast::<v128>();
    // SAFETY: it is 16 bytes, and aligned. Volatile keeps the loads in order.
    i32x4_add(sums, i32x4_dot_i16x8(inputs, unsafe { weights.read_volatile() }))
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
    /// Each unit's sum is in two parts.
    type Sums = [v128; 8];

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
        let halves = Aligned::bytes(inputs).as_chunks::<32>().0;
        for (index, &half) in halves.iter().enumerate() {
            let [a, b]: [v128; 2] = unsafe { transmute(half) };
            let inputs = [
                u16x8_extend_low_u8x16(a),
                u16x8_extend_high_u8x16(a),
                u16x8_extend_low_u8x16(b),
                u16x8_extend_high_u8x16(b),
            ];
            for (sum, weights) in sums.iter_mut().zip(&weights[index / 2]) {
                for (part, inputs) in inputs.into_iter().enumerate() {
                    *sum = add_products(*sum, inputs, weights, index % 2 * 4 + part);
                }
            }
        }
        let [a, b, c, d] = all_pair_sums(sums);
        unsafe { transmute([pair_sums(a, b), pair_sums(c, d)]) }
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
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Self::Sums {
        let fours: Quad = unsafe { transmute(*sums) };
        let [a, b, c, d] = fours.map(|four| [u64x2_extend_low_u32x4(four), u64x2_extend_high_u32x4(four)]);
        [a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]]
    }

    #[inline(always)]
    fn store_sums(self, sums: Self::Sums) -> [i32; TILE_UNITS] {
        unsafe { transmute(all_pair_sums(sums)) }
    }

    #[inline(always)]
    fn add_sums(self, mut sums: Self::Sums, others: Self::Sums) -> Self::Sums {
        for (sum, other) in sums.iter_mut().zip(others) {
            *sum = i32x4_add(*sum, other);
        }
        sums
    }

    #[inline(always)]
    fn add_tile(self, mut sums: Self::Sums, group: [u8; 4], tile: &Weights) -> Self::Sums {
        for (part, sum) in sums.iter_mut().enumerate() {
            *sum = add_products(*sum, twice(group), tile, part);
        }
        sums
    }

    #[inline(always)]
    fn add_tiles(self, mut sums: Self::Sums, groups: [[u8; 4]; 4], tiles: [&Weights; 4]) -> Self::Sums {
        let inputs = [twice(groups[0]), twice(groups[1]), twice(groups[2]), twice(groups[3])];
        for (part, sum) in sums.iter_mut().enumerate() {
            for (inputs, tile) in inputs.into_iter().zip(tiles) {
                *sum = add_products(*sum, inputs, tile, part);
            }
        }
        sums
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
            let [sums, weights]: [Quad; 2] = unsafe { transmute([*sums, *weights]) };
            for (sums, weights) in sums.into_iter().zip(weights) {
                let units = i32x4_max(i32x4_min(i32x4_shr(sums, WEIGHT_SHIFT as u32), top), zero);
                total = i32x4_add(total, i32x4_dot_i16x8(units, weights));
            }
        }
        unsafe { transmute::<v128, [i32; 4]>(total) }.into_iter().fold(0, i32::wrapping_add)
    }
}
