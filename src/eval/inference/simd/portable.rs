//! Plain Rust, for any CPU. It also defines what the other instruction sets must compute.

use super::{Inputs, SQUARE_SHIFT, SQUARED_AT_MOST, Simd, WEIGHT_SHIFT};
use crate::eval::network::{Aligned, Block, LANES, TILE_UNITS, Weight, Weights};
use std::array::from_fn;

#[derive(Clone, Copy)]
pub struct Portable;

#[inline(always)]
fn dot(inputs: &[u8], weights: &[Weight]) -> i32 {
    let products = inputs.iter().zip(weights).map(|(&input, &weight)| i32::from(input) * i32::from(weight));
    products.fold(0, i32::wrapping_add)
}

#[inline(always)]
fn clipped(sum: i32) -> u8 {
    (sum >> WEIGHT_SHIFT).clamp(0, 127) as u8
}

impl Simd for Portable {
    type Words = [i16; LANES];
    type Sums = [i32; TILE_UNITS];

    #[inline(always)]
    fn load(self, words: &[i16; LANES]) -> Self::Words {
        *words
    }

    #[inline(always)]
    fn widen(self, bytes: &[i8; LANES]) -> Self::Words {
        from_fn(|lane| bytes[lane].into())
    }

    #[inline(always)]
    fn store(self, words: Self::Words) -> [i16; LANES] {
        words
    }

    #[inline(always)]
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    #[inline(always)]
    fn subtract(self, a: Self::Words, b: Self::Words) -> Self::Words {
        from_fn(|lane| a[lane].wrapping_sub(b[lane]))
    }

    #[inline(always)]
    fn clip(self, sums: &[[i16; LANES]; 2]) -> Inputs {
        let mut inputs = [0; 64];
        for (input, &sum) in inputs.iter_mut().zip(sums.as_flattened()) {
            *input = sum.clamp(0, 127) as u8;
        }
        Aligned(inputs)
    }

    #[inline(always)]
    fn multiply_halves(self, sums: &Block) -> Inputs {
        let (mut inputs, (first, second)) = ([0; 64], sums.0.as_flattened().split_at(64));
        let factor = |sum: i16| sum.wrapping_mul(2).clamp(0, 254) as u16;
        for ((input, &a), &b) in inputs.iter_mut().zip(first).zip(second) {
            *input = (factor(a).wrapping_mul(factor(b)) >> 9) as u8;
        }
        Aligned(inputs)
    }

    #[inline(always)]
    fn dot_eight(self, inputs: &[Inputs], weights: &[[Weights; 8]]) -> [i32; 8] {
        let mut sums = [0i32; 8];
        for (inputs, weights) in inputs.iter().zip(weights) {
            for (sum, weights) in sums.iter_mut().zip(weights) {
                *sum = sum.wrapping_add(dot(&inputs.0, &weights.0));
            }
        }
        sums
    }

    #[inline(always)]
    fn nonzero_groups(self, inputs: &Inputs, first: u16, list: &mut [u16; 16]) -> usize {
        let mut count = 0;
        for (number, group) in (first..).zip(inputs.0.as_chunks::<4>().0) {
            list[count] = number;
            count += usize::from(*group != [0; 4]);
        }
        count
    }

    #[inline(always)]
    fn load_sums(self, sums: &[i32; TILE_UNITS]) -> Self::Sums {
        *sums
    }

    #[inline(always)]
    fn store_sums(self, sums: Self::Sums) -> [i32; TILE_UNITS] {
        sums
    }

    #[inline(always)]
    fn add_sums(self, a: Self::Sums, b: Self::Sums) -> Self::Sums {
        from_fn(|unit| a[unit].wrapping_add(b[unit]))
    }

    #[inline(always)]
    fn add_tile(self, mut sums: Self::Sums, group: [u8; 4], tile: &Weights) -> Self::Sums {
        for (sum, weights) in sums.iter_mut().zip(tile.0.as_chunks::<4>().0) {
            *sum = sum.wrapping_add(dot(&group, weights));
        }
        sums
    }

    #[inline(always)]
    fn clip_units(self, sums: &[i32; 8]) -> [u8; 8] {
        sums.map(clipped)
    }

    #[inline(always)]
    fn square_units(self, sums: &[i32; 8]) -> [u8; 8] {
        sums.map(|sum| (sum.clamp(-SQUARED_AT_MOST, SQUARED_AT_MOST).pow(2) >> SQUARE_SHIFT).min(127) as u8)
    }

    #[inline(always)]
    fn output(self, sums: &[[i32; TILE_UNITS]], weights: &[[i32; TILE_UNITS]]) -> i32 {
        let units = sums.as_flattened().iter().zip(weights.as_flattened());
        units.map(|(&sum, &weight)| i32::from(clipped(sum)) * weight).sum()
    }
}
