//! The root of the search.
//!
//! - `iterative_deepening`: the main loop, which the leading worker runs.
//! - `aspiration`: one iteration, with aspiration windows and MultiPV.
//! - `standalone`: a search with its own table and histories, for batch work.
//! - `subtrees`: searches that start below the root, for the lab's best-first master.

mod aspiration;
mod iterative_deepening;
mod standalone;
mod subtrees;

pub use aspiration::Root;
pub use iterative_deepening::{Iteration, MAX_DEPTH};
pub use standalone::Standalone;
pub use subtrees::Subtrees;
