//! Why a net file is refused.

use crate::eval::network::Shape;
use std::io;

/// The first four bytes of every net.
pub const VERSION: u32 = 0x7AF3_2F16;

#[derive(Debug, thiserror::Error)]
pub enum NetError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is not an NNUE net: it does not start with the version {VERSION:#X}")]
    NotANet,
    #[error("it is cut short or damaged: {part} needs {needed} bytes, and {left} are left")]
    PartCutShort { part: &'static str, needed: u64, left: u64 },
    #[error("it is cut short: it has {bytes} bytes, and the {shape} net that it says it is has {expected}")]
    CutShort { shape: Shape, bytes: u64, expected: u64 },
    #[error("it is padded: it has {bytes} bytes, and the {shape} net that it says it is has {expected}")]
    Padded { shape: Shape, bytes: u64, expected: u64 },
    #[error(
        "its {bytes} bytes fit no known shape, so it is cut short, padded or of another family (it says {description:?})"
    )]
    UnknownShape { bytes: u64, description: String },
    #[error("{0} is not supported")]
    Unsupported(String),
    #[error("it is damaged: {0}")]
    Damaged(String),
    #[error("{0}")]
    StackRule(String),
}

impl NetError {
    /// For a file whose length is not that of the shape which it claims.
    pub(super) fn wrong_length(shape: Shape, bytes: u64, expected: u64) -> Self {
        if bytes < expected {
            Self::CutShort { shape, bytes, expected }
        } else {
            Self::Padded { shape, bytes, expected }
        }
    }
}
