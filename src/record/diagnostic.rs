//! What a reader tells the user about a line of a file.

use crate::messages::{Message, ToMessage, message};
use crate::rules::MAX_GAME_PLIES;

/// The most moves and endings in a record, over all its variations.
pub const MAX_STEPS: usize = 1_000_000;
/// The most lines in a record's text. A short comment or header takes dozens of times its size in memory.
pub const MAX_LINES: usize = 4_000_000;
/// For one record, so that a file of prose does not fill the screen.
const MAX_NOTES: usize = 100;

/// Why a record cannot be read, or a warning about one that can.
///
/// ```
/// # use kyogeki::*;
/// let error = Record::read("1 ７六歩(77)\n2 ５五銀(31)".as_bytes()).unwrap_err();
/// assert_eq!(error.to_string(), "line 2: no White silver can reach 5e from 3a");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {text}")]
pub struct Diagnostic {
    pub(crate) line: usize,
    pub(crate) text: Message,
    pub(super) kind: DiagnosticKind,
}

/// What a [`Diagnostic`] is about.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(Record::read(b"Dear Sir,").unwrap_err().kind(), DiagnosticKind::UnknownFormat);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// The text is in none of the formats.
    UnknownFormat,
    /// A line is not as its format has it.
    Syntax,
    /// The start is well formed, but the rules allow no such position.
    ImpossibleStart,
    /// A move is garbled, ambiguous, out of turn or illegal.
    #[non_exhaustive]
    BadMove {
        /// Its place in its line of moves, from 1 at the record's start.
        ply: usize,
    },
    /// The record has too many lines or moves, or its variations nest too deep.
    TooLarge,
}

impl Diagnostic {
    /// What it is about.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let error = Record::read("1 ７六歩(77)\n2 ５五銀(31)".as_bytes()).unwrap_err();
    /// assert!(matches!(error.kind(), DiagnosticKind::BadMove { ply: 2, .. }));
    /// ```
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// The line of the text, from 1. It is 1 for an unknown format, and in JKF for all but bad JSON.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let error = Record::read("1 ７六歩(77)\n2 ５五銀(31)".as_bytes()).unwrap_err();
    /// assert_eq!(error.line(), 2);
    /// ```
    pub fn line(&self) -> usize {
        self.line
    }

    pub(crate) fn on<Text: ToMessage>(line: usize) -> impl Fn(Text) -> Self {
        move |text| Self::new(DiagnosticKind::Syntax, line, text.to_message())
    }

    pub(super) fn new(kind: DiagnosticKind, line: usize, text: Message) -> Self {
        Self { line, text, kind }
    }

    pub(super) fn too_large(line: usize, text: Message) -> Self {
        Self::new(DiagnosticKind::TooLarge, line, text)
    }

    pub(super) fn too_many_lines(line: usize) -> Self {
        Self::too_large(line, message!("record-too-many-lines", max_lines = MAX_LINES))
    }

    pub(super) fn too_many_steps(line: usize) -> Self {
        let text = message!("record-too-many-steps", max_game_plies = MAX_GAME_PLIES, max_steps = MAX_STEPS);
        Self::too_large(line, text)
    }
}

#[derive(Default)]
pub struct Notes(Vec<Diagnostic>);

impl Notes {
    pub fn add(&mut self, line: usize, text: Message) {
        self.push(Diagnostic::on(line)(text));
    }

    pub fn push(&mut self, note: Diagnostic) {
        match self.0.len() {
            ..MAX_NOTES => self.0.push(note),
            MAX_NOTES => self.0.push(Diagnostic::on(note.line)(message!("record-more-notes"))),
            _ => {}
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.0
    }
}
