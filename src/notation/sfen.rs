//! SFEN: `board side hands [move number]`.

use super::letters::piece_named;
use crate::messages::{Message, ToMessage, display_in_english, message};
use crate::rules::{Color, Kind, NUMERALS, Piece, Position, Setup, SetupError, Square};
use std::fmt;
use std::str::FromStr;

/// Why a text is not the SFEN of a position.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!("9/9/9 b -".parse::<Position>(), Err(SfenError::RankCount(3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SfenError {
    /// It has this many fields, and not three or four.
    FieldCount(usize),
    /// The board has this many ranks.
    RankCount(usize),
    /// This rank, from `a` to `i`, does not have nine squares.
    RankLength(char),
    /// This letter on the board names no piece.
    UnknownPiece(char),
    /// A `+` in this rank is not followed by a piece that can promote.
    Promotion(char),
    /// The side to move is neither `b` nor `w`.
    Side,
    /// The hands are neither `-` nor a list of pieces.
    Hands,
    /// The move number is not a whole number that fits a `u32`.
    MoveNumber,
    /// The text is well formed, but the rules allow no such position.
    Impossible(SetupError),
}

impl ToMessage for SfenError {
    fn to_message(&self) -> Message {
        match self {
            Self::FieldCount(count) => message!("rules-sfen-fields", count),
            Self::RankCount(count) => message!("rules-sfen-ranks", count),
            Self::RankLength(rank) => message!("rules-sfen-rank-length", rank = rank_name(*rank)),
            Self::UnknownPiece(letter) => message!("rules-sfen-piece", letter = format!("{letter:?}")),
            Self::Promotion(rank) => message!("rules-sfen-promotion", rank = rank_name(*rank)),
            Self::Side => message!("rules-sfen-side"),
            Self::Hands => message!("rules-sfen-hands"),
            Self::MoveNumber => message!("rules-sfen-move-number"),
            Self::Impossible(cause) => cause.to_message(),
        }
    }
}

display_in_english!(SfenError);

/// `letter` is from `a` to `i`.
fn rank_name(letter: char) -> Message {
    Message::by_language(
        letter,
        ('a'..).zip(NUMERALS).find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1),
    )
}

/// The position and the number of its next ply.
pub fn parse_sfen(text: &str) -> Result<(Position, u32), SfenError> {
    let (setup, number) = parse_setup(text)?;
    Ok((setup.build().map_err(SfenError::Impossible)?, number))
}

/// Like [`parse_sfen`], but the position is not checked against the rules.
pub fn parse_setup(text: &str) -> Result<(Setup, u32), SfenError> {
    let (board, side, hands, number) = match text.split_whitespace().collect::<Vec<_>>()[..] {
        [board, side, hands] => (board, side, hands, "1"),
        [board, side, hands, number] => (board, side, hands, number),
        ref fields => return Err(SfenError::FieldCount(fields.len())),
    };
    let mut setup = Setup::default();
    read_board(board, &mut setup)?;
    setup.side_to_move = match side {
        "b" => Color::Black,
        "w" => Color::White,
        _ => return Err(SfenError::Side),
    };
    read_hands(hands, &mut setup)?;
    let number: u32 = number.parse().map_err(|_| SfenError::MoveNumber)?;
    Ok((setup, number.max(1)))
}

fn read_board(text: &str, setup: &mut Setup) -> Result<(), SfenError> {
    let rank_count = text.split('/').count();
    if rank_count != 9 {
        return Err(SfenError::RankCount(rank_count));
    }
    for (rank, row) in (0..).zip(text.split('/')) {
        let name = char::from(b'a' + rank);
        let (mut letters, mut files_left) = (row.chars(), 9u8);
        while let Some(letter) = letters.next() {
            let (width, piece) = match letter {
                '1'..='9' => (letter as u8 - b'0', None),
                '+' => {
                    let piece =
                        letters.next().and_then(piece_named).filter(|piece| piece.kind().can_promote());
                    let piece = piece.ok_or(SfenError::Promotion(name))?;
                    (1, Some(Piece::new(piece.color(), piece.kind().promoted())))
                }
                _ => (1, Some(piece_named(letter).ok_or(SfenError::UnknownPiece(letter))?)),
            };
            files_left = files_left.checked_sub(width).ok_or(SfenError::RankLength(name))?;
            setup.board[Square::at(files_left, rank).index()] = piece;
        }
        if files_left != 0 {
            return Err(SfenError::RankLength(name));
        }
    }
    Ok(())
}

