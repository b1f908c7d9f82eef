//! Columns in a terminal, where a Japanese character takes two. `format!` would count it as one.

use unicode_width::UnicodeWidthStr;

pub fn width(text: &str) -> usize {
    text.width()
}

/// Aligns left.
pub fn pad_end(text: &str, columns: usize) -> String {
    format!("{text}{}", padding(text, columns))
}

/// Aligns right.
pub fn pad_start(text: &str, columns: usize) -> String {
    format!("{}{text}", padding(text, columns))
}

fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}
