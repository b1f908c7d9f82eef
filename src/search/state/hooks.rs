//! Code that runs between a worker's nodes, on its thread: the clock of a simulation, or the link to a cluster.

#[cfg(feature = "cluster")]
use super::remote_task::{RemoteResult, RemoteTask};
#[cfg(feature = "cluster")]
use crate::search::transposition::SharedEntry;
use crate::split;
#[cfg(feature = "cluster")]
use crate::split::Aborted;
#[cfg(feature = "cluster")]
use std::ops::Range;

/// The nodes between two looks at the clock and the node limit.
pub const LIMIT_CHECK_INTERVAL: u64 = 256;

/// The worker holds no lock when it calls any of these, so they may run other workers meanwhile.
pub trait Hooks {
    /// The nodes between two calls of [`Hooks::tick`]. A power of two.
    fn interval(&self) -> u64 {
        LIMIT_CHECK_INTERVAL
    }

    /// Called after every interval, and when the worker joins a split point.
    fn tick(&self) {}

    /// Called when the worker makes a split point, before others can join it.
    fn split(&self) {}

    /// Lets time pass for a worker that has looked for work `rounds` times in vain.
    fn pause(&self, rounds: u32) {
        split::pause(rounds);
    }

    /// Table entries of at least this depth are collected for [`Hooks::share_entries`].
    #[cfg(feature = "cluster")]
    fn shared_depth(&self) -> i32 {
        i32::MAX
    }

    /// Called before each tick. Entries that are left in the list come again the next time.
    #[cfg(feature = "cluster")]
    fn share_entries(&self, _entries: &mut Vec<SharedEntry>) {}

    /// A node of such a depth is offered to [`Hooks::delegate`], and so are the moves to one at a split point.
    #[cfg(feature = "cluster")]
    fn remote_depths(&self) -> Range<i32> {
        0..0
    }

    /// Has another process search the task, and keeps calling `poll`, which says whether idle workers could share it.
    /// Returns `None` if no process took the task, or if it was taken back for those workers.
    #[cfg(feature = "cluster")]
    fn delegate(
        &self,
        _task: RemoteTask,
        _poll: &mut dyn FnMut() -> Result<bool, Aborted>,
    ) -> Result<Option<RemoteResult>, Aborted> {
        Ok(None)
    }
}
