//! Saying which part of a book is left out, and why.

use std::fmt::Display;
use std::path::Path;

/// No position has over 593 legal moves. The limit keeps a damaged binary book quick to read.
pub const MAX_MOVES_IN_A_POSITION: usize = 1024;

/// Takes the place of a fault and its cause.
pub type Report<'a> = &'a mut dyn FnMut(Place, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    File,
    /// Counted from 1.
    Line(usize),
    /// A line of a file that is not read from its start, by offset.
    LineAt(u64),
    /// A row of a binary book, by offset.
    RowAt(u64),
    /// A position of a `.sbk` book, by id.
    State(usize),
}

impl Place {
    pub fn message(self, path: &Path, cause: impl Display) -> String {
        let path = path.display();
        match self {
            Self::File => format!("{path}: {cause}"),
            Self::Line(number) => format!("{path}:{number}: {cause}"),
            Self::LineAt(offset) => format!("{path}, the line at byte {offset}: {cause}"),
            Self::RowAt(offset) => format!("{path}, the row at byte {offset}: {cause}"),
            Self::State(id) => format!("{path}, state {id}: {cause}"),
        }
    }
}

pub fn too_many_moves() -> String {
    format!("a position may have at most {MAX_MOVES_IN_A_POSITION} moves; this one is left out")
}

pub fn bad_move_code(code: u32) -> String {
    format!("{code:#x} is not the code of a move")
}
