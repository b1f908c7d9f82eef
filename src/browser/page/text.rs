//! Text as the page takes it.

use crate::messages::{Language, ToMessage};
use crate::record::{Style, line_text};
use crate::rules::{Move, Position, Square};
use serde_json::{Value, json};

pub fn by_language<V: Into<Value>>(value: impl Fn(Language) -> V) -> Value {
    Value::from_iter(Language::ALL.map(|language| (language.code(), value(language))))
}

pub fn both(text: impl ToMessage) -> Value {
    let message = text.to_message();
    by_language(|language| message.text(language))
}

/// `last_square` is where the move before them went.
pub fn written((start, last_square): (Position, Option<Square>), moves: &[Move]) -> Value {
    let texts = line_text(&start, moves, last_square, Style::Words);
    moves.iter().zip(texts).map(|(mv, text)| json!({ "usi": mv.to_string(), "text": text })).collect()
}
