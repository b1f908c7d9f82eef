//! Reading a file: first all that comes before the moves, then the moves.

use super::PASS;
use super::diagram::{read_hand, read_row};
use super::line::{KifLine, classify, side_marked};
use crate::notation::{excerpt, lines};
use crate::record::builder::{Builder, MAX_LINES, MAX_STEPS};
use crate::record::japanese::reading::{looks_like_a_move, read_move};
use crate::record::output::SUBSTITUTE;
use crate::record::start::{StartSetup, named_start};
use crate::record::{Ending, Reading, Record, Remark};
use crate::rules::Color;
use std::time::Duration;

/// Whether only KIF, KI2 or BOD would have this line.
pub fn identifies_kif(line: &str) -> bool {
    match classify(line) {
        KifLine::Numbered(_, text) | KifLine::Marked(text) => {
            looks_like_a_move(text.trim_start_matches(|c| side_marked(c).is_some())) && !text.is_ascii()
        }
        KifLine::Row(text) => text.contains('・'),
        line => matches!(line, KifLine::Handicap(_) | KifLine::Hand(..) | KifLine::MovesFollow),
    }
}

pub fn read(text: &str) -> Result<Reading, Remark> {
    let classified = || (1..).zip(lines(text).map(classify));
    if lines(text).nth(MAX_LINES).is_some() {
        return Err(Remark::too_many_lines(MAX_LINES + 1));
    }
    check_steps(classified())?;
    let mut reader = Reader { builder: Builder::new(read_start(classified())?), first_number: None };
    classified().try_for_each(|(number, line)| reader.take(number, line))?;
    reader.builder.finish()
}

/// Counting is far quicker than playing up to the limit.
fn check_steps<'a>(lines: impl Iterator<Item = (usize, KifLine<'a>)>) -> Result<(), Remark> {
    let mut steps = 0;
    for (number, line) in lines {
        steps += match line {
            KifLine::Numbered(..) => 1,
            KifLine::Marked(text) => text.chars().filter_map(side_marked).count(),
            _ => 0,
        };
        if steps > MAX_STEPS {
            return Err(Remark::too_many_steps(number));
        }
    }
    Ok(())
}

fn read_start<'a>(lines: impl Iterator<Item = (usize, KifLine<'a>)>) -> Result<Record, Remark> {
    let (mut start, mut ranks, mut handicap, mut played, mut has_hands) =
        (StartSetup::default(), 0, (0, ""), 0, false);
    for (number, line) in
        lines.take_while(|(_, line)| !matches!(line, KifLine::Numbered(..) | KifLine::Marked(_)))
    {
        match line {
            KifLine::Row(_) if ranks == 9 => {
                return Err(Remark::on(number)("the diagram has more than 9 ranks"));
            }
            KifLine::Row(text) => {
                read_row(text, ranks, &mut start).map_err(Remark::on(number))?;
                (ranks, start.line) = (ranks + 1, number);
            }
            KifLine::Hand(owner, text) => {
                read_hand(text, owner, &mut start).map_err(Remark::on(number))?;
                has_hands |= start.remaining_pieces_to.is_some() || start.setup.hands != [[0; 8]; 2];
                start.line = number;
            }
            KifLine::Turn(side) => start.setup.side_to_move = side,
            KifLine::Handicap(name) => handicap = (number, name),
            KifLine::PliesPlayed(plies) => played = plies,
            _ => {}
        }
    }
    if ranks == 9 {
        return start.build(played.saturating_add(1));
    } else if ranks > 0 || has_hands {
        return Err(Remark::on(start.line)(format!("the diagram has {ranks} of its 9 ranks")));
    }
    let start = named_start(handicap.1);
    let unknown = || {
        Remark::on(handicap.0)(format!(
            "the start {} is unknown, and there is no diagram",
            excerpt(handicap.1)
        ))
    };
    Ok(Record::new(start.ok_or_else(unknown)?, 1))
}

struct Reader {
    builder: Builder,
    /// What the file calls the first move. After a diagram, some count on from the game and some from 1.
    first_number: Option<usize>,
}

