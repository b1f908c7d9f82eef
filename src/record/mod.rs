//! Game records as people keep them: KIF, KI2, BOD, CSA and USI lines.

mod builder;
mod csa;
mod draft;
mod ending;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod japanese;
mod kif;
mod move_reading;
mod page;
#[cfg(test)]
mod tests;
mod tree;
mod usi_line;

pub use builder::{Reading, Remark};
pub use ending::Ending;
pub use format::{Format, Readings, read};
pub use japanese::{Style, hand_text, line_text, padded};
pub use kif::diagram;
pub use tree::{Record, Step};
pub use usi_line::{is_usi_text, read_usi_line};
