//! The tsume solver.
//!
//! From the bottom up: a `table` of what is known, a `worker` that searches by df-pn or PDS, a `crew` of one
//! `leader` and its followers, the `solver` that puts queries to it, and on top the `problem` with its `line`,
//! its `cooks` and an independent `checker`.

mod checker;
mod cooks;
mod cores;
mod crew;
mod entry;
mod estimate;
mod expansion;
mod follower;
mod frame;
mod knowledge;
mod leader;
mod line;
mod line_check;
mod lock_step;
mod loops;
mod perturbation;
mod pieces;
mod problem;
mod query;
mod schedule;
mod solver;
mod spot;
mod steering;
mod table;
#[cfg(test)]
mod tests;
mod tuning;
mod upkeep;
mod worker;

pub use checker::Audit;
pub use cooks::Alternative;
pub use cores::Core;
pub use crew::{Crew, Method};
pub use knowledge::MAX_PLIES;
pub use line::LineQuality;
pub use line_check::is_mating_line;
pub use lock_step::{Trial, in_lock_step};
pub use perturbation::Perturbation;
pub use problem::{Finding, Problem, Proved};
pub use schedule::{Scheduler, Style};
pub use solver::{Interrupted, Solver, Status};
pub use table::Extent;
pub use tuning::PERTURBATION;
