//! Judges each move by the winning chances before and after it.

use super::PositionReview;
use super::brinkmate::Sequel;
use crate::rules::{Color, Game, Move, Square};
use std::time::Duration;

/// The least loss for each severity, in percentage points.
const MISTAKE_THRESHOLDS: [(f64, Severity); 3] =
    [(30.0, Severity::Blunder), (15.0, Severity::Mistake), (8.0, Severity::Dubious)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Dubious,
    Mistake,
    Blunder,
}

/// What a review says of a move. The numbers are plies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Mistake(Severity),
    MissedMate(usize),
    MissedBrinkmate(usize),
    /// 必至.
    Brinkmate,
    /// 詰めろ.
    Threat,
}

/// A game, and the reviews of its positions from the start. They may stop before the game does.
pub struct GameReview {
    game: Game,
    positions: Vec<PositionReview>,
    /// The search time of each position.
    pub(super) time: Duration,
}

impl GameReview {
    pub fn new(game: Game, time: Duration) -> Self {
        Self { game, positions: Vec::new(), time }
    }

    /// Adds the review of the next position.
    pub fn push(&mut self, mut position: PositionReview) {
        // The brinkmate was proved against every defence, which the search of this position may not see.
        if let Some(before) = self.positions.last().filter(|before| before.is_won() && !position.is_won())
            && before.brinkmate.as_ref().is_some_and(|brinkmate| brinkmate.sequel == Sequel::Played)
        {
            position.score = before.score;
        }
        self.positions.push(position);
    }

    pub fn game(&self) -> &Game {
        &self.game
    }

    pub fn positions(&self) -> &[PositionReview] {
        &self.positions
    }

    pub fn is_complete(&self) -> bool {
        self.positions.len() > self.game.moves().len()
    }

    /// The move that led to the position of that index.
    pub fn move_to(&self, position: usize) -> Option<MoveReview<'_>> {
        let (index, moves) = (position.checked_sub(1)?, self.game.moves());
        Some(MoveReview {
            number: u64::from(self.game.first_move_number()) + index as u64,
            mv: *moves.get(index)?,
            last_square: index.checked_sub(1).map(|earlier| moves[earlier].to()),
            before: self.positions.get(index)?,
            after: self.positions.get(position)?,
        })
    }

    pub fn moves(&self) -> impl Iterator<Item = MoveReview<'_>> {
        (1..).map_while(|position| self.move_to(position))
    }
}

#[derive(Clone, Copy)]
pub struct MoveReview<'a> {
    pub number: u64,
    pub mv: Move,
    /// Where the move before it went.
    pub last_square: Option<Square>,
    pub before: &'a PositionReview,
    pub after: &'a PositionReview,
}

impl<'a> MoveReview<'a> {
    pub fn mover(&self) -> Color {
        self.before.position.side_to_move()
    }

    pub fn is_best(&self) -> bool {
        self.before.line.first() == Some(&self.mv)
    }

    /// Of the mover's winning chance, in percentage points. The engine's own choice loses nothing, even if the next
    /// search scores it lower, and nor does another way to a brinkmate.
    pub fn loss(&self) -> f64 {
        let fall = self.before.chance(self.mover()) - self.after.chance(self.mover());
        if self.is_best() || self.brinkmate(Sequel::Played).or(self.brinkmate(Sequel::Kept)).is_some() {
            0.0
        } else {
            fall.max(0.0)
        }
    }

    pub fn mistake(&self) -> Option<Severity> {
        MISTAKE_THRESHOLDS.into_iter().find(|(least, _)| self.loss() >= *least).map(|found| found.1)
    }

    /// A mate by checks that this move is proved not to carry on.
    pub fn missed_mate(&self) -> Option<&'a [Move]> {
        self.before.mate.as_deref().filter(|_| self.after.escapes)
    }

    /// A brinkmate that this move does not carry on, unless it is seen to win in another way.
    pub fn missed_brinkmate(&self) -> Option<&'a [Move]> {
        self.brinkmate(Sequel::Missed).filter(|_| !self.is_best() && !self.after.is_won_by(self.mover()))
    }

    fn brinkmate(&self, sequel: Sequel) -> Option<&'a [Move]> {
        self.before.brinkmate.as_ref().filter(|it| it.sequel == sequel).map(|it| &it.line[..])
    }

    pub fn threatens_mate(&self) -> bool {
        self.after.is_threatened
    }

    pub fn marks(&self) -> impl Iterator<Item = Mark> + use<> {
        let marks = [
            self.mistake().map(Mark::Mistake),
            self.missed_mate().map(|line| Mark::MissedMate(line.len())),
            self.missed_brinkmate().map(|line| Mark::MissedBrinkmate(line.len())),
            match self.brinkmate(Sequel::Played) {
                Some([_]) => Some(Mark::Brinkmate),
                _ => self.threatens_mate().then_some(Mark::Threat),
            },
        ];
        marks.into_iter().flatten()
    }

    /// What was missed, with its line. A position with a mate is not searched for a brinkmate.
    pub fn missed(&self) -> Option<(Mark, &'a [Move])> {
        let mate = self.missed_mate().map(|line| (Mark::MissedMate(line.len()), line));
        mate.or(self.missed_brinkmate().map(|line| (Mark::MissedBrinkmate(line.len()), line)))
    }
}
