//! USI: a host's lines become commands to the engine, and the engine's events become lines.

mod command;
mod debug_log;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod go;
mod input;
mod output;
mod perft;
mod reply;
mod session;

pub use session::serve;
