//! How far a fit has got, and its losses so far.

use serde::{Deserialize, Serialize};

/// The losses over one window. There is none where no record was fit to learn from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LossPoint {
    pub positions: u64,
    pub training_loss: Option<f64>,
    pub validation_loss: Option<f64>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    pub(super) steps: u64,
    pub positions: u64,
    /// Records that held no position, counted in the first epoch.
    pub broken: u64,
    /// A point for each window that is done.
    pub history: Vec<LossPoint>,
}
