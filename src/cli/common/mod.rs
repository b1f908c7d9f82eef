//! What the subcommands share.
//!
//! `settings` and `batch` are their common flags, and `inputs` reads their records. `in_order` runs tasks on several
//! threads, and `interrupt` lets Ctrl-C keep the finished ones. `destination` and `output` write records and other
//! files, and `faults` writes to standard error. `language` is the language of all that people read.

pub mod batch;
pub mod destination;
pub mod faults;
pub mod formats;
pub mod in_order;
pub mod inputs;
mod interrupt;
pub mod language;
pub mod output;
pub mod settings;
