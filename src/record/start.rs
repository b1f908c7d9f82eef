//! The start of a record: one that a file describes piece by piece, or one that it names.

use super::{Diagnostic, DiagnosticKind, Record};
use crate::messages::message;
use crate::rules::{Color, Handicap, Position, Setup, SetupError};

/// A start that is still being read.
#[derive(Clone, Default)]
pub struct StartSetup {
    pub setup: Setup,
    /// Who holds all the pieces that are nowhere else.
    pub remaining_pieces_to: Option<Color>,
    /// The last line that described it, for messages.
    pub line: usize,
}

impl StartSetup {
    pub fn build(mut self, first_move_number: u32) -> Result<Record, Diagnostic> {
        if let Some(color) = self.remaining_pieces_to {
            self.setup.give_the_rest(color);
        }
        let impossible = |cause: SetupError| {
            Diagnostic::new(
                DiagnosticKind::ImpossibleStart,
                self.line,
                message!("record-impossible-start", cause),
            )
        };
        Ok(Record::new(self.setup.build_as_drawn().map_err(impossible)?, first_move_number))
    }
}

/// `name` is the value of 手合割.
pub fn named_start(name: &str) -> Option<Position> {
    let name = name.trim().trim_end_matches('ち');
    let handicap = Handicap::ALL.into_iter().find(|known| known.name.trim_end_matches('ち') == name);
    handicap.map(Handicap::position).or_else(|| matches!(name, "" | "平手").then(Position::start))
}

/// In [`Handicap::ALL`].
pub fn handicap_index(start: &Position) -> Option<usize> {
    Handicap::ALL.iter().position(|handicap| handicap.position() == *start)
}

/// tsshogi, and so ShogiHome, does not know the handicaps of three, five and seven pieces by name.
pub fn is_widely_known(handicap_index: usize) -> bool {
    !Handicap::ALL[handicap_index].name.contains(['三', '五', '七'])
}
