//! AVX-512 with VNNI, whose one instruction multiplies four bytes and adds the products to a sum.
//!
//! SAFETY, for every block here: an [`Avx512Vnni`] proves that the CPU has the instructions, and the transmutes are
//! between plain integers of the same size.

use super::{Avx2, Inputs, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Block, LANES, TILE_UNITS, Weights};
use std::arch::x86_64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
pub struct Avx512Vnni(Avx2);

impl Avx512Vnni {
    pub fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vnni");
        Avx2::detect().filter(|_| has_all).map(Self)
    }

    /// Packing interleaves the quarters of two registers. This undoes that.
    #[inline(always)]
    fn in_order(self, packed: __m512i) -> Inputs {
        unsafe { transmute(_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), packed)) }
    }

    /// Negative where `b` is, which packing then makes zero.
    #[inline(always)]
    fn product(self, a: &[i16; LANES], b: &[i16; LANES]) -> __m512i {
        unsafe {
            let (a, b, top) = (self.load(a), self.load(b), _mm512_set1_epi16(254));
            let a = _mm512_max_epi16(_mm512_min_epi16(self.add(a, a), top), _mm512_setzero_si512());
            _mm512_mulhi_epi16(_mm512_slli_epi16::<7>(a), _mm512_min_epi16(self.add(b, b), top))
        }
    }
}

impl Simd for Avx512Vnni {
    type Words = __m512i;
    type Sums = __m512i;

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> __m512i {
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn widen(self, bytes: &[i8; LANES]) -> __m512i {
        unsafe { _mm512_cvtepi8_epi16(transmute::<[i8; LANES], __m256i>(*bytes)) }
    }

    #[inline(always)]
    fn store(self, words: __m512i) -> [i16; LANES] {
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_add_epi16(a, b) }
    }

    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_sub_epi16(a, b) }
    }

    #[inline(always)]
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs {
        unsafe {
            let packed = _mm512_packs_epi16(self.load(&sums[0]), self.load(&sums[1]));
            self.in_order(_mm512_max_epi8(packed, _mm512_setzero_si512()))
        }
    }

    #[inline(always)]
    fn multiply_halves(self, Block { 0: [a, b, c, d] }: &Block) -> Inputs {
        unsafe { self.in_order(_mm512_packus_epi16(self.product(a, c), self.product(b, d))) }
    }

    #[inline(always)]
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8] {
        unsafe {
            let mut sums = [_mm512_setzero_si512(); 8];
            for (&inputs, weights) in inputs.iter().zip(weights) {
                let inputs: __m512i = transmute(inputs);
                for (sum, weights) in sums.iter_mut().zip(weights) {
                    *sum = _mm512_dpbusd_epi32(*sum, inputs, transmute::<[i8; 64], __m512i>(weights.0));
                }
            }
            let mut halved = [_mm256_setzero_si256(); 8];
            for (half, sum) in halved.iter_mut().zip(sums) {
                *half = _mm256_add_epi32(_mm512_castsi512_si256(sum), _mm512_extracti64x4_epi64::<1>(sum));
            }
            self.0.totals(halved)
        }
    }

    #[inline(always)]
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize {
        unsafe {
            let groups: __m512i = transmute(*inputs);
            let mask = _mm512_test_epi32_mask(groups, groups);
            let offsets = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let numbers = _mm512_add_epi32(offsets, _mm512_set1_epi32(first.into()));
            // Merging into `numbers` avoids the zeroing form, which on AMD waits for the register's old value.
            let listed = _mm512_cvtepi32_epi16(_mm512_mask_compress_epi32(numbers, mask, numbers));
            *list = transmute::<__m256i, [u16; 16]>(listed);
            mask.count_ones() as usize
        }
    }

    #[inline(always)]
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> __m512i {
        unsafe { transmute(*sums) }
    }

    #[inline(always)]
    fn store_sums(self, sums: __m512i) -> [i32; TILE_UNITS] {
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn add_sums(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn add_tile(self, sums: __m512i, group: [u8; 4], tile: &Weights) -> __m512i {
        unsafe {
            let inputs = _mm512_set1_epi32(i32::from_le_bytes(group));
            _mm512_dpbusd_epi32(sums, inputs, transmute::<[i8; 64], __m512i>(tile.0))
        }
    }

    #[inline(always)]
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8] {
        self.0.clip_units(sums)
    }

    #[inline(always)]
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8] {
        self.0.square_units(sums)
    }

    #[inline(always)]
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32 {
        unsafe {
            let (zero, top) = (_mm512_setzero_si512(), _mm512_set1_epi32(127));
            let mut total = zero;
            for (sums, weights) in sums.iter().zip(weights) {
                let shifted = _mm512_srai_epi32::<{ WEIGHT_SHIFT as u32 }>(self.load_sums(sums));
                let units = _mm512_max_epi32(_mm512_min_epi32(shifted, top), zero);
                total = _mm512_add_epi32(total, _mm512_madd_epi16(units, self.load_sums(weights)));
            }
            _mm512_reduce_add_epi32(total)
        }
    }
}
