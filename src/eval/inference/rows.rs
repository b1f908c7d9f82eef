//! Adding rows of the transformer to an accumulator, and taking rows from it.

use super::simd::Simd;
use crate::eval::network::{Block, LANES, Rows, Swap, Transformer};

trait Weight: Copy {
    fn load<S: Simd>(simd: S, weights: &[Self; LANES]) -> S::Words;
}

impl Weight for i8 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, weights: &[Self; LANES]) -> S::Words {
        simd.widen(weights)
    }
}

impl Weight for i16 {
    #[inline(always)]
    fn load<S: Simd>(simd: S, weights: &[Self; LANES]) -> S::Words {
        simd.load(weights)
    }
}

/// Writes `before` with the swaps made to `after`, in one pass over all the rows.
#[inline(always)]
pub fn apply_swaps<const SWAPS: usize>(
    simd: impl Simd,
    transformer: &Transformer,
    swaps: [Swap; SWAPS],
    before: &[Block],
    after: &mut [Block],
) {
    match &transformer.rows {
        Rows::Narrow(rows) => swap_rows(simd, rows, swaps, before, after),
        Rows::Wide(rows) => swap_rows(simd, rows, swaps, before, after),
    }
    for swap in swaps {
        transformer.apply_outliers::<-1>(swap.removed, after);
        transformer.apply_outliers::<1>(swap.added, after);
    }
}

#[inline(always)]
fn swap_rows<W: Weight, const SWAPS: usize>(
    simd: impl Simd,
    rows: &[Block<W>],
    swaps: [Swap; SWAPS],
    before: &[Block],
    after: &mut [Block],
) {
    let blocks = after.len();
    let (before, mut pairs) = (&before[..blocks], [(&rows[..blocks], &rows[..blocks]); SWAPS]);
    for (pair, swap) in pairs.iter_mut().zip(swaps) {
        *pair = (&rows[swap.removed * blocks..][..blocks], &rows[swap.added * blocks..][..blocks]);
    }
    for block in 0..blocks {
        for part in 0..4 {
            let mut sums = simd.load(&before[block].0[part]);
            for (removed, added) in pairs {
                sums = simd.subtract(sums, W::load(simd, &removed[block].0[part]));
                sums = simd.add(sums, W::load(simd, &added[block].0[part]));
            }
            after[block].0[part] = simd.store(sums);
        }
    }
}

/// Changes `sums` by any number of rows, with each block kept in registers meanwhile.
#[inline(always)]
pub fn apply_lists(
    simd: impl Simd,
    transformer: &Transformer,
    removed: &[usize],
    added: &[usize],
    sums: &mut [Block],
) {
    match &transformer.rows {
        Rows::Narrow(rows) => sum_rows(simd, rows, removed, added, sums),
        Rows::Wide(rows) => sum_rows(simd, rows, removed, added, sums),
    }
    removed.iter().for_each(|&feature| transformer.apply_outliers::<-1>(feature, sums));
    added.iter().for_each(|&feature| transformer.apply_outliers::<1>(feature, sums));
}

#[inline(always)]
fn sum_rows<W: Weight>(
    simd: impl Simd,
    rows: &[Block<W>],
    removed: &[usize],
    added: &[usize],
    sums: &mut [Block],
) {
    let blocks = sums.len();
    for (block, Block { 0: sums }) in sums.iter_mut().enumerate() {
        let mut totals = [simd.load(&sums[0]), simd.load(&sums[1]), simd.load(&sums[2]), simd.load(&sums[3])];
        for &feature in removed {
            for (total, weights) in totals.iter_mut().zip(&rows[feature * blocks + block].0) {
                *total = simd.subtract(*total, W::load(simd, weights));
            }
        }
        for &feature in added {
            for (total, weights) in totals.iter_mut().zip(&rows[feature * blocks + block].0) {
                *total = simd.add(*total, W::load(simd, weights));
            }
        }
        for (sums, total) in sums.iter_mut().zip(totals) {
            *sums = simd.store(total);
        }
    }
}
