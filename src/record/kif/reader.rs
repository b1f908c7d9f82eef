//! Reading a file: first the start, then the moves. A line that may hold a move and is not read gets a note.

use super::PASS;
use super::line::{KifLine, classify, seems_significant, split_names};
use super::start::read_start;
use super::steps::{
    WrittenStep, is_an_ending, is_in_a_word, is_mark, numbered_step, row_steps, split_prefix, strip_mark,
};
use super::variations::Variations;
use crate::messages::message;
use crate::notation::{excerpt, lines};
use crate::record::builder::Builder;
use crate::record::diagnostic::{MAX_LINES, MAX_STEPS};
use crate::record::japanese::reading::{looks_like_a_move, read_move};
use crate::record::{Diagnostic, Ending, Reading};

/// Whether only KIF, KI2 or BOD would have this line.
pub fn identifies_kif(line: &str) -> bool {
    match classify(line) {
        KifLine::Numbered(_, text) | KifLine::Marked(text) => {
            looks_like_a_move(strip_mark(text).1) && !text.is_ascii()
        }
        KifLine::Row(text) => text.contains('・'),
        line => matches!(line, KifLine::Handicap(_) | KifLine::Hand(..) | KifLine::MovesFollow),
    }
}

/// Whether the line has KI2 moves after other text, as a remark in any format might.
pub fn suggests_ki2(line: &str) -> bool {
    !line.is_ascii() && matches!(classify(line), KifLine::Unknown(text) if split_prefix(text).is_some())
}

pub fn read(text: &str) -> Result<Reading, Diagnostic> {
    let classified = || (1..).zip(lines(text).map(classify));
    if lines(text).nth(MAX_LINES).is_some() {
        return Err(Diagnostic::too_many_lines(MAX_LINES + 1));
    }
    check_steps(classified())?;
    let (builder, start_ends) = read_start(classified())?;
    let is_numbered = classified().any(|(_, line)| matches!(line, KifLine::Numbered(..)));
    let mut reader = Reader {
        builder,
        start_ends,
        is_numbered,
        first_number: None,
        variations: Variations::default(),
        last_unread: None,
    };
    let mut rest = (1..).zip(lines(text));
    while let Some((number, line)) = rest.next() {
        let later = rest.clone().map(|(_, line)| classify(line));
        reader.take(number, line, later).map_err(|fault| reader.explain(fault))?;
    }
    reader.builder.finish()
}

/// Counting is far quicker than playing up to the limit.
fn check_steps<'a>(lines: impl Iterator<Item = (usize, KifLine<'a>)>) -> Result<(), Diagnostic> {
    let mut steps = 0;
    for (number, line) in lines {
        steps += match line {
            KifLine::Numbered(..) => 1,
            KifLine::Marked(text) => text.matches(is_mark).count(),
            _ => 0,
        };
        if steps > MAX_STEPS {
            return Err(Diagnostic::too_many_steps(number));
        }
    }
    Ok(())
}

struct Reader {
    builder: Builder,
    /// The last line that describes the start.
    start_ends: usize,
    /// It is KIF, and not KI2.
    is_numbered: bool,
    /// What the file calls the first move. After a diagram, some count on from the game and some from 1.
    first_number: Option<usize>,
    variations: Variations,
    /// The last line that seemed to hold a move and was not read.
    last_unread: Option<usize>,
}

