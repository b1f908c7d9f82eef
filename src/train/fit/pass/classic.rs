//! The layers of a classic net. They skip the inputs that are 0, which most are.

use super::Layers;
use super::vector::{LANES, add, plus_scaled, products, total};
use crate::train::fit::model::Layout;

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

pub struct Classic {
    /// The sums of the three layers, or the derivatives by them.
    sums: [Vec<f32>; 3],
    /// Which inputs of each layer are not 0.
    active: [Vec<u16>; 3],
    unsummed: Vec<[f32; LANES]>,
}

impl Classic {
    pub fn new(layout: &Layout) -> Self {
        Self {
            sums: layout.shape.layers().map(|(_, units)| vec![0.0; units]),
            active: Default::default(),
            unsummed: vec![[0.0; LANES]; 2 * layout.shape.width],
        }
    }
}

impl Layers for Classic {
    #[inline(always)]
    fn forward(&mut self, layout: &Layout, weights: &[f32], sums: &mut [f32]) -> f32 {
        let [first, second, output] = &mut self.sums;
        let mut stages = [sums, first, second, output];
        for (layer, active) in self.active.iter_mut().enumerate() {
            let [inputs, units, ..] = &mut stages[layer..] else { unreachable!() };
            clipped_relu(inputs, active);
            units.copy_from_slice(&weights[layout.range(2 + 2 * layer)]);
            for_units!(units.len(), forward(inputs, active, &weights[layout.range(3 + 2 * layer)], units));
        }
        stages[3][0]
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
        let [first, second, _] = &mut self.sums;
        let mut stages = [sums, first, second, &mut [by_output]];
        for (layer, active) in self.active.iter().enumerate().rev() {
            let [inputs, derivatives, ..] = &mut stages[layer..] else { unreachable!() };
            add(&mut gradient[layout.range(2 + 2 * layer)], derivatives);
            let range = layout.range(3 + 2 * layer);
            let (matrix, changes) = (&weights[range.clone()], &mut gradient[range]);
            for_units!(
                derivatives.len(),
                backward(inputs, active, matrix, derivatives, changes, &mut self.unsummed)
            );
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
