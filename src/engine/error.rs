//! Why a library's caller is refused a search. The front ends go on with a substitute instead, and say so.

/// Why the engine did not search. It can be used again, and then tries afresh.
///
/// ```
/// # use kyogeki::*;
/// let mut engine = Engine::default();
/// engine.options_mut().set("EvalDir", "no/such/net")?;
/// let error = engine.search(&Game::default(), Limits::default().with_depth(1)).unwrap_err();
/// assert!(error.to_string().starts_with("cannot load the net no/such/net"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text}")]
pub struct EngineError {
    kind: EngineErrorKind,
    text: String,
}

/// What an [`EngineError`] is about.
///
/// ```
/// # use kyogeki::*;
/// let error = Engine::default().search(&Game::default(), Limits::default()).unwrap_err();
/// assert_eq!(error.kind(), EngineErrorKind::NoLimit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EngineErrorKind {
    /// Neither the limits nor the options would ever end the search.
    NoLimit,
    /// The net that `EvalDir` names cannot be loaded.
    Net,
    /// The book that `BookFile` names cannot be opened.
    Book,
    /// The system refuses the memory that `USI_Hash` asks for.
    Memory,
    /// The system refuses as many threads as `Threads` asks for.
    Threads,
}

impl EngineError {
    pub(super) fn new(kind: EngineErrorKind, text: impl ToString) -> Self {
        Self { kind, text: text.to_string() }
    }

    /// What it is about.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let error = Engine::default().solve(&Position::start(), MateLimits::default()).unwrap_err();
    /// assert_eq!(error.kind(), EngineErrorKind::NoLimit);
    /// ```
    pub fn kind(&self) -> EngineErrorKind {
        self.kind
    }
}