impl Reader {
    fn take<'a>(
        &mut self,
        line: usize,
        text: &str,
        later: impl Iterator<Item = KifLine<'a>>,
    ) -> Result<(), Diagnostic> {
        let (content, has_moves) = (classify(text), self.builder.record.nodes.len() > 1);
        match content {
            KifLine::Comment(text) => self.builder.node().comments.push(text.into()),
            KifLine::Bookmark(name) => self.builder.node().bookmarks.push(name.into()),
            KifLine::Header(key, value) => {
                let headers =
                    split_names(key, value).into_iter().map(|(key, value)| (key.into(), value.into()));
                self.builder.record.headers.extend(headers);
            }
            KifLine::Numbered(number, text) => self.take_numbered(line, number, text)?,
            KifLine::Marked(text) => self.take_row(line, text)?,
            KifLine::Variation(number) if has_moves => self.take_variation(line, number, later)?,
            KifLine::Summary(text) => self.take_summary(line, text)?,
            KifLine::Row(_) | KifLine::Handicap(_) if has_moves => {
                return Err(Diagnostic::on(line)(message!("record-second-start")));
            }
            KifLine::Unknown(text) if self.take_prefixed_row(line, text)? => return Ok(()),
            _ => {}
        }
        if content.has_unread_content(text) {
            self.note_unread(line, text);
        }
        Ok(())
    }

    fn note_unread(&mut self, line: usize, text: &str) {
        self.last_unread = Some(line);
        let note = message!("record-unread", text = excerpt(text.trim()));
        self.builder.notes.add(line, note);
    }

    /// A fault often shows only on the line after its cause.
    fn explain(&self, mut fault: Diagnostic) -> Diagnostic {
        if let Some(line) = self.last_unread {
            fault.text = message!("record-after-unread", fault = fault.text, line);
        }
        fault
    }

    fn take_numbered(&mut self, line: usize, number: usize, text: &str) -> Result<(), Diagnostic> {
        let step = numbered_step(text);
        if self.builder.has_ended() && !looks_like_a_move(step.text) {
            if seems_significant(text) {
                self.note_unread(line, text);
            }
            return Ok(());
        }
        let due = self.first_number.get_or_insert(number.max(1)).saturating_add(self.builder.cursor().ply);
        // Some writers give the ending the number of the last move.
        if number != due && looks_like_a_move(step.text) {
            self.builder.expect_move(line, None)?;
            return Err(Diagnostic::on(line)(message!("record-move-number", number, due)));
        }
        self.take_step(line, &step)?;
        self.builder.node().time = step.time;
        self.variations.marked.extend(step.has_variation.then_some(self.builder.cursor().node));
        Ok(())
    }

    fn take_row(&mut self, line: usize, text: &str) -> Result<(), Diagnostic> {
        row_steps(text).try_for_each(|step| self.take_step(line, &step))
    }

    /// Returns whether the line was read. It may be prose, so its moves count only where they go on with the game.
    fn take_prefixed_row(&mut self, line: usize, text: &str) -> Result<bool, Diagnostic> {
        let builder = &mut self.builder;
        if self.is_numbered || line < self.start_ends || builder.expect_move(line, None).is_err() {
            return Ok(false);
        }
        let goes_on = |moves| row_steps(moves).next().is_some_and(|step| step.fits(builder.cursor()));
        let Some((prefix, moves)) = split_prefix(text).filter(|parts| goes_on(parts.1)) else {
            return Ok(false);
        };
        if !prefix.is_empty() {
            builder.notes.add(line, message!("record-moves-after", text = excerpt(prefix)));
        }
        self.take_row(line, moves).map(|()| true)
    }

    fn take_step(&mut self, line: usize, step: &WrittenStep) -> Result<(), Diagnostic> {
        let (builder, text) = (&mut self.builder, step.text);
        if text == PASS {
            builder.expect_move(line, step.side)?;
            builder.pass(line)?;
        } else if looks_like_a_move(text) {
            builder.expect_move(line, step.side)?;
            let cursor = builder.cursor();
            let (mv, kind) = read_move(&cursor.position, cursor.last_square, text)
                .map_err(|text| builder.bad_move(line, text))?;
            builder.play(line, mv, kind)?;
        } else if let Some(ending) = Ending::from_kif(text) {
            builder.end(line, ending)?;
        } else if is_an_ending(text) {
            // It may also be what is left of a move.
            builder.notes.add(line, message!("record-taken-as-ending", text = excerpt(text)));
            builder.end(line, Ending::Other(text.into()))?;
        } else {
            return Err(Diagnostic::on(line)(message!("record-neither", text = excerpt(text))));
        }
        builder.node().comments.extend(Some(step.annotation.clone()).filter(|text| !text.is_empty()));
        if seems_significant(&step.annotation) {
            self.note_unread(line, &step.annotation);
        }
        Ok(())
    }

    fn take_variation<'a>(
        &mut self,
        line: usize,
        number: Option<usize>,
        later: impl Iterator<Item = KifLine<'a>>,
    ) -> Result<(), Diagnostic> {
        let number = number.ok_or(message!("record-variation-number")).map_err(Diagnostic::on(line))?;
        let (played, reach) =
            (self.builder.record.first_move_number as usize - 1, self.builder.cursor().ply + 1);
        let counts_from_the_game = number > reach && number > played;
        let skipped =
            self.first_number.map_or(if counts_from_the_game { played } else { 0 }, |first| first - 1);
        let own_lines = later.take_while(|line| !matches!(line, KifLine::Variation(_) | KifLine::Summary(_)));
        let first =
            own_lines.filter(|line| !matches!(line, KifLine::Unknown(_))).find_map(KifLine::first_step);
        self.variations.branch(&mut self.builder, line, number.saturating_sub(skipped), first)
    }

    fn take_summary(&mut self, line: usize, text: &str) -> Result<(), Diagnostic> {
        let (builder, word) = (&mut self.builder, text.replace(|c| !is_in_a_word(c) || c == '-', ""));
        let ending = Ending::from_summary(&word, builder.mover(), builder.follows_a_foul());
        let winners = builder.ending().and_then(Ending::mover_wins).zip(ending.mover_wins());
        if winners.is_some_and(|(stated, summarised)| stated != summarised) {
            builder.notes.add(line, message!("record-other-winner"));
        }
        match ending {
            Ending::Other(word) if !is_an_ending(&word) => Ok(()),
            ending => builder.end(line, ending),
        }
    }
}
