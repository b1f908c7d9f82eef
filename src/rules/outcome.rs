//! The ends that a position and its history force.

use super::{Color, Game, Repetition};

/// How the rules end a [`Game`]. Each variant that has a side names the winner.
///
/// ```
/// # use kyogeki::*;
/// let game: Game = "4k4/9/4P4/9/9/9/9/9/9 b G moves G*5b".parse()?;
/// assert_eq!(game.outcome(), Some(GameOutcome::Checkmate(Color::Black)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GameOutcome {
    /// The loser is in check, and has no legal move.
    Checkmate(Color),
    /// The loser has no legal move, though it is not in check.
    NoLegalMove(Color),
    /// The position stands for the fourth time (千日手), which is a draw.
    Repetition,
    /// The same, but the loser has given check with every move since the first time.
    PerpetualCheck(Color),
}

impl GameOutcome {
    /// `None` for a draw.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(GameOutcome::PerpetualCheck(Color::White).winner(), Some(Color::White));
    /// ```
    pub fn winner(self) -> Option<Color> {
        match self {
            Self::Checkmate(winner) | Self::NoLegalMove(winner) | Self::PerpetualCheck(winner) => {
                Some(winner)
            }
            Self::Repetition => None,
        }
    }
}

impl Game {
    /// How the game ends in its current position, if it does. Resignation, time and declarations by an entering king
    /// are the caller's to judge.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut game = Game::default();
    /// for text in ["5i5h", "5a5b", "5h5i", "5b5a"].repeat(3) {
    ///     assert_eq!(game.outcome(), None);
    ///     game.play(text.parse()?)?;
    /// }
    /// assert_eq!(game.outcome(), Some(GameOutcome::Repetition));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn outcome(&self) -> Option<GameOutcome> {
        let (position, other) = (self.position(), !self.position().side_to_move());
        match self.repetition() {
            Some(Repetition::Draw) => Some(GameOutcome::Repetition),
            Some(Repetition::PerpetualCheckBy(checker)) => Some(GameOutcome::PerpetualCheck(!checker)),
            None if !position.legal_moves().is_empty() => None,
            None if position.in_check() => Some(GameOutcome::Checkmate(other)),
            None => Some(GameOutcome::NoLegalMove(other)),
        }
    }
}
