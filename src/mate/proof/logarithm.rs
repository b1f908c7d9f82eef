//! Rough logarithms of proof numbers, in 256ths of a doubling. Between whole doublings the curve is taken as straight.

use super::tuning::UNIT;
use crate::mate::outcome::{MAX_NUMBER, Number};

const DOUBLING: i32 = 256;
const MOST_HALVINGS: i32 = 8;
const MOST_DOUBLINGS: i32 = 11;

/// 0 for one [`UNIT`].
#[inline(always)]
pub fn log_of(number: Number) -> i32 {
    let doublings = (number | 1).ilog2();
    let fraction = (u64::from(number) << 8 >> doublings) as u8;
    (doublings as i32 - UNIT.ilog2() as i32) * DOUBLING + i32::from(fraction)
}

/// `number` times two to the `exponent`, and at least 1.
#[inline(always)]
pub fn scaled(number: Number, exponent: i32) -> Number {
    let above_least =
        (exponent + MOST_HALVINGS * DOUBLING).clamp(0, (MOST_HALVINGS + MOST_DOUBLINGS) * DOUBLING);
    let factor = ((DOUBLING + (above_least & (DOUBLING - 1))) as u64) << (above_least >> 8);
    ((u64::from(number) * factor) >> (8 + MOST_HALVINGS)).clamp(1, MAX_NUMBER.into()) as Number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_a_unit_by_a_logarithm_gives_the_number_back() {
        for number in (1..200_000).step_by(37) {
            assert!(scaled(UNIT, log_of(number)).abs_diff(number) <= 1 + number / 128, "{number}");
        }
        assert_eq!((scaled(MAX_NUMBER, 9999), scaled(1, -9999)), (MAX_NUMBER, 1));
    }
}
