//! Moves as USI writes them: `7g7f`, `8h2b+`, `P*5e`.

use super::letters::piece_named;
use crate::rules::{Color, Kind, Move, Piece, Square};
use std::fmt;
use std::str::FromStr;

/// The text is not a move in USI notation.
///
/// ```
/// # use kyogeki::*;
/// let error: MoveTextError = "7g7j".parse::<Move>().unwrap_err();
/// assert_eq!(error.to_string(), "a move is written like 7g7f, 8h2b+ or P*5e");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a move is written like 7g7f, 8h2b+ or P*5e")]
#[non_exhaustive]
pub struct MoveTextError;

/// The text is not a square in USI notation.
///
/// ```
/// # use kyogeki::*;
/// let error: SquareTextError = "0a".parse::<Square>().unwrap_err();
/// assert_eq!(error.to_string(), "a square is written like 7g");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a square is written like 7g")]
#[non_exhaustive]
pub struct SquareTextError;

fn square(file: u8, rank: u8) -> Result<Square, MoveTextError> {
    match (file, rank) {
        (b'1'..=b'9', b'a'..=b'i') => Ok(Square::at(file - b'1', rank - b'a')),
        _ => Err(MoveTextError),
    }
}

impl FromStr for Square {
    type Err = SquareTextError;

    fn from_str(text: &str) -> Result<Self, SquareTextError> {
        let &[file, rank] = text.as_bytes() else { return Err(SquareTextError) };
        square(file, rank).map_err(|_| SquareTextError)
    }
}

impl FromStr for Move {
    type Err = MoveTextError;

    fn from_str(text: &str) -> Result<Self, MoveTextError> {
        match *text.as_bytes() {
            [letter, b'*', file, rank] => {
                let piece = piece_named(letter.into()).filter(|piece| piece.kind() != Kind::King);
                Ok(Self::drop(piece.ok_or(MoveTextError)?.kind(), square(file, rank)?))
            }
            [a, b, c, d] => Ok(Self::board(square(a, b)?, square(c, d)?, false)),
            [a, b, c, d, b'+'] => Ok(Self::board(square(a, b)?, square(c, d)?, true)),
            _ => Err(MoveTextError),
        }
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(kind) = self.dropped() {
            write!(f, "{}*", Piece::new(Color::Black, kind))?;
        } else if let Some(from) = self.from() {
            write!(f, "{from}")?;
        }
        write!(f, "{}{}", self.to(), if self.promotes() { "+" } else { "" })
    }
}

impl fmt::Debug for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The moves with single spaces between them.
pub fn line_text(moves: &[Move]) -> String {
    moves.iter().map(Move::to_string).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_move_survives_a_round_trip() {
        for mv in (0..=u16::MAX).filter_map(Move::from_bits) {
            assert_eq!(mv.to_string().parse(), Ok(mv));
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["", "7g7", "0a1a", "7g7j", "K*5e", "P*5e+", "7g7f=", "７六歩"] {
            assert_eq!(text.parse::<Move>(), Err(MoveTextError), "{text}");
        }
    }
}
