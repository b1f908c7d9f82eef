//! Positions and moves as text, and in packed form.

#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod letters;
mod packed;
mod sfen;
mod text;
mod usi_game;
mod usi_move;

pub use packed::{PackedError, pack, pack_move, unpack, unpack_move};
pub use sfen::{SfenError, parse_setup, parse_sfen};
#[cfg(test)]
pub use text::saved_variously;
pub use text::{decode_file, decode_line, encoding_of, excerpt, lines, printable};
pub use usi_game::{GameTextError, parse_game};
pub use usi_move::{MoveTextError, SquareTextError, line_text};
