//! What a fit learns from.

use super::Example;
use crate::notation::PackedError;
use serde::Serialize;
use std::io;

/// Labelled positions, which come a shuffled window at a time. A run resumes between two windows.
pub trait Source: Sync {
    type Record: Send + Sync;

    /// The fields that a checkpoint must agree with.
    fn recipe(&self) -> impl Serialize;

    /// In all the windows of the run.
    fn positions(&self) -> u64;

    /// Records that are in no window.
    fn held_out(&self) -> &[Self::Record];

    /// The same seed and number give the same records.
    fn read_window(&self, seed: u64, number: u64, into: &mut Vec<Self::Record>) -> io::Result<()>;

    /// How often the records of this window have come before.
    fn epoch(&self, window: u64) -> u64;

    /// `None` if the record is not fit to learn from.
    fn example(&self, record: &Self::Record, epoch: u64) -> Result<Option<Example>, PackedError>;
}
