//! The proof-number search of one worker.
//!
//! - `node` and `query`: the tree, with futile interpositions, and what is asked about it.
//! - `worker`: the depth-first loop, over a stack of `frame`s (solutions, TCA). `navigation` places it.
//! - `summary`: a node's numbers, with double counting limited, and its best child.
//! - `thresholds`: df-pn and PDS.
//! - `expansion`: a node's children, with initial numbers from `estimate` (df-pn+), `history` and `perturbation`
//!   (dovetailing).
//! - `proof_pieces` and `repetition` (GHI): for which hands and on which paths a result holds.
//! - `tuning` and `logarithm`: the tuned numbers, and the scale of many of them.

mod estimate;
mod expansion;
pub mod frame;
pub mod history;
mod logarithm;
mod navigation;
pub mod node;
pub mod perturbation;
pub mod proof_pieces;
pub mod query;
pub mod repetition;
pub mod summary;
pub mod thresholds;
pub mod tuning;
pub mod worker;
