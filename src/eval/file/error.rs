//! Why a net file is refused.

use crate::eval::network::Shape;
use crate::messages::{Message, ToMessage, display_in_english, message};
use std::io;

/// The first four bytes of every net.
pub const VERSION: u32 = 0x7AF3_2F16;

#[derive(Debug, thiserror::Error)]
pub enum NetError {
    Io(#[from] io::Error),
    NotANet,
    PartCutShort { part: Message, needed: u64, left: u64 },
    CutShort { shape: Shape, bytes: u64, expected: u64 },
    Padded { shape: Shape, bytes: u64, expected: u64 },
    UnknownShape { bytes: u64, description: String },
    Unsupported(Message),
    Damaged(Message),
    StackRule(Message),
}

impl ToMessage for NetError {
    fn to_message(&self) -> Message {
        match self {
            Self::Io(cause) => cause.to_message(),
            Self::NotANet => message!("eval-not-a-net", version = format!("{VERSION:#X}")),
            Self::PartCutShort { part, needed, left } => message!("eval-part-cut-short", part, needed, left),
            Self::CutShort { shape, bytes, expected } => {
                message!("eval-cut-short", bytes, shape = shape.to_string(), expected)
            }
            Self::Padded { shape, bytes, expected } => {
                message!("eval-padded", bytes, shape = shape.to_string(), expected)
            }
            Self::UnknownShape { bytes, description } => {
                message!("eval-unknown-shape", bytes, description = format!("{description:?}"))
            }
            Self::Unsupported(feature) => message!("eval-unsupported", feature),
            Self::Damaged(cause) => message!("eval-damaged", cause),
            Self::StackRule(cause) => cause.clone(),
        }
    }
}

display_in_english!(NetError);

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
