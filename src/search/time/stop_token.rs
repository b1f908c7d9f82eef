//! Stopping a search from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Stops the searches whose limits hold it or a clone of it, from any thread. They return the best that they have.
///
/// It stays stopped, so a stop that comes before its search is not lost. Tokens are equal if one is a clone of the other.
///
/// ```
/// use kyogeki::{Engine, Game, Limits, StopToken};
///
/// let token = StopToken::new();
/// let limits = Limits::default().with_stop(token.clone());
/// let search = std::thread::spawn(|| Engine::default().search(&Game::default(), limits));
/// token.stop();
/// assert!(search.join().unwrap()?.best_move().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct StopToken(Arc<AtomicBool>);

impl StopToken {
    /// One that is not stopped.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(!StopToken::new().is_stopped());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns at once, without waiting for any search.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let token = StopToken::new();
    /// token.clone().stop();
    /// assert!(token.is_stopped());
    /// ```
    pub fn stop(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether it, or a clone, has been stopped.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!(!StopToken::new().is_stopped());
    /// ```
    pub fn is_stopped(&self) -> bool {
        self.0.load(Relaxed)
    }
}

impl PartialEq for StopToken {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for StopToken {}
