//! Asking for a brinkmate, and writing one into a record.

use super::BlockingEngine;
use crate::engine::{Answer, MateGoal, Options};
use crate::mate::{Brinkmate, BrinkmateFinding};
use crate::messages::{Language, message};
use crate::record::{Ending, Record, Step, Style, line_text};
use crate::rules::{Move, Position};
use std::time::Duration;

impl BlockingEngine {
    /// The mover's mate, or else its brinkmate of at most `max_plies`, within both `nodes` and `time`.
    pub fn brinkmate(&mut self, position: &Position, max_plies: usize, nodes: u64, time: Duration) -> Answer {
        let usual = self.engine.options().clone();
        *self.engine.options_mut() = Options {
            mate_goal: MateGoal::Brinkmate,
            brinkmate_max_plies: max_plies,
            nodes_limit: nodes,
            root_is_and_node_if_checked: false,
            mate_cooks: false,
            ..usual.clone()
        };
        let answer = self.solve(position, time);
        *self.engine.options_mut() = usual;
        answer
    }
}

/// The position after the first `plies` moves of a brinkmate from `start`.
pub fn position_at(start: &Position, brinkmate: &Brinkmate, plies: usize) -> Position {
    brinkmate.moves[..plies].iter().fold(start.clone(), |position, &mv| position.after(mv))
}

/// Fills a record that has no moves yet. Each threat is a comment, and each main defence a variation.
pub fn add_brinkmate(record: &mut Record, finding: &BrinkmateFinding, language: Language) {
    record.nodes[0].comments.push(finding.summary().text(language));
    let BrinkmateFinding::Brinkmate(brinkmate) = finding else { return };
    // The line's nodes are numbered by ply. A variation needs a move of the main line to branch from.
    let last = record.add_line(0, &brinkmate.moves);
    record.add(last, Step::End(Ending::Resigns));
    let add_variation = |record: &mut Record, ply, moves: &[Move], is_mated, comment: String| {
        let (first, end) = (record.nodes.len(), record.add_line(ply, moves));
        record.nodes[first].comments.push(comment);
        record.add(end, Step::End(if is_mated { Ending::Mated } else { Ending::Resigns }));
    };
    for defence in &brinkmate.defences {
        add_variation(
            record,
            defence.ply - 1,
            &defence.moves,
            defence.is_mated,
            defence.outcome().text(language),
        );
    }
    for threat in &brinkmate.threats {
        let position = position_at(&record.start, brinkmate, threat.ply);
        let mut passed = position.clone();
        passed.pass();
        let line = line_text(&passed, &threat.moves, None, Style::Words).join(" ");
        let comment = match threat.ply == last {
            true => message!("brinkmate-last-comment", line),
            false => message!("brinkmate-threat-comment", line),
        };
        record.nodes[threat.ply].comments.push(comment.text(language));
        // Few programs read a pass, so the threat is played after a move that does nothing about it.
        if let Some(mv) = threat.ignored_by {
            let (moves, comment) = ([&[mv], &threat.moves[..]].concat(), message!("brinkmate-ignored"));
            add_variation(record, threat.ply, &moves, true, comment.text(language));
        }
    }
}
