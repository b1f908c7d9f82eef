//! `kyogeki book merge`: several books as one, sorted.

use super::save::save;
use crate::book::{self, Book};
use crate::cli::{Faults, output};
use crate::files::at;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki book merge old.db new.db --output both.db
  kyogeki book merge unsorted.db --output sorted.db
  kyogeki book merge shogigui.sbk --output converted.db";

/// Join books into one sorted .db book. Of a move given twice the counts add, and the later book gives the other fields
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Files in the .db, .ybb, Apery .bin or .sbk format
    #[arg(required = true, value_name = "BOOK")]
    books: Vec<PathBuf>,
    /// The book to write, which is none of those read
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    output::check(&arguments.output, &arguments.books)?;
    let (mut merged, faults) = (None::<Book>, Faults::default());
    for path in &arguments.books {
        match book::read(path, |fault| faults.report(fault)) {
            Ok(book) => match &mut merged {
                Some(merged) => merged.merge(book).map_err(at(path))?,
                None => merged = Some(book),
            },
            // The book is sound, so a result without it is of no use.
            Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
            Err(fault) => faults.report(fault),
        }
    }
    let merged = merged.ok_or_else(|| io::Error::other("no book could be read, so none is written"))?;
    save(&merged, &arguments.output, arguments.json)?;
    Ok(faults.status())
}
