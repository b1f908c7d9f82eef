//! A game: a start, the moves since, and what repetition needs to know of them.

use super::{Color, Foul, Hand, Move, Position};
use crate::messages::{Message, ToMessage, display_in_english, message};

pub const MAX_GAME_PLIES: usize = 50_000;

/// What is kept of a position in order to recognise it when it comes again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RepetitionState {
    pub board_key: u64,
    /// The hand of the side to move. Within a game it implies the other.
    pub hand: Hand,
    /// For how many of its turns running, this one included, the side to move has been in check.
    pub checks_suffered: u16,
}

impl RepetitionState {
    /// `two_plies_ago` is the state at the same side's previous turn.
    #[inline(always)]
    pub fn of(position: &Position, two_plies_ago: Option<&Self>) -> Self {
        let earlier_checks = two_plies_ago.map_or(0, |earlier| earlier.checks_suffered);
        Self {
            board_key: position.board_key(),
            hand: position.hand(position.side_to_move()),
            checks_suffered: if position.in_check() { earlier_checks.saturating_add(1) } else { 0 },
        }
    }

    #[inline(always)]
    pub fn same_position(&self, other: &Self) -> bool {
        self.board_key == other.board_key && self.hand == other.hand
    }

    /// The result when this position of `mover` closes a repetition that began `plies` ago.
    #[inline(always)]
    pub fn repetition(&self, previous: &Self, mover: Color, plies: usize) -> Repetition {
        let turns = plies / 2;
        if usize::from(self.checks_suffered) >= turns {
            Repetition::PerpetualCheckBy(!mover)
        } else if usize::from(previous.checks_suffered) >= turns {
            Repetition::PerpetualCheckBy(mover)
        } else {
            Repetition::Draw
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    Draw,
    /// That side loses.
    PerpetualCheckBy(Color),
}

/// Why a [`Game`] refuses a move.
///
/// ```
/// # use kyogeki::*;
/// let refusal = Game::default().play("7g7e".parse()?);
/// assert_eq!(refusal, Err(GameError::Illegal(Foul::Unreachable)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GameError {
    /// The move breaks a rule.
    Illegal(Foul),
    /// The game has 50,000 plies already.
    TooLong,
}

impl ToMessage for GameError {
    fn to_message(&self) -> Message {
        match self {
            Self::Illegal(foul) => foul.to_message(),
            Self::TooLong => message!("rules-too-long", plies = MAX_GAME_PLIES),
        }
    }
}

display_in_english!(GameError);

/// A start and the legal moves played from it. The default is an even game with no moves yet.
///
/// It parses from and prints as what follows `position` in USI: `startpos` or `sfen` and an SFEN, then any `moves`.
/// The word `sfen` may be left out.
///
/// ```
/// use kyogeki::Game;
///
/// let mut game: Game = "startpos moves 7g7f".parse()?;
/// game.play("3c3d".parse()?)?;
/// assert_eq!(game.to_string(), "startpos moves 7g7f 3c3d");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Game {
    start: Position,
    first_move_number: u32,
    moves: Vec<Move>,
    /// One for the start and one after each move.
    repetition_states: Vec<RepetitionState>,
    position: Position,
}

impl Default for Game {
    fn default() -> Self {
        Position::start().into()
    }
}

/// A game that starts there, with move 1.
impl From<Position> for Game {
    fn from(start: Position) -> Self {
        Self::new(start, 1)
    }
}

impl Game {
    /// A game with no moves yet, whose first will have that number. 0 counts as 1.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Game::new(Position::start(), 41).move_number(), 41);
    /// ```
    pub fn new(start: Position, first_move_number: u32) -> Self {
        let repetition_states = vec![RepetitionState::of(&start, None)];
        Self {
            position: start.clone(),
            start,
            first_move_number: first_move_number.max(1),
            moves: Vec::new(),
            repetition_states,
        }
    }

    /// Plays `mv`. If it is refused, nothing changes.
    ///
    /// Play may go on after a repetition, as analysis and long records do: see [`Game::outcome`].
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut game = Game::default();
    /// game.play("7g7f".parse()?)?;
    /// assert_eq!(game.position().side_to_move(), Color::White);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn play(&mut self, mv: Move) -> Result<(), GameError> {
        if self.moves.len() >= MAX_GAME_PLIES {
            return Err(GameError::TooLong);
        }
        self.position.play(mv).map_err(GameError::Illegal)?;
        self.moves.push(mv);
        self.repetition_states
            .push(RepetitionState::of(&self.position, self.repetition_states.iter().nth_back(1)));
        Ok(())
    }

    /// The position before the first move.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// assert_eq!(*game.start(), Position::start());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(&self) -> &Position {
        &self.start
    }

    pub(crate) fn first_move_number(&self) -> u32 {
        self.first_move_number
    }

    /// The moves since the start.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// assert_eq!(game.moves()[1].to_string(), "3c3d");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The position after the last move.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// assert_eq!(game.position().piece_on("7g".parse()?), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// The number of the next ply.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// assert_eq!(game.move_number(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn move_number(&self) -> u32 {
        self.first_move_number.saturating_add(self.moves.len() as u32)
    }

    /// Of every position so far; the last is the current one.
    pub(crate) fn repetition_states(&self) -> &[RepetitionState] {
        &self.repetition_states
    }

    /// How the game ends if the current position stands for the fourth time.
    pub(crate) fn repetition(&self) -> Option<Repetition> {
        let [.., previous, now] = &self.repetition_states[..] else { return None };
        let (plies, _) = self
            .repetition_states
            .iter()
            .rev()
            .enumerate()
            .filter(|(_, seen)| seen.same_position(now))
            .nth(3)?;
        Some(now.repetition(previous, self.position.side_to_move(), plies))
    }
}
