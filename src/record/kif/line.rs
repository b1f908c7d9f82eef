//! Telling what one line of a file is.

use crate::record::japanese::strip_side;
use crate::rules::Color;

const MARKS: [[char; 3]; 2] = [['▲', '▼', '☗'], ['△', '▽', '☖']];

#[derive(Debug, PartialEq, Eq)]
pub enum KifLine<'a> {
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
    /// One or more moves, each led by its mover's mark.
    Marked(&'a str),
    Variation(Option<usize>),
    /// What follows the number of plies.
    Summary(&'a str),
}

pub fn side_marked(mark: char) -> Option<Color> {
    Color::BOTH.into_iter().find(|color| MARKS[color.index()].contains(&mark))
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
        (Some(first), _) if side_marked(first).is_some() => return KifLine::Marked(line),
        _ => {}
    }
    let narrow_digits = line.len() - line.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    if let Some((number, _)) = strip_number(&line[..narrow_digits]) {
        let rest = &line[narrow_digits..];
        if rest.starts_with(|c: char| {
            c.is_whitespace() || c.is_numeric() || c == '同' || side_marked(c).is_some()
        }) {
            // The file numbers above a diagram.
            let is_ruler = number == 9 && rest.split_whitespace().eq("8 7 6 5 4 3 2 1".split(' '));
            return if is_ruler { KifLine::Ignored } else { KifLine::Numbered(number, rest.trim_start()) };
        }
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
        _ => KifLine::Ignored,
    }
}

fn keyed<'a>(key: &'a str, value: &'a str) -> KifLine<'a> {
    match (key, strip_side(key)) {
        ("変化", _) => KifLine::Variation(strip_number(value).map(|number| number.0)),
        ("手合割", _) => KifLine::Handicap(value),
        (_, Some((side, "の持駒" | "の持ち駒"))) => KifLine::Hand(side, value),
        _ => KifLine::Header(key, value),
    }
}
