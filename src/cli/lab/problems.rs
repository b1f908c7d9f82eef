//! The tsume problems of an experiment.

use crate::cli::Faults;
use crate::cli::inputs::Inputs;
use crate::mate::Problem;
use crate::study::TsumeProblem;
use std::io;

/// With their sources.
pub fn read(inputs: &Inputs, faults: &Faults) -> io::Result<Vec<(String, Problem)>> {
    let mut problems = Vec::new();
    for item in inputs.playable_items(faults) {
        let position = TsumeProblem::of(&item.record, item.is_usi_line).position;
        match Problem::posed(&position, false) {
            Some(problem) => problems.push((item.source, problem)),
            None => faults.report(format!("{}: the side to move has no king to mate", item.source)),
        }
    }
    if problems.is_empty() { Err(io::Error::other("there is no problem to solve")) } else { Ok(problems) }
}

/// The width of a column of their sources.
pub fn width(problems: &[(String, Problem)]) -> usize {
    problems.iter().map(|(source, _)| source.chars().count()).max().unwrap_or(0)
}

pub fn verdict_name(verdict: Option<bool>) -> &'static str {
    verdict.map_or("unknown", |mates| if mates { "mate" } else { "nomate" })
}
