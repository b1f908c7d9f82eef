//! Splitting a line of moves into each move's mark, text, time and annotation.

use super::PASS;
use crate::record::builder::is_plausible;
use crate::record::japanese::reading::{looks_like_a_move, read_move, split_move};
use crate::record::output::SUBSTITUTE;
use crate::record::tree::Cursor;
use crate::rules::Color;
use std::time::Duration;

const MARKS: [[char; 3]; 2] = [['▲', '▼', '☗'], ['△', '▽', '☖']];
const QUALITY_SIGNS: [char; 4] = ['!', '?', '！', '？'];
const OPENING_BRACKETS: [char; 4] = ['(', '（', '[', '【'];
const CLOSING_BRACKETS: [char; 4] = [')', '）', ']', '】'];

/// A move, a pass or an ending, as the file has it.
#[derive(Default)]
pub struct WrittenStep<'a> {
    pub side: Option<Color>,
    pub text: &'a str,
    pub time: Option<Duration>,
    /// What another program or a person has added, such as `!?`.
    pub annotation: String,
    /// KIF's `+`: a variation replaces this step.
    pub has_variation: bool,
}

impl WrittenStep<'_> {
    /// Whether it makes sense as the step after `cursor`.
    pub fn fits(&self, cursor: &Cursor) -> bool {
        let position = &cursor.position;
        let read = || read_move(position, cursor.last_square, self.text);
        self.side != Some(!position.side_to_move())
            && (!looks_like_a_move(self.text)
                || read().is_ok_and(|(mv, kind)| is_plausible(position, mv, kind)))
    }
}

pub fn side_marked(mark: char) -> Option<Color> {
    Color::BOTH.into_iter().find(|color| MARKS[color.index()].contains(&mark))
}

pub fn is_mark(character: char) -> bool {
    side_marked(character).is_some()
}

pub fn strip_mark(text: &str) -> (Option<Color>, &str) {
    (text.chars().next().and_then(side_marked), text.trim_start_matches(is_mark).trim_start())
}

/// Whether the word for an ending may have this character.
pub fn is_in_a_word(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '_' | '-' | SUBSTITUTE)
}

/// Whether this word, where a move may stand, is read as an ending.
pub fn is_an_ending(word: &str) -> bool {
    word.starts_with(|c| c != '-')
        && word.chars().all(is_in_a_word)
        && word != PASS
        && !looks_like_a_move(word)
}

/// `text` follows the number of a KIF line. What cannot be split stays in the step's text, to be refused whole.
pub fn numbered_step(text: &str) -> WrittenStep<'_> {
    let (side, text) = strip_mark(text);
    let (before, time, after) = split_time(text.trim_end_matches('+'));
    let (step, tail) = split_move(before).unwrap_or_else(|| {
        before.split_at(before.find(|c| !is_in_a_word(c)).filter(|&end| end > 0).unwrap_or(before.len()))
    });
    // After a move with no origin, free text may be a misspelt 成 or origin.
    let is_complete = step.ends_with([')', '）', '打']);
    let is_annotation = is_complete || split_annotation(tail).1.is_empty();
    let (step, tail) = if is_annotation { (step, tail) } else { (before, "") };
    WrittenStep {
        side,
        text: step,
        time,
        annotation: format!("{} {}", tail.trim(), after.trim_start_matches('+').trim()).trim().into(),
        has_variation: text.ends_with('+') || after.starts_with('+'),
    }
}

/// The steps of a KI2 line. A move may lack its mark.
pub fn row_steps(mut rest: &str) -> impl Iterator<Item = WrittenStep<'_>> {
    std::iter::from_fn(move || {
        let (side, text) = strip_mark(Some(rest).filter(|rest| !rest.is_empty())?);
        let whole_move = split_move(text).and_then(|(mv, tail)| {
            let (annotation, later) = split_annotation(tail);
            let later = later.trim_start_matches(|c: char| c.is_whitespace() || "、。，,".contains(c));
            let is_whole = later.is_empty() || later.starts_with(is_mark) || split_move(later).is_some();
            is_whole.then_some((mv, annotation, later))
        });
        let (text, annotation, later) = whole_move.unwrap_or_else(|| {
            let (text, later) = text.split_at(text.find(is_mark).unwrap_or(text.len()));
            (text.trim_end(), "", later)
        });
        rest = later;
        Some(WrittenStep { side, text, annotation: annotation.into(), ..WrittenStep::default() })
    })
}

/// A line that ends in KI2 moves but does not start with a mark: the text before the moves, and the moves.
pub fn split_prefix(line: &str) -> Option<(&str, &str)> {
    let (prefix, moves) = line.split_at(if split_move(line).is_some() { 0 } else { line.find(is_mark)? });
    let is_move = |step: WrittenStep| split_move(step.text).is_some_and(|(_, rest)| rest.is_empty());
    row_steps(moves).all(is_move).then_some((prefix.trim(), moves))
}

/// Takes signs such as `!?`, and then words in brackets, off the front.
fn split_annotation(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || QUALITY_SIGNS.contains(&c));
    let bracketed = rest.strip_prefix(OPENING_BRACKETS).and_then(|inner| inner.split_once(CLOSING_BRACKETS));
    let rest = bracketed.map_or(rest, |(_, after)| after);
    (text[..text.len() - rest.len()].trim(), rest.trim_start())
}

/// What stands before `( 0:16/00:00:16)`, the move's own time, and what stands after.
fn split_time(text: &str) -> (&str, Option<Duration>, &str) {
    let is_in_a_time = |c: char| c.is_ascii_digit() || c.is_whitespace() || ":/.-".contains(c);
    let clock = text.match_indices(['(', '（']).find_map(|(index, bracket)| {
        let inner = &text[index + bracket.len()..];
        let (clock, after) = inner.split_at(inner.find(|c| !is_in_a_time(c)).unwrap_or(inner.len()));
        clock.contains([':', '/']).then_some((index, clock, after.trim_start_matches([')', '）'])))
    });
    let Some((index, clock, after)) = clock else { return (text.trim_end(), None, "") };
    let mut parts = clock.split(['/', '.']).next().unwrap_or_default().split(':');
    let seconds =
        parts.try_fold(0, |sum: u32, part| sum.checked_mul(60)?.checked_add(part.trim().parse().ok()?));
    (text[..index].trim_end(), seconds.map(|seconds| Duration::from_secs(seconds.into())), after.trim_start())
}
