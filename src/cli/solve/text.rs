//! What `solve` prints for people.

use super::brinkmate;
use super::solved::{Solved, usi};
use crate::cli::common::language::{say, tr};
use crate::engine::Progress;
use crate::notation::printable;
use crate::record::diagram;
use crate::rules::Move;
use crate::study::{Finding, findings, wording};

const MOVES_IN_A_ROW: usize = 8;

pub fn text(Solved { item, problem, result, judgement, .. }: &Solved, in_usi: bool) -> String {
    let (answer, mut lines) = (&result.answer, vec![printable(&item.source)]);
    lines.extend(diagram(&problem.position));
    if let Some(finding) = &answer.brinkmate {
        lines.extend(brinkmate::lines(&problem.position, answer, finding, in_usi));
        return lines.join("\n") + "\n";
    }
    let rows = |moves: &[Move]| {
        let words = problem.words(&[], moves, in_usi);
        Vec::from_iter(words.chunks(MOVES_IN_A_ROW).map(|row| format!("  {}", row.join(" "))))
    };
    let seconds = format!("{:.3}", answer.time.as_secs_f64());
    let verdict = wording::verdict(problem, &answer.verdict);
    lines.push(tr!("solve-verdict", verdict, seconds, nodes = answer.nodes));
    lines.extend(rows(result.moves()));
    for finding in findings(problem, result, in_usi) {
        match finding {
            Finding::Remark(text) => lines.push(say(&text)),
            Finding::Cause(text) => lines.push(format!("  {}", say(&text))),
            Finding::Examined(moves) => lines.extend(rows(&moves)),
            Finding::Branch(branch) => lines
                .push(say(&branch.entry(&problem.words(&branch.before, &branch.moves, in_usi).join(" ")))),
        }
    }
    lines.extend(judgement.iter().map(|judgement| say(&judgement.summary(problem.scope))));
    lines.join("\n") + "\n"
}

/// One line on a search that is under way.
pub fn progress(progress: &Progress) -> String {
    say(&wording::progress(progress, |moves| usi(moves).join(" ")))
}
