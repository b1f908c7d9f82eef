//! What a host may ask of one search.

use super::StopToken;
use crate::rules::{Color, Move};
use std::time::Duration;

/// A game's clocks, from which the engine plans the time for a move. All is zero by default.
///
/// ```
/// # use kyogeki::*;
/// # use std::time::Duration;
/// let clocks = Clocks::default().with_byoyomi(Duration::from_millis(50));
/// let result = Engine::default().search(&Game::default(), Limits::default().with_clocks(clocks))?;
/// assert!(result.best_move().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clocks {
    /// In milliseconds and by colour. Some hosts subtract the increment first, so this can be negative.
    pub(crate) time: [i64; 2],
    pub(crate) increment: [i64; 2],
    pub(crate) byoyomi: i64,
    pub(crate) moves_to_go: Option<u32>,
}

impl Clocks {
    /// The main time that `color` has left.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let clocks = Clocks::default().with_time(Color::Black, Duration::from_secs(300));
    /// ```
    #[must_use]
    pub fn with_time(mut self, color: Color, time: Duration) -> Self {
        self.time[color.index()] = milliseconds(time);
        self
    }

    /// What `color` gains with each move.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let clocks = Clocks::default().with_increment(Color::Black, Duration::from_secs(5));
    /// ```
    #[must_use]
    pub fn with_increment(mut self, color: Color, increment: Duration) -> Self {
        self.increment[color.index()] = milliseconds(increment);
        self
    }

    /// What each move may take once the main time is spent.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let clocks = Clocks::default().with_byoyomi(Duration::from_secs(30));
    /// ```
    #[must_use]
    pub fn with_byoyomi(mut self, byoyomi: Duration) -> Self {
        self.byoyomi = milliseconds(byoyomi);
        self
    }
}

fn milliseconds(time: Duration) -> i64 {
    time.as_millis().try_into().unwrap_or(i64::MAX)
}

/// What ends a search: the first of its limits that is reached. The default has none, and a search needs one.
///
/// ```
/// # use kyogeki::*;
/// # use std::time::Duration;
/// let limits = Limits::default().with_depth(4).with_time(Duration::from_secs(10));
/// assert!(Engine::default().search(&Game::default(), limits)?.best_move().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub(crate) clocks: Option<Clocks>,
    pub(crate) move_time: Option<Duration>,
    pub(crate) depth: Option<u32>,
    pub(crate) nodes: Option<u64>,
    pub(crate) stop: Option<StopToken>,
    /// The reply waits for `stop`.
    pub(crate) infinite: bool,
    /// The reply waits for `stop` or for the ponder hit, from which the clocks count.
    pub(crate) ponder: bool,
    /// If not empty, only these root moves are searched.
    pub(crate) search_moves: Vec<Move>,
}

impl Limits {
    /// The time for this move.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let limits = Limits::default().with_time(Duration::from_secs(1));
    /// ```
    #[must_use]
    pub fn with_time(mut self, time: Duration) -> Self {
        self.move_time = Some(time);
        self
    }

    /// Lets the engine plan its time from the clocks.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let limits = Limits::default().with_clocks(Clocks::default().with_byoyomi(Duration::from_secs(10)));
    /// ```
    #[must_use]
    pub fn with_clocks(mut self, clocks: Clocks) -> Self {
        self.clocks = Some(clocks);
        self
    }

    /// The depth in plies. It is brought within 1 to 128.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// let result = engine.search(&Game::default(), Limits::default().with_depth(3))?;
    /// assert_eq!(result.progress().lines()[0].depth(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_depth(mut self, depth: u32) -> Self {
        self.depth = Some(depth.max(1));
        self
    }

    /// About how many nodes are searched.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let limits = Limits::default().with_nodes(100_000);
    /// ```
    #[must_use]
    pub fn with_nodes(mut self, nodes: u64) -> Self {
        self.nodes = Some(nodes);
        self
    }

    /// Ends the search when `token` is stopped.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let token = StopToken::new();
    /// let limits = Limits::default().with_stop(token.clone());
    /// ```
    #[must_use]
    pub fn with_stop(mut self, token: StopToken) -> Self {
        self.stop = Some(token);
        self
    }
}
