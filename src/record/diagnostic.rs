//! What a reader tells the user about a line of a file.

use crate::messages::{Message, ToMessage, message};
use crate::rules::MAX_GAME_PLIES;

/// The most moves and endings in a record, over all its variations.
pub const MAX_STEPS: usize = 1_000_000;
/// The most lines in a record's text. A short comment or header takes dozens of times its size in memory.
pub const MAX_LINES: usize = 4_000_000;
/// For one record, so that a file of prose does not fill the screen.
const MAX_NOTES: usize = 100;

/// A fault, or a note that the user should see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub line: usize,
    pub text: Message,
}

impl Diagnostic {
    pub fn on<Text: ToMessage>(line: usize) -> impl Fn(Text) -> Self {
        move |text| Self { line, text: text.to_message() }
    }

    pub(super) fn too_many_lines(line: usize) -> Self {
        Self { line, text: message!("record-too-many-lines", max_lines = MAX_LINES) }
    }

    pub(super) fn too_many_steps(line: usize) -> Self {
        let text = message!("record-too-many-steps", max_game_plies = MAX_GAME_PLIES, max_steps = MAX_STEPS);
        Self { line, text }
    }
}

#[derive(Default)]
pub struct Notes(Vec<Diagnostic>);

impl Notes {
    pub fn add(&mut self, line: usize, text: Message) {
        match self.0.len() {
            ..MAX_NOTES => self.0.push(Diagnostic { line, text }),
            MAX_NOTES => self.0.push(Diagnostic::on(line)(message!("record-more-notes"))),
            _ => {}
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.0
    }
}
