//! Fitting an NNUE net to labelled positions.
//!
//! - `source`: what a fit learns from. `data` is that for files.
//! - `example`: a position's features and target.
//! - `model`: the weights in floating point, and their quantisation.
//! - `pass`: the forward pass and backpropagation.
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
mod source;
#[cfg(test)]
mod tests;

pub use chart::draw;
pub use data::{Data, DataSettings};
pub use example::Example;
pub use progress::{LossPoint, Progress};
pub use source::Source;

use crate::eval::{Network, Shape};
use crate::files::at;
use crate::train::recipe::IMPOSSIBLE;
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
    pub batch: usize,
    /// The peak learning rate. It falls in a straight line to 0 at the end.
    pub rate: f32,
    pub seed: u64,
}

#[derive(Serialize)]
struct Recipe<OfSource> {
    #[serde(flatten)]
    settings: FitSettings,
    #[serde(flatten)]
    source: OfSource,
    shape: String,
    first_net: Option<u32>,
}

fn recipe(settings: FitSettings, source: &impl Source, first_net: Option<u32>) -> impl Serialize {
    Recipe { settings, source: source.recipe(), shape: settings.shape.to_string(), first_net }
}

pub struct Fit<'a, S: Source> {
    settings: FitSettings,
    source: &'a S,
    /// Its checksum.
    first_net: Option<u32>,
    checkpoint: &'a Path,
    optimiser: Optimiser,
    window: Vec<S::Record>,
    saved_at: Option<Instant>,
    pub progress: Progress,
}

impl<'a, S: Source> Fit<'a, S> {
    /// Resumes from the checkpoint if there is one. `network`, to start from, must have the shape in `settings`.
    pub fn new(
        settings: FitSettings,
        source: &'a S,
        network: Option<&Network>,
        checkpoint: &'a Path,
    ) -> io::Result<Self> {
        let (layout, first_net) = (Layout::new(settings.shape), network.map(Network::checksum));
        let stored = checkpoint::load(checkpoint, &recipe(settings, source, first_net), layout.len())?;
        let (progress, state) = stored.unwrap_or_else(|| {
            let weights = network.map_or_else(|| layout.random(settings.seed), |net| layout.weights_of(net));
            (Progress::default(), State::new(weights))
        });
        let Progress { steps, positions, broken, .. } = progress;
        if steps.max(broken) > positions || positions > source.positions() {
            return Err(at(checkpoint)(IMPOSSIBLE));
        }
        let optimiser = Optimiser::new(layout, state)?;
        Ok(Self {
            settings,
            source,
            first_net,
            checkpoint,
            optimiser,
            window: Vec::new(),
            saved_at: None,
            progress,
        })
    }

    pub fn is_done(&self) -> bool {
        self.progress.positions >= self.source.positions()
    }

    /// Learns from the next window of the source, on the current rayon pool.
    pub fn advance(&mut self) -> io::Result<LossPoint> {
        let (settings, source, number) = (self.settings, self.source, self.progress.history.len() as u64);
        let (planned, epoch) = (source.positions(), source.epoch(number));
        source.read_window(settings.seed, number, &mut self.window)?;
        if self.window.is_empty() {
            return Err(at(self.checkpoint)(IMPOSSIBLE));
        }
        let warm_up = WARM_UP_STEPS.min(planned as f32 / settings.batch as f32 * MOST_WARM_UP_SHARE);
        let (progress, mut sum) = (&mut self.progress, LossSum::default());
        let decode = |record: &S::Record| source.example(record, epoch);
        for batch in self.window.chunks(settings.batch) {
            progress.steps += 1;
            let (steps, done) = (progress.steps as f32, progress.positions as f32 / planned as f32);
            let rate =
                settings.rate * (steps / warm_up).min(1.0) * (1.0 - done) * optimiser::bias_correction(steps);
            sum = sum.plus(self.optimiser.step(batch, &decode, rate, done >= QUANTISED_FROM));
            progress.positions += batch.len() as u64;
        }
        progress.broken += if epoch == 0 { sum.broken } else { 0 };
        let point = LossPoint {
            positions: progress.positions,
            training_loss: sum.mean_loss(),
            validation_loss: self.validation_loss(),
        };
        self.progress.history.push(point);
        if self.saved_at.is_none_or(|time| time.elapsed() >= CHECKPOINT_INTERVAL) || self.is_done() {
            self.save()?;
        }
        Ok(point)
    }

    fn validation_loss(&self) -> Option<f64> {
        let source = self.source;
        self.optimiser
            .validate(source.held_out(), &|record: &S::Record| source.example(record, 0))
            .mean_loss()
    }

    /// Writes the checkpoint now.
    pub fn save(&mut self) -> io::Result<()> {
        let recipe = recipe(self.settings, self.source, self.first_net);
        checkpoint::save(self.checkpoint, &recipe, &self.progress, &self.optimiser.state)?;
        self.saved_at = Some(Instant::now());
        Ok(())
    }

    /// The bytes of `nn.bin`.
    pub fn net_file(&self) -> Vec<u8> {
        self.optimiser.layout.file_of(&self.optimiser.state.weights)
    }
}
