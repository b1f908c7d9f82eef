//! How games end.

use crate::rules::{Color, EnteringKingRule, EnteringKingWin, Game, GameOutcome, Position};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    Mate,
    NoLegalMove,
    Resignation,
    Declaration,
    Try,
    Adjudication,
    Repetition,
    PerpetualCheck,
    MoveLimit,
    IllegalMove,
    FalseDeclaration,
    Time,
    Hang,
    Crash,
    Flood,
}

impl Reason {
    /// Whether the loser failed, as opposed to being outplayed.
    pub fn is_forfeit(self) -> bool {
        matches!(
            self,
            Self::IllegalMove | Self::FalseDeclaration | Self::Time | Self::Hang | Self::Crash | Self::Flood
        )
    }
}

/// The stored name, in words.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = serde_json::to_value(self).map_err(|_| fmt::Error)?;
        f.pad(&name.as_str().ok_or(fmt::Error)?.replace('_', " "))
    }
}

/// A game ends once the scores of `plies` moves running give one side at least `centipawns`.
#[derive(Clone, Copy, Serialize)]
pub struct Adjudication {
    pub centipawns: i32,
    pub plies: usize,
}

pub struct Ending {
    pub winner: Option<Color>,
    pub reason: Reason,
    pub detail: Option<String>,
}

impl Ending {
    pub fn won_by(winner: Color, reason: Reason) -> Self {
        Self { winner: Some(winner), reason, detail: None }
    }

    pub fn drawn(reason: Reason) -> Self {
        Self { winner: None, reason, detail: None }
    }

    pub fn forfeited_by(loser: Color, reason: Reason, detail: String) -> Self {
        Self { winner: Some(!loser), reason, detail: Some(detail) }
    }

    /// The end that the position and its history force, if any.
    pub fn on_the_board(game: &Game) -> Option<Self> {
        let outcome = game.outcome()?;
        let reason = match outcome {
            GameOutcome::Checkmate(_) => Reason::Mate,
            GameOutcome::NoLegalMove(_) => Reason::NoLegalMove,
            GameOutcome::Repetition => Reason::Repetition,
            GameOutcome::PerpetualCheck(_) => Reason::PerpetualCheck,
        };
        Some(Self { winner: outcome.winner(), reason, detail: None })
    }

    /// The result of the mover's `bestmove win`.
    pub fn by_declaration(position: &Position, rule: EnteringKingRule) -> Self {
        let mover = position.side_to_move();
        if position.entering_king_win(rule) == Some(EnteringKingWin::Declaration) {
            Self::won_by(mover, Reason::Declaration)
        } else if position.declaration_saves_a_draw(rule) {
            Self::drawn(Reason::Declaration)
        } else {
            Self::forfeited_by(mover, Reason::FalseDeclaration, "the rule does not allow it here".into())
        }
    }

    /// Each score is from its mover's side, and the last is `last_mover`'s.
    pub fn by_adjudication(
        scores: &[Option<i32>],
        last_mover: Color,
        adjudication: Adjudication,
    ) -> Option<Self> {
        let recent = &scores[scores.len().checked_sub(adjudication.plies)?..];
        let all_favour = |last_sign: i32| {
            let mut signed = recent.iter().rev().zip([last_sign, -last_sign].into_iter().cycle());
            signed.all(|(score, sign)| score.is_some_and(|score| sign * score >= adjudication.centipawns))
        };
        let (_, winner) =
            [(1, last_mover), (-1, !last_mover)].into_iter().find(|&(sign, _)| all_favour(sign))?;
        Some(Self::won_by(winner, Reason::Adjudication))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adjudicated(scores: &[Option<i32>]) -> Option<Color> {
        Ending::by_adjudication(scores, Color::Black, Adjudication { centipawns: 500, plies: 3 })?.winner
    }

    #[test]
    fn adjudication_needs_both_engines_to_agree_on_every_recent_move() {
        assert_eq!(adjudicated(&[Some(0), Some(500), Some(-600), Some(700)]), Some(Color::Black));
        assert_eq!(adjudicated(&[Some(-500), Some(600), Some(-700)]), Some(Color::White));
        assert_eq!(adjudicated(&[Some(-600), Some(700)]), None);
        assert_eq!(adjudicated(&[Some(499), Some(-600), Some(700)]), None);
        assert_eq!(adjudicated(&[Some(500), Some(600), Some(700)]), None);
        assert_eq!(adjudicated(&[Some(500), None, Some(700)]), None);
    }
}
