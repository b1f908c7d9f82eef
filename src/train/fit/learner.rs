//! Gradient descent with Adam, each batch shared among the threads.

use super::example::Example;
use super::model::Layout;
use super::pass::{GROUP, Pass};
use super::vector::{add, widened};
use crate::memory::Pages;
use crate::train::sample::{Record, Sample};
use rayon::prelude::*;
use std::io;

const MOMENTUM: f32 = 0.9;
const MEMORY: f32 = 0.999;
const TINY: f32 = 1e-9;
/// The weights that one task updates.
const SLICE: usize = 1 << 14;
/// The records that one task measures.
const MEASURED_TOGETHER: usize = 4096;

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
pub struct Tally {
    pub loss: f64,
    pub used: u64,
    pub broken: u64,
}

impl Tally {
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

pub struct Learner {
    pub layout: Layout,
    pub state: State,
    result_weight: f32,
    /// One for each thread.
    gradients: Vec<Pages<f32>>,
    /// The weights at which the slope is taken, and whether they are rounded.
    current: Pages<f32>,
    is_rounded: Option<bool>,
}

impl Learner {
    pub fn new(layout: Layout, state: State, result_weight: f32) -> io::Result<Self> {
        let zeros = || Pages::new(layout.len(), || Ok(0.0));
        let gradients = (0..rayon::current_num_threads()).map(|_| zeros()).collect::<io::Result<_>>()?;
        Ok(Self { current: zeros()?, is_rounded: None, layout, state, result_weight, gradients })
    }

    /// With the weights as the file would hold them.
    pub fn measure(&self, records: &[Record]) -> Tally {
        let rounded = self.layout.rounded(&self.state.weights);
        let run = |part| run(&self.layout, &rounded, part, self.result_weight, None);
        records
            .par_chunks(MEASURED_TOGETHER)
            .map(run)
            .collect::<Vec<_>>()
            .into_iter()
            .fold(Tally::default(), Tally::plus)
    }

    /// If it `feels_rounding`, the slope is taken at the rounded weights, so that the others make up for them.
    pub fn step(&mut self, batch: &[Record], rate: f32, feels_rounding: bool) -> Tally {
        if self.is_rounded.replace(feels_rounding) != Some(feels_rounding) {
            let rounded = feels_rounding.then(|| self.layout.rounded(&self.state.weights));
            self.current.copy_from_slice(rounded.as_ref().unwrap_or(&self.state.weights));
        }
        let weights = &self.current[..];
        let parts = batch.par_chunks(batch.len().div_ceil(self.gradients.len())).zip(&mut self.gradients);
        let tallies: Vec<_> = parts
            .map(|(part, gradient)| run(&self.layout, weights, part, self.result_weight, Some(gradient)))
            .collect();
        let tally = tallies.into_iter().fold(Tally::default(), Tally::plus);
        self.update(rate, (tally.used.max(1) as f32).recip());
        tally
    }

    fn update(&mut self, rate: f32, share: f32) {
        let State { weights, means, squares } = &mut self.state;
        let (is_rounded, gradients) =
            (self.is_rounded == Some(true), self.gradients.iter_mut().map(|list| &mut list[..]));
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
            widened(
                #[inline(always)]
                || {
                    for other in others {
                        add(total, other);
                        other.fill(0.0);
                    }
                    track(means, squares, total, share);
                    descend(weights, means, squares, rate, section.limit);
                    current.copy_from_slice(weights);
                    if is_rounded {
                        section.round(current);
                    }
                },
            );
        });
    }
}

/// Also clears the gradient. The least slope keeps the moments of an unused weight from fading into slow subnormals.
#[inline(always)]
fn track(means: &mut [f32], squares: &mut [f32], gradient: &mut [f32], share: f32) {
    for ((mean, square), total) in means.iter_mut().zip(squares).zip(gradient) {
        let slope = std::mem::take(total) * share + TINY * TINY;
        *mean += (1.0 - MOMENTUM) * (slope - *mean);
        *square += (1.0 - MEMORY) * (slope * slope + TINY * TINY - *square);
    }
}

#[inline(always)]
fn descend(weights: &mut [f32], means: &[f32], squares: &[f32], rate: f32, limit: f32) {
    for ((weight, mean), square) in weights.iter_mut().zip(means).zip(squares) {
        *weight = (*weight - rate * mean / square.sqrt()).max(-limit).min(limit);
    }
}

fn run(
    layout: &Layout,
    weights: &[f32],
    records: &[Record],
    result_weight: f32,
    mut gradient: Option<&mut [f32]>,
) -> Tally {
    let (mut pass, mut tally, mut examples) = (Pass::new(layout, weights), Tally::default(), Vec::new());
    for group in records.chunks(GROUP) {
        let samples =
            group.iter().filter_map(|record| Sample::decode(record).inspect_err(|_| tally.broken += 1).ok());
        examples.clear();
        examples.extend(samples.filter_map(|sample| Example::of(&sample, result_weight)));
        tally.used += examples.len() as u64;
        widened(
            #[inline(always)]
            || {
                pass.run(&examples, gradient.as_deref_mut(), |example, output| {
                    tally.loss += example.loss(output)
                })
            },
        );
    }
    tally
}

/// The factor on the rate that makes up for the moments having started from 0.
pub fn correction(steps: f32) -> f32 {
    (1.0 - MEMORY.powf(steps)).sqrt() / (1.0 - MOMENTUM.powf(steps))
}
