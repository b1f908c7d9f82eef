//! Reading a file, one record at a time.

use super::headers::{NOTE, read_header};
use super::position::read_position_line;
use super::{duration, kind, server, side, square};
use crate::messages::message;
use crate::notation::{excerpt, lines};
use crate::record::builder::Builder;
use crate::record::diagnostic::MAX_LINES;
use crate::record::diagnostic::Notes;
use crate::record::ending::is_csa_word;
use crate::record::start::StartSetup;
use crate::record::{Diagnostic, Ending, Reading};
use crate::rules::{Color, Kind, Move, Piece, Position, Square};
use std::collections::HashSet;
use std::mem::take;

/// Whether only CSA would have this line.
pub fn identifies_csa(line: &str) -> bool {
    match line.as_bytes() {
        [b'V', b'2' | b'3'] | [b'V', b'2' | b'3', b'.', b'0'..=b'9'] => true,
        [b'P', b'I'] | [b'P', b'I', b'1'..=b'9' | b',', ..] | [b'P', b'1', b' ' | b'+' | b'-', ..] => {
            line.is_ascii()
        }
        [b'P', b'+' | b'-', b'0'..=b'9', ..] => line.is_ascii(),
        _ => line.get(..7).and_then(read_move).is_some(),
    }
}

pub fn holds_a_move(text: &str) -> bool {
    text.match_indices(['+', '-']).any(|(start, _)| text.get(start..start + 7).and_then(read_move).is_some())
}

/// A file may hold several records, and a fault affects only its own. Each is read when it is asked for, since
/// together they take dozens of times the file's size.
pub fn read(text: &str) -> impl Iterator<Item = Result<Reading, Diagnostic>> + use<> {
    let text: String = lines(text).flat_map(|line| [line, "\n"]).collect();
    let (mut offset, mut lines_read) = (0, 0);
    let next = move || {
        let (rest, first_line) = (Some(&text[offset..]).filter(|rest| !rest.is_empty())?, lines_read + 1);
        let (mut bytes, mut length) = (0, 0);
        for line in rest.split_inclusive('\n') {
            (offset, lines_read) = (offset + line.len(), lines_read + 1);
            if bare(line) == "/" {
                break;
            }
            (bytes, length) = (bytes + line.len(), length + 1);
        }
        Some(if length > MAX_LINES {
            Some(Err(Diagnostic::too_many_lines(first_line + MAX_LINES)))
        } else {
            read_record(first_line, &rest[..bytes])
        })
    };
    std::iter::from_fn(next).flatten()
}

fn bare(line: &str) -> &str {
    line.trim_start_matches('\u{feff}').trim()
}

/// `None` if it has only blank lines and remarks.
fn read_record(first_line: usize, text: &str) -> Option<Result<Reading, Diagnostic>> {
    let lines = (first_line..).zip(text.lines().map(bare));
    let says_something = |line: &str| !line.is_empty() && (!line.starts_with('\'') || line.starts_with("'*"));
    lines.clone().find(|(_, line)| says_something(line))?;
    let mut reader = Reader::default();
    let read = lines.clone().try_for_each(|(number, line)| reader.take_line(number, line));
    Some(read.and_then(|()| reader.finish(first_line)))
}

#[derive(Default)]
struct Reader {
    is_version_3: bool,
    headers: Vec<(String, String)>,
    keys_in_remarks: HashSet<String>,
    /// floodgate's, with its line.
    summary: Option<(usize, String)>,
    first_comments: Vec<String>,
    first_notes: Notes,
    start: StartSetup,
    ranks_seen: u16,
    has_turn: bool,
    /// From the first move on.
    builder: Option<Builder>,
}

impl Reader {
    fn take_line(&mut self, line: usize, mut rest: &str) -> Result<(), Diagnostic> {
        while !rest.starts_with(['\'', 'N', '$']) {
            let (statement, later) = rest.split_once(',').unwrap_or((rest, ""));
            self.take_statement(line, statement.trim())?;
            rest = later.trim_start();
            if rest.is_empty() {
                return Ok(());
            }
        }
        if let Some((key, value)) = read_header(rest, self.is_version_3) {
            if key != NOTE && holds_a_move(rest) {
                let notes = self.builder.as_mut().map_or(&mut self.first_notes, |builder| &mut builder.notes);
                notes.add(line, message!("record-csa-unread", text = excerpt(rest)));
            }
            // A server's remark does not repeat or replace a header.
            if !rest.starts_with('\'') || self.keys_in_remarks.insert(key.clone()) && !self.has_header(&key) {
                self.headers.push((key, value));
            }
        } else if let Some(comment) = rest.strip_prefix("'*") {
            self.builder
                .as_mut()
                .map_or(&mut self.first_comments, |builder| &mut builder.node().comments)
                .push(comment.into());
        } else if let Some(summary) = rest.strip_prefix("'summary:") {
            self.summary = Some((line, summary.into()));
        } else if !rest.starts_with('\'') {
            return Err(unreadable(line, rest));
        }
        Ok(())
    }

