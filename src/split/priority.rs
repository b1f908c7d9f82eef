//! Which open task an idle worker takes.

use super::{NodeHints, Order, Policy, Score, Window, WindowPrediction};

/// The chance given to work that an order considers needless, so that it is done last and never dropped.
const MIN_CHANCE: f32 = 0.01;
/// A task of this depth is taken to lose half its value to the cost of handing it over.
const HAND_OVER_PLIES: f32 = 3.0;
/// Values that differ by less than one part in this many are ties.
const RESOLUTION: f32 = 200.0;

impl Order {
    /// The chance that a node is needed, as this order sees it. A probability of `certainty` counts as 1.
    pub fn rate(self, prediction: &WindowPrediction, certainty: f32) -> f32 {
        match self {
            Self::Probability => prediction.probability(),
            Self::NoDistribution => f32::from(prediction.is_open_at_the_means()),
            Self::DepthFirst => f32::from(prediction.probability() >= certainty),
        }
    }
}

/// Of two tasks with the same value, the one further left in the tree is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Priority {
    pub value: u8,
    /// It may pre-empt speculation, and is never pre-empted itself.
    pub is_certain: bool,
}

impl Priority {
    pub const HIGHEST: Self = Self { value: RESOLUTION as u8, is_certain: true };
}

/// What decides the priority of a move that is waiting or being searched.
pub(super) struct TaskState {
    pub prediction: WindowPrediction,
    pub hints: NodeHints,
    /// In the parallel window.
    pub alpha: Score,
    /// How many moves of the node are finished, counting from the eldest to the first that is not.
    pub finished: usize,
}

impl Policy {
    /// The chance that the move is needed, as the order sees it.
    pub(super) fn chance(&self, state: &TaskState) -> f32 {
        let TaskState { prediction, hints, alpha, .. } = *state;
        // A null window has to be searched again if an elder brother raises alpha, which is as bad as a cut.
        let prediction = if hints.scouts { prediction.within(Window::above(alpha)) } else { prediction };
        self.order.rate(&prediction, self.certainty)
    }

    pub(super) fn priority(&self, state: &TaskState) -> Priority {
        let chance = self.chance(state);
        let is_certain = chance >= self.certainty && state.finished >= self.eldest_brothers;
        let chance = if is_certain { 1.0 } else { chance.clamp(MIN_CHANCE, self.certainty) };
        Priority { value: (chance * self.useful_share(state.hints.depth) * RESOLUTION) as u8, is_certain }
    }

    /// The share of a task that is left when its hand-over has been paid for.
    fn useful_share(&self, depth: i32) -> f32 {
        let share = |depth: i32| depth as f32 / (depth as f32 + HAND_OVER_PLIES);
        share(depth.min(self.full_depth)) / share(self.full_depth)
    }
}
