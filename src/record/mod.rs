//! Game records: KIF, KI2, BOD, CSA, JKF and USI lines.
//!
//! `tree` is the record itself, and `contents` what the library shows of it. `reading` takes a file's bytes: `detect`
//! tells the format, and the reader in `kif`, `csa`, `jkf` or `usi_line` passes its moves to `builder`, which checks
//! them against the rules. `format` picks a writer, and `output` encodes its text. `japanese` reads and writes moves in
//! Japanese.

mod builder;
mod contents;
mod csa;
mod detect;
mod diagnostic;
mod ending;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod japanese;
mod jkf;
mod kif;
mod output;
mod reading;
mod score_comments;
mod start;
#[cfg(test)]
mod tests;
mod tree;
mod usi_line;

pub use detect::{Readings, is_usi_text, read};
pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use ending::Ending;
pub use format::Format;
pub use japanese::{Style, hand_text, line_text, mark, padded};
#[cfg(any(browser, test))]
pub use japanese::{move_text, side_name};
pub use kif::diagram;
pub use output::Written;
pub use reading::Reading;
pub use score_comments::Evaluation;
pub use tree::{Record, Step};
pub use usi_line::{read_usi_line, without_ending};
