//! Parsing a move in Japanese, and finding the piece that makes it.

use super::{FILES, NUMERALS, candidates, motion, piece_name, side_word, strip_piece};
use crate::messages::{Message, message};
use crate::notation::excerpt;
use crate::rules::{Foul, Kind, Move, Position, Square};

#[derive(Clone, Copy, Default)]
struct Words {
    side: Option<char>,
    motion: Option<char>,
    promotes: bool,
    declines: bool,
    drops: bool,
    origin: Option<Square>,
}

/// A file or a rank, from 0.
fn coordinate(character: char) -> Option<u8> {
    let ascii = ('1'..='9').position(|digit| digit == character);
    let place = |list: [char; 9]| list.iter().position(|&digit| digit == character);
    ascii.or_else(|| place(FILES)).or_else(|| place(NUMERALS)).map(|index| index as u8)
}

fn strip_square(text: &str) -> Option<(Square, &str)> {
    let mut characters = text.chars();
    let file = coordinate(characters.next()?)?;
    let mut characters = characters.as_str().trim_start().chars();
    Some((Square::at(file, coordinate(characters.next()?)?), characters.as_str()))
}

/// Whether `text` starts as a move does, and so is not an ending.
pub fn looks_like_a_move(text: &str) -> bool {
    text.starts_with(|first: char| first == '同' || first.is_numeric()) || strip_square(text).is_some()
}

impl Words {
    /// With the word that `text` starts with, and the rest.
    fn with_word(mut self, text: &str) -> Option<(Self, &str)> {
        let mut characters = text.chars();
        match characters.next()? {
            side @ ('左' | '右' | '直') => self.side = Some(side),
            '上' | '行' | '入' => self.motion = Some('上'),
            '引' | '下' => self.motion = Some('引'),
            '寄' => self.motion = Some('寄'),
            '不' if characters.next() == Some('成') => self.declines = true,
            '生' => self.declines = true,
            '成' => self.promotes = true,
            '打' => self.drops = true,
            '合' => {}
            '(' | '（' => {
                let inner = characters.as_str().trim_start();
                // Some programs give a drop the origin that CSA gives it.
                let (origin, rest) = match inner.strip_prefix("00") {
                    Some(rest) => (None, rest),
                    None => strip_square(inner).map(|(square, rest)| (Some(square), rest))?,
                };
                (self.origin, self.drops) = (origin, self.drops || origin.is_none());
                characters = rest.trim_start().strip_prefix([')', '）'])?.chars();
            }
            _ => return None,
        }
        Some((self, characters.as_str()))
    }
}

/// The destination unless it is 同, the piece, its words, and the text after the move.
fn parse(text: &str) -> Option<(Option<Square>, Kind, Words, &str)> {
    let (to, rest) = match text.strip_prefix('同') {
        Some(rest) => (None, rest),
        None => strip_square(text).map(|(square, rest)| (Some(square), rest))?,
    };
    let rest = rest.trim_start();
    let (kind, mut rest) = strip_piece(rest.strip_prefix('同').unwrap_or(rest).trim_start())?;
    let mut words = Words::default();
    while let Some((more, later)) = words.with_word(rest.trim_start()) {
        // After a whole move, 上 or 成 may start a comment.
        let is_whole = words.drops || words.origin.is_some();
        if is_whole && rest.starts_with(char::is_whitespace) && later.starts_with(char::is_alphabetic) {
            break;
        }
        (words, rest) = (more, later);
    }
    Some((to, kind, words, rest))
}

/// The move that `text` starts with, and the rest.
pub fn split_move(text: &str) -> Option<(&str, &str)> {
    let (.., rest) = parse(text)?;
    Some(text.split_at(text.len() - rest.len()))
}

/// Everything in `text` that has the form of a move, with where it starts.
pub fn moves_in(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let text = if text.is_ascii() { "" } else { text };
    text.char_indices().filter_map(|(start, _)| Some((start, split_move(&text[start..])?.0)))
}

/// The move, which may be illegal, and the kind of piece that makes it. `text` has no mark.
pub fn read_move(
    position: &Position,
    last_square: Option<Square>,
    text: &str,
) -> Result<(Move, Kind), Message> {
    let (mover, unreadable) =
        (position.side_to_move(), || message!("record-not-a-move", text = excerpt(text)));
    let (to, kind, words, rest) = parse(text).ok_or_else(unreadable)?;
    if !rest.is_empty() || words.drops && (words.promotes || words.origin.is_some()) {
        return Err(unreadable());
    }
    let to = to.or(last_square).ok_or(message!("record-same-first"))?;
    if let Some(from) = words.origin {
        return Ok((Move::board(from, to, words.promotes), kind));
    }
    let candidates = candidates(position, kind, to);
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
    let is_unpinned = |mv: &Move| position.judge(*mv) != Err(Foul::KingInCheck);
    if moves.iter().any(is_unpinned) {
        moves.retain(is_unpinned);
    }
    match moves[..] {
        [mv] => Ok((mv, kind)),
        [] if candidates.is_empty() => {
            Err(message!("record-cannot-reach", piece = piece_name(mover, kind), to))
        }
        [] => {
            Err(message!("record-no-such-motion", piece = piece_name(mover, kind), to, text = excerpt(text)))
        }
        _ => Err(message!("record-ambiguous", text = excerpt(text), piece = piece_name(mover, kind), to)),
    }
}
