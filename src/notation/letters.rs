//! The letters that SFEN and USI give the pieces.

use crate::rules::{Color, Kind, Piece};
use std::fmt;

/// By [`Kind::index`], less one.
const LETTERS: &str = "PLNSBRGK";

/// The unpromoted piece that a letter names; capitals are Black's.
pub fn piece_named(letter: char) -> Option<Piece> {
    let kind = Kind::from_index(LETTERS.find(letter.to_ascii_uppercase())? + 1)?;
    Some(Piece::new(if letter.is_ascii_uppercase() { Color::Black } else { Color::White }, kind))
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let capital = char::from(LETTERS.as_bytes()[self.kind().unpromoted().index() - 1]);
        let letter = if self.color() == Color::Black { capital } else { capital.to_ascii_lowercase() };
        f.pad(&format!("{}{letter}", if self.kind().is_promoted() { "+" } else { "" }))
    }
}

impl fmt::Debug for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
