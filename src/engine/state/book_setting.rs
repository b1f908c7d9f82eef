//! Finds and opens the book that the options name.

use crate::book::Source;
use crate::engine::Options;
use crate::engine::paths::{executable_folder, find_under, resolve_path};
use crate::files;
use std::io;
use std::path::PathBuf;

const NO_BOOK: &str = "no_book";

/// The options that say which book is open.
#[derive(Clone, PartialEq, Eq)]
pub struct BookSetting {
    file: String,
    folder: String,
    prefers_disk: bool,
}

impl BookSetting {
    pub fn of(options: &Options) -> Self {
        let file = if options.own_book { &options.book_file } else { NO_BOOK }.to_owned();
        Self { file, folder: options.book_dir.clone(), prefers_disk: options.book_on_the_fly }
    }

    /// `None` if no book is wanted. `report` takes a message for each part that is left out.
    pub fn open(&self, report: impl FnMut(String)) -> Option<io::Result<Source>> {
        match self.file.as_str() {
            NO_BOOK => None,
            "" => Some(Ok(Source::BuiltIn)),
            _ => Some(Source::open(&self.path(), self.prefers_disk, report)),
        }
    }

    fn path(&self) -> PathBuf {
        let find = |file: &str| {
            let in_folder = |base: PathBuf| find_under(&find_under(&base, &self.folder)?, file);
            let mut bases = [PathBuf::from(".")].into_iter().chain(executable_folder());
            bases.find_map(in_folder).or_else(|| Some(resolve_path(file)).filter(|path| files::exists(path)))
        };
        // YaneuraOu also opens X.ybb for a missing X.db, and people's saved settings rely on it.
        let as_ybb = || find(&format!("{}.ybb", self.file.strip_suffix(".db")?));
        find(&self.file).or_else(as_ybb).unwrap_or_else(|| resolve_path(&self.file))
    }
}
