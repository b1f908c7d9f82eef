//! The sums of the progress weights, updated like an accumulator of one value.

use super::history::{History, Sums};
use crate::eval::network::{FeatureSet, View};
use crate::rules::{Color, Position};

/// By ply, then side.
pub struct ProgressSums(Vec<[i64; 2]>);

impl ProgressSums {
    pub fn new(plies: usize) -> Self {
        Self(vec![[0; 2]; plies])
    }

    /// The total of both sides.
    #[inline(always)]
    pub fn updated(
        &mut self,
        weights: &[i32],
        history: &mut History,
        ply: usize,
        position: &Position,
    ) -> i64 {
        for side in Color::BOTH {
            let view = View::new(FeatureSet::HalfKp, side, position);
            let Some(ready) = history.last_ready(Sums::Progress, side, view, ply) else {
                let mut sum = 0;
                view.list(position, |feature| sum += i64::from(weights[feature]));
                self.0[ply][side.index()] = sum;
                history.mark_ready(Sums::Progress, side, ply);
                continue;
            };
            let mut sum = self.0[ready][side.index()];
            for next in ready + 1..ply + 1 {
                for swap in history.swaps(view, next).iter().flatten() {
                    sum += i64::from(weights[swap.added]) - i64::from(weights[swap.removed]);
                }
                self.0[next][side.index()] = sum;
                history.mark_ready(Sums::Progress, side, next);
            }
        }
        self.0[ply][0] + self.0[ply][1]
    }
}
