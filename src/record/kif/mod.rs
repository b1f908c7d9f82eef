//! KIF, KI2 and BOD, which differ only in how they write moves.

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
