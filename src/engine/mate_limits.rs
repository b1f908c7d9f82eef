//! What a caller may ask of one mate search.

use crate::search::StopToken;
use std::time::Duration;

/// What ends a mate search before its verdict: the first of its limits that is reached. The default has none, and a
/// search needs one.
///
/// ```
/// # use kyogeki::*;
/// let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
/// let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(10_000))?;
/// assert_eq!(answer.line().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MateLimits {
    pub(crate) time: Option<Duration>,
    pub(crate) nodes: Option<u64>,
    pub(crate) stop: Option<StopToken>,
}

impl MateLimits {
    /// The time for the proof and its line together.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # use std::time::Duration;
    /// let limits = MateLimits::default().with_time(Duration::from_secs(10));
    /// ```
    #[must_use]
    pub fn with_time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// About how many nodes are searched.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let limits = MateLimits::default().with_nodes(1_000_000);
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
    /// let limits = MateLimits::default().with_stop(token.clone());
    /// ```
    #[must_use]
    pub fn with_stop(mut self, token: StopToken) -> Self {
        self.stop = Some(token);
        self
    }
}
