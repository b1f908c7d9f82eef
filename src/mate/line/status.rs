//! A finished line, and how sure its length is.

use crate::messages::{Message, message};
use crate::rules::Move;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MateLine {
    pub moves: Vec<Move>,
    pub certainty: Certainty,
}

/// What can be said of a line's length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Certainty {
    pub status: LineStatus,
    /// A defence that the line passes over, although no mate as short was found for it: its ply, from 1, and itself.
    /// The attacker mates it with a piece left over (変長).
    pub longer_defence: Option<(usize, Move)>,
}

/// How sure the length of a mating line is. The option `MateLine` says how hard the solver tries.
///
/// ```
/// # use kyogeki::*;
/// let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
/// let mut engine = Engine::default();
/// engine.options_mut().set("MateLine", "Shortest")?;
/// let answer = engine.solve(&problem, MateLimits::default().with_nodes(10_000))?;
/// assert_eq!(answer.line_status(), Some(LineStatus::Shortest));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum LineStatus {
    /// It is proved shortest: at every move, the upper and the lower bound on the length have met.
    Shortest,
    /// The search for shorter mates came to its planned end.
    Refined,
    /// That search was interrupted, or not asked for. The line mates, but may be too long.
    Unfinished,
}

impl LineStatus {
    pub(crate) fn name(self) -> &'static str {
        ["shortest", "refined", "unfinished"][self as usize]
    }

    pub(crate) fn meaning(self) -> Message {
        match self {
            Self::Shortest => message!("solve-shortest"),
            Self::Refined => message!("solve-refined"),
            Self::Unfinished => message!("solve-unfinished"),
        }
    }
}
