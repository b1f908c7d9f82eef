//! Solves one problem, and checks its given solution.

use super::solution_check::{Check, check};
use super::{Answer, BlockingEngine, TsumeProblem};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// A problem's answer, and the check of its given solution.
#[derive(Serialize, Deserialize)]
pub struct SolveResult {
    pub answer: Answer,
    pub check: Option<Check>,
    /// Settings that could not be honoured.
    pub faults: Vec<String>,
}

impl BlockingEngine {
    /// `time` is for the problem, and as much again for the check.
    pub fn solve_and_check(&mut self, problem: &TsumeProblem, time: Duration) -> SolveResult {
        let answer = self.solve(&problem.position, time);
        let check = check(self, problem, &answer.verdict, time);
        self.free_large_table();
        SolveResult { answer, check, faults: std::mem::take(&mut self.faults) }
    }
}
