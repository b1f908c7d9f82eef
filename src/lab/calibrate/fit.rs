//! From measurements to the numbers of a calibration.

use super::measure::Deepening;
use crate::search::{Adjustment, Calibration, ErrorClass, MoveClass, Observation, ScoreError};
use crate::split::Normal;
use rayon::prelude::*;

/// A class with fewer samples borrows those of its neighbours.
const ENOUGH: usize = 30;
const WIDENINGS: [f32; 14] = [0.25, 0.35, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 32.0];
const MAX_SHIFT: f32 = 4.0;
const BISECTIONS: u32 = 12;

pub fn errors(deepenings: &[Deepening]) -> Vec<ScoreError> {
    let error = |class: ErrorClass| {
        let neighbourhoods: [&dyn Fn(ErrorClass) -> bool; 4] = [
            &|other| other == class,
            &|other| (other.depth, other.score) == (class.depth, class.score),
            &|other| other.score == class.score,
            &|_| true,
        ];
        let [own, wider @ .., all] = neighbourhoods.map(|is_near| -> Vec<f32> {
            deepenings.iter().filter(|it| is_near(it.class)).map(|it| it.change as f32).collect()
        });
        let changes =
            [&own].into_iter().chain(&wider).find(|changes| changes.len() >= ENOUGH).unwrap_or(&all);
        let count = changes.len().max(1) as f32;
        let bias = changes.iter().sum::<f32>() / count;
        let variance = changes.iter().map(|change| (change - bias).powi(2)).sum::<f32>() / count;
        // Rounded as they are stored, so that the adjustments are fitted to what the search will read.
        ScoreError {
            bias: bias.round() + 0.0,
            deviation: variance.sqrt().round().max(1.0),
            samples: own.len(),
        }
    };
    ErrorClass::all().map(error).collect()
}

/// A deep score, the alpha that it must not pass, and whether it did not.
type Sample = (Normal, f32, bool);

/// `calibration` need only have its errors.
pub fn adjustments(calibration: &Calibration, observations: &[Observation]) -> Vec<Adjustment> {
    let data = |move_class| -> Vec<Sample> {
        let matching = observations.iter().filter(|it| MoveClass::of(&it.input) == move_class);
        matching
            .map(|it| (calibration.deep_score(&it.input), it.alpha as f32 + 0.5, it.brothers_survived))
            .collect()
    };
    MoveClass::all()
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(|move_class| adjustment(&data(move_class)))
        .collect()
}

/// For each widening, the shift that predicts as many survivals as there were. Of those, the one with the least
/// squared error.
fn adjustment(data: &[Sample]) -> Adjustment {
    let samples = data.len();
    if samples < ENOUGH {
        return Adjustment { samples, ..Adjustment::NONE };
    }
    let misses = |adjustment: Adjustment| {
        data.iter().map(move |&(deep, alpha, survived)| {
            f64::from(adjustment.applied_to(deep).below(alpha)) - f64::from(survived)
        })
    };
    let unbiased = |widening| {
        let (mut low, mut high) = (-MAX_SHIFT, MAX_SHIFT);
        for _ in 0..BISECTIONS {
            let shift = (low + high) / 2.0;
            *(if misses(Adjustment { shift, widening, samples }).sum::<f64>() > 0.0 {
                &mut low
            } else {
                &mut high
            }) = shift;
        }
        let adjustment = Adjustment { shift: (low * 100.0).round() / 100.0, widening, samples };
        (misses(adjustment).map(|miss| miss * miss).sum::<f64>(), adjustment)
    };
    WIDENINGS
        .map(unbiased)
        .into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(Adjustment::NONE, |(_, adjustment)| adjustment)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn a_known_adjustment_is_found_again() {
        let (truth, deep) =
            (Adjustment { shift: -0.8, widening: 3.0, samples: 0 }, Normal { mean: 0.0, deviation: 100.0 });
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let sample = |_| {
            let alpha = random.random_range(-900.0..600.0);
            (deep, alpha, random.random::<f32>() < truth.applied_to(deep).below(alpha))
        };
        let found = adjustment(&(0..8000).map(sample).collect::<Vec<_>>());
        assert!(found.widening == truth.widening && (found.shift - truth.shift).abs() < 0.08, "{found:?}");
    }

    #[test]
    fn a_class_has_its_own_mean_and_deviation_and_a_small_one_borrows() {
        let (full, thin) =
            (ErrorClass { depth: 2, progress: 0, score: 1 }, ErrorClass { depth: 2, progress: 3, score: 1 });
        let far = Deepening { class: ErrorClass { depth: 5, progress: 0, score: 4 }, change: 5000 };
        let deepenings =
            [[-30, 50].map(|change| Deepening { class: full, change }), [far; 2]].concat().repeat(ENOUGH);
        let errors = errors(&deepenings);
        let of = |class| errors[ErrorClass::all().position(|other| other == class).unwrap()];
        assert_eq!(of(full), ScoreError { bias: 10.0, deviation: 40.0, samples: 2 * ENOUGH });
        assert_eq!(of(thin), ScoreError { samples: 0, ..of(full) });
    }
}
