//! How several workers share one search.
//!
//! - `ybwc`: the Young Brothers Wait Concept (YBWC), the default. It connects the search to the split points of
//!   [`crate::split`].
//! - `lazy_smp`: Lazy SMP, where each worker searches the whole tree, and the vote at its end.
//! - `simulated`: the workers of either in virtual time, on one thread.
//! - `remote`: subtrees that other processes search, with the feature `cluster`.

mod lazy_smp;
#[cfg(feature = "cluster")]
mod remote;
#[cfg(feature = "cli")]
mod simulated;
mod ybwc;

#[cfg(feature = "cluster")]
pub use remote::RemoteSearcher;
#[cfg(feature = "cli")]
pub use simulated::{SimulatedWorker, TURN_TICKS};

use crate::search::plan::Parallelism;
use crate::search::state::{Hooks, Search, Searcher};
use crate::split;

impl Search<'_> {
    /// The work of every worker but the leader. It keeps calling `on_idle` while it has nothing to search.
    pub fn help(&self, id: usize, hooks: Option<&dyn Hooks>, on_idle: impl Fn()) {
        let _stop_guard = self.team.stop_on_drop();
        let mut searcher = match self.plan.parallelism {
            Parallelism::Ybwc(_) => Searcher::new(self, id, hooks),
            Parallelism::LazySmp => self.search_lazy_smp(id, hooks),
        };
        split::serve(&mut searcher, on_idle);
        searcher.publish_counts();
    }
}
