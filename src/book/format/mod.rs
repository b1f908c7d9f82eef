//! Book files: YaneuraOu's `.db` text and `.ybb`, Apery's `.bin` and ShogiGUI's `.sbk`. Only `.db` is written.
//!
//! `open` tells them apart and decides what is loaded. `db_search` and `rows` do binary search on disk.

pub(super) mod apery;
pub(super) mod db;
pub(super) mod db_search;
mod fault;
mod open;
mod protobuf;
pub(super) mod rows;
pub(super) mod sbk;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod writers;
pub(super) mod ybb;

pub use fault::Place;
pub use open::{Opened, SortedBook, has_binary_extension, open, read};
