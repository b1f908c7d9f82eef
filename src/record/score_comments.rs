//! Scores as comments, in the forms that ShogiHome and other viewers draw in their graphs.

use super::Format;
use crate::rules::Color;

/// What floodgate's form, which has only a number, gives for a mate.
const MATE_CENTIPAWNS: i32 = 30_000;

#[derive(Clone, Copy)]
pub enum Evaluation {
    /// For Black.
    Centipawns(i32),
    /// `plies` is 0 if the length is unknown or the mate is on the board.
    Mate { winner: Color, plies: u32 },
}

impl Evaluation {
    /// The comments on a move, for what the engine that played it reported.
    pub fn player_comments(self, format: Format) -> Vec<String> {
        let number = match (self, format) {
            (Self::Centipawns(score), Format::Csa | Format::Csa22) => Some(format!("* {score}")),
            (Self::Mate { winner, .. }, Format::Csa | Format::Csa22) => {
                Some(format!("* {}", [MATE_CENTIPAWNS, -MATE_CENTIPAWNS][winner.index()]))
            }
            (Self::Centipawns(score), _) => Some(format!("*評価値={score}")),
            (Self::Mate { .. }, _) => None,
        };
        number.into_iter().chain(self.mate_comment('*')).collect()
    }

    /// ShogiHome reads a mate only in its own form, and not in ShogiGUI's line of analysis.
    pub fn analysis_mate_comment(self) -> Option<String> {
        self.mate_comment('#')
    }

    fn mate_comment(self, mark: char) -> Option<String> {
        let Self::Mate { winner, plies } = self else { return None };
        let length = if plies > 0 { format!(":{plies}手") } else { String::new() };
        Some(format!("{mark}詰み={}勝ち{length}", super::japanese::side_name(winner, false)))
    }
}
