//! The engine and the solver on several processes, over MPI.
//!
//! Rank 0 is the `master`: an ordinary engine that uses the other ranks. Each of those is a `worker`, which runs one
//! job at a time and talks only to the master. No call blocks.
//!
//! `wire` defines the messages, `link` sends them over MPI, and `backoff` is how a rank waits for one.

mod backoff;
mod link;
mod master;
mod wire;
mod worker;

pub use master::{BatchSolver, Master};

use link::Link;
use std::io;
use std::sync::Arc;

/// Runs `lead` on rank 0, and serves that rank on the others, where the result is `None`.
pub fn join<R>(task_depth: i32, lead: impl FnOnce(&Arc<Master>) -> R) -> io::Result<Option<R>> {
    let link = Link::open()?;
    if link.rank() > 0 {
        worker::serve(link);
        return Ok(None);
    }
    let master = Arc::new(Master::new(link, task_depth));
    let result = lead(&master);
    master.shut_down();
    Ok(Some(result))
}

/// Whether a launcher such as `mpirun` has started this process as one of several.
pub fn is_launched() -> bool {
    let size = |name| std::env::var(name).ok()?.parse::<usize>().ok();
    ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE"].into_iter().filter_map(size).any(|ranks| ranks > 1)
}
