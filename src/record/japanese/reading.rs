//! From a move in Japanese to the one move that it means.

use super::{FILES, NUMERALS, candidates, english, motion, side_word, strip_piece};
use crate::notation::excerpt;
use crate::rules::{Foul, Kind, Move, Position, Square};

#[derive(Default)]
struct Words {
    side: Option<char>,
    motion: Option<char>,
    promotes: bool,
    declines: bool,
    drops: bool,
    origin: Option<Square>,
}

/// From 0.
fn coordinate(character: char) -> Option<u8> {
    let ascii = ('1'..='9').position(|digit| digit == character);
    let place = |list: [char; 9]| list.iter().position(|&digit| digit == character);
    ascii.or_else(|| place(FILES)).or_else(|| place(NUMERALS)).map(|index| index as u8)
}

fn strip_square(text: &str) -> Option<(Square, &str)> {
    let mut characters = text.chars();
    Some((Square::at(coordinate(characters.next()?)?, coordinate(characters.next()?)?), characters.as_str()))
}

/// As opposed to an ending.
pub fn looks_like_a_move(text: &str) -> bool {
    text.starts_with(|first: char| first == '同' || first.is_numeric()) || strip_square(text).is_some()
}

fn read_words(text: &str) -> Option<Words> {
    let (mut words, mut characters) = (Words::default(), text.chars());
    while let Some(character) = characters.next() {
        match character {
            '左' | '右' | '直' => words.side = Some(character),
            '上' | '行' | '入' => words.motion = Some('上'),
            '引' | '下' => words.motion = Some('引'),
            '寄' => words.motion = Some('寄'),
            '不' if characters.next() == Some('成') => words.declines = true,
            '生' => words.declines = true,
            '成' => words.promotes = true,
            '打' => words.drops = true,
            '合' => {}
            '(' | '（' => {
                let (origin, rest) = strip_square(characters.as_str())?;
                (words.origin, characters) = (Some(origin), rest.strip_prefix([')', '）'])?.chars());
            }
            _ => return None,
        }
    }
    (!words.drops || !words.promotes && words.origin.is_none()).then_some(words)
}

/// The move, which may be illegal, and the kind of piece that makes it. `text` has no mark.
pub fn read_move(
    position: &Position,
    last_square: Option<Square>,
    text: &str,
) -> Result<(Move, Kind), String> {
    let (mover, compact) = (position.side_to_move(), text.replace(char::is_whitespace, ""));
    let unreadable = || format!("{} is not a move", excerpt(text));
    let (to, rest) = match (compact.strip_prefix('同'), last_square) {
        (Some(_), None) => return Err("同 has no move before it".into()),
        (Some(rest), Some(square)) => (square, rest),
        (None, _) => strip_square(&compact).ok_or_else(unreadable)?,
    };
    let (kind, rest) = strip_piece(rest.trim_start_matches('同')).ok_or_else(unreadable)?;
    let (words, candidates) = (read_words(rest).ok_or_else(unreadable)?, candidates(position, kind, to));
    if let Some(from) = words.origin {
        return Ok((Move::board(from, to, words.promotes), kind));
    }
    let is_bare = words.side.is_none() && words.motion.is_none() && !words.promotes && !words.declines;
    let can_drop = Kind::IN_HAND.contains(&kind);
    if words.drops || is_bare && candidates.is_empty() && can_drop && position.hand(mover).has(kind) {
        return if can_drop { Ok((Move::drop(kind, to), kind)) } else { Err(unreadable()) };
    }
    let fits = |&from: &Square| {
        let fits_side = |side| match side {
            '直' => from.file() == to.file() && motion(mover, from, to) == '上',
            _ => side_word(mover, kind, from, to, &candidates) == Some(side),
        };
        words.motion.is_none_or(|word| word == motion(mover, from, to)) && words.side.is_none_or(fits_side)
    };
    let mut moves: Vec<_> =
        candidates.iter().copied().filter(fits).map(|from| Move::board(from, to, words.promotes)).collect();
    let is_free = |mv: &Move| position.judge(*mv) != Err(Foul::KingInCheck);
    if moves.iter().any(is_free) {
        moves.retain(is_free);
    }
    match moves[..] {
        [mv] => Ok((mv, kind)),
        [] if candidates.is_empty() => Err(format!("no {} can reach {to}", english(mover, kind))),
        [] => Err(format!("no {} reaches {to} as {} says", english(mover, kind), excerpt(text))),
        _ => Err(format!(
            "{} is ambiguous: more than one {} can reach {to}",
            excerpt(text),
            english(mover, kind)
        )),
    }
}
