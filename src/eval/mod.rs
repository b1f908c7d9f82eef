//! Static evaluation: NNUE, or a hand-written rule where a king is missing.
//!
//! - `network`: a net's shape, features and weights, as they lie in memory.
//! - `inference`: the accumulators and the forward pass, for each instruction set.
//! - `file`: reading and writing `nn.bin`, classic and SFNN.
//! - `evaluator`: what a search calls. `scale`: fitting a net's values to the search's margins.

mod evaluator;
mod file;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod handwritten;
mod inference;
mod network;
#[cfg(any(test, fuzzing))]
mod random_net;
mod reference;
mod scale;
#[cfg(test)]
mod tests;

pub use evaluator::{Evaluation, Evaluator, MAX_EVALUATION};
pub use file::{BucketMode, PROGRESS_FILE};
pub use handwritten::piece_value;
pub use inference::{INSTRUCTIONS_VARIABLE, Kernel};
pub use network::{ACTIVE_FEATURES, Family, FeatureSet, Network, Shape, View};
pub use scale::{measured_scale, search_scale};

/// The name of the net inside the crate.
pub const BUILT_IN: &str = "built-in";
