//! Proof-number search over checks, threats and defences. Each part imports only those listed before it.
//!
//! - `tuning`, `estimate` and `ordering`: which node and which move come first.
//! - `results`: brinkmates in the solver's table.
//! - `prober` and `replay`: a worker's mate queries.
//! - `vertex`, `job` and `tree`: a node, the work on it, and the choice of the next.
//! - `team`: several workers on one tree.

mod estimate;
mod job;
pub mod ordering;
pub mod prober;
mod replay;
pub mod results;
pub mod team;
pub mod tree;
mod tuning;
mod vertex;
