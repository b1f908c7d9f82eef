//! What one search is to do, and on how many workers.

use super::tuning::SPLIT_POLICY;
use crate::rules::Move;
use crate::split::{Policy, Waiting};

pub struct Plan {
    /// Legal, and at least one.
    pub moves: Vec<Move>,
    /// The number of principal variations (MultiPV).
    pub lines: usize,
    pub depth: Option<u32>,
    pub nodes: Option<u64>,
    pub workers: usize,
    pub parallelism: Parallelism,
    /// If false, the search is plain alpha-beta.
    pub prunes: bool,
}

impl Plan {
    /// One line to a fixed depth, by one worker.
    pub fn serial(moves: Vec<Move>, depth: u32) -> Self {
        Self {
            moves,
            lines: 1,
            depth: Some(depth),
            nodes: None,
            workers: 1,
            parallelism: Parallelism::LazySmp,
            prunes: true,
        }
    }
}

/// How several workers share a search.
#[derive(Clone, Copy, Debug)]
pub enum Parallelism {
    Ybwc(Policy),
    LazySmp,
}

impl Parallelism {
    pub(super) fn policy(self, workers: usize) -> Policy {
        match self {
            // Needless speculation can only be stopped by an abort.
            Self::Ybwc(policy) if workers > 1 => {
                Policy { speculates: policy.speculates && policy.waiting == Waiting::Abort, ..policy }
            }
            _ => Policy { min_depth: i32::MAX, ..SPLIT_POLICY },
        }
    }
}
