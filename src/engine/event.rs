//! What the engine reports.

use crate::mate::{Alternative, BrinkmateFinding, Certainty, Report};
use crate::messages::Message;
use crate::rules::Move;
use crate::search::Outcome;
use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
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
    /// The one reply to `Engine::start_solve`.
    Verdict(Verdict),
    /// The one reply to `Engine::examine`.
    Soundness(Box<Report>),
}

/// The state of a search, while it runs or at its end.
///
/// ```
/// # use kyogeki::*;
/// # let mut engine = Engine::default();
/// # engine.options_mut().set("USI_OwnBook", false)?;
/// let show = |progress: &Progress| println!("{} nodes", progress.nodes());
/// engine.search_with_progress(&Game::default(), Limits::default().with_depth(3), show)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Progress {
    pub(crate) elapsed: Duration,
    pub(crate) nodes: u64,
    /// The share of the table in use, per mille.
    pub(crate) table_use: u32,
    pub(crate) lines: Vec<PvLine>,
}

impl Progress {
    /// The time since the search began.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// println!("{:?}", result.progress().elapsed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// The nodes searched, by all threads. It is 0 for a move from the book.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(result.progress().nodes() > 30);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// Best first, and as many as the option `MultiPV` asks for. It is empty when there are only counts to report.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert_eq!(result.progress().lines().len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lines(&self) -> &[PvLine] {
        &self.lines
    }
}

/// A principal variation: the line that the engine expects, with its score.
///
/// ```
/// # use kyogeki::*;
/// # let mut engine = Engine::default();
/// # engine.options_mut().set("USI_OwnBook", false)?;
/// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
/// let best: &PvLine = &result.progress().lines()[0];
/// assert_eq!(best.moves().first().copied(), result.best_move());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct PvLine {
    pub(crate) depth: u32,
    pub(crate) selective_depth: u32,
    pub(crate) score: Option<Score>,
    pub(crate) moves: Vec<Move>,
}

impl PvLine {
    /// The depth of the search in plies. For the solver it is the line's length.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert_eq!(result.progress().lines()[0].depth(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn depth(&self) -> u32 {
        self.depth
    }

    /// `None` for the line that the solver is still looking at.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(result.progress().lines()[0].score().is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score(&self) -> Option<Score> {
        self.score
    }

    /// Legal moves. There are none if the mover has none, or declares a win.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(Position::start().japanese_line(result.progress().lines()[0].moves()).is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }
}

/// How the side to move stands.
///
/// ```
/// # use kyogeki::*;
/// let game: Game = "4k4/9/4P4/9/9/9/9/9/4K4 b G".parse()?;
/// let result = Engine::default().search(&game, Limits::default().with_depth(3))?;
/// assert_eq!(result.score(), Some(Score::MateIn(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Score {
    /// An estimate, positive when the mover is ahead. A pawn is about 100.
    Centipawns(i32),
    /// The mover mates, or wins by rule, in this many plies.
    MateIn(u32),
    /// The mover is mated, or loses by rule, in this many plies.
    MatedIn(u32),
}

impl Score {
    pub(crate) fn of(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Centipawns(value) => Self::Centipawns(value),
            Outcome::WinIn(plies) => Self::MateIn(plies),
            Outcome::LossIn(plies) => Self::MatedIn(plies),
        }
    }
}

/// What the engine does on its turn.
///
/// ```
/// # use kyogeki::*;
/// let game: Game = "4k4/9/4P4/9/9/9/9/9/4K4 b G".parse()?;
/// let result = Engine::default().search(&game, Limits::default().with_depth(3))?;
/// assert!(matches!(result.decision(), Decision::Play { mv, .. } if mv.to_string() == "G*5b"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Decision {
    /// It moves.
    #[non_exhaustive]
    Play {
        /// A legal move.
        mv: Move,
        /// The reply that it expects.
        ponder: Option<Move>,
    },
    /// It has no legal move, or is as far behind as the option `ResignValue` says.
    Resign,
    /// It declares a win by its entering king, under the option `EnteringKingRule`.
    DeclareWin,
}

/// What the solver found. A mate is proved against every legal defence.
///
/// ```
/// # use kyogeki::*;
/// let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
/// let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
/// assert_eq!(*answer.verdict(), Verdict::Mate(vec!["G*5b".parse()?]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Verdict {
    /// A mate by checks alone, with both sides' moves. There are none if the defender is to move and already mated.
    Mate(Vec<Move>),
    /// Only under the option `MateGoal`: there is no mate, but the last of these moves makes a brinkmate (必至).
    Brinkmate(Vec<Move>),
    /// It is proved that there is no mate, nor a brinkmate if one was asked for.
    NoMate,
    /// Time, nodes or memory ran out, or the search was stopped.
    Unknown,
}
