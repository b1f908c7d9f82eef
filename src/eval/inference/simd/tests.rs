//! Each operation of each instruction set against the portable one, on numbers that real nets seldom reach.

use super::*;
use crate::eval::inference::Kernel;
use rand::prelude::*;
use std::array::from_fn;

const ROUNDS: u64 = 300;

/// A signed number of `bits` bits. Half lie next to a power of two, as every clamp and every overflow does.
fn number(rng: &mut StdRng, bits: u32) -> i32 {
    let power = 1i64 << rng.random_range(0..bits);
    let size = if rng.random() { power + rng.random_range(-2..=1) } else { rng.random_range(0..power) };
    (if rng.random() { size } else { -size }) as i32
}

fn words(rng: &mut StdRng) -> [i16; LANES] {
    from_fn(|_| number(rng, 16) as i16)
}

fn sums<const N: usize>(rng: &mut StdRng) -> [i32; N] {
    from_fn(|_| number(rng, 32))
}

/// Some are all at one end of their range, which gives the largest sums of products.
fn weights(rng: &mut StdRng) -> Weights {
    let all = [Some(i8::MIN), Some(i8::MAX), None, None][rng.random_range(0..4)];
    Aligned(from_fn(|_| all.unwrap_or_else(|| rng.random())))
}

fn inputs(rng: &mut StdRng) -> Inputs {
    let (eighths_nonzero, least) = (rng.random_range(0..=8), if rng.random() { 1 } else { 127 });
    Aligned(from_fn(|_| if rng.random_ratio(eighths_nonzero, 8) { rng.random_range(least..=127) } else { 0 }))
}

/// What each operation gives, by its name, on numbers that depend only on the seed.
fn results(simd: impl Simd, seed: u64) -> Vec<(&'static str, Vec<i32>)> {
    fn all<T: Into<i32>>(values: impl IntoIterator<Item = T>) -> Vec<i32> {
        values.into_iter().map(T::into).collect()
    }
    let rng = &mut StdRng::seed_from_u64(seed);
    let (a, b) = (simd.load(&words(rng)), simd.load(&words(rng)));
    let (c, d) = (simd.load_sums(&sums(rng)), simd.load_sums(&sums(rng)));
    let layer: [[Weights; 8]; 3] = from_fn(|_| from_fn(|_| weights(rng)));
    let output_weights: [[i32; TILE_UNITS]; 2] = from_fn(|_| from_fn(|_| rng.random::<i8>().into()));
    let (mut list, group) = ([0; 16], inputs(rng).0.as_chunks().0[0]);
    let listed = simd.nonzero_groups(&inputs(rng), 16 * rng.random_range(0..512), &mut list);
    vec![
        ("widen", all(simd.store(simd.widen(&from_fn(|_| rng.random()))))),
        ("add", all(simd.store(simd.add(a, b)))),
        ("subtract", all(simd.store(simd.subtract(a, b)))),
        ("clip", all(simd.clip(&from_fn(|_| words(rng))).0)),
        ("multiply_halves", all(simd.multiply_halves(&Aligned(from_fn(|_| words(rng)))).0)),
        ("dot_eight", all(simd.dot_eight(&from_fn::<_, 3, _>(|_| inputs(rng)), &layer))),
        ("nonzero_groups", all(list.into_iter().take(listed))),
        ("add_sums", all(simd.store_sums(simd.add_sums(c, d)))),
        ("add_tile", all(simd.store_sums(simd.add_tile(c, group, &weights(rng))))),
        ("clip_units", all(simd.clip_units(&sums(rng)))),
        ("square_units", all(simd.square_units(&sums(rng)))),
        ("output", vec![simd.output(&[sums(rng), sums(rng)], &output_weights)]),
    ]
}

#[test]
fn every_operation_saturates_and_wraps_as_the_portable_one_does() {
    for kernel in Kernel::supported() {
        for seed in 0..ROUNDS {
            let found = match kernel {
                #[cfg(target_arch = "x86_64")]
                Kernel::Avx512Vnni(simd) => results(simd, seed),
                #[cfg(target_arch = "x86_64")]
                Kernel::Avx2(simd) => results(simd, seed),
                #[cfg(target_arch = "aarch64")]
                Kernel::NeonDotprod(simd) => results(simd, seed),
                #[cfg(target_arch = "aarch64")]
                Kernel::Neon(simd) => results(simd, seed),
                Kernel::Portable => break,
            };
            for (found, expected) in found.into_iter().zip(results(Portable, seed)) {
                assert_eq!(found, expected, "{} with seed {seed}", kernel.name());
            }
        }
    }
}
