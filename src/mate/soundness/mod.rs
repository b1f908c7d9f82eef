//! The soundness of a problem, examined along one line: the composer's, or the solver's if none is given.
//!
//! - `examiner`: the questions that the rest ask of the solver, in rounds of growing budget. `line` is what they are about.
//! - `given`: whether the given line and the file's variations force mate, and which line is examined.
//! - `free_choice` (非限定) and `returns` (迂回手順, 手順前後): the proofs that tell one kind of alternative from another.
//! - `cooks`: the attacker's other moves. `variations`: the defender's.
//! - `needless`: the pieces that make no difference to any of that.
//! - `report`: all of them together.

mod cooks;
mod examiner;
mod free_choice;
mod given;
mod line;
mod needless;
mod report;
mod returns;
#[cfg(test)]
mod tests;
mod variations;

pub use cooks::{Alternative, CookKind};
pub use given::{LineCheck, SideLine};
pub use report::{Examination, ExaminedLine, Report, Scope};
pub use variations::{Variation, VariationKind};
