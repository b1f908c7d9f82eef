//! NEON, in which each vector of the layer above is four registers. Inputs are at most 127, so they are multiplied as
//! signed bytes: by the dot-product instruction if `DOTPROD`, and else through 16 bits.
//!
//! SAFETY, for every block here: a [`Neon`] proves that the CPU has the instructions, and the transmutes are between
//! plain integers of the same size.

use super::set_bits::SET_BITS;
use super::{Inputs, SQUARE_SHIFT, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Block, LANES, TILE_UNITS, Weights};
use std::arch::aarch64::*;
use std::arch::{asm, is_aarch64_feature_detected};
use std::mem::transmute;

type Pair = [int8x16_t; 2];
type Words = [int16x8_t; 4];
type Sums = [int32x4_t; 4];

#[derive(Clone, Copy)]
pub struct Neon<const DOTPROD: bool>(());

/// `vdotq_s32`, which is not in stable Rust.
#[inline]
#[target_feature(enable = "dotprod")]
fn sdot(mut sums: int32x4_t, a: int8x16_t, b: int8x16_t) -> int32x4_t {
    unsafe {
        asm!(
            "sdot {sums:v}.4s, {a:v}.16b, {b:v}.16b",
            sums = inout(vreg) sums,
            a = in(vreg) a,
            b = in(vreg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sums
}

impl<const DOTPROD: bool> Neon<DOTPROD> {
    pub fn detect() -> Option<Self> {
        let has_all =
            is_aarch64_feature_detected!("neon") && (!DOTPROD || is_aarch64_feature_detected!("dotprod"));
        has_all.then_some(Self(()))
    }

    /// Adds to each of four sums the products of its four bytes.
    #[inline(always)]
    fn add_products(self, sums: int32x4_t, inputs: int8x16_t, weights: int8x16_t) -> int32x4_t {
        unsafe {
            if DOTPROD {
                return sdot(sums, inputs, weights);
            }
            let low = vmull_s8(vget_low_s8(inputs), vget_low_s8(weights));
            vpadalq_s16(sums, vpaddq_s16(low, vmull_high_s8(inputs, weights)))
        }
    }

    /// Adds each product to whichever of the sums is cheapest, for when only their total counts.
    #[inline(always)]
    fn add_products_anywhere(self, mut sums: int32x4_t, inputs: Pair, weights: Pair) -> int32x4_t {
        unsafe {
            if DOTPROD {
                return sdot(sdot(sums, inputs[0], weights[0]), inputs[1], weights[1]);
            }
            // Given intrinsics, the compiler starts so many products at once that it runs out of registers.
            asm!(
                "smull {first:v}.8h, {a:v}.8b, {for_a:v}.8b",
                "smull {second:v}.8h, {b:v}.8b, {for_b:v}.8b",
                "smlal2 {first:v}.8h, {a:v}.16b, {for_a:v}.16b",
                "smlal2 {second:v}.8h, {b:v}.16b, {for_b:v}.16b",
                "sadalp {sums:v}.4s, {first:v}.8h",
                "sadalp {sums:v}.4s, {second:v}.8h",
                sums = inout(vreg) sums,
                a = in(vreg) inputs[0],
                b = in(vreg) inputs[1],
                for_a = in(vreg) weights[0],
                for_b = in(vreg) weights[1],
                first = out(vreg) _,
                second = out(vreg) _,
                options(pure, nomem, nostack, preserves_flags),
            );
            sums
        }
    }

    /// The total of each of four registers.
    #[inline(always)]
    fn totals(self, [a, b, c, d]: Sums) -> int32x4_t {
        unsafe { vpaddq_s32(vpaddq_s32(a, b), vpaddq_s32(c, d)) }
    }

    /// Sixteen sums as bytes, clamped to 0..=127.
    #[inline(always)]
    fn clipped(self, low: int16x8_t, high: int16x8_t) -> int8x16_t {
        unsafe { vmaxq_s8(vqmovn_high_s16(vqmovn_s16(low), high), vdupq_n_s8(0)) }
    }

    /// Sixteen sums doubled, as bytes. Each is even, or else 255 where 254 is meant.
    #[inline(always)]
    fn doubled(self, low: int16x8_t, high: int16x8_t) -> uint8x16_t {
        unsafe { vqmovun_high_s16(vqmovun_s16(vaddq_s16(low, low)), vaddq_s16(high, high)) }
    }

    /// With one factor halved, a product over 512 is just its high byte.
    #[inline(always)]
    fn products(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        unsafe {
            let (a, b) = (vshrq_n_u8::<1>(a), vminq_u8(b, vdupq_n_u8(254)));
            let (low, high) = (vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b));
            vuzp2q_u8(vreinterpretq_u8_u16(low), vreinterpretq_u8_u16(high))
        }
    }
}

impl<const DOTPROD: bool> Simd for Neon<DOTPROD> {
    type Words = Words;
    type Sums = Sums;

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Words {
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn widen(self, bytes: &[i8; LANES]) -> Words {
        unsafe {
            let [a, b]: Pair = transmute(*bytes);
            [vmovl_s8(vget_low_s8(a)), vmovl_high_s8(a), vmovl_s8(vget_low_s8(b)), vmovl_high_s8(b)]
        }
    }

    #[inline(always)]
    fn store(self, words: Words) -> [i16; LANES] {
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn add(self, a: Words, b: Words) -> Words {
        unsafe {
            [vaddq_s16(a[0], b[0]), vaddq_s16(a[1], b[1]), vaddq_s16(a[2], b[2]), vaddq_s16(a[3], b[3])]
        }
    }

    #[inline(always)]
    fn subtract(self, a: Words, b: Words) -> Words {
        unsafe {
            [vsubq_s16(a[0], b[0]), vsubq_s16(a[1], b[1]), vsubq_s16(a[2], b[2]), vsubq_s16(a[3], b[3])]
        }
    }

    #[inline(always)]
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs {
        let ([a, b, c, d], [e, f, g, h]) = (self.load(&sums[0]), self.load(&sums[1]));
        unsafe { transmute([self.clipped(a, b), self.clipped(c, d), self.clipped(e, f), self.clipped(g, h)]) }
    }

    #[inline(always)]
    fn multiply_halves(self, sums: &Block) -> Inputs {
        unsafe {
            let mut inputs = [[vdupq_n_u8(0); 2]; 2];
            for (part, inputs) in inputs.iter_mut().enumerate() {
                let (a, b) = (self.load(&sums.0[part]), self.load(&sums.0[2 + part]));
                *inputs = [
                    self.products(self.doubled(a[0], a[1]), self.doubled(b[0], b[1])),
                    self.products(self.doubled(a[2], a[3]), self.doubled(b[2], b[3])),
                ];
            }
            transmute(inputs)
        }
    }

    #[inline(always)]
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8] {
        unsafe {
            let mut sums = [vdupq_n_s32(0); 8];
            for (inputs, weights) in inputs.iter().zip(weights) {
                let inputs: [Pair; 2] = transmute(inputs.0);
                for (sums, weights) in sums.iter_mut().zip(weights) {
                    let weights: [Pair; 2] = transmute(weights.0);
                    *sums = self.add_products_anywhere(*sums, inputs[0], weights[0]);
                    *sums = self.add_products_anywhere(*sums, inputs[1], weights[1]);
                }
            }
            let [a, b, c, d, e, f, g, h] = sums;
            transmute([self.totals([a, b, c, d]), self.totals([e, f, g, h])])
        }
    }

    #[inline(always)]
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize {
        // NEON has no mask of a comparison. Added up, these give the mask in the low byte and its count in the high.
        const MARKS: [u16; 8] = [0x101, 0x102, 0x104, 0x108, 0x110, 0x120, 0x140, 0x180];
        unsafe {
            let halves: [[uint16x8_t; 2]; 2] = transmute(*inputs);
            let marks: uint16x8_t = transmute(MARKS);
            let mut count = 0;
            for (first, [low, high]) in [first, first.wrapping_add(8)].into_iter().zip(halves) {
                let groups = vpmaxq_u16(low, high);
                let [mask, found] = vaddvq_u16(vandq_u16(vtstq_u16(groups, groups), marks)).to_le_bytes();
                let offsets: uint16x8_t = transmute(SET_BITS[usize::from(mask)]);
                let numbers: [u16; 8] = transmute(vaddq_u16(offsets, vdupq_n_u16(first)));
                list[count..count + 8].copy_from_slice(&numbers);
                count += usize::from(found);
            }
            count
        }
    }

    #[inline(always)]
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Sums {
        unsafe { transmute(*sums) }
    }

    #[inline(always)]
    fn store_sums(self, sums: Sums) -> [i32; TILE_UNITS] {
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn add_sums(self, a: Sums, b: Sums) -> Sums {
        unsafe {
            [vaddq_s32(a[0], b[0]), vaddq_s32(a[1], b[1]), vaddq_s32(a[2], b[2]), vaddq_s32(a[3], b[3])]
        }
    }

    #[inline(always)]
    fn add_tile(self, mut sums: Sums, group: [u8; 4], tile: &Weights) -> Sums {
        unsafe {
            let mut inputs = vreinterpretq_s8_s32(vdupq_n_s32(i32::from_le_bytes(group)));
            if !DOTPROD {
                // A compiler that knows the halves to be equal keeps one, and moves each high half of the weights down.
                asm!("/* {:v} */", inout(vreg) inputs, options(pure, nomem, nostack, preserves_flags));
            }
            let weights: [int8x16_t; 4] = transmute(tile.0);
            for part in 0..4 {
                sums[part] = self.add_products(sums[part], inputs, weights[part]);
            }
            sums
        }
    }

    #[inline(always)]
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8] {
        unsafe {
            let [low, high]: [int32x4_t; 2] = transmute(*sums);
            let words = vqshrn_high_n_s32::<WEIGHT_SHIFT>(vqshrn_n_s32::<WEIGHT_SHIFT>(low), high);
            transmute(vmax_s8(vqmovn_s16(words), vdup_n_s8(0)))
        }
    }

    #[inline(always)]
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8] {
        unsafe {
            let [low, high]: [int32x4_t; 2] = transmute(*sums);
            let words = vqmovn_high_s32(vqmovn_s32(low), high);
            // The multiplication keeps the high half of twice the square, which is a shift by 15.
            transmute(vqshrn_n_s16::<{ SQUARE_SHIFT - 15 }>(vqdmulhq_s16(words, words)))
        }
    }

    #[inline(always)]
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32 {
        unsafe {
            let (zero, top) = (vdupq_n_s32(0), vdupq_n_s32(127));
            let mut totals = [zero; 4];
            for (sums, weights) in sums.iter().zip(weights) {
                let (sums, weights) = (self.load_sums(sums), self.load_sums(weights));
                for part in 0..4 {
                    let units = vmaxq_s32(vminq_s32(vshrq_n_s32::<WEIGHT_SHIFT>(sums[part]), top), zero);
                    totals[part] = vmlaq_s32(totals[part], units, weights[part]);
                }
            }
            vaddvq_s32(self.totals(totals))
        }
    }
}
