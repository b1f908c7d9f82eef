//! Experiments on the engine's own code.

pub mod calibrate;
pub mod mates;
pub mod othello;
pub mod self_play;
pub mod shogi_threads;
pub mod shogi_top;
pub mod statistics;
mod steps;
pub mod trees;
mod virtual_time;
