//! Alpha-beta search for shogi.

mod clock;
mod deepening;
mod endings;
mod errand;
mod escort;
mod exchange;
mod history;
mod knobs;
mod lazy;
mod learning;
mod limits;
mod moves;
mod node;
mod order;
mod pace;
mod picker;
mod plain;
mod plan;
mod prediction;
mod quiescence;
mod root;
mod score;
mod searcher;
mod sharing;
mod shortcuts;
mod solo;
mod subtrees;
mod table;
#[cfg(test)]
mod tests;
mod tuning;

pub use clock::{Budget, Clock, TimeSettings};
pub use deepening::{Iteration, Search};
pub use endings::GameRules;
pub use errand::{Errand, Finding, Runner};
pub use escort::{Escort, Terms};
pub use history::Histories;
pub use limits::{Clocks, Limits};
pub use plan::{Plan, Teamwork};
pub use prediction::{
    Basis, Calibration, Cell, Clue, DEEPEST_SHALLOW, Error, Lean, Observation, Shallow, Situation, progress,
};
pub use root::{RootLine, Ruling};
pub use score::{Outcome, from_centipawns};
pub use searcher::{Resources, STACK_BYTES};
pub use solo::Solo;
pub use subtrees::Subtrees;
pub use table::{News, Table};
pub use tuning::SPLITTING;
#[cfg(feature = "tune")]
pub use tuning::knobs;
