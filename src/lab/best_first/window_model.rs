//! How a master predicts a node's window, which gives the node's priority.

use crate::split::{INFINITY, Normal, Order, Score, WindowPrediction};

/// A chance from here up counts as 1.
pub(super) const CERTAINTY: f32 = 0.999;

pub trait WindowModel: Clone {
    /// For the younger brothers of a move that has this score.
    fn after_score(&self, score: Score) -> Self;

    /// For the younger brothers of an unfinished move; `None` if it changes nothing.
    fn after_prediction(&self, index: usize, prediction: impl FnOnce() -> Normal) -> Option<Self>;

    /// As the opponent sees it.
    fn flipped(&self) -> Self;

    /// The chance that the node is needed. The greatest goes first.
    fn chance(&self) -> f32;
}

/// The prediction that split points use, under one of their orders. Only the eldest brother is predicted.
#[derive(Clone, Copy)]
pub struct NormalModel(WindowPrediction, Order);

impl NormalModel {
    pub fn root(order: Order) -> Self {
        Self(WindowPrediction::ROOT, order)
    }
}

impl WindowModel for NormalModel {
    fn after_score(&self, score: Score) -> Self {
        Self(self.0.after_elders(score, None), self.1)
    }

    fn after_prediction(&self, index: usize, prediction: impl FnOnce() -> Normal) -> Option<Self> {
        (index == 0).then(|| Self(self.0.after_elders(-INFINITY, Some(prediction())), self.1))
    }

    fn flipped(&self) -> Self {
        Self(self.0.flipped(), self.1)
    }

    fn chance(&self) -> f32 {
        self.1.rate(&self.0, CERTAINTY)
    }
}
