//! AVX2, in which each vector of the layer above is a pair of registers.
//!
//! SAFETY, for every block here: an [`Avx2`] proves that the CPU has the instructions, and the transmutes are between
//! plain integers of the same size.

use super::set_bits::SET_BITS;
use super::{Inputs, SQUARE_SHIFT, SQUARED_AT_MOST, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Block, LANES, TILE_UNITS, Weights};
use std::arch::x86_64::*;
use std::mem::transmute;

type Pair = [__m256i; 2];

#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    /// The total of each of eight registers.
    #[inline(always)]
    pub(super) fn totals(self, [a, b, c, d, e, f, g, h]: [__m256i; 8]) -> [i32; 8] {
        unsafe {
            let low = _mm256_hadd_epi32(_mm256_hadd_epi32(a, b), _mm256_hadd_epi32(c, d));
            let high = _mm256_hadd_epi32(_mm256_hadd_epi32(e, f), _mm256_hadd_epi32(g, h));
            let crossed = _mm256_permute2x128_si256::<0x21>(low, high);
            transmute::<__m256i, [i32; 8]>(_mm256_add_epi32(_mm256_blend_epi32::<0xF0>(low, high), crossed))
        }
    }

    /// Adds to each of eight sums the products of its four bytes.
    #[inline(always)]
    fn add_products(self, sums: __m256i, inputs: __m256i, weights: __m256i) -> __m256i {
        unsafe {
            let pairs = _mm256_maddubs_epi16(inputs, weights);
            _mm256_add_epi32(sums, _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)))
        }
    }

    /// Packing interleaves the halves of two registers. This undoes that.
    #[inline(always)]
    fn in_order(self, packed: __m256i) -> __m256i {
        unsafe { _mm256_permute4x64_epi64::<0b11_01_10_00>(packed) }
    }

    /// Eight sums as bytes, clamped to 0..=127.
    #[inline(always)]
    fn clamped_bytes(self, sums: __m256i) -> [u8; 8] {
        unsafe {
            let words = _mm_packs_epi32(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
            _mm_cvtsi128_si64(_mm_max_epi8(_mm_packs_epi16(words, words), _mm_setzero_si128())).to_le_bytes()
        }
    }

    /// Negative where `b` is, which packing then makes zero.
    #[inline(always)]
    fn product(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe {
            let top = _mm256_set1_epi16(254);
            let a = _mm256_max_epi16(_mm256_min_epi16(_mm256_add_epi16(a, a), top), _mm256_setzero_si256());
            _mm256_mulhi_epi16(_mm256_slli_epi16::<7>(a), _mm256_min_epi16(_mm256_add_epi16(b, b), top))
        }
    }
}

