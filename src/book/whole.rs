//! A book held in memory.

use super::entry::{Entry, join};
use super::text::{HEADER, Line, read_line, write_comments, write_entry};
use crate::files::{self, at};
use crate::notation::{decode_file, lines};
use std::collections::{BTreeMap, btree_map};
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MAX_FILE_BYTES: u64 = 4 << 30;
/// A file of another kind is refused once this much of it has shown no position.
const HEAD_BYTES: u64 = 1 << 20;
const MAX_LISTED_FAULTS: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Book {
    /// Those before the first position.
    pub(super) comments: Vec<String>,
    /// By SFEN without the move number. The order is that of a sorted file.
    pub(super) entries: BTreeMap<String, Entry>,
}

impl Book {
    /// `report` hears of the lines that are left out.
    pub fn read(path: &Path, mut report: impl FnMut(String)) -> io::Result<Self> {
        if files::length(path)? > HEAD_BYTES {
            let mut head = Vec::new();
            File::open(path)
                .and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head))
                .map_err(at(path))?;
            if !decode_file(&head).contains("sfen") {
                let cause = "no line of its first megabyte starts with 'sfen'";
                return Err(at(path)(format!("it is not a book in YaneuraOu's .db format: {cause}")));
            }
        }
        let (mut listed, mut count) = (Vec::new(), 0);
        let book = Self::parse(&decode_file(&files::read(path, MAX_FILE_BYTES)?), |line, cause| {
            count += 1;
            listed
                .extend((count <= MAX_LISTED_FAULTS).then(|| format!("{}:{line}: {cause}", path.display())));
        });
        if book.entries.is_empty() && count > 0 {
            return Err(io::Error::other(format!("{}; the file holds no position of a .db book", listed[0])));
        }
        listed.into_iter().for_each(&mut report);
        if count > MAX_LISTED_FAULTS {
            report(format!("{}: {} more bad lines", path.display(), count - MAX_LISTED_FAULTS));
        }
        Ok(book)
    }

    /// `report` takes a line's number and its fault.
    pub(super) fn parse(text: &str, mut report: impl FnMut(usize, String)) -> Self {
        let mut book = Self::default();
        // A position that cannot be read has no key, and takes its moves with it.
        let mut open: Option<(Option<String>, Entry)> = None;
        let mut last_move = None;
        for (number, line) in (1..).zip(lines(text)) {
            match (read_line(line), &mut open) {
                (Line::Nothing, _) => {}
                (Line::Comment(text), None) => book.comments.push(text.to_owned()),
                (Line::Comment(text), Some((_, entry))) => {
                    let above = entry.moves.iter_mut().find(|listed| Some(listed.mv) == last_move);
                    above.map_or(&mut entry.comments, |above| &mut above.comments).push(text.to_owned());
                }
                (Line::Position(position), _) => {
                    let (key, move_number) = position.map_err(|cause| report(number, cause)).ok().unzip();
                    book.close(open.replace((key, Entry::new(move_number.unwrap_or(1)))));
                }
                (Line::Move(Err(cause)), _) => report(number, cause),
                (Line::Move(Ok(_)), None) => report(number, "this move comes before any position".into()),
                (Line::Move(Ok(mv)), Some((_, entry))) => {
                    last_move = Some(mv.mv);
                    entry.add(mv);
                }
            }
        }
        book.close(open);
        book
    }

    fn close(&mut self, open: Option<(Option<String>, Entry)>) {
        if let Some((Some(key), entry)) = open {
            self.add(key, entry);
        }
    }

    pub(super) fn add(&mut self, key: String, entry: Entry) {
        match self.entries.entry(key) {
            btree_map::Entry::Occupied(earlier) => earlier.into_mut().absorb(entry),
            btree_map::Entry::Vacant(place) => _ = place.insert(entry),
        }
    }

    pub fn absorb(&mut self, later: Self) {
        join(&mut self.comments, later.comments);
        later.entries.into_iter().for_each(|(key, entry)| self.add(key, entry));
    }

    pub fn positions(&self) -> usize {
        self.entries.len()
    }

    pub fn moves(&self) -> usize {
        self.entries.values().map(|entry| entry.moves.len()).sum()
    }
}

/// The file, sorted so that it can be searched on disk.
impl fmt::Display for Book {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        write_comments(f, &self.comments)?;
        self.entries.iter().try_for_each(|(key, entry)| write_entry(f, key, entry))
    }
}
