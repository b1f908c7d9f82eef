//! USI: a host's lines become commands to the engine, and the engine's events become lines.
//!
//! `input` reads lines, `command` and `go` parse them, and `session` carries them out. `reply` words the answers and
//! `output` writes them. `notices` repeats what was said while loading, `perft` is `go perft`, and `debug_log` is the
//! option `DebugLogFile`.

mod brinkmate;
mod command;
#[cfg(feature = "cli")]
mod debug_log;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod go;
mod input;
mod notices;
mod output;
mod perft;
mod reply;
mod session;

pub use session::serve;
#[cfg(browser)]
pub use {
    input::{Feed, Input},
    session::serve_input,
};
