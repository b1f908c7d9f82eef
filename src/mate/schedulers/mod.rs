//! Several workers on one query: AOHPAS, AAA-Search and dovetailing.
//!
//! - `schedule`: the leader's path, and the rules by which followers take its nodes.
//! - `shared`: that schedule, the table and the flags that all workers use.
//! - `leader`: searches from the root and publishes its path.
//! - `follower`: searches beside that path, and reports cuts. `turns` runs one in virtual time.

pub mod follower;
pub mod leader;
pub mod schedule;
pub mod shared;
mod turns;
