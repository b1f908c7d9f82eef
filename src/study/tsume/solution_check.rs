//! Whether the solution that a record gives is right.

use super::GivenSolution;
use crate::engine::Verdict;
use crate::mate::LineCheck;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum Check {
    /// It forces mate, and is as long as the solver's line.
    Right,
    /// It forces mate, but the solver's line is shorter.
    Longer,
    /// It forces mate, but the solver's defence lasts longer.
    Shorter,
    /// The attacker's move at this ply, from 1, lets the king escape.
    Fails(usize),
    Illegal(usize),
    /// It stops before the mate.
    Unfinished,
    /// Time ran out.
    Unknown,
}

impl Check {
    /// `None` if the record gives no solution. `verdict` is the solver's own, and `line` what an examination found.
    pub(super) fn of(given: &GivenSolution, verdict: &Verdict, line: Option<LineCheck>) -> Option<Self> {
        Some(match (verdict, line) {
            _ if given.ends_in_a_foul => Self::Illegal(given.moves.len() + 1),
            _ if given.moves.is_empty() => return None,
            (Verdict::Mate(own), _) if *own == given.moves => Self::Right,
            (_, Some(LineCheck::Fails { ply, .. })) => Self::Fails(ply),
            (Verdict::NoMate | Verdict::Brinkmate(_), _) => Self::Fails(1),
            (_, Some(LineCheck::StopsEarly)) => Self::Unfinished,
            (Verdict::Mate(own), Some(LineCheck::Mates)) => match given.moves.len().cmp(&own.len()) {
                Ordering::Equal => Self::Right,
                Ordering::Greater => Self::Longer,
                Ordering::Less => Self::Shorter,
            },
            _ => Self::Unknown,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Longer => "longer",
            Self::Shorter => "shorter",
            Self::Fails(_) | Self::Illegal(_) | Self::Unfinished => "wrong",
            Self::Unknown => "unknown",
        }
    }
}
