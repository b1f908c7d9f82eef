//! The format of the Computer Shogi Association, versions 2.2 and 3.0.

mod headers;
mod position;
mod reader;
mod server;
mod writer;

pub use reader::{holds_a_move, identifies_csa, read};
pub use writer::write;

use crate::rules::{Color, Kind, Square};
use std::time::Duration;

/// By [`Kind::index`] from 1.
const PIECES: [&str; 14] =
    ["FU", "KY", "KE", "GI", "KA", "HI", "KI", "OU", "TO", "NY", "NK", "NG", "UM", "RY"];

pub fn code(kind: Kind) -> &'static str {
    PIECES[kind.index() - 1]
}

pub fn kind(code: &str) -> Option<Kind> {
    Kind::from_index(PIECES.iter().position(|&known| known == code)? + 1)
}

/// To the millisecond. `None` if it is negative or absurdly long.
pub fn duration(seconds: f64) -> Option<Duration> {
    let is_sane = (0.0..f64::from(u32::MAX)).contains(&seconds);
    is_sane.then(|| Duration::from_millis((seconds * 1000.0).round() as u64))
}

fn sign(color: Color) -> char {
    ['+', '-'][color.index()]
}

fn side(text: &str) -> Option<Color> {
    Color::BOTH.into_iter().find(|&color| text.chars().eq([sign(color)]))
}

fn square(digits: &str) -> Option<Square> {
    let [file @ b'1'..=b'9', rank @ b'1'..=b'9'] = digits.as_bytes() else { return None };
    Some(Square::at(file - b'1', rank - b'1'))
}
