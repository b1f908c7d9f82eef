//! Solves one problem, checks its given solution, and examines its soundness.

use super::{Check, TsumeProblem};
use crate::engine::{Answer, Verdict};
use crate::mate::{Examination, MateLine, Report};
use crate::messages::Message;
use crate::platform::Instant;
use crate::rules::Move;
use crate::study::BlockingEngine;
use std::time::Duration;

#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct SolveResult {
    pub answer: Answer,
    pub check: Option<Check>,
    /// If the problem has a scope, and was not taken for a brinkmate problem.
    pub report: Option<Report>,
    /// Settings that could not be honoured.
    pub faults: Vec<Message>,
}

impl SolveResult {
    /// The solver's mating line.
    pub fn moves(&self) -> &[Move] {
        if let Verdict::Mate(moves) = &self.answer.verdict { moves } else { &[] }
    }
}

impl BlockingEngine {
    /// `time` is for the problem, and as much again for the check and the examination.
    pub fn solve_and_check(&mut self, problem: &TsumeProblem, time: Duration) -> SolveResult {
        let mut answer = self.solve(&problem.position, time);
        // The moves that come with a brinkmate problem are no mating line.
        let report = answer.brinkmate.is_none().then(|| self.report_on(problem, &mut answer, time));
        let check =
            report.as_ref().and_then(|report| Check::of(&problem.given, &answer.verdict, report.check));
        self.free_large_table();
        let report = report.filter(|_| !problem.scope.is_empty());
        SolveResult { answer, check, report, faults: std::mem::take(&mut self.faults) }
    }

    fn report_on(&mut self, problem: &TsumeProblem, answer: &mut Answer, time: Duration) -> Report {
        let (scope, given) = (problem.scope, &problem.given);
        let own = match (&answer.verdict, answer.certainty) {
            (Verdict::Mate(moves), Some(certainty)) => Some(MateLine { moves: moves.clone(), certainty }),
            _ => None,
        };
        let is_needed = match &own {
            Some(own) => !scope.is_empty() || !given.moves.is_empty() && given.moves != own.moves,
            None => !scope.is_empty() && !given.moves.is_empty(),
        };
        let examination =
            Examination { scope, given: given.moves.clone(), side_lines: given.side_lines.clone(), own };
        if !is_needed {
            return Report::unsettled(&examination);
        }
        let began = Instant::now();
        let (report, nodes) = self.examine(&problem.position, examination, time, &mut answer.notices);
        if !scope.is_empty() {
            answer.nodes += nodes;
            answer.time += began.elapsed();
        }
        report
    }
}