    fn has_header(&self, key: &str) -> bool {
        self.headers.iter().any(|header| header.0 == key)
    }

    fn take_statement(&mut self, line: usize, text: &str) -> Result<(), Diagnostic> {
        match text.as_bytes() {
            [] => Ok(()),
            [b'V', major @ b'0'..=b'9', ..] if !holds_a_move(text) => {
                self.is_version_3 = *major >= b'3';
                Ok(())
            }
            [b'P', ..] | [b'+' | b'-'] if self.builder.is_some() => {
                Err(Diagnostic::on(line)(message!("record-csa-second-start")))
            }
            [b'P', ..] => {
                self.start.line = line;
                read_position_line(&text[1..], &mut self.start, &mut self.ranks_seen)
                    .ok_or_else(|| Diagnostic::on(line)(message!("record-csa-misfit", text = excerpt(text))))
            }
            [b'+' | b'-'] => {
                (self.start.setup.side_to_move, self.has_turn) =
                    (Color::BOTH[usize::from(text == "-")], true);
                Ok(())
            }
            [b'+' | b'-', ..] => self.take_move(line, text),
            [b'T', b'0'..=b'9', ..] => {
                let time = text[1..].parse().ok().and_then(duration).ok_or_else(|| unreadable(line, text))?;
                self.builder()?.node().time = Some(time);
                Ok(())
            }
            _ => self.take_ending(line, text),
        }
    }

    fn take_ending(&mut self, line: usize, text: &str) -> Result<(), Diagnostic> {
        if let Some(word) = text.strip_prefix('#').filter(|word| is_csa_word(word)) {
            let builder = self.builder()?;
            return server::announced(word, builder).map_or(Ok(()), |ending| builder.overrule(line, ending));
        }
        // cshogi leaves the sign off this one.
        let word = text.strip_prefix('%').or((text == "ILLEGAL_MOVE").then_some(text));
        let (word, builder) = (word.ok_or_else(|| unreadable(line, text))?, self.builder()?);
        builder.end(line, Ending::from_csa(word, builder.mover()).ok_or_else(|| unreadable(line, text))?)
    }

    fn take_move(&mut self, line: usize, text: &str) -> Result<(), Diagnostic> {
        let (side, from, to, placed) = read_move(text).ok_or_else(|| unreadable(line, text))?;
        if !self.has_turn {
            self.start.setup.side_to_move = side;
        }
        let builder = self.builder()?;
        builder.expect_move(line, Some(side))?;
        match from {
            None if Kind::IN_HAND.contains(&placed) => builder.play(line, Move::drop(placed, to), placed),
            None => Err(unreadable(line, text)),
            Some(from) => {
                let standing = builder.cursor().position.piece_on(from).map(Piece::kind);
                let promotes = placed.is_promoted() && standing == Some(placed.unpromoted());
                builder.play(
                    line,
                    Move::board(from, to, promotes),
                    if promotes { placed.unpromoted() } else { placed },
                )
            }
        }
    }

    fn builder(&mut self) -> Result<&mut Builder, Diagnostic> {
        let builder = self.builder.take().map_or_else(|| self.start_moves(), Ok)?;
        Ok(self.builder.insert(builder))
    }

    fn start_moves(&mut self) -> Result<Builder, Diagnostic> {
        if !matches!(self.ranks_seen.count_ones(), 0 | 9) {
            return Err(Diagnostic::on(self.start.line)(message!("record-csa-ranks")));
        }
        // Some servers leave the standard position out.
        if self.start.line == 0 {
            self.start.setup.board = Position::start().setup().board;
        }
        let mut builder = Builder::new(take(&mut self.start).build(1)?);
        builder.notes = take(&mut self.first_notes);
        builder.node().comments = take(&mut self.first_comments);
        Ok(builder)
    }

    fn finish(mut self, first_line: usize) -> Result<Reading, Diagnostic> {
        if self.builder.is_none() && self.start.line == 0 && !self.has_turn {
            return Err(Diagnostic::on(first_line)(message!("record-csa-empty")));
        }
        self.builder()?;
        let mut builder = self.builder.expect("it has just been made");
        builder.record.headers = self.headers;
        if let Some((line, summary)) = self.summary
            && let Some(ending) = server::summarised(&summary, builder.record.names(), &builder)
        {
            builder.overrule(line, ending)?;
        }
        builder.finish()
    }
}

fn unreadable(line: usize, text: &str) -> Diagnostic {
    Diagnostic::on(line)(message!("record-csa-statement", text = excerpt(text)))
}

/// The side, the origin, the destination and the piece that stands there afterwards.
fn read_move(text: &str) -> Option<(Color, Option<Square>, Square, Kind)> {
    let from = if text.get(1..3)? == "00" { None } else { Some(square(&text[1..3])?) };
    Some((side(&text[..1])?, from, square(text.get(3..5)?)?, kind(&text[5..])?))
}
