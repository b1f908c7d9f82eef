//! The forward pass and backpropagation: the transformer here, and the layers after it in `classic` and `sfnn`.
//! `vector` has the inner loops.
//!
//! Only the rows of a position's features are read, and only they get a gradient. The transformer is far larger than
//! the cache, so a group of positions goes through one strip of it at a time.

mod classic;
mod sfnn;
#[cfg(test)]
pub mod tests;
mod vector;

pub use vector::{RUN, add, with_simd};

use super::example::{Example, Features};
use super::model::Layout;
use crate::eval::Family;
use crate::memory::prefetch;
use classic::Classic;
use sfnn::Sfnn;
use vector::{gather, scatter};

/// The examples in a pass. The whole transformer goes through the cache for each group.
pub const GROUP: usize = 1024;

/// The layers after the transformer, with what they keep of one example between its two passes.
trait Layers {
    /// The output, from the transformer's sums for both sides.
    fn forward(&mut self, layout: &Layout, weights: &[f32], sums: &mut [f32]) -> f32;

    /// Adds to the gradient, and replaces the sums by the derivatives of the loss by them.
    fn backward(
        &mut self,
        layout: &Layout,
        weights: &[f32],
        sums: &mut [f32],
        by_output: f32,
        gradient: &mut [f32],
    );
}

enum Stack {
    Classic(Classic),
    Sfnn(Box<Sfnn>),
}

/// One thread's buffers.
pub struct Pass<'a> {
    layout: &'a Layout,
    weights: &'a [f32],
    stack: Stack,
    /// Two for each example.
    views: Vec<Features>,
    /// The transformer's sums for each view. In the backward pass, the derivatives of the loss by them.
    sums: Vec<f32>,
    outputs: Vec<f32>,
}

impl<'a> Pass<'a> {
    pub fn new(layout: &'a Layout, weights: &'a [f32]) -> Self {
        let stack = match layout.shape.family {
            Family::Classic => Stack::Classic(Classic::new(layout)),
            Family::Sfnn => Stack::Sfnn(Box::new(Sfnn::new(layout))),
        };
        Self { layout, weights, stack, views: Vec::new(), sums: Vec::new(), outputs: Vec::new() }
    }

    /// Returns each example's output, and adds the gradient of its loss to `gradient`.
    pub fn run(&mut self, examples: &[Example], mut gradient: Option<&mut [f32]>) -> &[f32] {
        self.views.clear();
        self.outputs.clear();
        examples.iter().for_each(|example| self.views.extend_from_slice(&example.views()));
        self.sums.resize(self.views.len() * self.layout.shape.width, 0.0);
        self.accumulate();
        let (layout, weights) = (self.layout, self.weights);
        for (example, sums) in examples.iter().zip(self.sums.chunks_exact_mut(2 * layout.shape.width)) {
            let gradient = gradient.as_deref_mut();
            self.outputs.push(match &mut self.stack {
                Stack::Classic(layers) => propagate(layers, layout, weights, example, sums, gradient),
                Stack::Sfnn(layers) => propagate(&mut **layers, layout, weights, example, sums, gradient),
            });
        }
        if let Some(gradient) = gradient {
            self.add_row_gradients(gradient);
        }
        &self.outputs
    }

    fn accumulate(&mut self) {
        let (layout, shape) = (self.layout, self.layout.shape);
        let mut later = self.weights[layout.range(1)].as_chunks::<RUN>().0;
        for (strip, &biases) in self.weights[layout.range(0)].as_chunks().0.iter().enumerate() {
            let table = later.split_off(..shape.rows()).expect("each strip has every row");
            let sums = self.sums.as_chunks_mut().0.chunks_exact_mut(shape.width / RUN);
            with_simd(
                #[inline(always)]
                || {
                    for (view, (rows, sums)) in self.views.iter().zip(sums).enumerate() {
                        prefetch_rows(later, shape.rows(), view);
                        sums[strip] = gather(biases, table, rows);
                    }
                },
            );
        }
    }

    fn add_row_gradients(&self, gradient: &mut [f32]) {
        let shape = self.layout.shape;
        let mut later = gradient[self.layout.range(1)].as_chunks_mut::<RUN>().0;
        for strip in 0..shape.width / RUN {
            let table = later.split_off_mut(..shape.rows()).expect("each strip has every row");
            let derivatives = self.sums.as_chunks().0.chunks_exact(shape.width / RUN);
            with_simd(
                #[inline(always)]
                || {
                    for (view, (rows, derivatives)) in self.views.iter().zip(derivatives).enumerate() {
                        prefetch_rows(later, shape.rows(), view);
                        scatter(derivatives[strip], table, rows);
                    }
                },
            );
        }
    }
}

/// Fetches a view's share of the next strip, which is the first `rows` of `later`. Its rows will be read in no order
/// that the CPU could foresee.
#[inline(always)]
fn prefetch_rows(later: &[[f32; RUN]], rows: usize, view: usize) {
    let share = rows.div_ceil(2 * GROUP);
    for row in later.iter().take(rows).skip(view * share).take(share) {
        prefetch(&row[0]);
        prefetch(&row[RUN / 2]);
    }
}

/// Takes one example from the transformer's sums to the output, and back if there is a gradient.
fn propagate(
    layers: &mut impl Layers,
    layout: &Layout,
    weights: &[f32],
    example: &Example,
    sums: &mut [f32],
    gradient: Option<&mut [f32]>,
) -> f32 {
    with_simd(
        #[inline(always)]
        || {
            let output = layers.forward(layout, weights, sums);
            if let Some(gradient) = gradient {
                layers.backward(layout, weights, sums, example.derivative(output), gradient);
                for derivatives in sums.chunks_exact(layout.shape.width) {
                    add(&mut gradient[layout.range(0)], derivatives);
                }
            }
            output
        },
    )
}
