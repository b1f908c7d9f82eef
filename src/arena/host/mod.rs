//! The host's side of USI: engine processes, and the dialogue with them.
//!
//! `process` runs an engine, `child_guard` makes sure that it ends, and `output` parses what it writes. `player` speaks
//! USI to it, with the `options` that it declares, and `slot` restarts it after a fault.

mod child_guard;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod options;
mod output;
mod player;
mod process;
mod slot;

pub use output::Answer;
pub use player::{Player, Timeouts};
pub use slot::EngineSlot;
