//! The data of a running search. The methods that search are in `node`, `root` and `sharing`.
//!
//! - `shared`: [`Search`], which all workers share.
//! - `searcher`: [`Searcher`], one worker, and how it makes moves.
//! - `stack`: what a worker keeps for each ply.
//! - `game_rules`: the rules of this game, and its earlier positions.
//! - `hooks`: how the lab's simulation and the cluster run code between nodes.
//! - `remote_task`: a subtree as a message, with the feature `cluster`.

mod game_rules;
mod hooks;
#[cfg(feature = "cluster")]
pub mod remote_task;
mod searcher;
mod shared;
mod stack;

pub use game_rules::GameRules;
pub use hooks::Hooks;
pub use searcher::{STACK_BYTES, Searcher};
pub use shared::{Resources, Search};
#[cfg(feature = "cluster")]
pub use stack::StackEntry;
pub use stack::{Node, Ply, STACK_OFFSET, SharedNode};
