//! What stops a match. An engine's fault in a game does not: that is a forfeit.

use super::Side;
use crate::files::at;
use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum MatchError {
    /// The error names the file.
    #[error(transparent)]
    File(#[from] io::Error),
    #[error("{}:{line}: {cause}", path.display())]
    Line { path: PathBuf, line: usize, cause: String },
    #[error("engine {side} ({program}) cannot start: {cause}")]
    Start { side: Side, program: String, cause: String },
    #[error("engine {side} ({program}): {cause}")]
    Option { side: Side, program: String, cause: String },
}

impl MatchError {
    pub(super) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::File(at(path)(cause.to_string()))
    }

    /// For `map_err`.
    pub(super) fn io(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::in_file(path, error)
    }
}
