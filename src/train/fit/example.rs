//! A position's features, and the output that the net should give for it.

use super::model::OUTPUT_VALUE;
use crate::eval::{ACTIVE_FEATURES, FeatureSet, MAX_EVALUATION, View};
use crate::train::sample::Sample;

pub struct Example {
    /// For the side to move, then for the other.
    pub features: [[u16; ACTIVE_FEATURES]; 2],
    /// The winning chance to be learnt.
    target: f32,
}

impl Example {
    /// `None` where the value rests on tactics that a static evaluation cannot see.
    pub fn of(sample: &Sample, result_weight: f32) -> Option<Self> {
        let Sample { position, value, best, result, .. } = sample;
        let captures = best.is_some_and(|mv| position.piece_on(mv.to()).is_some());
        if position.in_check() || captures || i32::from(*value).abs() >= MAX_EVALUATION {
            return None;
        }
        let mover = position.side_to_move();
        let features = [mover, !mover].map(|side| {
            let (mut features, mut count) = ([0; ACTIVE_FEATURES], 0);
            View::new(FeatureSet::Kp, side, position).list(position, |feature| {
                features[count] = feature as u16;
                count += 1;
            });
            features
        });
        let (by_value, by_result) =
            (sigmoid(f32::from(*value) / OUTPUT_VALUE), f32::from(result.signum() + 1) / 2.0);
        let weight = if best.is_some() { result_weight } else { 0.0 };
        Some(Self { features, target: by_value + weight * (by_result - by_value) })
    }

    /// The derivative of the loss by the output.
    pub fn derivative(&self, output: f32) -> f32 {
        sigmoid(output) - self.target
    }

    /// The cross entropy, less the least that it can be.
    pub fn loss(&self, output: f32) -> f64 {
        let (target, output) = (f64::from(self.target), f64::from(output));
        let entropy_term = |chance: f64| if chance > 0.0 { -chance * chance.ln() } else { 0.0 };
        output.max(0.0) + (-output.abs()).exp().ln_1p()
            - target * output
            - entropy_term(target)
            - entropy_term(1.0 - target)
    }
}

fn sigmoid(output: f32) -> f32 {
    (1.0 + (-output).exp()).recip()
}
