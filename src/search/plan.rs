//! What one search is to do, and with whom.

use super::tuning::SPLITTING;
use crate::rules::Move;
use crate::split::{Policy, Waiting};

pub struct Plan {
    /// Legal, and at least one.
    pub moves: Vec<Move>,
    pub lines: usize,
    pub depth: Option<u32>,
    pub nodes: Option<u64>,
    pub workers: usize,
    pub teamwork: Teamwork,
    /// If not, the search is plain alpha-beta.
    pub prunes: bool,
}

impl Plan {
    /// One line to a fixed depth, by one worker.
    pub fn alone(moves: Vec<Move>, depth: u32) -> Self {
        Self {
            moves,
            lines: 1,
            depth: Some(depth),
            nodes: None,
            workers: 1,
            teamwork: Teamwork::LazySmp,
            prunes: true,
        }
    }
}

/// How several workers share a search.
#[derive(Clone, Copy, Debug)]
pub enum Teamwork {
    Ybwc(Policy),
    LazySmp,
}

impl Teamwork {
    pub(super) fn policy(self, workers: usize) -> Policy {
        match self {
            // Speculation that turns out needless can only be called off by an abort.
            Self::Ybwc(policy) if workers > 1 => {
                Policy { speculates: policy.speculates && policy.waiting == Waiting::Abort, ..policy }
            }
            _ => Policy { min_depth: i32::MAX, ..SPLITTING },
        }
    }
}
