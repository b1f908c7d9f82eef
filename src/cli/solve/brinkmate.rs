//! What `solve --brinkmate` prints about a position with no mate.

use super::solved::usi;
use crate::cli::common::language::tr;
use crate::engine::Answer;
use crate::mate::{Brinkmate, BrinkmateFinding, LineStatus};
use crate::record::{Style, line_text};
use crate::rules::{Move, Position};
use crate::study::position_at;
use serde_json::{Value, json};

/// Sets the fields that a brinkmate search adds to a problem's `object`, or changes in it.
pub fn add_fields(object: &mut Value, finding: &BrinkmateFinding) {
    match finding {
        BrinkmateFinding::Brinkmate(Brinkmate { moves, status, threats, defences, .. }) => {
            object["moves"] = usi(moves).into();
            object["line_status"] = status.name().into();
            object["threats"] = threats
                .iter()
                .map(|threat| json!({ "ply": threat.ply, "moves": usi(&threat.moves) }))
                .collect();
            let defences = defences.iter().map(|defence| {
                json!({ "ply": defence.ply, "ends_in": defence.ending(), "moves": usi(&defence.moves) })
            });
            object["defences"] = defences.collect();
        }
        BrinkmateFinding::NoneWithin(plies) => object["no_brinkmate_within"] = (*plies).into(),
        _ => {}
    }
}

/// The lines that follow the diagram of `start`.
pub fn lines(start: &Position, answer: &Answer, finding: &BrinkmateFinding, in_usi: bool) -> Vec<String> {
    let seconds = format!("{:.3}", answer.time.as_secs_f64());
    let mut lines =
        vec![tr!("brinkmate-verdict", verdict = finding.summary(), seconds, nodes = answer.nodes)];
    let BrinkmateFinding::Brinkmate(brinkmate) = finding else { return lines };
    let words = |plies: usize, moves: &[Move], passes: bool| {
        let mut position = position_at(start, brinkmate, plies);
        let mut last_square = brinkmate.moves[..plies].last().map(|mv| mv.to());
        if passes {
            position.pass();
            last_square = None;
        }
        (if in_usi { usi(moves) } else { line_text(&position, moves, last_square, Style::Words) }).join(" ")
    };
    lines.push(format!("  {}", words(0, &brinkmate.moves, false)));
    lines.push(match brinkmate.status {
        LineStatus::Shortest => tr!("brinkmate-shortest"),
        LineStatus::Refined => tr!("brinkmate-refined"),
        LineStatus::Unfinished => tr!("brinkmate-unfinished"),
    });
    lines.push(tr!("brinkmate-checked", positions = brinkmate.checked));
    for ply in 1..=brinkmate.moves.len() + 1 {
        for defence in brinkmate.defences.iter().filter(|defence| defence.ply == ply) {
            let line = words(ply - 1, &defence.moves, false);
            lines.push(tr!("brinkmate-defence", ply, line, outcome = defence.outcome()));
        }
        for threat in brinkmate.threats.iter().filter(|threat| threat.ply == ply) {
            lines.push(tr!("brinkmate-threat", ply, line = words(ply, &threat.moves, true)));
        }
    }
    lines
}
