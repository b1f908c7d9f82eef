//! Measures how a deep score lies around a shallow one, and how well that predicts which moves are needed.

mod chart;
mod fit;
mod measure;
mod reliability;

pub use chart::draw;
pub use measure::{CalibrationSettings, LEAST_DEPTH};
pub use reliability::Reliability;

use crate::eval::Evaluation;
use crate::search::{Calibration, PredictionInput};
use rayon::prelude::*;
use std::io;

pub struct CalibrationReport {
    pub calibration: Calibration,
    pub positions: usize,
    /// Of the deep score alone, for eldest brothers: the published model.
    pub plain: Reliability,
    /// Of the prediction that the search uses, for all moves.
    pub adjusted: Reliability,
}

/// The adjustments are fitted to every second game, and judged on the others. Runs on the current rayon pool.
pub fn calibrate(
    settings: &CalibrationSettings,
    evaluation: Evaluation,
    command: String,
    after_game: impl Fn() + Sync,
) -> io::Result<CalibrationReport> {
    let play = |number| measure::play(settings, evaluation, number).inspect(|_| after_game());
    let games: Vec<_> = (0..settings.games).into_par_iter().map(play).collect::<io::Result<_>>()?;
    let half = |parity| -> Vec<_> {
        games.iter().skip(parity).step_by(2).flat_map(|game| &game.observations).copied().collect()
    };
    let deepenings: Vec<_> = games.iter().flat_map(|game| &game.deepenings).copied().collect();
    let mut calibration = Calibration { command, errors: fit::errors(&deepenings), adjustments: Vec::new() };
    calibration.adjustments = fit::adjustments(&calibration, &half(0));
    let mut held_out = half(1);
    let adjusted = Reliability::of(&held_out, |input: &PredictionInput| calibration.predict(input));
    held_out.retain(|observation| observation.input.index == 0);
    let plain = Reliability::of(&held_out, |input: &PredictionInput| calibration.deep_score(input));
    Ok(CalibrationReport {
        calibration,
        positions: games.iter().map(|game| game.positions).sum(),
        plain,
        adjusted,
    })
}
