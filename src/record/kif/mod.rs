//! KIF, KI2 and BOD, which differ only in how they write moves.
//!
//! `line` classifies a line and `steps` splits its moves. `start` and `diagram` read the position, `variations` finds
//! branch points, and `reader` uses them all.

mod diagram;
mod line;
mod reader;
mod start;
mod steps;
mod variations;
mod writer;

pub use diagram::diagram;
pub use reader::{identifies_kif, read, suggests_ki2};
pub use writer::write;

const PASS: &str = "パス";
