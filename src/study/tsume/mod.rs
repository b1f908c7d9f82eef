//! A tsume problem, from its record to the record of its answer.
//!
//! `problem` takes it from a record, and `solving` solves and examines it. `solution_check` judges its given solution,
//! and `judgement` its soundness. `wording` names what was found, `findings` lists it for a report, and `annotation`
//! writes it into a record.

mod annotation;
mod findings;
mod judgement;
mod problem;
mod solution_check;
mod solving;
pub mod wording;

pub use annotation::solution_record;
pub use findings::{Finding, findings};
pub use judgement::{Defect, Judgement, Soundness};
pub use problem::{GivenSolution, TsumeProblem};
pub use solution_check::Check;
pub use solving::SolveResult;
