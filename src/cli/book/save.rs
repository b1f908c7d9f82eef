//! Saving a book that has been built or merged.

use crate::book::{Book, has_binary_extension};
use crate::cli::{output, warn};
use std::io::{self, Write};
use std::path::Path;

/// Writes the book, and says how large it is.
pub fn save(book: &Book, path: &Path, json: bool) -> io::Result<()> {
    output::save_with(path, |file| write!(file, "{book}"))?;
    if has_binary_extension(path) {
        warn(&format!("{} is text in the .db format; name it .db for other programs", path.display()));
    }
    let (positions, moves) = (book.positions(), book.moves());
    if json {
        writeln!(io::stdout(), "{}", serde_json::json!({ "positions": positions, "moves": moves }))
    } else {
        writeln!(io::stdout(), "{positions} positions, {moves} moves")
    }
}
