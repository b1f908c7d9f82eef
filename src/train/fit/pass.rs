//! The forward pass and backpropagation.
//!
//! The transformer is far larger than the cache, so a group of positions goes through one strip of it at a time.
//! The layers after it skip the inputs that are 0, which most are.

use super::example::Example;
use super::model::Layout;
use super::vector::{LANES, RUN, add, gather, plus_scaled, products, scatter, total};

/// The most examples in a pass.
pub const GROUP: usize = 256;

/// Calls a function whose first parameter is the number of a layer's units, for which it is unrolled.
macro_rules! for_units {
    ($units:expr, $function:ident $arguments:tt) => {
        match $units {
            1 => $function::<1> $arguments,
            16 => $function::<16> $arguments,
            32 => $function::<32> $arguments,
            _ => unreachable!("no trainable shape has such a layer"),
        }
    };
}

/// One thread's buffers.
pub struct Pass<'a> {
    layout: &'a Layout,
    weights: &'a [f32],
    /// The feature transformer's sums for each example. In the backward pass, the derivatives of the loss by them.
    sums: Vec<f32>,
    /// For one example: the sums of the three layers, or the derivatives by them.
    later_sums: [Vec<f32>; 3],
    /// For one example: which inputs of each layer are not 0.
    active: [Vec<u16>; 3],
    unsummed: Vec<[f32; LANES]>,
}

impl<'a> Pass<'a> {
    pub fn new(layout: &'a Layout, weights: &'a [f32]) -> Self {
        let later_sums = layout.shape.layers().map(|(_, units)| vec![0.0; units]);
        Self {
            layout,
            weights,
            sums: vec![0.0; GROUP * 2 * layout.shape.width],
            later_sums,
            active: Default::default(),
            unsummed: vec![[0.0; LANES]; 2 * layout.shape.width],
        }
    }

    /// Gives `observe` each example's output, and adds the gradient of its loss to `gradient`.
    #[inline(always)]
    pub fn run(
        &mut self,
        examples: &[Example],
        mut gradient: Option<&mut [f32]>,
        mut observe: impl FnMut(&Example, f32),
    ) {
        let (layout, weights) = (self.layout, self.weights);
        let (range, width) = (|section: usize| layout.sections[section].range.clone(), layout.shape.width);
        let (features, views) =
            (layout.shape.features.count(), || examples.iter().flat_map(|example| &example.features));
        let strips = weights[range(1)].as_chunks::<RUN>().0.chunks_exact(features);
        for (strip, (table, &biases)) in strips.zip(weights[range(0)].as_chunks().0).enumerate() {
            for (rows, sums) in views().zip(self.sums.as_chunks_mut().0.chunks_exact_mut(width / RUN)) {
                sums[strip] = gather(biases, table, rows);
            }
        }
        for (example, sums) in examples.iter().zip(self.sums.chunks_exact_mut(2 * width)) {
            let [first, second, output] = &mut self.later_sums;
            let mut stages = [sums, first, second, output];
            for (layer, active) in self.active.iter_mut().enumerate() {
                let [inputs, units, ..] = &mut stages[layer..] else { unreachable!() };
                clipped_relu(inputs, active);
                units.copy_from_slice(&weights[range(2 + 2 * layer)]);
                for_units!(units.len(), forward(inputs, active, &weights[range(3 + 2 * layer)], units));
            }
            observe(example, stages[3][0]);
            let Some(gradient) = &mut gradient else { continue };
            stages[3][0] = example.derivative(stages[3][0]);
            for (layer, active) in self.active.iter().enumerate().rev() {
                let ([inputs, derivatives, ..], matrix) = (&mut stages[layer..], range(3 + 2 * layer)) else {
                    unreachable!()
                };
                add(&mut gradient[range(2 + 2 * layer)], derivatives);
                for_units!(
                    derivatives.len(),
                    backward(
                        inputs,
                        active,
                        &weights[matrix.clone()],
                        derivatives,
                        &mut gradient[matrix],
                        &mut self.unsummed
                    )
                );
            }
            for derivatives in stages[0].chunks_exact(width) {
                add(&mut gradient[range(0)], derivatives);
            }
        }
        let Some(gradient) = gradient else { return };
        for (strip, table) in
            gradient[range(1)].as_chunks_mut::<RUN>().0.chunks_exact_mut(features).enumerate()
        {
            for (rows, derivatives) in views().zip(self.sums.as_chunks().0.chunks_exact(width / RUN)) {
                scatter(derivatives[strip], table, rows);
            }
        }
    }
}

#[inline(always)]
fn clipped_relu(inputs: &mut [f32], active: &mut Vec<u16>) {
    for input in inputs.iter_mut() {
        *input = input.clamp(0.0, 1.0);
    }
    active.resize(inputs.len(), 0);
    let mut count = 0;
    for (index, &input) in (0..).zip(inputs.iter()) {
        active[count] = index;
        count += usize::from(input > 0.0);
    }
    active.truncate(count);
}

/// `units` hold their biases.
#[inline(always)]
fn forward<const UNITS: usize>(inputs: &[f32], active: &[u16], matrix: &[f32], units: &mut [f32]) {
    let (rows, units) = (matrix.as_chunks::<UNITS>().0, &mut units.as_chunks_mut().0[0]);
    let mut sums = *units;
    for &input in active {
        sums = plus_scaled(sums, inputs[usize::from(input)], rows[usize::from(input)]);
    }
    *units = sums;
}

/// Replaces each input by the derivative of the loss by the sum that it was clipped from.
#[inline(always)]
fn backward<const UNITS: usize>(
    inputs: &mut [f32],
    active: &[u16],
    matrix: &[f32],
    derivatives: &[f32],
    gradient: &mut [f32],
    unsummed: &mut [[f32; LANES]],
) {
    let (rows, changes, derivatives) =
        (matrix.as_chunks::<UNITS>().0, gradient.as_chunks_mut().0, derivatives.as_chunks().0[0]);
    for (index, unsummed) in active.iter().copied().map(usize::from).zip(unsummed.iter_mut()) {
        changes[index] = plus_scaled(changes[index], inputs[index], derivatives);
        *unsummed = products(rows[index], derivatives);
    }
    // In one loop, the compiler would shape the products after their sum, in narrow vectors.
    for (index, unsummed) in active.iter().copied().map(usize::from).zip(unsummed.iter()) {
        inputs[index] = if inputs[index] < 1.0 { total(*unsummed) } else { 0.0 };
    }
}
