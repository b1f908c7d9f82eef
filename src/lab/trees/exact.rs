//! The probability of not being pruned, without approximation: whole histograms, and every brother predicted.

use crate::lab::best_first::WindowModel;
use crate::split::{INFINITY, Normal, Score};
use std::rc::Rc;

/// A prediction is cut off this many deviations from its mean.
const REACH: f32 = 4.0;

/// The best score that one side has reached: the greatest of several, some known and some predicted.
#[derive(Clone)]
struct Distribution {
    /// The least that it can be.
    first: Score,
    /// The probability that it is at most `first`, `first + 1`, ... Beyond these it is 1.
    at_most: Rc<[f32]>,
}

impl Distribution {
    fn known(score: Score) -> Self {
        Self { first: score, at_most: Rc::new([]) }
    }

    /// The greatest that it can be.
    fn last(&self) -> Score {
        self.first + self.at_most.len() as Score
    }

    fn from(&self, first: Score) -> &[f32] {
        self.at_most.get((first - self.first) as usize..).unwrap_or(&[])
    }

    fn greater(&self, other: &Self) -> Self {
        let (high, low) = if self.last() >= other.last() { (self, other) } else { (other, self) };
        if low.last() <= high.first {
            return high.clone();
        }
        let first = high.first.max(low.first);
        let mut at_most: Rc<[f32]> = high.from(first).into();
        Rc::make_mut(&mut at_most).iter_mut().zip(low.from(first)).for_each(|(high, low)| *high *= low);
        Self { first, at_most }
    }

    fn chance_of_at_most(&self, score: Score) -> f32 {
        usize::try_from(score - self.first).map_or(0.0, |index| *self.at_most.get(index).unwrap_or(&1.0))
    }
}

/// Alpha is the mover's best score, and beta is minus the opponent's.
#[derive(Clone)]
pub struct Exact {
    mover: Distribution,
    opponent: Distribution,
    /// A prediction with mean 0. All have the same deviation.
    error: Distribution,
}

impl Exact {
    pub fn root(deviation: f32) -> Self {
        let (normal, reach) = (Normal { mean: 0.0, deviation }, (REACH * deviation) as Score);
        let at_most = (-reach..reach).map(|score| normal.below(score as f32 + 0.5)).collect();
        let nothing = Distribution::known(-INFINITY);
        Self { mover: nothing.clone(), opponent: nothing, error: Distribution { first: -reach, at_most } }
    }

    fn raised(&self, distribution: &Distribution) -> Self {
        Self {
            mover: self.mover.greater(distribution),
            opponent: self.opponent.clone(),
            error: self.error.clone(),
        }
    }
}

impl WindowModel for Exact {
    fn after_score(&self, score: Score) -> Self {
        self.raised(&Distribution::known(score))
    }

    fn after_prediction(&self, _: usize, prediction: impl FnOnce() -> Normal) -> Option<Self> {
        let first = self.error.first + prediction().mean.round() as Score;
        Some(self.raised(&Distribution { first, ..self.error.clone() }))
    }

    fn flipped(&self) -> Self {
        Self { mover: self.opponent.clone(), opponent: self.mover.clone(), error: self.error.clone() }
    }

    /// The window is open if the two best scores add up to less than 0.
    fn chance(&self) -> f32 {
        let Self { mover, opponent, .. } = self;
        // An alpha up to `safe` leaves it open whatever beta is, and one above `closed` never does.
        let (safe, closed) = (-1 - opponent.last(), -1 - opponent.first);
        let mut below = mover.chance_of_at_most(safe);
        let open_anyway = below;
        let term = |alpha: Score| {
            let before = std::mem::replace(&mut below, mover.chance_of_at_most(alpha));
            (below - before) * opponent.chance_of_at_most(-1 - alpha)
        };
        open_anyway + (mover.first.max(safe + 1)..=mover.last().min(closed)).map(term).sum::<f32>()
    }
}
