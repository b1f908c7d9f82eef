//! What the engine reports.

use crate::mate::{Alternative, BrinkmateFinding, Certainty, Report};
use crate::messages::Message;
use crate::rules::Move;
use crate::search::Outcome;
use serde::{Deserialize, Serialize};
use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Event {
    /// Something the user should read.
    Notice(Message),
    /// A setting could not be honoured, and what was done instead.
    Fault(Message),
    Progress(Progress),
    /// How sure the length of the mating line is.
    Certainty(Certainty),
    /// The other moves that mate, or that could not be decided.
    Cooks(Vec<Alternative>),
    /// What the search for a brinkmate found, once there was no mate.
    Brinkmate(BrinkmateFinding),
    /// The one reply to `Engine::go`.
    Decision(Decision),
    /// The one reply to `Engine::solve`.
    Verdict(Verdict),
    /// The one reply to `Engine::examine`.
    Soundness(Box<Report>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    pub elapsed: Duration,
    pub nodes: u64,
    /// The share of the table in use, per mille.
    pub table_use: u32,
    /// Best first. Empty when there are only the counts to report.
    pub lines: Vec<PvLine>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PvLine {
    pub depth: u32,
    pub selective_depth: u32,
    /// `None` for the line that the solver is still looking at.
    pub score: Option<ReportedScore>,
    /// Legal moves; empty if the mover has none, or declares.
    pub moves: Vec<Move>,
}

/// For the side to move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReportedScore {
    Centipawns(i32),
    /// The mover mates, or wins by rule, in this many plies.
    MateIn(u32),
    MatedIn(u32),
}

impl From<Outcome> for ReportedScore {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Centipawns(value) => Self::Centipawns(value),
            Outcome::WinIn(plies) => Self::MateIn(plies),
            Outcome::LossIn(plies) => Self::MatedIn(plies),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Decision {
    Play { mv: Move, ponder: Option<Move> },
    Resign,
    DeclareWin,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    /// Both sides' moves. Empty if the defender is to move and already mated.
    Mate(Vec<Move>),
    /// There is no mate. Both sides' moves, the last of which makes a brinkmate.
    Brinkmate(Vec<Move>),
    /// Nor a brinkmate, if one was asked for.
    NoMate,
    /// Time, nodes or memory ran out, or the search was stopped.
    Unknown,
}
