//! YaneuraOu's `.db` text: a `sfen` line opens a position, and each line under it is a move.

use super::fault::{Place, Report};
use crate::book::entry::{BookMove, Entry};
use crate::book::in_memory::Book;
use crate::book::memory_check::MemoryCheck;
use crate::notation::{decode_file, excerpt, lines, parse_sfen};
use crate::rules::Move;
use std::fmt::{self, Display};
use std::io;
use std::str::FromStr;

const HEADER: &str = "#YANEURAOU-DB2016 1.00";
/// Of the line of a move. Further words are a comment.
const FIELDS: usize = 5;
/// Decoding a file, or parsing a line, takes at most this many bytes for each one read.
const MAX_EXPANSION: usize = 4;

pub fn starts_like_a_book(head: &str) -> bool {
    let mut lines = lines(head).map(read_line);
    let first = lines.find(|line| !matches!(line, DbLine::Nothing | DbLine::Comment(_)));
    head.starts_with(HEADER) || matches!(first, Some(DbLine::Position(Ok(_))))
}

pub fn read(bytes: &[u8], report: Report) -> io::Result<Book> {
    // Only UTF-8 is parsed in place. ASCII in UTF-16 also passes for UTF-8, but has zeros.
    if bytes.contains(&0) || str::from_utf8(bytes).is_err() {
        MemoryCheck::default().ensure(bytes.len().saturating_mul(MAX_EXPANSION))?;
    }
    parse(&decode_file(bytes), report)
}

/// Fails only for lack of memory.
pub fn parse(text: &str, report: Report) -> io::Result<Book> {
    let (mut book, memory) = (Book::default(), &mut MemoryCheck::default());
    // A position that cannot be read has no key, and its moves are left out with it.
    let mut current: Option<(Option<String>, Entry)> = None;
    let mut last_move = None;
    for (place, line) in (1..).map(Place::Line).zip(lines(text)) {
        memory.ensure(size_of::<String>() + line.len().saturating_mul(MAX_EXPANSION))?;
        match (read_line(line), &mut current) {
            (DbLine::Nothing, _) => {}
            (DbLine::Comment(text), None) => memory.push(&mut book.comments, text.to_owned())?,
            (DbLine::Comment(text), Some((_, entry))) => {
                let above = entry.moves.iter_mut().find(|listed| Some(listed.mv) == last_move);
                memory
                    .push(above.map_or(&mut entry.comments, |above| &mut above.comments), text.to_owned())?;
            }
            (DbLine::Position(position), _) => {
                let (key, move_number) = position.map_err(|cause| report(place, cause)).ok().unzip();
                if let Some((Some(key), entry)) = current.replace((key, Entry::new(move_number.unwrap_or(1))))
                {
                    book.add(key, entry, memory)?;
                }
            }
            (DbLine::Move(Err(cause)), _) => report(place, cause),
            (DbLine::Move(Ok(_)), None) => report(place, "this move comes before any position".into()),
            (DbLine::Move(Ok(mv)), Some((_, entry))) => {
                last_move = Some(mv.mv);
                entry.add(mv);
            }
        }
    }
    if let Some((Some(key), entry)) = current {
        book.add(key, entry, memory)?;
    }
    Ok(book)
}

enum DbLine<'a> {
    /// Blank, a header, the count of positions, or a move that is none.
    Nothing,
    Comment(&'a str),
    /// The SFEN in its standard form without the move number, and that number.
    Position(Result<(String, u32), String>),
    Move(Result<BookMove, String>),
}

fn read_line(line: &str) -> DbLine<'_> {
    let line = line.trim_start_matches('\u{feff}').trim();
    if line.is_empty() || line.starts_with("#YANEURAOU-DB") || line.starts_with("# NOE:") {
        DbLine::Nothing
    } else if let Some(comment) = comment_in(line) {
        DbLine::Comment(comment)
    } else if let Some(key) = written_key(line) {
        let number = line.split_whitespace().nth(4).and_then(|word| word.parse().ok()).unwrap_or(1);
        let position = parse_sfen(&key).map_err(|cause| format!("{cause}; the position is left out"));
        DbLine::Position(position.map(|(position, _)| (position.to_string(), number)))
    } else {
        read_move(line).transpose().map_or(DbLine::Nothing, DbLine::Move)
    }
}

/// The board, side and hands of a line that opens a position, as they are written.
pub fn written_key(line: &str) -> Option<String> {
    let mut words = line.split_whitespace();
    (words.next()? == "sfen").then(|| words.take(3).collect::<Vec<_>>().join(" "))
}

fn comment_in(text: &str) -> Option<&str> {
    text.strip_prefix('#').or_else(|| text.strip_prefix("//"))
}

fn read_move(line: &str) -> Result<Option<BookMove>, String> {
    let mark = [line.find('#'), line.find("//")].into_iter().flatten().min().unwrap_or(line.len());
    let (data, marked) = (line[..mark].trim_end(), comment_in(&line[mark..]));
    // Books from ShogiHome 1.20.0 have unknown fields empty, between single spaces.
    let mut fields: Vec<_> = data.split(' ').take(FIELDS + 1).collect();
    if fields.len() != FIELDS || fields[1].is_empty() || data.contains('\t') {
        fields = data.split_whitespace().take(FIELDS).collect();
    }
    let mut further_words = data.split_whitespace().skip(FIELDS);
    let unmarked = further_words
        .next()
        .map(|first| further_words.fold(first.to_owned(), |text, word| text + " " + word));
    let Some(mv) = field::<Move>(&fields, 0, "a move")? else { return Ok(None) };
    Ok(Some(BookMove {
        mv,
        reply: field(&fields, 1, "a reply")?,
        value: field(&fields, 2, "a value")?,
        depth: field(&fields, 3, "a depth")?,
        count: field(&fields, 4, "a count")?.unwrap_or(1),
        comments: unmarked.into_iter().chain(marked.map(str::to_owned)).collect(),
    }))
}

fn field<T: FromStr>(fields: &[&str], index: usize, name: &str) -> Result<Option<T>, String> {
    let word = fields.get(index).filter(|word| !["", "none", "None", "resign"].contains(word));
    word.map(|word| word.parse().map_err(|_| format!("{} is not {name}", excerpt(word)))).transpose()
}

/// The file, sorted so that it can be searched on disk.
impl Display for Book {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        write_comments(f, &self.comments)?;
        self.entries.iter().try_for_each(|(key, entry)| write_entry(f, key, entry))
    }
}

fn write_comments(f: &mut fmt::Formatter<'_>, comments: &[String]) -> fmt::Result {
    comments.iter().try_for_each(|comment| writeln!(f, "#{comment}"))
}

fn write_entry(f: &mut fmt::Formatter<'_>, key: &str, entry: &Entry) -> fmt::Result {
    writeln!(f, "sfen {key} {}", entry.move_number)?;
    write_comments(f, &entry.comments)?;
    entry.ranked().into_iter().try_for_each(|mv| {
        writeln!(f, "{mv}")?;
        write_comments(f, &mv.comments)
    })
}

impl Display for BookMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn word(field: Option<impl Display>) -> String {
            field.map_or_else(|| "none".into(), |field| field.to_string())
        }
        write!(f, "{} {} {} {} {}", self.mv, word(self.reply), word(self.value), word(self.depth), self.count)
    }
}
