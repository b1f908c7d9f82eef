//! What a node's window will turn out to be, and so how likely the node is to be needed.
//!
//! A node is pruned if the window that a serial search would reach it with is empty. That window depends on elder
//! brothers, of the node or of its ancestors, that are still being searched. Their scores are predicted, which makes
//! alpha and beta random: alpha is the greater of a normal and what is certain already, and beta the less.

use super::{INFINITY, Score, Window};

/// The number of slices in the one integral that has no closed form.
const SLICES: u32 = 24;
/// That integral covers this many deviations on either side.
const REACH: f32 = 4.0;

/// A predicted score.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Normal {
    pub mean: f32,
    pub deviation: f32,
}

impl Normal {
    /// The probability of a value below `limit`, by a logistic curve that is within 0.0002 of the true one.
    pub fn below(self, limit: f32) -> f32 {
        let z = ((limit - self.mean) / self.deviation).clamp(-8.0, 8.0);
        1.0 / (1.0 + (-z * (1.5976 + 0.070_566 * z * z)).exp())
    }

    fn negated(self) -> Self {
        Self { mean: -self.mean, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WindowPrediction {
    /// `None` where nothing unfinished can move that bound.
    pub alpha: Option<Normal>,
    pub beta: Option<Normal>,
    /// Narrowed only by finished nodes that a serial search would pass first. The window that decides real cuts,
    /// the parallel one, takes in younger brothers too.
    pub sequential: Window,
}

impl WindowPrediction {
    pub const ROOT: Self = Self { alpha: None, beta: None, sequential: Window::FULL };

    /// For a move whose elder brothers have come to `finished`, with one of them still `unfinished`.
    pub fn after_elders(self, finished: Score, unfinished: Option<Normal>) -> Self {
        // The greater of two normals is taken to be the one with the greater mean.
        let alpha = match (self.alpha, unfinished) {
            (Some(alpha), Some(elder)) => Some(if alpha.mean < elder.mean { elder } else { alpha }),
            (alpha, elder) => alpha.or(elder),
        };
        let sequential = Window { alpha: self.sequential.alpha.max(finished), ..self.sequential };
        Self { alpha, sequential, ..self }
    }

    /// As the opponent sees it.
    pub fn flipped(self) -> Self {
        let (alpha, beta) = (self.beta.map(Normal::negated), self.alpha.map(Normal::negated));
        Self { alpha, beta, sequential: self.sequential.flipped() }
    }

    /// As the side to move sees it `plies` further down.
    pub fn descended(self, plies: usize) -> Self {
        if plies.is_multiple_of(2) { self } else { self.flipped() }
    }

    /// For a node that the game searches with a `window` of its own choice, such as a null one.
    pub fn within(self, window: Window) -> Self {
        let Window { alpha, beta } = self.sequential;
        let sequential = Window { alpha: alpha.max(window.alpha), beta: beta.min(window.beta) };
        if sequential.alpha < sequential.beta || alpha >= beta {
            return Self { sequential, ..self };
        }
        // A test against some other bound is needed if the node that makes it is, so the predictions move along.
        let shift = if window.alpha >= beta { window.beta - beta } else { window.alpha - alpha };
        let shifted = |normal: Normal| Normal { mean: normal.mean + shift as f32, ..normal };
        Self { alpha: self.alpha.map(shifted), beta: self.beta.map(shifted), sequential: window }
    }

    /// Whether the window stays open if every prediction hits its mean.
    pub fn is_open_at_the_means(&self) -> bool {
        let mean = |normal: Option<Normal>, otherwise: Score| normal.map_or(otherwise as f32, |it| it.mean);
        mean(self.alpha, -INFINITY).max(self.sequential.alpha as f32)
            < mean(self.beta, INFINITY).min(self.sequential.beta as f32)
    }

    /// The probability that alpha stays below beta, which is the probability of not being pruned.
    pub fn probability(&self) -> f32 {
        // Scores are whole numbers, so the limits lie halfway between two.
        let (floor, ceiling) = (self.sequential.alpha as f32 + 0.5, self.sequential.beta as f32 - 0.5);
        match (self.alpha, self.beta) {
            _ if floor > ceiling => 0.0,
            (None, None) => 1.0,
            (None, Some(beta)) => 1.0 - beta.below(floor),
            (Some(alpha), None) => alpha.below(ceiling),
            // The slices must be narrow beside the other normal.
            (Some(alpha), Some(beta)) if alpha.deviation < beta.deviation => self.flipped().probability(),
            (Some(alpha), Some(beta)) => {
                let reach = REACH * beta.deviation;
                let between =
                    overlap(alpha, beta, floor.max(beta.mean - reach), ceiling.min(beta.mean + reach));
                between + (1.0 - beta.below(ceiling)) * alpha.below(ceiling)
            }
        }
    }
}

/// The probability that `beta` lies between `from` and `to`, and above `alpha`.
fn overlap(alpha: Normal, beta: Normal, from: f32, to: f32) -> f32 {
    if from >= to {
        return 0.0;
    }
    let (step, mut passed) = ((to - from) / SLICES as f32, beta.below(from));
    let slice = |number: u32| {
        let end = from + number as f32 * step;
        let before = std::mem::replace(&mut passed, beta.below(end));
        (passed - before) * alpha.below(end - step / 2.0 - 0.5)
    };
    (1..=SLICES).map(slice).sum()
}
