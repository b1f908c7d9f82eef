//! Static evaluation: an incrementally updated network, or a hand-written rule where a king is missing.

mod accumulator;
mod evaluator;
mod export;
mod features;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod handwritten;
mod kernel;
mod net_file;
mod network;
#[cfg(test)]
mod tests;

pub use evaluator::{Evaluation, Evaluator, MAX_EVALUATION};
pub use features::{ACTIVE_FEATURES, FeatureSet, View};
pub use handwritten::piece_value;
pub use network::{Network, Shape};
