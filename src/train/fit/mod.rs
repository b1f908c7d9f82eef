//! Fitting a K-P NNUE net to labelled positions.
//!
//! - `data`, `example`: reading and shuffling records, and a record's features and target.
//! - `model`: the weights in floating point, and their quantisation.
//! - `pass`: the forward pass and backpropagation, with its inner loops in `vector`.
//! - `optimiser`: Adam.
//! - `checkpoint`, `chart`: what a run writes besides the net, from its `progress`.

mod chart;
mod checkpoint;
mod data;
mod example;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod model;
mod optimiser;
mod pass;
mod progress;
#[cfg(test)]
mod tests;
mod vector;

pub use chart::draw;
pub use data::Data;
pub use progress::{LossPoint, Progress};

use crate::eval::{Network, Shape};
use crate::files::at;
use crate::train::recipe::IMPOSSIBLE;
use crate::train::sample::Record;
use model::Layout;
use optimiser::{LossSum, Optimiser, State};
use serde::Serialize;
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

/// The learning rate rises over this many steps, while Adam estimates the size of the gradients.
const WARM_UP_STEPS: f32 = 300.0;
/// In a short run it rises over this share of the steps instead.
const MOST_WARM_UP_SHARE: f32 = 0.25;
/// The share of a run after which the gradient is taken at the rounded weights (quantisation-aware training).
const QUANTISED_FROM: f32 = 0.8;
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Serialize)]
pub struct FitSettings {
    #[serde(skip)]
    pub shape: Shape,
    pub epochs: u32,
    pub batch: usize,
    /// The peak learning rate. It falls in a straight line to 0 at the end.
    pub rate: f32,
    /// How far a label moves from the search's value to the game's result.
    pub result_weight: f32,
    pub seed: u64,
}

#[derive(Serialize)]
struct Recipe {
    #[serde(flatten)]
    settings: FitSettings,
    shape: String,
    records: u64,
    data: u32,
    first_net: Option<u32>,
}

pub struct Fit<'a> {
    recipe: Recipe,
    data: &'a Data,
    checkpoint: &'a Path,
    optimiser: Optimiser,
    window: Vec<Record>,
    saved_at: Option<Instant>,
    pub progress: Progress,
}

impl<'a> Fit<'a> {
    /// Resumes from the checkpoint if there is one. `first_net` must have the shape in `settings`.
    pub fn new(
        settings: FitSettings,
        data: &'a Data,
        first_net: Option<&Network>,
        checkpoint: &'a Path,
    ) -> io::Result<Self> {
        let recipe = Recipe {
            settings,
            shape: settings.shape.to_string(),
            records: data.records(),
            data: crc32fast::hash(data.held_out.as_flattened()),
            first_net: first_net.map(Network::checksum),
        };
        let layout = Layout::new(settings.shape);
        let (progress, state) = checkpoint::load(checkpoint, &recipe, layout.len())?.unwrap_or_else(|| {
            let weights =
                first_net.map_or_else(|| layout.random(settings.seed), |net| layout.weights_of(net));
            (Progress::default(), State::new(weights))
        });
        let Progress { steps, positions, broken, .. } = progress;
        if steps.max(broken) > positions || positions > data.records() * u64::from(settings.epochs) {
            return Err(at(checkpoint)(IMPOSSIBLE));
        }
        let optimiser = Optimiser::new(layout, state, settings.result_weight)?;
        Ok(Self { recipe, data, checkpoint, optimiser, window: Vec::new(), saved_at: None, progress })
    }

    /// Over all epochs.
    pub fn positions_planned(&self) -> u64 {
        self.data.records() * u64::from(self.recipe.settings.epochs)
    }

    pub fn is_done(&self) -> bool {
        self.progress.positions >= self.positions_planned()
    }

    /// Learns from the next window of the data, on the current rayon pool.
    pub fn advance(&mut self) -> io::Result<LossPoint> {
        let (settings, planned, number) =
            (self.recipe.settings, self.positions_planned(), self.progress.history.len() as u64);
        self.data.read_window(settings.seed, number, &mut self.window)?;
        let warm_up = WARM_UP_STEPS.min(planned as f32 / settings.batch as f32 * MOST_WARM_UP_SHARE);
        let (progress, mut sum) = (&mut self.progress, LossSum::default());
        for batch in self.window.chunks(settings.batch) {
            progress.steps += 1;
            let (steps, done) = (progress.steps as f32, progress.positions as f32 / planned as f32);
            let rate =
                settings.rate * (steps / warm_up).min(1.0) * (1.0 - done) * optimiser::bias_correction(steps);
            sum = sum.plus(self.optimiser.step(batch, rate, done >= QUANTISED_FROM));
            progress.positions += batch.len() as u64;
        }
        progress.broken += if number < self.data.windows() { sum.broken } else { 0 };
        let validation_loss = self.optimiser.validate(&self.data.held_out).mean_loss();
        let point =
            LossPoint { positions: progress.positions, training_loss: sum.mean_loss(), validation_loss };
        progress.history.push(point);
        if self.saved_at.is_none_or(|time| time.elapsed() >= CHECKPOINT_INTERVAL) || self.is_done() {
            checkpoint::save(self.checkpoint, &self.recipe, &self.progress, &self.optimiser.state)?;
            self.saved_at = Some(Instant::now());
        }
        Ok(point)
    }

    /// The bytes of `nn.bin`.
    pub fn net_file(&self) -> Vec<u8> {
        self.optimiser.layout.file_of(&self.optimiser.state.weights)
    }
}
