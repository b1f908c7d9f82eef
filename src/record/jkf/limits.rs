//! Measuring a JKF text before it is parsed, since parsing recurses and takes many times the text's size.

use crate::messages::message;
use crate::record::Diagnostic;
use crate::record::diagnostic::{MAX_LINES, MAX_STEPS};
use crate::rules::Square;

/// How deep variations may lie within variations.
pub const MAX_NESTING: usize = 200;
/// Each variation opens three brackets. The main line takes three, and a move's time two more.
const MAX_DEPTH: usize = 3 * MAX_NESTING + 5;
/// The moves, the entry for the start, and the squares and hands of a position.
const MAX_LISTED_OBJECTS: usize = MAX_STEPS + 1 + Square::COUNT + 2;

pub fn check(text: &str) -> Result<(), Diagnostic> {
    let (mut line, mut in_string, mut is_escaped) = (1, false, false);
    let (mut open, mut listed_objects, mut items) = (Vec::new(), 0, 0);
    for byte in text.bytes() {
        if in_string {
            (in_string, is_escaped) = (is_escaped || byte != b'"', !is_escaped && byte == b'\\');
            continue;
        }
        let in_list = open.last() == Some(&b'[');
        match byte {
            b'"' => in_string = true,
            b'\n' => line += 1,
            b'{' | b'[' => {
                listed_objects += usize::from(in_list && byte == b'{');
                open.push(byte);
            }
            b'}' | b']' => _ = open.pop(),
            // The members of a move are not counted, but those of the header are.
            b',' if in_list || open.len() <= 2 => items += 1,
            _ => continue,
        }
        if open.len() > MAX_DEPTH {
            return Err(Diagnostic::too_large(
                line,
                message!("record-jkf-nesting", max_nesting = MAX_NESTING),
            ));
        } else if listed_objects > MAX_LISTED_OBJECTS {
            return Err(Diagnostic::too_many_steps(line));
        } else if items > MAX_LINES {
            return Err(Diagnostic::too_large(line, message!("record-jkf-items", max_lines = MAX_LINES)));
        }
    }
    Ok(())
}
