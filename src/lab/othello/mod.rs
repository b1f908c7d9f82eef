//! An exact solver for Othello endings: the benchmark on which the variants of YBWC were published.

mod board;
mod endgame;
mod parallel;
mod problems;
#[cfg(test)]
mod tests;

pub use board::{Board, Side};
pub use endgame::Scoring;
pub use parallel::{Method, Solution, Time, solve, solve_alone};
pub use problems::{NUMBERS, problem};
