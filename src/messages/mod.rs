//! Text for people, in English or Japanese.
//!
//! A `message` is a value that has no language until a front end shows it. `catalogue` holds the wording, which is in
//! the Fluent files of `locales/`. `language` is the choice between the two, `system` words the operating system's
//! errors, and `width` aligns columns that hold wide characters. `help` is the Japanese of the command line's help.

mod catalogue;
mod help;
mod language;
mod message;
mod system;
#[cfg(test)]
mod tests;
mod width;

pub use help::JapaneseHelp;
pub(crate) use language::Language;
pub(crate) use message::{Message, ToMessage, display_in_english, japanese, message};
pub use width::{pad_end, pad_start, width};
