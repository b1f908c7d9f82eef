//! A tsume problem, from its record to the record of its answer.
//!
//! `problem` takes it from a record, and `solving` solves and examines it. `solution_check` judges its given solution,
//! and `judgement` its soundness. `wording` names the findings, and `annotation` writes them into a record.

mod annotation;
mod judgement;
mod problem;
mod solution_check;
mod solving;
pub mod wording;

pub use annotation::solution_record;
pub use judgement::{Defect, Judgement, Soundness};
pub use problem::{GivenSolution, TsumeProblem};
pub use solution_check::Check;
pub use solving::SolveResult;
