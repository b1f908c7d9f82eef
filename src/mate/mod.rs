//! The tsume solver. Each part imports only those listed before it.
//!
//! - `outcome`: proof numbers, proofs and disproofs.
//! - `table`: the transposition table, with hand dominance and garbage collection.
//! - `proof`: one worker's proof-number search, by df-pn or PDS.
//! - `schedulers`: a leader and its followers, by AAA-Search, AOHPAS or dovetailing.
//! - `solver` and `problem`: running queries, and a problem's verdict. `lock_step` does that in simulated time.
//! - `line`: the line that is shown, without futile interpositions.
//! - `reports`: cooks, and the checks of proofs and lines.

mod line;
mod lock_step;
mod outcome;
mod problem;
mod proof;
mod reports;
mod schedulers;
mod solver;
mod table;
#[cfg(test)]
mod tests;

pub use line::{Certainty, LineQuality};
pub use lock_step::{LockStepRun, in_lock_step};
pub use outcome::MAX_PLIES;
pub use problem::{Finding, Problem, Proved};
pub use proof::perturbation::Perturbation;
pub use proof::thresholds::Core;
pub use proof::tuning::PERTURBATION;
pub use reports::checker::ProofCheck;
pub use reports::cooks::Alternative;
#[cfg(feature = "cluster")]
pub use reports::line_check::is_mating_line;
pub use schedulers::schedule::{Scheduler, Style};
pub use schedulers::shared::{Method, SharedState};
pub use solver::{Interrupted, Solver, Status};
pub use table::TableState;
