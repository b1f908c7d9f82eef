//! The proof-number search of one worker.
//!
//! - `node` and `query`: the tree, with futile interpositions, and what is asked about it.
//! - `worker`: the depth-first loop, over a stack of `frame`s (numbers, double counting, TCA). `navigation` places it.
//! - `thresholds`: df-pn and PDS.
//! - `expansion`: a node's children, with initial numbers from `estimate` (df-pn+) and `perturbation` (dovetailing).
//! - `proof_pieces` and `repetition` (GHI): for which hands and on which paths a result holds.
//! - `tuning`: the tuned numbers.

mod estimate;
mod expansion;
pub mod frame;
mod navigation;
pub mod node;
pub mod perturbation;
mod proof_pieces;
pub mod query;
pub mod repetition;
pub mod thresholds;
pub mod tuning;
pub mod worker;
