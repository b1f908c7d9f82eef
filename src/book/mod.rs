//! Opening books in YaneuraOu's `.db` format: reading, choosing a move, and making them.

mod backing_up;
mod choice;
mod entry;
mod from_games;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod grow;
mod sorted;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod whole;

pub use choice::{Taste, playable};
pub use entry::BookMove;
pub use from_games::Counter;
pub use grow::{Design, grow};
pub use source::Source;
pub use whole::Book;
