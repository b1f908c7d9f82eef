//! The host's side of USI: engine processes, and the dialogue with them.

mod entrant;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod options;
mod output;
mod player;
mod process;
mod reaper;
mod seat;

pub use entrant::Entrant;
pub use options::Assignment;
pub use output::Answer;
pub use player::{Player, Timeouts};
pub use seat::Seat;
