//! JKF, the JSON Kifu Format of web viewers: its objects, the limits on them, a reader and a writer.

mod limits;
mod reader;
mod schema;
mod writer;

#[cfg(test)]
pub use limits::MAX_NESTING;
pub use reader::{is_jkf, read};
pub use writer::write;

/// In the order of [`crate::rules::Handicap::ALL`].
const HANDICAP_PRESETS: [&str; 15] =
    ["KY", "KY_R", "KA", "HI", "HIKY", "2", "3", "4", "5", "5_L", "6", "7_L", "7_R", "8", "10"];
const EVEN_PRESET: &str = "HIRATE";
/// The letters of `relative`, with the Japanese words that they stand for.
const RELATIVE_WORDS: [(char, char); 7] =
    [('L', '左'), ('C', '直'), ('R', '右'), ('U', '上'), ('M', '寄'), ('D', '引'), ('H', '打')];
