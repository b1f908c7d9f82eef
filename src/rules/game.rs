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

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GameError {
    Illegal(#[from] Foul),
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    start: Position,
    first_move_number: u32,
    moves: Vec<Move>,
    /// One for the start and one after each move.
    repetition_states: Vec<RepetitionState>,
    position: Position,
}

impl Game {
    /// `first_move_number` is that of the next ply, from 1.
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

    /// Play may go on after a repetition, as analysis and long records do.
    pub fn play(&mut self, mv: Move) -> Result<(), GameError> {
        if self.moves.len() >= MAX_GAME_PLIES {
            return Err(GameError::TooLong);
        }
        self.position.judge(mv)?;
        self.position.play(mv);
        self.moves.push(mv);
        self.repetition_states
            .push(RepetitionState::of(&self.position, self.repetition_states.iter().nth_back(1)));
        Ok(())
    }

    pub fn start(&self) -> &Position {
        &self.start
    }

    pub fn first_move_number(&self) -> u32 {
        self.first_move_number
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn position(&self) -> &Position {
        &self.position
    }

    /// The number of the next ply.
    pub fn move_number(&self) -> u32 {
        self.first_move_number.saturating_add(self.moves.len() as u32)
    }

    /// Of every position so far; the last is the current one.
    pub fn repetition_states(&self) -> &[RepetitionState] {
        &self.repetition_states
    }

    /// How the game ends if the current position stands for the fourth time.
    pub fn repetition(&self) -> Option<Repetition> {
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
