//! What `solve --json` prints.

use super::brinkmate;
use super::solved::{Solved, usi};
use crate::engine::Verdict;
use crate::mate::{LineCheck, Report, SideLine, Variation};
use crate::rules::{Color, Hand, Kind, Move, Piece, Square};
use crate::study::{Check, Defect, Judgement, SolveResult, TsumeProblem};
use serde_json::{Value, json};

pub fn object(solved: &Solved) -> Value {
    let Solved { item, problem, result: SolveResult { answer, check, report, .. }, judgement, .. } = solved;
    let verdict = match answer.verdict {
        Verdict::Mate(_) => "mate",
        Verdict::Brinkmate(_) => "brinkmate",
        Verdict::NoMate => "nomate",
        Verdict::Unknown => "unknown",
    };
    let (mut cooks, mut undecided) = (Vec::new(), Vec::new());
    for cook in report.iter().flat_map(|report| &report.alternatives) {
        let (ply, mv) = (cook.ply, cook.mv.to_string());
        match &cook.mate {
            Some((kind, moves)) => {
                cooks.push(json!({ "ply": ply, "move": mv, "kind": kind.name(), "moves": usi(moves) }))
            }
            None => undecided.push(json!({ "ply": ply, "move": mv })),
        }
    }
    let longer_defence = answer.certainty.and_then(|certainty| certainty.longer_defence);
    let mut object = json!({
        "source": item.source,
        "sfen": format!("{} {}", problem.position, problem.move_number),
        "verdict": verdict,
        "moves": usi(solved.result.moves()),
        "line_status": answer.certainty.map(|certainty| certainty.status.name()),
        "longer_defence": longer_defence.map(|(ply, mv)| json!({ "ply": ply, "move": mv.to_string() })),
        "leftover": letters(problem.leftover(solved.result.moves())),
        "nodes": answer.nodes,
        "time_ms": answer.time.as_millis(),
        "cooks": cooks,
        "undecided": undecided,
        "solution": check.map(Check::name),
    });
    if let (Some(report), Some(judgement)) = (report, judgement) {
        add_soundness(&mut object, problem, report, judgement);
    }
    answer.brinkmate.iter().for_each(|finding| brinkmate::add_fields(&mut object, finding));
    object
}

fn add_soundness(object: &mut Value, problem: &TsumeProblem, report: &Report, judgement: &Judgement) {
    object["soundness"] = judgement.soundness.name().into();
    object["flaws"] = judgement.flaws().map(Defect::name).collect();
    object["tolerated"] = judgement.tolerated().map(Defect::name).collect();
    object["examined"] = report.line.as_ref().map(|line| usi(&line.moves)).into();
    let given = &problem.given.moves;
    let of_side_line =
        |(side, check): &(SideLine, _)| failure(&[&given[..side.ply - 1], &side.moves].concat(), *check);
    let of_given = report.check.and_then(|check| failure(given, check));
    object["failures"] =
        of_given.into_iter().chain(report.side_lines.iter().filter_map(of_side_line)).collect();
    if problem.scope.variations || !report.variations.is_empty() {
        let line = report.line.as_ref().map_or(&[][..], |line| &line.moves);
        object["variations"] =
            report.variations.iter().map(|other| variation(problem, line, other)).collect();
    }
    if problem.scope.needless {
        let names = |squares: &[Square]| squares.iter().map(Square::to_string).collect();
        object["needless"] = names(&report.needless);
        object["unsettled_pieces"] = names(&report.unsettled_pieces);
    }
}

fn variation(problem: &TsumeProblem, line: &[Move], Variation { ply, mv, kind, mate }: &Variation) -> Value {
    let whole = mate.as_ref().map(|(moves, _)| [&line[..ply - 1], moves].concat());
    json!({
        "ply": ply,
        "move": mv.to_string(),
        "kind": kind.name(),
        "length": whole.as_ref().map(Vec::len),
        "leftover": whole.map(|whole| letters(problem.leftover(&whole))),
        "moves": mate.as_ref().map_or(vec![mv.to_string()], |(moves, _)| usi(moves)),
        "line_status": mate.as_ref().map(|(_, status)| status.name()),
    })
}

fn failure(moves: &[Move], check: LineCheck) -> Option<Value> {
    let LineCheck::Fails { ply, escape } = check else { return None };
    Some(json!({ "moves": usi(&moves[..ply]), "escape": escape.map(|mv| mv.to_string()) }))
}

fn letters(hand: Hand) -> String {
    let held = |kind: Kind| Piece::new(Color::Black, kind).to_string().repeat(hand.count(kind) as usize);
    Kind::IN_HAND.into_iter().rev().map(held).collect()
}