impl Reader {
    fn take(&mut self, line: usize, content: KifLine) -> Result<(), Remark> {
        let builder = &mut self.builder;
        let has_moves = builder.record.nodes.len() > 1;
        match content {
            KifLine::Comment(text) => builder.node().comments.push(text.into()),
            KifLine::Bookmark(name) => builder.node().bookmarks.push(name.into()),
            KifLine::Header(key, value) => builder.record.headers.push((key.into(), value.into())),
            KifLine::Numbered(number, text) => self.take_numbered(line, number, text)?,
            KifLine::Marked(mut rest) => {
                while let Some(mark) = rest.chars().next() {
                    let after = &rest[mark.len_utf8()..];
                    let (text, later) =
                        after.split_at(after.find(|c| side_marked(c).is_some()).unwrap_or(after.len()));
                    self.take_step(line, side_marked(mark), text.trim())?;
                    rest = later;
                }
            }
            KifLine::Variation(number) if has_moves => {
                let number = number.ok_or("this variation has no move number").map_err(Remark::on(line))?;
                let (played, reach) =
                    (builder.record.first_move_number as usize - 1, builder.cursor().ply + 1);
                let skipped =
                    self.first_number.map_or(if number > reach { played } else { 0 }, |first| first - 1);
                builder.branch(line, number.saturating_sub(skipped))?;
            }
            KifLine::Summary(text) => {
                let word = text.replace(|c| !is_in_a_word(c), "");
                match Ending::from_summary(&word, builder.cursor().position.side_to_move()) {
                    Ending::Other(word) if word.is_empty() || word == PASS || looks_like_a_move(&word) => {}
                    ending => builder.end(line, ending)?,
                }
            }
            KifLine::Row(_) | KifLine::Handicap(_) if has_moves => {
                return Err(Remark::on(line)("a second start follows the moves; a file holds one record"));
            }
            _ => {}
        }
        Ok(())
    }

    fn take_numbered(&mut self, line: usize, number: usize, text: &str) -> Result<(), Remark> {
        let side = text.chars().next().and_then(side_marked);
        let (text, time) =
            split_time(text.trim_start_matches(|c| side_marked(c).is_some()).trim_end_matches('+').trim());
        if self.builder.has_ended() && !looks_like_a_move(text) {
            return Ok(());
        }
        let due = self.first_number.get_or_insert(number.max(1)).saturating_add(self.builder.cursor().ply);
        // Some writers give the ending the number of the last move.
        if number != due && looks_like_a_move(text) {
            self.builder.expect_move(line, None)?;
            return Err(Remark::on(line)(format!("this is move {number}, but move {due} is due")));
        }
        self.take_step(line, side, text)?;
        self.builder.node().time = time;
        Ok(())
    }

    fn take_step(&mut self, line: usize, side: Option<Color>, text: &str) -> Result<(), Remark> {
        let builder = &mut self.builder;
        if text == PASS {
            builder.expect_move(line, side)?;
            builder.pass(line)
        } else if looks_like_a_move(text) {
            builder.expect_move(line, side)?;
            let cursor = builder.cursor();
            let (mv, kind) =
                read_move(&cursor.position, cursor.last_square, text).map_err(Remark::on(line))?;
            builder.play(line, mv, kind)
        } else if !text.is_empty() && text.chars().all(is_in_a_word) {
            builder.end(line, Ending::from_kif(text).unwrap_or_else(|| Ending::Other(text.into())))
        } else {
            Err(Remark::on(line)(format!("{} is neither a move nor an ending", excerpt(text))))
        }
    }
}

fn is_in_a_word(character: char) -> bool {
    character.is_alphabetic() || character == '_' || character == SUBSTITUTE
}

/// Takes `( 0:16/00:00:16)` off the end.
fn split_time(text: &str) -> (&str, Option<Duration>) {
    let Some((before, clock)) = text.rsplit_once('(').filter(|(_, clock)| clock.contains([':', '/'])) else {
        return (text, None);
    };
    let mut parts = clock.split(['/', ')']).next().unwrap_or_default().split(':');
    let seconds =
        parts.try_fold(0, |sum: u32, part| sum.checked_mul(60)?.checked_add(part.trim().parse().ok()?));
    (before.trim(), seconds.map(|seconds| Duration::from_secs(seconds.into())))
}
