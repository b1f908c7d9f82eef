//! What `solve` prints for people.

use super::solved::{Solved, usi};
use super::{brinkmate, soundness};
use crate::cli::common::language::{say, tr};
use crate::engine::{Progress, Verdict};
use crate::mate::Certainty;
use crate::notation::printable;
use crate::record::{diagram, hand_text};
use crate::study::{Check, SolveResult};

pub fn text(solved: &Solved, in_usi: bool) -> String {
    let Solved { item, problem, result: SolveResult { answer, check, .. }, .. } = solved;
    let mut lines = vec![printable(&item.source)];
    lines.extend(diagram(&problem.position));
    if let Some(finding) = &answer.brinkmate {
        lines.extend(brinkmate::lines(&problem.position, answer, finding, in_usi));
        return lines.join("\n") + "\n";
    }
    let (moves, leftover) = (solved.moves(), problem.leftover(solved.moves()));
    let verdict = match &answer.verdict {
        Verdict::Mate(_) if moves.is_empty() => tr!("solve-already-mate"),
        Verdict::Mate(_) if leftover.is_empty() => tr!("solve-mate", plies = moves.len()),
        Verdict::Mate(_) => tr!("solve-mate-with-leftover", plies = moves.len(), hand = hand_text(leftover)),
        Verdict::NoMate | Verdict::Brinkmate(_) => tr!("solve-no-mate"),
        Verdict::Unknown => tr!("solve-unknown"),
    };
    let seconds = format!("{:.3}", answer.time.as_secs_f64());
    lines.push(tr!("solve-verdict", verdict, seconds, nodes = answer.nodes));
    lines.extend(solved.rows(moves, in_usi));
    if let Some(Certainty { status, longer_defence }) = answer.certainty {
        lines.push(tr!("solve-line-status", status = status.name(), meaning = status.meaning()));
        lines.extend(longer_defence.map(|(ply, mv)| {
            tr!(
                "solve-longer-defence",
                ply,
                defence = solved.words(&moves[..ply - 1], &[mv], in_usi).concat()
            )
        }));
    }
    lines.extend(answer.notices.iter().map(|notice| tr!("solve-note", notice = printable(&say(notice)))));
    lines.extend(check.map(|check| remark(check, problem.given.moves.len())));
    lines.extend(soundness::lines(solved, in_usi));
    lines.join("\n") + "\n"
}

/// One line on a search that is under way.
pub fn progress(Progress { elapsed, nodes, table_use, lines }: &Progress) -> String {
    let counts = tr!("solve-progress", seconds = elapsed.as_secs(), nodes, percent = table_use / 10);
    let Some(line) = lines.first() else { return counts };
    let (plies, moves) = (line.moves.len(), usi(&line.moves).join(" "));
    match line.score {
        Some(_) => tr!("solve-progress-best", counts, plies, moves),
        None => tr!("solve-progress-depth", counts, plies, moves),
    }
}

fn remark(check: Check, plies: usize) -> String {
    match check {
        Check::Right => tr!("solve-given-right"),
        Check::Longer => tr!("solve-given-longer", plies),
        Check::Shorter => tr!("solve-given-shorter", plies),
        Check::Fails(ply) => tr!("solve-given-fails", ply),
        Check::Illegal(ply) => tr!("solve-given-illegal", ply),
        Check::Unfinished => tr!("solve-given-unfinished"),
        Check::Unknown => tr!("solve-given-unknown"),
    }
}
