//! KIF, KI2 and BOD, which differ only in how they write moves.

mod diagram;
mod line;
mod reader;
mod writer;

pub use diagram::diagram;
pub use reader::{identifies_kif, read};
pub use writer::write;

const PASS: &str = "パス";
