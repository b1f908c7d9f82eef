//! What messages call a side, a kind of piece and a square.

use super::{Color, Kind, Square};
use crate::messages::{Message, ToMessage, message};

pub const FILES: [char; 9] = ['１', '２', '３', '４', '５', '６', '７', '８', '９'];
pub const NUMERALS: [char; 9] = ['一', '二', '三', '四', '五', '六', '七', '八', '九'];

impl ToMessage for Color {
    fn to_message(&self) -> Message {
        match self {
            Self::Black => message!("rules-black"),
            Self::White => message!("rules-white"),
        }
    }
}

impl ToMessage for Kind {
    fn to_message(&self) -> Message {
        message!("rules-kind", index = self.index())
    }
}

impl ToMessage for Square {
    fn to_message(&self) -> Message {
        let japanese =
            String::from_iter([FILES[usize::from(self.file())], NUMERALS[usize::from(self.rank())]]);
        Message::by_language(self.to_string(), japanese)
    }
}
