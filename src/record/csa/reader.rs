//! Reading a file, one record at a time.

use super::{KEYS, duration, kind, sign};
use crate::notation::{excerpt, lines};
use crate::record::builder::{Builder, MAX_LINES};
use crate::record::start::StartSetup;
use crate::record::{Ending, Reading, Remark};
use crate::rules::{Color, Kind, Move, Piece, Position, Square};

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

/// A file may hold several records, and a fault spoils only its own. Each is read when it is asked for, since
/// together they take dozens of times the file's size.
pub fn read(text: &str) -> impl Iterator<Item = Result<Reading, Remark>> + use<> {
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
            Some(Err(Remark::too_many_lines(first_line + MAX_LINES)))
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
fn read_record(first_line: usize, text: &str) -> Option<Result<Reading, Remark>> {
    let says_something = |line: &str| !line.is_empty() && (!line.starts_with('\'') || line.starts_with("'*"));
    let mut lines =
        (first_line..).zip(text.lines().map(bare)).filter(|(_, line)| says_something(line)).peekable();
    lines.peek()?;
    let mut reader = Reader::default();
    Some(lines.try_for_each(|(number, line)| reader.take_line(number, line)).and_then(|()| reader.finish()))
}

#[derive(Default)]
struct Reader {
    headers: Vec<(String, String)>,
    first_comments: Vec<String>,
    start: StartSetup,
    ranks_seen: u16,
    has_turn: bool,
    /// From the first move on.
    builder: Option<Builder>,
}

impl Reader {
    fn take_line(&mut self, line: usize, mut rest: &str) -> Result<(), Remark> {
        while !rest.starts_with(['\'', 'N', '$']) {
            let (statement, later) = rest.split_once(',').unwrap_or((rest, ""));
            self.take_statement(line, statement.trim())?;
            rest = later.trim_start();
            if rest.is_empty() {
                return Ok(());
            }
        }
        let known = KEYS.iter().find_map(|(start, key)| Some((*key, rest.strip_prefix(start)?)));
        if let Some((key, value)) = known.or_else(|| rest.strip_prefix('$')?.split_once(':')) {
            self.headers.push((key.trim().into(), value.trim().into()));
        } else if let Some(comment) = rest.strip_prefix("'*") {
            self.builder
                .as_mut()
                .map_or(&mut self.first_comments, |builder| &mut builder.node().comments)
                .push(comment.into());
        } else if !rest.starts_with('\'') {
            return Err(unreadable(line, rest));
        }
        Ok(())
    }

    fn take_statement(&mut self, line: usize, text: &str) -> Result<(), Remark> {
        match text.as_bytes() {
            [] | [b'V', b'0'..=b'9', ..] => Ok(()),
            [b'P', ..] | [b'+' | b'-'] if self.builder.is_some() => Err(Remark::on(line)(
                "a position follows the moves; a line with only / must separate records",
            )),
            [b'P', ..] => {
                self.start.line = line;
                self.place(&text[1..])
                    .ok_or_else(|| Remark::on(line)(format!("{} does not fit the board", excerpt(text))))
            }
            [b'+' | b'-'] => {
                (self.start.setup.side_to_move, self.has_turn) =
                    (Color::BOTH[usize::from(text == "-")], true);
                Ok(())
            }
            [b'+' | b'-', ..] => self.take_move(line, text),
            [b'T', b'0'..=b'9', ..] => {
                let time = text[1..].parse().ok().and_then(duration).ok_or_else(|| unreadable(line, text))?;
                self.builder(line)?.node().time = Some(time);
                Ok(())
            }
            _ => self.take_ending(line, text),
        }
    }

    fn take_ending(&mut self, line: usize, text: &str) -> Result<(), Remark> {
        // cshogi leaves the sign off this one.
        let word = text.strip_prefix('%').or((text == "ILLEGAL_MOVE").then_some(text));
        let (word, builder) = (word.ok_or_else(|| unreadable(line, text))?, self.builder(line)?);
        let ending = Ending::from_csa(word, builder.cursor().position.side_to_move());
        let ending = match ending.ok_or_else(|| unreadable(line, text))? {
            // With the foul on record, it is told of the side that made it.
            Ending::LosesByFoul if word == "ILLEGAL_MOVE" && builder.follows_a_foul() => Ending::WinsByFoul,
            ending => ending,
        };
        builder.end(line, ending)
    }

    fn take_move(&mut self, line: usize, text: &str) -> Result<(), Remark> {
        let (side, from, to, placed) = read_move(text).ok_or_else(|| unreadable(line, text))?;
        if !self.has_turn {
            self.start.setup.side_to_move = side;
        }
        let builder = self.builder(line)?;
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

    /// `text` follows the `P`.
    fn place(&mut self, text: &str) -> Option<()> {
        let (compact, setup) = (text.replace(' ', ""), &mut self.start.setup);
        let (head, mut rest) = compact.split_at_checked(1)?;
        if let Some(rank) = head.parse::<u8>().ok().and_then(|rank| rank.checked_sub(1)) {
            for file in (0..9).rev() {
                let (cell, later) = rest.split_at_checked(if rest.starts_with('*') { 1 } else { 3 })?;
                let piece = || Some(Piece::new(side(cell.get(..1)?)?, kind(&cell[1..])?));
                setup.board[Square::at(file, rank).index()] = if cell == "*" { None } else { Some(piece()?) };
                rest = later;
            }
            self.ranks_seen |= 1 << rank;
            return rest.is_empty().then_some(());
        }
        let owner = if head == "I" { None } else { Some(side(head)?) };
        if owner.is_none() {
            setup.board = Position::start().setup().board;
        }
        while !rest.is_empty() {
            let (item, later) = rest.split_at_checked(4).filter(|(item, _)| item.is_ascii())?;
            match (owner, &item[..2], &item[2..]) {
                (Some(owner), "00", "AL") => self.start.remaining_pieces_to = Some(owner),
                (Some(owner), "00", code) => {
                    setup.hands[owner.index()]
                        [kind(code).filter(|kind| Kind::IN_HAND.contains(kind))?.index()] += 1;
                }
                (_, digits, code) => {
                    let (place, kind) = (&mut setup.board[square(digits)?.index()], kind(code)?);
                    let before = std::mem::replace(place, owner.map(|owner| Piece::new(owner, kind)));
                    (before.map(Piece::kind) == owner.is_none().then_some(kind)).then_some(())?;
                }
            }
            rest = later;
        }
        Some(())
    }

    fn builder(&mut self, line: usize) -> Result<&mut Builder, Remark> {
        let builder = match self.builder.take() {
            Some(builder) => builder,
            None if self.start.line == 0 => return Err(Remark::on(line)("no position comes before this")),
            None if !matches!(self.ranks_seen.count_ones(), 0 | 9) => {
                return Err(Remark::on(self.start.line)("the board lacks some of its ranks"));
            }
            None => Builder::new(std::mem::take(&mut self.start).build(1)?),
        };
        Ok(self.builder.insert(builder))
    }

    fn finish(mut self) -> Result<Reading, Remark> {
        self.builder(1)?;
        let mut reading = self.builder.expect("it has just been made").finish()?;
        reading.record.nodes[0].comments.splice(0..0, self.first_comments);
        reading.record.headers = self.headers;
        Ok(reading)
    }
}

fn unreadable(line: usize, text: &str) -> Remark {
    Remark::on(line)(format!("{} is not a CSA statement", excerpt(text)))
}

fn side(text: &str) -> Option<Color> {
    Color::BOTH.into_iter().find(|&color| text.chars().eq([sign(color)]))
}

fn square(digits: &str) -> Option<Square> {
    let [file @ b'1'..=b'9', rank @ b'1'..=b'9'] = digits.as_bytes() else { return None };
    Some(Square::at(file - b'1', rank - b'1'))
}

/// The side, the origin, the destination and the piece that stands there afterwards.
fn read_move(text: &str) -> Option<(Color, Option<Square>, Square, Kind)> {
    let from = if text.get(1..3)? == "00" { None } else { Some(square(&text[1..3])?) };
    Some((side(&text[..1])?, from, square(text.get(3..5)?)?, kind(&text[5..])?))
}
