//! Telling a file's format, and loading the book or leaving it on disk.

use super::apery::Apery;
use super::fault::{Place, Report};
use super::rows::Storage;
use super::ybb::{self, Ybb};
use super::{db, db_search, sbk};
use crate::book::entry::Entry;
use crate::book::in_memory::Book;
use crate::book::memory_check::MemoryCheck;
use crate::files;
use crate::notation::decode_file;
use crate::platform::fs::File;
use crate::rules::Position;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::Path;

const MAX_LOADED_BYTES: u64 = 4 << 30;
/// A book up to this size loads in a moment, which also finds all its faults.
const SMALL_BYTES: u64 = 8 << 20;
/// A file of another kind is refused once this much of it has shown no position.
const HEAD_BYTES: u64 = 1 << 20;
const MAX_LISTED_FAULTS: usize = 20;
const FORMATS: &str = "a book is in the .db or .ybb format, or is named .bin (Apery) or .sbk (ShogiGUI)";

pub enum Opened {
    Loaded(Book),
    Sorted(SortedBook),
}

/// A book whose positions are found by binary search.
pub enum SortedBook {
    Db(File),
    Ybb(Ybb),
    Apery(Apery),
}

impl SortedBook {
    pub fn find(&self, position: &Position, report: Report) -> io::Result<Option<Entry>> {
        match self {
            Self::Db(file) => db_search::find(&mut &*file, &position.to_string(), report),
            Self::Ybb(book) => book.find(position, report),
            Self::Apery(book) => book.find(position, report),
        }
    }
}

/// For looking positions up. `report` takes a message for each part that is left out.
pub fn open(path: &Path, prefers_disk: bool, report: impl FnMut(String)) -> io::Result<Opened> {
    let book = BookFile::open(path)?;
    // A failed download leaves such a file, and the engine would play without a book in silence.
    if book.length == 0 {
        return Err(files::at(path)("it is empty"));
    }
    let open = || {
        if (book.length > SMALL_BYTES || prefers_disk)
            && let Some(sorted) = book.on_disk()?
        {
            return Ok(Some(sorted));
        }
        // Its positions cannot all be listed, so it is searched in memory as it would be on disk.
        (book.format == Format::Apery)
            .then(|| Apery::in_memory(book.bytes()?).map(SortedBook::Apery))
            .transpose()
    };
    let opened = match open().map_err(named(path)) {
        Ok(Some(sorted)) => Ok(Opened::Sorted(sorted)),
        Ok(None) => book.load(report).map(Opened::Loaded),
        Err(error) => Err(error),
    };
    opened.map_err(|error| {
        if error.kind() != ErrorKind::OutOfMemory {
            return error;
        }
        let advice = "with more memory, 'kyogeki book merge' makes a sorted copy, which stays on disk";
        io::Error::new(error.kind(), format!("{error}; {advice}"))
    })
}

/// Loads the whole book. An error for lack of memory is of the kind `OutOfMemory`.
pub fn read(path: &Path, report: impl FnMut(String)) -> io::Result<Book> {
    BookFile::open(path)?.load(report)
}

pub fn has_binary_extension(path: &Path) -> bool {
    Format::of_extension(path) != Format::Db
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Db,
    Ybb,
    Apery,
    Sbk,
}

impl Format {
    fn of_extension(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("ybb") => Self::Ybb,
            Some("bin") => Self::Apery,
            Some("sbk") => Self::Sbk,
            _ => Self::Db,
        }
    }
}

struct BookFile<'a> {
    path: &'a Path,
    file: File,
    length: u64,
    format: Format,
}

impl<'a> BookFile<'a> {
    /// The contents decide the format where they can. Apery's and ShogiGUI's have no signature.
    fn open(path: &'a Path) -> io::Result<Self> {
        let (length, mut head) = (files::length(path)?, Vec::new());
        let file = File::open(path).map_err(named(path))?;
        (&file).take(HEAD_BYTES).read_to_end(&mut head).map_err(named(path))?;
        let format = match Format::of_extension(path) {
            _ if head.starts_with(ybb::SIGNATURE_WITHOUT_VERSION) => Format::Ybb,
            Format::Db if length > HEAD_BYTES && !decode_file(&head).contains("sfen") => {
                let cause = format!("no line of its first megabyte starts with 'sfen'; {FORMATS}");
                return Err(files::at(path)(cause));
            }
            format if format == Format::Db || db::starts_like_a_book(&decode_file(&head)) => Format::Db,
            format => format,
        };
        Ok(Self { path, file, length, format })
    }

    /// `None` if it is not sorted.
    fn on_disk(&self) -> io::Result<Option<SortedBook>> {
        let mut file = self.file.try_clone()?;
        Ok(match self.format {
            Format::Db => db_search::looks_sorted(&mut file)?.then_some(SortedBook::Db(file)),
            Format::Ybb => {
                let book = Ybb::new(Storage::Disk(file, self.length))?;
                book.looks_sorted()?.then_some(SortedBook::Ybb(book))
            }
            Format::Apery => {
                let book = Apery::new(Storage::Disk(file, self.length))?;
                book.looks_sorted()?.then_some(SortedBook::Apery(book))
            }
            Format::Sbk => None,
        })
    }

    fn bytes(&self) -> io::Result<Vec<u8>> {
        if self.length > MAX_LOADED_BYTES {
            let gigabytes = MAX_LOADED_BYTES >> 30;
            return Err(io::Error::other(format!("a book of over {gigabytes} GB cannot be loaded")));
        }
        let length = usize::try_from(self.length).unwrap_or(usize::MAX);
        MemoryCheck::default().ensure(length)?;
        let mut bytes = vec![0; length];
        (&self.file).rewind()?;
        (&self.file).read_exact(&mut bytes)?;
        Ok(bytes)
    }

    fn parse(&self, report: Report) -> io::Result<Book> {
        let bytes = self.bytes()?;
        match self.format {
            Format::Db => db::read(&bytes, report),
            Format::Ybb => Ybb::new(Storage::Memory(bytes))?.read(report),
            Format::Apery => Apery::in_memory(bytes)?.read(report),
            Format::Sbk => sbk::read(&bytes, report),
        }
    }

    fn load(&self, mut report: impl FnMut(String)) -> io::Result<Book> {
        let (mut listed, mut count) = (Vec::new(), 0);
        let book = self.parse(&mut |place, cause| {
            count += 1;
            // What is said of the whole file counts the positions lost, so it is always listed.
            if count <= MAX_LISTED_FAULTS || place == Place::File {
                listed.push(place.message(self.path, cause));
            }
        });
        let book = book.map_err(named(self.path))?;
        if let Some(first) = listed.first().filter(|_| book.entries.is_empty()) {
            let hint = if self.format == Format::Db { format!("; {FORMATS}") } else { String::new() };
            return Err(io::Error::other(format!("{first}; no position of the file can be read{hint}")));
        }
        if count > listed.len() {
            listed.push(Place::File.message(self.path, format!("{} more faults", count - listed.len())));
        }
        listed.into_iter().for_each(&mut report);
        Ok(book)
    }
}

/// Makes errors that name the file and keep their kind.
fn named(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |cause| io::Error::new(cause.kind(), Place::File.message(path, cause))
}