fn read_hands(text: &str, setup: &mut Setup) -> Result<(), SfenError> {
    if text == "-" {
        return Ok(());
    }
    for item in text.split_inclusive(|letter: char| !letter.is_ascii_digit()) {
        let piece = item.chars().next_back().and_then(piece_named).filter(|piece| piece.kind() != Kind::King);
        let piece = piece.ok_or(SfenError::Hands)?;
        let count = match &item[..item.len() - 1] {
            "" => 1,
            digits => digits.parse().map_err(|_| SfenError::Hands)?,
        };
        let held = &mut setup.hands[piece.color().index()][piece.kind().index()];
        *held = held.saturating_add(count);
    }
    Ok(())
}

impl FromStr for Position {
    type Err = SfenError;

    fn from_str(text: &str) -> Result<Self, SfenError> {
        Ok(parse_sfen(text)?.0)
    }
}

/// The SFEN without its move number.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for rank in 0..9 {
            let row: Vec<_> = (0..9).rev().map(|file| self.piece_on(Square::at(file, rank))).collect();
            for run in row.chunk_by(|a, b| a.is_none() && b.is_none()) {
                match run[0] {
                    Some(piece) => write!(f, "{piece}")?,
                    None => write!(f, "{}", run.len())?,
                }
            }
            f.write_str(if rank < 8 { "/" } else { " " })?;
        }
        f.write_str(if self.side_to_move() == Color::Black { "b " } else { "w " })?;
        if Color::BOTH.iter().all(|&color| self.hand(color).is_empty()) {
            return f.write_str("-");
        }
        for color in Color::BOTH {
            for kind in Kind::IN_HAND.into_iter().rev() {
                match self.hand(color).count(kind) {
                    0 => {}
                    1 => write!(f, "{}", Piece::new(color, kind))?,
                    count => write!(f, "{count}{}", Piece::new(color, kind))?,
                }
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{crowded_position, seeded};
    use proptest::prelude::*;

    #[test]
    fn start_position_has_the_usual_text() {
        assert_eq!(
            Position::start().to_string(),
            "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b -"
        );
    }

    #[test]
    fn hands_are_read_in_any_order_and_the_number_may_be_missing_or_zero() {
        let (position, number) = parse_sfen("4k4/9/9/9/9/9/9/9/9 b 2pPSP10pb 0").unwrap();
        assert_eq!((position.to_string().as_str(), number), ("4k4/9/9/9/9/9/9/9/9 b S2Pb12p", 1));
        assert_eq!(parse_sfen("4k4/9/9/9/9/9/9/9/9 b -").unwrap().1, 1);
    }

    #[test]
    fn each_fault_is_named() {
        for (sfen, cause) in [
            ("9/9 b - 1", "2 rank(s)"),
            ("4k5/9/9/9/9/9/9/9/9 b - 1", "rank a does not have 9"),
            ("4k4/8/9/9/9/9/9/9/9 b - 1", "rank b does not have 9"),
            ("4x4/9/9/9/9/9/9/9/9 b - 1", "'x' is not a piece"),
            ("4+g4/9/9/9/9/9/9/9/9 b - 1", "can promote"),
            ("4k4/9/9/9/9/9/9/9/9 x - 1", "side to move"),
            ("4k4/9/9/9/9/9/9/9/9 b 2 1", "hands"),
            ("4k4/9/9/9/9/9/9/9/9 b K 1", "hands"),
            ("4k4/9/9/9/9/9/9/9/9 b - one", "move number"),
            ("4k4/9/9/9/9/9/9/9/9 b 999P 1", "999 pieces"),
            ("3kk4/9/9/9/9/9/9/9/9 b - 1", "more than one king"),
            ("4k4/9/P8/P8/9/9/9/9/9 b - 1", "two pawns on file 9"),
            ("4k4/N8/9/9/9/9/9/9/9 b - 1", "Knight on 9b could never move"),
            ("4k4/9/9/9/4R4/9/9/9/9 b - 1", "can capture the king"),
        ] {
            let message = parse_sfen(sfen).unwrap_err().to_string();
            assert!(message.contains(cause), "{sfen}: {message}");
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn positions_survive_a_round_trip(seed: u64) {
            let position = crowded_position(seed);
            prop_assert_eq!(position.to_string().parse(), Ok(position));
        }

        #[test]
        fn damaged_text_is_refused_or_gives_a_playable_position(seed: u64, at in 0..30usize, damage in "[0-9a-zA-Z+/ 歩-]{0,3}") {
            let mut text = crowded_position(seed).to_string();
            let at = at % text.len();
            text.replace_range(at..=at, &damage);
            if let Ok((position, _)) = parse_sfen(&text) {
                prop_assert!(position.legal_moves().iter().all(|&mv| position.after(mv).setup().build().is_ok()));
            }
        }
    }
}
