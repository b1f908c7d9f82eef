//! The format of the Computer Shogi Association, versions 2.2 and 3.0.

mod reader;
mod writer;

pub use reader::{identifies_csa, read};
pub use writer::write;

use crate::rules::{Color, Kind};
use std::time::Duration;

/// By [`Kind::index`] from 1.
const PIECES: [&str; 14] =
    ["FU", "KY", "KE", "GI", "KA", "HI", "KI", "OU", "TO", "NY", "NK", "NG", "UM", "RY"];
/// With KIF's keys for the same things.
const KEYS: [(&str, &str); 9] = [
    ("N+", "先手"),
    ("N-", "後手"),
    ("$EVENT:", "棋戦"),
    ("$SITE:", "場所"),
    ("$OPENING:", "戦型"),
    ("$START_TIME:", "開始日時"),
    ("$END_TIME:", "終了日時"),
    ("$TIME_LIMIT:", "持ち時間"),
    ("$NOTE:", "備考"),
];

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
