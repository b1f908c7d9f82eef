//! All that is done with one problem.

use super::solution_check::{Check, check};
use super::{Answer, Desk, Question};
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// A problem's answer, and what has become of the solution that it came with.
#[derive(Serialize, Deserialize)]
pub struct Worked {
    pub answer: Answer,
    pub check: Option<Check>,
    /// Settings that could not be honoured.
    pub faults: Vec<String>,
}

impl Desk {
    /// `time` is for the problem, and as much again for the check.
    pub fn work_out(&mut self, question: &Question, time: Duration) -> Worked {
        let answer = self.solve(&question.position, time);
        let check = check(self, question, &answer.verdict, time);
        self.shed_memory();
        Worked { answer, check, faults: std::mem::take(&mut self.faults) }
    }
}
