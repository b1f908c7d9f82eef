//! Opening books.
//!
//! `format/` reads the files, and `source` looks a position up, in memory or on disk. `choice` picks the move to play,
//! and `style` tells the moves of a static or a ranging rook. `from_games` and `grow` make books, and `memory_check` refuses one that would not fit in memory.

mod choice;
mod entry;
mod format;
mod from_games;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
#[cfg(feature = "cli")]
mod grow;
mod in_memory;
mod memory_check;
mod negamax;
mod source;
mod style;
#[cfg(test)]
mod tests;

pub use choice::{ChoiceRules, playable};
pub use entry::BookMove;
pub use format::{has_binary_extension, read};
pub use from_games::MoveCounter;
#[cfg(feature = "cli")]
pub use grow::{GrowthSettings, grow};
pub use in_memory::Book;
pub use memory_check::MemoryCheck;
pub use source::Source;
pub use style::{BookStyle, STYLE_ALLOWANCE};
