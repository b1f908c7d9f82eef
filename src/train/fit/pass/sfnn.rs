//! The layers of an SFNN net.
//!
//! Each activation is rounded down as the engine's shifts do, so at rounded weights the output is exactly the
//! engine's. Backpropagation takes the rounding to have a slope of 1 (the straight-through estimator).

use super::Layers;
use super::vector::{LANES, RUN, add, add_scaled, plus_scaled, total};
use crate::train::fit::model::{Layout, SFNN_OUTPUT_FACTOR, SFNN_UNIT};

/// The greatest activation.
const FULL: f32 = 127.0 / SFNN_UNIT;
/// The most units in the first layer and in the second.
const MAX_FIRST: usize = 16;
const MAX_SECOND: usize = 64;

pub struct Sfnn {
    /// Off only where a test needs a smooth function.
    pub rounds: bool,
    /// The first layer's inputs, and the derivatives of the loss by them.
    products: Vec<f32>,
    by_products: Vec<f32>,
    first_sums: [f32; MAX_FIRST],
    /// The first layer's units squared, and then clipped.
    first_units: [f32; 2 * MAX_FIRST],
    second_sums: [f32; MAX_SECOND],
    second_units: [f32; MAX_SECOND],
    /// Dot products whose lanes are still to be added. In one loop, the compiler would use narrow vectors for both.
    unsummed: [[f32; RUN]; 2 * MAX_FIRST],
}

impl Sfnn {
    pub fn new(layout: &Layout) -> Self {
        Self {
            rounds: true,
            products: vec![0.0; layout.shape.width],
            by_products: vec![0.0; layout.shape.width],
            first_sums: [0.0; _],
            first_units: [0.0; _],
            second_sums: [0.0; _],
            second_units: [0.0; _],
            unsummed: [[0.0; RUN]; _],
        }
    }
}

impl Layers for Sfnn {
    #[inline(always)]
    fn forward(&mut self, layout: &Layout, weights: &[f32], sums: &mut [f32]) -> f32 {
        let (width, [first, second], rounds) = (layout.shape.width, layout.shape.hidden, self.rounds);
        for (sums, products) in sums.chunks_exact(width).zip(self.products.chunks_exact_mut(width / 2)) {
            let (left, right) = sums.split_at(width / 2);
            for ((product, &left), &right) in products.iter_mut().zip(left).zip(right) {
                *product = rounded(clip(left) * clip(right), rounds);
            }
        }

        let first_sums = &mut self.first_sums[..first];
        multiply(&weights[layout.range(3)], &self.products, &mut self.unsummed, first_sums);
        add(first_sums, &weights[layout.range(2)]);
        let (squared, clipped) = self.first_units.split_at_mut(first);
        for ((squared, clipped), &sum) in squared.iter_mut().zip(clipped).zip(&*first_sums) {
            // The square has more bits than a float holds.
            let steps = f64::from(sum) * f64::from(sum) * f64::from(SFNN_UNIT);
            *squared = clip((if rounds { steps.floor() } else { steps }) as f32 / SFNN_UNIT);
            *clipped = rounded(clip(sum), rounds);
        }

        let (matrix, biases) =
            (weights[layout.range(5)].as_chunks::<RUN>().0, weights[layout.range(4)].as_chunks().0);
        for (run, (sums, &biases)) in self.second_sums.as_chunks_mut().0.iter_mut().zip(biases).enumerate() {
            let mut totals = biases;
            for (input, &unit) in self.first_units[..2 * first].iter().enumerate() {
                totals = plus_scaled(totals, unit, matrix[input * (second / RUN) + run]);
            }
            *sums = totals;
        }
        for (unit, &sum) in self.second_units.iter_mut().zip(&self.second_sums) {
            *unit = rounded(clip(sum), rounds);
        }

        let mut output = [0.0];
        multiply(&weights[layout.range(7)], &self.second_units[..second], &mut self.unsummed, &mut output);
        (output[0] + weights[layout.range(6).start]) * SFNN_OUTPUT_FACTOR
    }

