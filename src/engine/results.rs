//! What the calls that wait return: the events of one job, gathered.

use super::{Decision, Progress, Score, Verdict};
use crate::mate::{BrinkmateFinding, Certainty, LineStatus};
use crate::messages::Message;
use crate::rules::Move;
use std::time::Duration;

/// What [`Engine::search`](crate::Engine::search) found.
///
/// ```
/// # use kyogeki::*;
/// # let mut engine = Engine::default();
/// # engine.options_mut().set("USI_OwnBook", false)?;
/// let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
/// println!("{:?} {:?} {:?}", result.best_move(), result.score(), result.line());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SearchResult {
    pub(crate) decision: Decision,
    pub(crate) progress: Progress,
    pub(crate) notices: Vec<Message>,
}

impl SearchResult {
    /// A move, a resignation or a declaration.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert_ne!(result.decision(), Decision::Resign);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decision(&self) -> Decision {
        self.decision
    }

    /// The move to play, unless the engine resigns or declares a win.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(Position::start().is_legal(result.best_move().unwrap()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn best_move(&self) -> Option<Move> {
        if let Decision::Play { mv, .. } = self.decision { Some(mv) } else { None }
    }

    /// The score of the best line.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(matches!(result.score(), Some(Score::Centipawns(_))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn score(&self) -> Option<Score> {
        self.progress.lines.first()?.score
    }

    /// The moves of the best line.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert_eq!(result.line().first().copied(), result.best_move());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn line(&self) -> &[Move] {
        self.progress.lines.first().map_or(&[], |line| &line.moves)
    }

    /// The last report, with the counts, the depth and any further lines.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert!(result.progress().nodes() > 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// Remarks for a person, in English, such as which net was loaded.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// # let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// result.notices().iter().for_each(|notice| eprintln!("{notice}"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn notices(&self) -> Vec<String> {
        self.notices.iter().map(Message::to_string).collect()
    }
}

/// What [`Engine::solve`](crate::Engine::solve) found.
///
/// ```
/// # use kyogeki::*;
/// let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
/// let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
/// assert_eq!(problem.japanese_line(answer.line())?, ["▲５二金"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Answer {
    pub(crate) verdict: Verdict,
    /// Of a mate.
    pub(crate) certainty: Option<Certainty>,
    /// If one was asked for, and there is no mate.
    pub(crate) brinkmate: Option<BrinkmateFinding>,
    pub(crate) notices: Vec<Message>,
    pub(crate) nodes: u64,
    pub(crate) time: Duration,
}

impl Answer {
    /// Whether there is a mate.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// assert!(matches!(answer.verdict(), Verdict::Mate(_)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The moves of a mate or a brinkmate. For any other verdict there are none.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// assert_eq!(answer.line(), ["G*5b".parse()?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn line(&self) -> &[Move] {
        match &self.verdict {
            Verdict::Mate(moves) | Verdict::Brinkmate(moves) => moves,
            Verdict::NoMate | Verdict::Unknown => &[],
        }
    }

    /// For a mate, how sure its length is.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// assert_ne!(answer.line_status(), Some(LineStatus::Unfinished));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn line_status(&self) -> Option<LineStatus> {
        self.certainty.map(|certainty| certainty.status)
    }

    /// The nodes searched, by all threads.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// assert!(answer.nodes() < 10_000);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// The time taken.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// println!("{:?}", answer.elapsed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn elapsed(&self) -> Duration {
        self.time
    }

    /// Remarks for a person, in English, such as why there is no verdict.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// # let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
    /// assert!(answer.notices().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn notices(&self) -> Vec<String> {
        self.notices.iter().map(Message::to_string).collect()
    }
}
