//! Parallel alpha-beta for any game, by the Young Brothers Wait Concept (YBWC).
//!
//! A game's search calls [`search_children`] for its move loop and [`poll`] at every node. While all workers are
//! busy, that is a serial search and nothing is shared. A worker with nothing to do raises a signal; a busy one
//! then looks over the nodes on its own path, turns the one whose next move is least likely to be pruned into a
//! split point, and goes on:
//!
//! ```text
//!   ply 0   o   split point: the cursor holds moves 3, 4, ...    <- a helper takes move 3
//!           |
//!   ply 1   o   still private: its eldest brother is expected to cut
//!           |
//!   ply 2   *   the owner is here, and is not interrupted
//! ```
//!
//! So a split costs something only when it is needed, and the choice is among all the nodes of the path. Where no
//! task is certain to be needed, an idle worker speculates on the likeliest, and is recalled when one turns up.
//!
//! - `game`: the trait that a game implements. `task` has the scores, windows and tasks that it exchanges.
//! - `move_loop`: a node's move loop, serial until the node is shared.
//! - `offer`: how a busy worker chooses the node to share.
//! - `split_point`: a shared node, its moves and its results.
//! - `helper`: how an idle worker finds a split point and searches there; `idle` is how it waits.
//! - `abort`: how a cutoff at a split point stops the workers below it.
//! - `prediction`, `priority`: the probability that a move is needed, and the order of tasks by it.
//! - `speculation`: work that may be needless, and is recalled for certain work.
//! - `accounts`: where the workers' time goes, for the lab.
//! - `team`, `worker`, `policy`: the shared state, one worker's state, and the settings.

mod abort;
mod accounts;
mod game;
mod helper;
mod idle;
mod move_loop;
mod offer;
mod policy;
mod prediction;
mod priority;
mod speculation;
mod split_point;
mod task;
mod team;
#[cfg(test)]
mod tests;
mod worker;

pub use abort::poll;
pub use accounts::{Accounts, Tally};
pub use game::Game;
pub use helper::serve;
pub use idle::pause;
pub use move_loop::search_children;
pub use policy::{Order, Policy, Waiting};
pub use prediction::{Normal, WindowPrediction};
use priority::Priority;
pub use task::{Aborted, Best, INFINITY, NodeHints, Score, Task, Window};
pub use team::Team;
pub use worker::Worker;
