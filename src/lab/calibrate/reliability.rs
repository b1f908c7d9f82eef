//! Predicted against observed survival.

use crate::search::{Observation, PredictionInput};
use crate::split::{INFINITY, Normal, Window, WindowPrediction};

const BINS: usize = 10;

/// The moves whose predictions fell into one tenth of the scale.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Bin {
    pub predicted: f64,
    pub observed: f64,
    pub samples: usize,
}

#[derive(Clone, Debug, serde::Serialize)]
pub struct Reliability {
    /// Those that are not empty.
    pub bins: Vec<Bin>,
    /// The mean squared error of the probability.
    pub brier: f64,
    /// The same for a prediction that is always the overall rate.
    pub brier_of_a_constant: f64,
}

impl Reliability {
    pub(super) fn of(observations: &[Observation], predict: impl Fn(&PredictionInput) -> Normal) -> Self {
        let (mut sums, mut squared_error) = ([Bin::default(); BINS], 0.0);
        for Observation { input, alpha, brothers_survived } in observations {
            let node = WindowPrediction::ROOT.within(Window::above(*alpha));
            let predicted = f64::from(node.after_elders(-INFINITY, Some(predict(input))).probability());
            let (observed, sum) = (
                f64::from(*brothers_survived),
                &mut sums[((predicted * BINS as f64) as usize).min(BINS - 1)],
            );
            *sum = Bin {
                predicted: sum.predicted + predicted,
                observed: sum.observed + observed,
                samples: sum.samples + 1,
            };
            squared_error += (predicted - observed).powi(2);
        }
        let count = observations.len().max(1) as f64;
        let rate = sums.iter().map(|sum| sum.observed).sum::<f64>() / count;
        let mean = |Bin { predicted, observed, samples }| Bin {
            predicted: predicted / samples as f64,
            observed: observed / samples as f64,
            samples,
        };
        let bins = sums.into_iter().filter(|sum| sum.samples > 0).map(mean).collect();
        Self { bins, brier: squared_error / count, brier_of_a_constant: rate * (1.0 - rate) }
    }
}
