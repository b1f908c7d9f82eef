//! The tsume solver. Each part imports only those listed before it.
//!
//! - `outcome`: proof numbers, proofs and disproofs.
//! - `table`: the transposition table, with hand dominance and garbage collection.
//! - `proof`: one worker's proof-number search, by df-pn or PDS.
//! - `schedulers`: a leader and its followers, by AAA-Search, AOHPAS or dovetailing.
//! - `solver` and `problem`: running queries, and a problem's verdict. `lock_step` does that in simulated time.
//! - `line`: the line that is shown, without futile interpositions.
//! - `brinkmate`: checks and threats that end in a threat with no defence.
//! - `reports`: the checks of proofs and lines.
//! - `soundness`: cooks, other defences and needless pieces, along the composer's line.

mod brinkmate;
mod line;
mod lock_step;
mod outcome;
mod problem;
mod proof;
mod reports;
mod schedulers;
mod solver;
mod soundness;
mod table;
#[cfg(test)]
mod tests;

pub use brinkmate::{Brinkmate, BrinkmateFinding, BrinkmateGoal, BrinkmateTeam, MAX_BRINKMATE_PLIES};
pub use line::{Certainty, LineQuality, LineStatus, MateLine};
pub use lock_step::{LockStepRun, in_lock_step};
pub use outcome::MAX_PLIES;
pub use problem::{Finding, Problem, Proved};
pub use proof::perturbation::Perturbation;
pub use proof::thresholds::Core;
pub use proof::tuning::PERTURBATION;
pub use reports::checker::ProofCheck;
#[cfg(feature = "cluster")]
pub use reports::line_check::is_mating_line;
pub use schedulers::schedule::{Scheduler, Style};
pub use schedulers::shared::{Method, SharedState};
pub use solver::{Interrupted, Solver, Status};
pub use soundness::{
    Alternative, CookKind, Examination, ExaminedLine, LineCheck, Report, Scope, SideLine, Variation,
    VariationKind,
};
pub use table::TableState;
