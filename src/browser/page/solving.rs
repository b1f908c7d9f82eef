//! A problem's answer, and the report on its soundness.

use super::place::Place;
use super::text::{both, written};
use super::view::is_problem;
use crate::mate::Scope;
use crate::messages::{Language, Message, message};
use crate::record::{Format, Record, Style, line_text};
use crate::rules::Move;
use crate::study::{
    BlockingEngine, Finding, Judgement, SolveResult, TsumeProblem, findings, solution_record, wording,
};
use serde::Deserialize;
use serde_json::{Value, json};
use std::time::Duration;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);
const MOVES_IN_PROGRESS: usize = 6;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    /// At the start of a problem, the record's moves are its given solution.
    at: Place,
    cooks: bool,
    variations: bool,
    needless: bool,
    rest_to_defender: bool,
    milliseconds: u32,
}

pub fn solve(
    engine: &mut BlockingEngine,
    request: &Request,
    language: Language,
    progress: impl Fn(Value) + Send + 'static,
) -> Result<Value, Message> {
    let found = request.at.find()?;
    let source = match found.path.is_empty() && is_problem(&found.record) {
        true => found.record,
        false => Record::new(found.game.position().clone(), 1),
    };
    let scope = Scope { cooks: request.cooks, variations: request.variations, needless: request.needless };
    let mut problem = TsumeProblem { scope, ..TsumeProblem::of(&source, false) };
    if let Some(filled) = problem.with_rest_to_defender().filter(|_| request.rest_to_defender) {
        problem.position = filled;
    }
    let start = problem.position.clone();
    engine.show_progress(PROGRESS_INTERVAL, move |status| {
        let write = |moves: &[Move]| {
            line_text(&start, &moves[..moves.len().min(MOVES_IN_PROGRESS)], None, Style::Words).join(" ")
        };
        progress(both(wording::progress(status, write)));
    });
    let mut result = engine.solve_and_check(&problem, Duration::from_millis(request.milliseconds.into()));
    engine.faults.append(&mut result.faults);
    let (answer, judgement) = (&result.answer, Judgement::of(&problem, &result));
    let examined = result.report.as_ref().and_then(|report| report.line.as_ref());
    let trunks = [examined.map_or(&[][..], |line| &line.moves), &problem.given.moves];
    let seconds = format!("{:.2}", answer.time.as_secs_f64());
    Ok(json!({
        "start": problem.position.to_string(),
        "verdict": both(wording::verdict(&problem, &answer.verdict)),
        "cost": both(message!("page-cost", seconds, nodes = answer.nodes)),
        "line": written(problem.after(&[]), result.moves()),
        "soundness": judgement.map(|it| json!({ "kind": it.soundness.name(), "text": both(it.summary(problem.scope)) })),
        "trunks": trunks.map(|moves| written(problem.after(&[]), moves)),
        "findings": listed(&problem, &result, trunks[0]),
        "record": Format::Kifu.write(&solution_record(&source, &problem, &result, language)).text,
    }))
}

/// A branch names the trunk that it leaves, since a long work has hundreds that share most of their moves.
fn listed(problem: &TsumeProblem, result: &SolveResult, examined: &[Move]) -> Value {
    let entry = |finding| match finding {
        Finding::Remark(text) | Finding::Cause(text) => json!({ "text": both(text) }),
        Finding::Examined(moves) => json!({
            "text": both(message!("page-examined", plies = moves.len())),
            "branch": { "trunk": 0, "after": 0, "moves": written(problem.after(&[]), &moves), "isFlaw": false },
        }),
        Finding::Branch(branch) => json!({
            "text": both(branch.entry(&problem.words(&branch.before, &branch.moves[..1], false).concat())),
            "branch": {
                "trunk": usize::from(!examined.starts_with(&branch.before)),
                "after": branch.before.len(),
                "moves": written(problem.after(&branch.before), &branch.moves),
                "isFlaw": branch.is_flaw,
            },
        }),
    };
    findings(problem, result, false).into_iter().map(entry).collect()
}
