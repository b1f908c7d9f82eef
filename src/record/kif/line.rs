//! Telling what one line of a file is.

use super::PASS;
use super::steps::{WrittenStep, is_mark, numbered_step, row_steps, split_prefix};
use crate::record::japanese::reading::{moves_in, split_move};
use crate::record::japanese::strip_side;
use crate::record::{Ending, csa};
use crate::rules::Color;

/// Headers whose values often name moves.
const FREE_TEXT_KEYS: [&str; 5] = ["備考", "戦型", "表題", "作品名", "完全性"];
/// A line that is not understood and has one of these may have been meant to change the start or the moves.
const KEYWORDS: [&str; 8] = ["手合割", "の持駒", "手番", "手数＝", "変化", "まで", "startpos", "sfen "];
/// In a header's value, these suggest that another line has been joined to it.
const JOINED_KEYWORDS: [&str; 5] = ["手合割：", "の持駒：", "手番", "手数＝", "変化："];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KifLine<'a> {
    /// Blank, a `#` remark, or the file numbers above a diagram.
    Ignored,
    Comment(&'a str),
    Bookmark(&'a str),
    Header(&'a str, &'a str),
    Handicap(&'a str),
    Hand(Color, &'a str),
    Row(&'a str),
    Turn(Color),
    PliesPlayed(u32),
    MovesFollow,
    Numbered(usize, &'a str),
    /// One or more moves, the first led by its mover's mark.
    Marked(&'a str),
    Variation(Option<usize>),
    /// What follows the number of plies.
    Summary(&'a str),
    Unknown(&'a str),
}

impl<'a> KifLine<'a> {
    pub fn first_step(self) -> Option<WrittenStep<'a>> {
        match self {
            Self::Numbered(_, text) => Some(numbered_step(text)),
            Self::Marked(text) => row_steps(text).next(),
            Self::Unknown(text) => row_steps(split_prefix(text)?.1).next(),
            _ => None,
        }
    }

    /// Whether `line`, which is of this kind, seems to hold more than is read from it.
    pub fn has_unread_content(self, line: &str) -> bool {
        match self {
            Self::Header(key, value) => {
                let is_marked = |start: usize| value[..start].trim_end().ends_with(is_mark);
                let is_plainly_a_move =
                    |(start, mv): (usize, &str)| is_marked(start) || mv.ends_with([')', '打']);
                let has_joined_line = || {
                    moves_in(value).any(is_plainly_a_move)
                        || JOINED_KEYWORDS.iter().any(|word| value.contains(word))
                };
                seems_significant(key) || !FREE_TEXT_KEYS.contains(&key) && has_joined_line()
            }
            // It may name the move that led to the diagram, and then ends in まで.
            Self::PliesPlayed(_) => moves_in(line.rsplit("まで").next().unwrap_or_default()).next().is_some(),
            Self::Handicap(_) | Self::MovesFollow | Self::Variation(_) => moves_in(line).next().is_some(),
            Self::Summary(text) | Self::Unknown(text) => seems_significant(text),
            _ => false,
        }
    }
}

/// Whether text that is not read as part of the game holds a move or a keyword.
pub fn seems_significant(text: &str) -> bool {
    moves_in(text).next().is_some()
        || csa::holds_a_move(text)
        || KEYWORDS.iter().any(|word| text.contains(word))
}

/// The number that `text` starts with, in narrow or wide digits, and the rest.
fn strip_number(text: &str) -> Option<(usize, &str)> {
    let digit =
        |c: char| c.to_digit(10).or_else(|| ('０'..='９').position(|wide| wide == c).map(|d| d as u32));
    let rest = text.trim_start_matches(|c| digit(c).is_some());
    let digits = text[..text.len() - rest.len()].chars().filter_map(digit);
    let number =
        digits.fold(0, |number: usize, digit| number.saturating_mul(10).saturating_add(digit as usize));
    (rest.len() < text.len()).then_some((number, rest))
}

pub fn classify(line: &str) -> KifLine<'_> {
    let line = line.trim_start_matches('\u{feff}').trim();
    let mut characters = line.chars();
    match (characters.next(), characters.as_str()) {
        (None | Some('#'), _) => return KifLine::Ignored,
        (Some('*'), rest) => return KifLine::Comment(rest),
        (Some('&'), rest) => return KifLine::Bookmark(rest),
        (Some('|'), rest) => return KifLine::Row(rest),
        (Some(first), _) if is_mark(first) => return KifLine::Marked(line),
        _ => {}
    }
    if let Some(numbered) = numbered(line).or_else(|| loosely_numbered(line)) {
        return numbered;
    }
    if let Some((_, rest)) =
        line.strip_prefix("まで").and_then(|rest| strip_number(rest.trim_start_matches(['、', ' '])))
    {
        return KifLine::Summary(rest.trim_start_matches('手'));
    }
    if let Some((plies, _)) = line.strip_prefix("手数＝").and_then(strip_number) {
        return KifLine::PliesPlayed(u32::try_from(plies).unwrap_or(u32::MAX));
    }
    match (strip_side(line), line.split_once(['：', ':'])) {
        (Some((side, "番")), _) => KifLine::Turn(side),
        _ if line.starts_with("手数--") => KifLine::MovesFollow,
        (_, Some((key, value))) => keyed(key.trim(), value.trim()),
        _ => KifLine::Unknown(line),
    }
}

/// Narrow digits, which may touch a move's wide ones.
fn numbered(line: &str) -> Option<KifLine<'_>> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let (number, _) = strip_number(&line[..line.len() - rest.len()])?;
    if number == 9 && rest.split_whitespace().eq("8 7 6 5 4 3 2 1".split(' ')) {
        return Some(KifLine::Ignored);
    }
    rest.starts_with(|c: char| c.is_whitespace() || c.is_numeric() || c == '同' || is_mark(c))
        .then(|| KifLine::Numbered(number, rest.trim_start()))
}

/// As people type it: `３ `, `3. ` or `3手目`. Prose starts so too, so a known step must follow.
fn loosely_numbered(line: &str) -> Option<KifLine<'_>> {
    let (number, rest) = strip_number(line)?;
    let text = rest.trim_start_matches(|c: char| c.is_whitespace() || ".．:：、)）手目".contains(c));
    let step = numbered_step(text).text;
    let is_known = split_move(step).is_some() || step == PASS || Ending::from_kif(step).is_some();
    is_known.then_some(KifLine::Numbered(number, text))
}

fn keyed<'a>(key: &'a str, value: &'a str) -> KifLine<'a> {
    match (key, strip_side(key)) {
        ("変化", _) => KifLine::Variation(strip_number(value).map(|number| number.0)),
        ("手合割", _) => KifLine::Handicap(value),
        (_, Some((side, "の持駒" | "の持ち駒"))) => KifLine::Hand(side, value),
        _ => KifLine::Header(key, value),
    }
}

/// One header, or two where a line names both players: `先手: A / 後手: B`.
pub fn split_names<'a>(key: &'a str, value: &'a str) -> Vec<(&'a str, &'a str)> {
    let is_separator = |c: char| c.is_whitespace() || "/／,，、".contains(c);
    let second = strip_side(key).filter(|side| side.1.is_empty()).and_then(|(first, _)| {
        let (before, name) = value.split_once(['：', ':'])?;
        let (own_name, other_key) = before.trim_end().rsplit_once(is_separator)?;
        (strip_side(other_key) == Some((!first, ""))).then_some((own_name, other_key, name))
    });
    match second {
        Some((own, other_key, name)) => {
            vec![(key, own.trim_end_matches(is_separator)), (other_key, name.trim())]
        }
        None => vec![(key, value)],
    }
}
