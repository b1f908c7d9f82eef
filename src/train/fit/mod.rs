//! Fitting a K-P net to labelled positions.

mod chart;
mod checkpoint;
mod data;
mod example;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod learner;
mod model;
mod pass;
#[cfg(test)]
mod tests;
mod vector;

pub use chart::draw;
pub use data::Data;

use crate::eval::{Network, Shape};
use crate::files::at;
use crate::train::recipe::IMPOSSIBLE;
use crate::train::sample::Record;
use learner::{Learner, State, Tally};
use model::Layout;
use serde::{Deserialize, Serialize};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

/// The rate rises over this many steps, while Adam learns the size of the gradients.
const WARM_UP_STEPS: f32 = 300.0;
/// In a short run it rises over this share of the steps instead.
const MOST_WARM_UP_SHARE: f32 = 0.25;
/// The share of a run after which the slope is taken at the rounded weights.
const ROUNDING_FROM: f32 = 0.8;
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Serialize)]
pub struct Design {
    #[serde(skip)]
    pub shape: Shape,
    pub epochs: u32,
    pub batch: usize,
    /// At its peak. It falls in a straight line to 0 at the end.
    pub rate: f32,
    /// How far a label moves from the search's value to the game's result.
    pub result_weight: f32,
    pub seed: u64,
}

#[derive(Serialize)]
struct Recipe {
    #[serde(flatten)]
    design: Design,
    shape: String,
    records: u64,
    data: u32,
    first_net: Option<u32>,
}

/// The losses over one window. There is none where no record was fit to learn from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub positions: u64,
    pub training_loss: Option<f64>,
    pub validation_loss: Option<f64>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    steps: u64,
    pub positions: u64,
    /// Records that held no position, counted in the first epoch.
    pub broken: u64,
    /// A point for each window that is done.
    pub history: Vec<Point>,
}

pub struct Fit<'a> {
    recipe: Recipe,
    data: &'a Data,
    checkpoint: &'a Path,
    learner: Learner,
    window: Vec<Record>,
    saved_at: Option<Instant>,
    pub progress: Progress,
}

impl<'a> Fit<'a> {
    /// Goes on from the checkpoint if there is one. `first_net` must have the design's shape.
    pub fn new(
        design: Design,
        data: &'a Data,
        first_net: Option<&Network>,
        checkpoint: &'a Path,
    ) -> io::Result<Self> {
        let recipe = Recipe {
            design,
            shape: design.shape.to_string(),
            records: data.records(),
            data: crc32fast::hash(data.held_out.as_flattened()),
            first_net: first_net.map(Network::checksum),
        };
        let layout = Layout::new(design.shape);
        let (progress, state) = checkpoint::load(checkpoint, &recipe, layout.len())?.unwrap_or_else(|| {
            let weights = first_net.map_or_else(|| layout.random(design.seed), |net| layout.weights_of(net));
            (Progress::default(), State::new(weights))
        });
        let Progress { steps, positions, broken, .. } = progress;
        if steps.max(broken) > positions || positions > data.records() * u64::from(design.epochs) {
            return Err(at(checkpoint)(IMPOSSIBLE));
        }
        let learner = Learner::new(layout, state, design.result_weight)?;
        Ok(Self { recipe, data, checkpoint, learner, window: Vec::new(), saved_at: None, progress })
    }

    /// Over all epochs.
    pub fn positions_planned(&self) -> u64 {
        self.data.records() * u64::from(self.recipe.design.epochs)
    }

    pub fn is_done(&self) -> bool {
        self.progress.positions >= self.positions_planned()
    }

    /// Learns from the next window of the data, on the current rayon pool.
    pub fn advance(&mut self) -> io::Result<Point> {
        let (design, planned, number) =
            (self.recipe.design, self.positions_planned(), self.progress.history.len() as u64);
        self.data.read_window(design.seed, number, &mut self.window)?;
        let warm_up = WARM_UP_STEPS.min(planned as f32 / design.batch as f32 * MOST_WARM_UP_SHARE);
        let (progress, mut tally) = (&mut self.progress, Tally::default());
        for batch in self.window.chunks(design.batch) {
            progress.steps += 1;
            let (steps, done) = (progress.steps as f32, progress.positions as f32 / planned as f32);
            let rate = design.rate * (steps / warm_up).min(1.0) * (1.0 - done) * learner::correction(steps);
            tally = tally.plus(self.learner.step(batch, rate, done >= ROUNDING_FROM));
            progress.positions += batch.len() as u64;
        }
        progress.broken += if number < self.data.windows() { tally.broken } else { 0 };
        let validation_loss = self.learner.measure(&self.data.held_out).mean_loss();
        let point =
            Point { positions: progress.positions, training_loss: tally.mean_loss(), validation_loss };
        progress.history.push(point);
        if self.saved_at.is_none_or(|time| time.elapsed() >= CHECKPOINT_INTERVAL) || self.is_done() {
            checkpoint::save(self.checkpoint, &self.recipe, &self.progress, &self.learner.state)?;
            self.saved_at = Some(Instant::now());
        }
        Ok(point)
    }

    /// The bytes of `nn.bin`.
    pub fn net_file(&self) -> Vec<u8> {
        self.learner.layout.file_of(&self.learner.state.weights)
    }
}
