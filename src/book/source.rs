//! A book to look positions up in, wherever it is kept.

use super::entry::Entry;
use super::format::{self, Opened, Place, SortedBook, db_search};
use super::in_memory::Book;
use crate::platform::built_in;
use crate::rules::{Move, Position};
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

pub(super) fn built_in_file() -> &'static [u8] {
    built_in!("book/book.db")
}

pub enum Source {
    BuiltIn,
    Loaded(Book),
    Sorted(PathBuf, SortedBook),
}

impl Source {
    /// A sorted file stays on disk if it is large, or if the user `prefers_disk`.
    pub fn open(path: &Path, prefers_disk: bool, report: impl FnMut(String)) -> io::Result<Self> {
        Ok(match format::open(path, prefers_disk, report)? {
            Opened::Loaded(book) => Self::Loaded(book),
            Opened::Sorted(book) => Self::Sorted(path.to_owned(), book),
        })
    }

    /// If it `flips`, a miss is tried again with the board turned round and the colours swapped.
    pub fn look_up(&self, position: &Position, flips: bool, mut report: impl FnMut(String)) -> Option<Entry> {
        let mut find =
            |position: &Position| self.find(position, &mut report).filter(|entry| !entry.moves.is_empty());
        find(position).or_else(|| {
            let mut entry = flips.then(|| find(&position.flipped()))??;
            for listed in &mut entry.moves {
                (listed.mv, listed.reply) = (listed.mv.flipped(), listed.reply.map(Move::flipped));
            }
            Some(entry)
        })
    }

    fn find(&self, position: &Position, report: &mut impl FnMut(String)) -> Option<Entry> {
        match self {
            Self::BuiltIn => {
                db_search::find(&mut Cursor::new(built_in_file()), &position.to_string(), &mut |_, _| {})
                    .ok()?
            }
            Self::Loaded(book) => book.entries.get(&position.to_string()).cloned(),
            Self::Sorted(path, book) => book
                .find(position, &mut |place, cause| report(place.message(path, cause)))
                .map_err(|cause| report(Place::File.message(path, cause)))
                .ok()?,
        }
    }
}
