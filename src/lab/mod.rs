//! Experiments on the engine's own code, most with more workers than there are cores.
//!
//! - `othello`: the variants of YBWC on Othello endgames.
//! - `shogi_threads`: the engine's search on many threads.
//! - `best_first`: a master that hands out the subtrees likeliest to be needed. `steps` simulates it, on the
//!   artificial `trees` and on the top of a shogi search (`shogi_top`).
//! - `calibrate`: the errors of the search's score predictions.
//! - `mates`: the solver's schedulers, and dovetailing.
//! - `self_play`, `statistics`: positions to experiment on, and means.

mod best_first;
pub mod calibrate;
pub mod mates;
pub mod othello;
pub mod self_play;
pub mod shogi_threads;
pub mod shogi_top;
pub mod statistics;
mod steps;
pub mod trees;