impl Simd for Avx2 {
    type Words = Pair;
    type Sums = Pair;

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Pair {
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn widen(self, bytes: &[i8; LANES]) -> Pair {
        unsafe {
            let [low, high]: [__m128i; 2] = transmute(*bytes);
            [_mm256_cvtepi8_epi16(low), _mm256_cvtepi8_epi16(high)]
        }
    }

    #[inline(always)]
    fn store(self, words: Pair) -> [i16; LANES] {
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn add(self, a: Pair, b: Pair) -> Pair {
        unsafe { [_mm256_add_epi16(a[0], b[0]), _mm256_add_epi16(a[1], b[1])] }
    }

    #[inline(always)]
    fn subtract(self, a: Pair, b: Pair) -> Pair {
        unsafe { [_mm256_sub_epi16(a[0], b[0]), _mm256_sub_epi16(a[1], b[1])] }
    }

    #[inline(always)]
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs {
        unsafe {
            let ([a, b], [c, d], zero) = (self.load(&sums[0]), self.load(&sums[1]), _mm256_setzero_si256());
            let low = self.in_order(_mm256_max_epi8(_mm256_packs_epi16(a, b), zero));
            transmute([low, self.in_order(_mm256_max_epi8(_mm256_packs_epi16(c, d), zero))])
        }
    }

    #[inline(always)]
    fn multiply_halves(self, sums: &Block) -> Inputs {
        unsafe {
            let mut inputs = [_mm256_setzero_si256(); 2];
            for (part, inputs) in inputs.iter_mut().enumerate() {
                let (a, b) = (self.load(&sums.0[part]), self.load(&sums.0[2 + part]));
                *inputs =
                    self.in_order(_mm256_packus_epi16(self.product(a[0], b[0]), self.product(a[1], b[1])));
            }
            transmute(inputs)
        }
    }

    #[inline(always)]
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8] {
        unsafe {
            let mut sums = [_mm256_setzero_si256(); 8];
            for (&inputs, weights) in inputs.iter().zip(weights) {
                let inputs: Pair = transmute(inputs);
                for (sum, weights) in sums.iter_mut().zip(weights) {
                    let weights: Pair = transmute(weights.0);
                    *sum = self.add_products(
                        self.add_products(*sum, inputs[0], weights[0]),
                        inputs[1],
                        weights[1],
                    );
                }
            }
            self.totals(sums)
        }
    }

    #[inline(always)]
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize {
        unsafe {
            let halves: Pair = transmute(*inputs);
            let mut count = 0;
            for (first, half) in [first, first.wrapping_add(8)].into_iter().zip(halves) {
                let is_nonzero = _mm256_castsi256_ps(_mm256_cmpgt_epi32(half, _mm256_setzero_si256()));
                let mask = _mm256_movemask_ps(is_nonzero) as u8;
                let offsets: __m128i = transmute(SET_BITS[usize::from(mask)]);
                let numbers: [u16; 8] = transmute(_mm_add_epi16(offsets, _mm_set1_epi16(first as i16)));
                list[count..count + 8].copy_from_slice(&numbers);
                count += mask.count_ones() as usize;
            }
            count
        }
    }

    #[inline(always)]
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Pair {
        unsafe { transmute(*sums) }
    }

    #[inline(always)]
    fn store_sums(self, sums: Pair) -> [i32; TILE_UNITS] {
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn add_sums(self, a: Pair, b: Pair) -> Pair {
        unsafe { [_mm256_add_epi32(a[0], b[0]), _mm256_add_epi32(a[1], b[1])] }
    }

    #[inline(always)]
    fn add_tile(self, sums: Pair, group: [u8; 4], tile: &Weights) -> Pair {
        unsafe {
            let inputs = _mm256_set1_epi32(i32::from_le_bytes(group));
            let weights: Pair = transmute(tile.0);
            [self.add_products(sums[0], inputs, weights[0]), self.add_products(sums[1], inputs, weights[1])]
        }
    }

    #[inline(always)]
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8] {
        unsafe {
            self.clamped_bytes(_mm256_srai_epi32::<WEIGHT_SHIFT>(transmute::<[i32; 8], __m256i>(*sums)))
        }
    }

    #[inline(always)]
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8] {
        unsafe {
            let sizes = _mm256_abs_epi32(transmute::<[i32; 8], __m256i>(*sums));
            let sizes = _mm256_min_epu32(sizes, _mm256_set1_epi32(SQUARED_AT_MOST));
            self.clamped_bytes(_mm256_srli_epi32::<SQUARE_SHIFT>(_mm256_madd_epi16(sizes, sizes)))
        }
    }

    #[inline(always)]
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32 {
        unsafe {
            let (zero, top) = (_mm256_setzero_si256(), _mm256_set1_epi32(127));
            let mut total = zero;
            for (sums, weights) in sums.iter().zip(weights) {
                for (sums, weights) in self.load_sums(sums).into_iter().zip(self.load_sums(weights)) {
                    let units = _mm256_max_epi32(
                        _mm256_min_epi32(_mm256_srai_epi32::<WEIGHT_SHIFT>(sums), top),
                        zero,
                    );
                    total = _mm256_add_epi32(total, _mm256_madd_epi16(units, weights));
                }
            }
            transmute::<__m256i, [i32; 8]>(total).into_iter().fold(0, i32::wrapping_add)
        }
    }
}
