//! A game as the arguments of USI's `position`: `startpos|sfen S [moves ...]`.

use super::{MoveTextError, SfenError, line_text, parse_sfen};
use crate::messages::message;
use crate::rules::{Game, GameError, Move, Position};
use std::fmt;
use std::str::FromStr;

/// Why a text is not a [`Game`].
///
/// ```
/// # use kyogeki::*;
/// let error = "startpos moves 7g7f 7f7e".parse::<Game>().unwrap_err();
/// assert!(matches!(error, GameTextError::Refused { ply: 2, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GameTextError {
    /// The start is a bad SFEN.
    #[error("{}", message!("rules-sfen-bad", cause = .0))]
    Sfen(SfenError),
    /// Another word than `moves` follows `startpos`.
    #[error("only 'moves' may follow 'startpos'")]
    AfterStartpos,
    /// A word after `moves` is not a move.
    #[error("move {ply} ({text:?}) cannot be read: {cause}")]
    #[non_exhaustive]
    Unreadable {
        /// Its place among the moves, from 1.
        ply: usize,
        /// The word, or the start of a long one.
        text: String,
        /// Why not.
        cause: MoveTextError,
    },
    /// A move cannot be played.
    #[error("move {ply} ({mv}) is refused: {cause}")]
    #[non_exhaustive]
    Refused {
        /// Its place among the moves, from 1.
        ply: usize,
        /// The move.
        mv: Move,
        /// Why not.
        cause: GameError,
    },
}

/// How much of an unreadable word an error repeats.
const QUOTED_CHARACTERS: usize = 16;

/// Reads `startpos` or an SFEN, with or without the word `sfen`, and then any moves.
pub fn parse_game(text: &str) -> Result<Game, GameTextError> {
    let mut words = text.split_whitespace();
    let start: Vec<_> = words.by_ref().take_while(|&word| word != "moves").collect();
    let (position, number) = match &start[..] {
        ["startpos"] => (Position::start(), 1),
        ["startpos", ..] => return Err(GameTextError::AfterStartpos),
        ["sfen", fields @ ..] | fields => parse_sfen(&fields.join(" ")).map_err(GameTextError::Sfen)?,
    };
    let mut game = Game::new(position, number);
    for (ply, word) in (1..).zip(words) {
        let quoted = || word.chars().take(QUOTED_CHARACTERS).collect();
        let mv = word.parse().map_err(|cause| GameTextError::Unreadable { ply, text: quoted(), cause })?;
        game.play(mv).map_err(|cause| GameTextError::Refused { ply, mv, cause })?;
    }
    Ok(game)
}

impl Game {
    /// The SFEN of the current position, with its move number.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// assert!(game.sfen().ends_with("/LNSGKGSNL b - 3"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sfen(&self) -> String {
        format!("{} {}", self.position(), self.move_number())
    }
}

impl FromStr for Game {
    type Err = GameTextError;

    fn from_str(text: &str) -> Result<Self, GameTextError> {
        parse_game(text)
    }
}

impl fmt::Display for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self.start() == Position::start() && self.first_move_number() == 1 {
            f.write_str("startpos")?;
        } else {
            write!(f, "sfen {} {}", self.start(), self.first_move_number())?;
        }
        if self.moves().is_empty() { Ok(()) } else { write!(f, " moves {}", line_text(self.moves())) }
    }
}

impl fmt::Debug for Game {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::MAX_GAME_PLIES;

    #[test]
    fn games_survive_a_round_trip() {
        for text in
            ["startpos", "startpos moves 7g7f 3c3d 8h2b+", "sfen 4k4/9/9/9/9/9/9/9/9 b G 31 moves G*5b"]
        {
            assert_eq!(parse_game(text).unwrap().to_string(), text);
        }
        assert_eq!(parse_game(" startpos \t moves ").unwrap().to_string(), "startpos");
    }

    #[test]
    fn a_foul_is_named_with_its_ply() {
        let message = parse_game("startpos moves 7g7f 7g7f").unwrap_err().to_string();
        assert_eq!(message, "move 2 (7g7f) is refused: the mover has no piece on its origin");
    }

    #[test]
    fn games_are_read_up_to_the_limit_and_refused_past_it() {
        let text = format!("startpos moves {}", "5i5h 5a5b 5h5i 5b5a ".repeat(MAX_GAME_PLIES / 4));
        assert_eq!(parse_game(&text).unwrap().moves().len(), MAX_GAME_PLIES);
        assert!(parse_game(&(text + "7g7f")).unwrap_err().to_string().contains("at most 50000 plies"));
    }
}
