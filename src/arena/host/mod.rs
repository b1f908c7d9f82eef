//! The host's side of USI: engine processes, and the dialogue with them.
//!
//! `config` is an engine's command and `options` its settings. `process` runs it, `child_guard` makes sure that it ends,
//! and `output` parses what it writes. `player` speaks USI to it, and `slot` restarts it after a fault.

mod child_guard;
mod config;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod options;
mod output;
mod player;
mod process;
mod slot;

pub use config::EngineConfig;
pub use options::Assignment;
pub use output::Answer;
pub use player::{Player, Timeouts};
pub use slot::EngineSlot;