    #[inline(always)]
    fn backward(
        &mut self,
        layout: &Layout,
        weights: &[f32],
        sums: &mut [f32],
        by_output: f32,
        gradient: &mut [f32],
    ) {
        let (width, [first, second]) = (layout.shape.width, layout.shape.hidden);
        let by_output = by_output * SFNN_OUTPUT_FACTOR;
        gradient[layout.range(6).start] += by_output;
        add_scaled(&mut gradient[layout.range(7)], by_output, &self.second_units);

        let by_second = &mut self.second_sums[..second];
        for (sum, &weight) in by_second.iter_mut().zip(&weights[layout.range(7)]) {
            *sum = through_clip(*sum, by_output * weight);
        }
        add(&mut gradient[layout.range(4)], by_second);
        let changes = gradient[layout.range(5)].as_chunks_mut::<RUN>().0;
        for (run, &derivatives) in by_second.as_chunks().0.iter().enumerate() {
            for (input, &unit) in self.first_units[..2 * first].iter().enumerate() {
                let changes = &mut changes[input * (second / RUN) + run];
                *changes = plus_scaled(*changes, unit, derivatives);
            }
        }

        let by_units = &mut self.first_units[..2 * first];
        multiply(&weights[layout.range(5)], by_second, &mut self.unsummed, by_units);
        let (by_first, (by_squared, by_clipped)) = (&mut self.first_sums[..first], by_units.split_at(first));
        for ((sum, &by_squared), &by_clipped) in by_first.iter_mut().zip(by_squared).zip(by_clipped) {
            *sum = through_clip(*sum * *sum, 2.0 * *sum * by_squared) + through_clip(*sum, by_clipped);
        }
        add(&mut gradient[layout.range(2)], by_first);
        self.by_products.fill(0.0);
        let rows = weights[layout.range(3)].chunks_exact(width);
        for ((row, changes), &by_sum) in
            rows.zip(gradient[layout.range(3)].chunks_exact_mut(width)).zip(&*by_first)
        {
            add_scaled(changes, by_sum, &self.products);
            add_scaled(&mut self.by_products, by_sum, row);
        }

        for (sums, by_products) in sums.chunks_exact_mut(width).zip(self.by_products.chunks_exact(width / 2))
        {
            let (left, right) = sums.split_at_mut(width / 2);
            through_products(left, right, by_products);
        }
    }
}

/// Replaces both factors' sums by the derivatives by them.
#[inline(always)]
fn through_products(left: &mut [f32], right: &mut [f32], by_products: &[f32]) {
    let count = by_products.len();
    let (left, right) = (&mut left[..count], &mut right[..count]);
    for lane in 0..count {
        let (one, other, by_product) = (left[lane], right[lane], by_products[lane]);
        left[lane] = through_clip(one, by_product * clip(other));
        right[lane] = through_clip(other, by_product * clip(one));
    }
}

#[inline(always)]
fn clip(sum: f32) -> f32 {
    sum.clamp(0.0, FULL)
}

/// The derivative by `sum`, from that by its clipped value.
#[inline(always)]
fn through_clip(sum: f32, derivative: f32) -> f32 {
    if (sum > 0.0) & (sum < FULL) { derivative } else { 0.0 }
}

#[inline(always)]
fn rounded(unit: f32, rounds: bool) -> f32 {
    if rounds { (unit * SFNN_UNIT).floor() / SFNN_UNIT } else { unit }
}

/// The dot product of each row of `matrix` with `values`, whose length is a multiple of [`RUN`].
#[inline(always)]
fn multiply(matrix: &[f32], values: &[f32], unsummed: &mut [[f32; RUN]], into: &mut [f32]) {
    for (row, unsummed) in matrix.chunks_exact(values.len()).zip(unsummed.iter_mut()) {
        let mut sums = [0.0; RUN];
        for (left, right) in row.as_chunks::<RUN>().0.iter().zip(values.as_chunks::<RUN>().0) {
            for lane in 0..RUN {
                sums[lane] += left[lane] * right[lane];
            }
        }
        *unsummed = sums;
    }
    for (sum, unsummed) in into.iter_mut().zip(unsummed.iter()) {
        let mut lanes = [0.0; LANES];
        for part in unsummed.as_chunks::<LANES>().0 {
            add(&mut lanes, part);
        }
        *sum = total(lanes);
    }
}
