//! What a reader tells the user about a line of a file.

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
    pub text: String,
}

impl Diagnostic {
    pub fn on<Text: ToString>(line: usize) -> impl Fn(Text) -> Self {
        move |text| Self { line, text: text.to_string() }
    }

    pub(super) fn too_many_lines(line: usize) -> Self {
        Self { line, text: format!("a record may have at most {MAX_LINES} lines") }
    }

    pub(super) fn too_many_steps(line: usize) -> Self {
        let text = format!("a line may have {MAX_GAME_PLIES} plies, and all variations together {MAX_STEPS}");
        Self { line, text }
    }
}

#[derive(Default)]
pub struct Notes(Vec<Diagnostic>);

impl Notes {
    pub fn add(&mut self, line: usize, text: impl Into<String>) {
        match self.0.len() {
            ..MAX_NOTES => self.0.push(Diagnostic { line, text: text.into() }),
            MAX_NOTES => {
                self.0.push(Diagnostic::on(line)("this and later lines have more notes, which are not shown"))
            }
            _ => {}
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.0
    }
}
