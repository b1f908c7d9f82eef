//! The trainer's inner loops.
//!
//! They are plain Rust with a fixed order of additions, so they turn into vector code and give the same bits on
//! every CPU.

pub const LANES: usize = 8;
/// As many floats as four AVX2 registers hold, or eight of NEON.
pub const RUN: usize = 4 * LANES;

/// Runs `work`, which must be marked to inline, compiled for the widest vectors that help on this CPU. NEON needs no
/// choosing, since every 64-bit Arm has it.
#[inline(always)]
pub fn with_simd<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl") {
        #[target_feature(enable = "avx512f,avx512vl")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the instruction set has just been detected.
        return unsafe { with_avx512(work) };
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the instruction set has just been detected.
        return unsafe { with_avx2(work) };
    }
    work()
}

#[inline(always)]
pub fn add(into: &mut [f32], values: &[f32]) {
    for (sum, value) in into.iter_mut().zip(values) {
        *sum += value;
    }
}

#[inline(always)]
pub fn add_scaled(into: &mut [f32], factor: f32, values: &[f32]) {
    for (sum, value) in into.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

/// By value, which tells the compiler that nothing overlaps.
#[inline(always)]
pub fn plus_scaled<const N: usize>(mut sums: [f32; N], factor: f32, values: [f32; N]) -> [f32; N] {
    for lane in 0..N {
        sums[lane] += factor * values[lane];
    }
    sums
}

/// Adds up the chosen rows of `table`. The sums stay in registers meanwhile.
#[inline(always)]
pub fn gather(mut sums: [f32; RUN], table: &[[f32; RUN]], rows: &[u16]) -> [f32; RUN] {
    for &row in rows {
        add(&mut sums, &table[usize::from(row)]);
    }
    sums
}

#[inline(always)]
pub fn scatter(values: [f32; RUN], table: &mut [[f32; RUN]], rows: &[u16]) {
    for &row in rows {
        add(&mut table[usize::from(row)], &values);
    }
}

/// The products of two lists, folded to one vector whose lanes are still to be added.
#[inline(always)]
pub fn products<const N: usize>(left: [f32; N], right: [f32; N]) -> [f32; LANES] {
    let mut sums = [0.0; LANES];
    for (left, right) in left.chunks(LANES).zip(right.chunks(LANES)) {
        for lane in 0..left.len() {
            sums[lane] += left[lane] * right[lane];
        }
    }
    sums
}

#[inline(always)]
pub fn total([a, b, c, d, e, f, g, h]: [f32; LANES]) -> f32 {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
