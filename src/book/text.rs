//! The lines of a `.db` file.

use super::entry::{BookMove, Entry};
use crate::notation::{excerpt, parse_sfen};
use crate::rules::Move;
use std::fmt::{self, Display};
use std::str::FromStr;

pub const HEADER: &str = "#YANEURAOU-DB2016 1.00";

pub enum Line<'a> {
    /// Blank, a header, the count of positions, or a move that is none.
    Nothing,
    Comment(&'a str),
    /// The SFEN in its standard form without the move number, and that number.
    Position(Result<(String, u32), String>),
    Move(Result<BookMove, String>),
}

pub fn read_line(line: &str) -> Line<'_> {
    let line = line.trim_start_matches('\u{feff}').trim();
    if line.is_empty() || line.starts_with("#YANEURAOU-DB") || line.starts_with("# NOE:") {
        Line::Nothing
    } else if let Some(comment) = comment_in(line) {
        Line::Comment(comment)
    } else if let Some(key) = written_key(line) {
        let number = line.split_whitespace().nth(4).and_then(|word| word.parse().ok()).unwrap_or(1);
        let position = parse_sfen(&key).map_err(|cause| format!("{cause}; the position is left out"));
        Line::Position(position.map(|(position, _)| (position.to_string(), number)))
    } else {
        read_move(line).transpose().map_or(Line::Nothing, Line::Move)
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
    let mut fields: Vec<_> = data.split(' ').collect();
    if fields.len() != 5 || fields[1].is_empty() || data.contains('\t') {
        fields = data.split_whitespace().collect();
    }
    let unmarked = fields.get(5..).filter(|words| !words.is_empty()).map(|words| words.join(" "));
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

pub fn write_comments(f: &mut fmt::Formatter<'_>, comments: &[String]) -> fmt::Result {
    comments.iter().try_for_each(|comment| writeln!(f, "#{comment}"))
}

pub fn write_entry(f: &mut fmt::Formatter<'_>, key: &str, entry: &Entry) -> fmt::Result {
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
