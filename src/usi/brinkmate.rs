//! The notices about a brinkmate search, before the `checkmate` line.

use crate::mate::{Brinkmate, BrinkmateFinding};
use crate::notation::line_text;

pub fn lines(finding: &BrinkmateFinding) -> Vec<String> {
    let BrinkmateFinding::Brinkmate(Brinkmate { moves, status, threats, defences, checked }) = finding else {
        return vec![finding.summary().to_string()];
    };
    let mut lines = vec![
        format!("brinkmate {} (the line ends in a brinkmate, not a mate)", moves.len()),
        format!("proof checked: {checked} positions"),
        format!("line_status {} ({})", status.name(), status.meaning()),
    ];
    lines.extend(
        threats.iter().map(|threat| format!("threat ply {} line {}", threat.ply, line_text(&threat.moves))),
    );
    lines.extend(defences.iter().map(|defence| {
        format!("defence ply {} {} {}", defence.ply, defence.ending(), line_text(&defence.moves))
    }));
    lines
}
