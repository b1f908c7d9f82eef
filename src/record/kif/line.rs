//! Telling what one line of a file is.

use crate::record::japanese::strip_side;
use crate::rules::Color;

const MARKS: [[char; 3]; 2] = [['▲', '▼', '☗'], ['△', '▽', '☖']];

#[derive(Debug, PartialEq, Eq)]
pub enum Line<'a> {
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

pub fn classify(line: &str) -> Line<'_> {
    let line = line.trim_start_matches('\u{feff}').trim();
    let mut characters = line.chars();
    match (characters.next(), characters.as_str()) {
        (None | Some('#'), _) => return Line::Ignored,
        (Some('*'), rest) => return Line::Comment(rest),
        (Some('&'), rest) => return Line::Bookmark(rest),
        (Some('|'), rest) => return Line::Row(rest),
        (Some(first), _) if side_marked(first).is_some() => return Line::Marked(line),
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
            return if is_ruler { Line::Ignored } else { Line::Numbered(number, rest.trim_start()) };
        }
    }
    if let Some((_, rest)) =
        line.strip_prefix("まで").and_then(|rest| strip_number(rest.trim_start_matches(['、', ' '])))
    {
        return Line::Summary(rest.trim_start_matches('手'));
    }
    if let Some((plies, _)) = line.strip_prefix("手数＝").and_then(strip_number) {
        return Line::PliesPlayed(u32::try_from(plies).unwrap_or(u32::MAX));
    }
    match (strip_side(line), line.split_once(['：', ':'])) {
        (Some((side, "番")), _) => Line::Turn(side),
        _ if line.starts_with("手数--") => Line::MovesFollow,
        (_, Some((key, value))) => keyed(key.trim(), value.trim()),
        _ => Line::Ignored,
    }
}

fn keyed<'a>(key: &'a str, value: &'a str) -> Line<'a> {
    match (key, strip_side(key)) {
        ("変化", _) => Line::Variation(strip_number(value).map(|number| number.0)),
        ("手合割", _) => Line::Handicap(value),
        (_, Some((side, "の持駒" | "の持ち駒"))) => Line::Hand(side, value),
        _ => Line::Header(key, value),
    }
}
