//! Gradient descent with Adam, each batch shared among the threads.

use super::example::Example;
use super::model::Layout;
use super::pass::{GROUP, Pass, add, with_simd};
use crate::memory::Pages;
use crate::notation::PackedError;
use rayon::prelude::*;
use std::io;

/// Adam's decay rates for the mean of a gradient and of its square.
const BETA_1: f32 = 0.9;
const BETA_2: f32 = 0.999;
const EPSILON: f32 = 1e-9;
/// The weights that one task updates.
const SLICE: usize = 1 << 14;
/// The records that one task measures.
const VALIDATION_CHUNK: usize = 4096;

/// Makes an example of a record, or `None` of one that is not fit to learn from.
pub trait Decode<T>: Fn(&T) -> Result<Option<Example>, PackedError> + Sync {}

impl<T, F: Fn(&T) -> Result<Option<Example>, PackedError> + Sync> Decode<T> for F {}

/// What a checkpoint keeps.
#[derive(Clone, PartialEq, Debug)]
pub struct State {
    pub weights: Vec<f32>,
    /// The running mean of each gradient, and of its square.
    pub means: Vec<f32>,
    pub squares: Vec<f32>,
}

impl State {
    pub fn new(weights: Vec<f32>) -> Self {
        Self { means: vec![0.0; weights.len()], squares: vec![0.0; weights.len()], weights }
    }
}

#[derive(Clone, Copy, Default)]
pub struct LossSum {
    pub loss: f64,
    pub used: u64,
    pub broken: u64,
}

impl LossSum {
    pub fn plus(self, other: Self) -> Self {
        Self {
            loss: self.loss + other.loss,
            used: self.used + other.used,
            broken: self.broken + other.broken,
        }
    }

    pub fn mean_loss(self) -> Option<f64> {
        (self.used > 0).then(|| self.loss / self.used as f64)
    }
}

pub struct Optimiser {
    pub layout: Layout,
    pub state: State,
    /// One for each thread.
    gradients: Vec<Pages<f32>>,
    /// The weights at which the gradient is taken, and whether they are rounded.
    current: Pages<f32>,
    is_quantised: Option<bool>,
}

impl Optimiser {
    pub fn new(layout: Layout, state: State) -> io::Result<Self> {
        let zeros = || Pages::new(layout.len(), || Ok(0.0));
        let gradients = (0..rayon::current_num_threads()).map(|_| zeros()).collect::<io::Result<_>>()?;
        Ok(Self { current: zeros()?, is_quantised: None, layout, state, gradients })
    }

    /// The loss with the weights as the file would hold them.
    pub fn validate<T: Sync>(&self, records: &[T], decode: &impl Decode<T>) -> LossSum {
        let rounded = self.layout.rounded(&self.state.weights);
        let run = |part| run(&self.layout, &rounded, part, decode, None);
        records
            .par_chunks(VALIDATION_CHUNK)
            .map(run)
            .collect::<Vec<_>>()
            .into_iter()
            .fold(LossSum::default(), LossSum::plus)
    }

    /// If `is_quantised`, the gradient is taken at the rounded weights, so that training makes up for the rounding.
    pub fn step<T: Sync>(
        &mut self,
        batch: &[T],
        decode: &impl Decode<T>,
        rate: f32,
        is_quantised: bool,
    ) -> LossSum {
        if self.is_quantised.replace(is_quantised) != Some(is_quantised) {
            let rounded = is_quantised.then(|| self.layout.rounded(&self.state.weights));
            self.current.copy_from_slice(rounded.as_ref().unwrap_or(&self.state.weights));
        }
        let weights = &self.current[..];
        let parts = batch.par_chunks(batch.len().div_ceil(self.gradients.len())).zip(&mut self.gradients);
        let sums: Vec<_> =
            parts.map(|(part, gradient)| run(&self.layout, weights, part, decode, Some(gradient))).collect();
        let sum = sums.into_iter().fold(LossSum::default(), LossSum::plus);
        self.update(rate, (sum.used.max(1) as f32).recip());
        sum
    }

    fn update(&mut self, rate: f32, share: f32) {
        let State { weights, means, squares } = &mut self.state;
        let (is_quantised, gradients) =
            (self.is_quantised == Some(true), self.gradients.iter_mut().map(|list| &mut list[..]));
        let mut rests: Vec<_> =
            [&mut weights[..], means, squares, &mut self.current].into_iter().chain(gradients).collect();
        let mut tasks = Vec::new();
        for section in &self.layout.sections {
            for start in section.range.clone().step_by(SLICE) {
                let count = SLICE.min(section.range.end - start);
                tasks.push((
                    section,
                    rests.iter_mut().filter_map(|rest| rest.split_off_mut(..count)).collect(),
                ));
            }
        }
        tasks.into_par_iter().for_each(|(section, mut slices): (_, Vec<_>)| {
            let [weights, means, squares, current, total, others @ ..] = &mut slices[..] else {
                unreachable!()
            };
            with_simd(
                #[inline(always)]
                || {
                    for other in others {
                        add(total, other);
                        other.fill(0.0);
                    }
                    update_moments(means, squares, total, share);
                    update_weights(weights, means, squares, rate, section.limit);
                    current.copy_from_slice(weights);
                    if is_quantised {
                        section.round(current);
                    }
                },
            );
        });
    }
}

/// Also clears the gradient. Adding a tiny value keeps the moments of an unused weight from becoming slow
/// subnormals.
#[inline(always)]
fn update_moments(means: &mut [f32], squares: &mut [f32], gradient: &mut [f32], share: f32) {
    for ((mean, square), total) in means.iter_mut().zip(squares).zip(gradient) {
        let derivative = std::mem::take(total) * share + EPSILON * EPSILON;
        *mean += (1.0 - BETA_1) * (derivative - *mean);
        *square += (1.0 - BETA_2) * (derivative * derivative + EPSILON * EPSILON - *square);
    }
}

#[inline(always)]
fn update_weights(weights: &mut [f32], means: &[f32], squares: &[f32], rate: f32, limit: f32) {
    for ((weight, mean), square) in weights.iter_mut().zip(means).zip(squares) {
        *weight = (*weight - rate * mean / square.sqrt()).max(-limit).min(limit);
    }
}

fn run<T>(
    layout: &Layout,
    weights: &[f32],
    records: &[T],
    decode: &impl Decode<T>,
    mut gradient: Option<&mut [f32]>,
) -> LossSum {
    let (mut pass, mut sum, mut examples) = (Pass::new(layout, weights), LossSum::default(), Vec::new());
    for group in records.chunks(GROUP) {
        examples.clear();
        examples
            .extend(group.iter().filter_map(|record| decode(record).inspect_err(|_| sum.broken += 1).ok()?));
        sum.used += examples.len() as u64;
        for (example, &output) in examples.iter().zip(pass.run(&examples, gradient.as_deref_mut())) {
            sum.loss += example.loss(output);
        }
    }
    sum
}

/// The factor on the rate that makes up for the moments having started from 0.
pub fn bias_correction(steps: f32) -> f32 {
    (1.0 - BETA_2.powf(steps)).sqrt() / (1.0 - BETA_1.powf(steps))
}
