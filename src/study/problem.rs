//! From a record to the problem that it poses, and from the answer back to a record.

use super::Answer;
use crate::engine::Verdict;
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Handicap, Move, Position};

pub struct TsumeProblem {
    pub position: Position,
    pub move_number: u32,
    /// The solution that the record gives, if any.
    pub given: Vec<Move>,
    /// An illegal move follows those given.
    pub ends_in_a_foul: bool,
}

impl TsumeProblem {
    /// A diagram is the problem and the moves after it are its solution. A game poses its last position, and so does
    /// a USI line unless its moves are a run of checks.
    pub fn of(record: &Record, is_usi_line: bool) -> Self {
        let (game, start) = (record.game(), &record.start);
        let is_a_game = || {
            *start == Position::start() || Handicap::ALL.iter().any(|handicap| handicap.position() == *start)
        };
        let is_a_run_of_checks = || {
            game.moves().len() % 2 == 1
                && game.repetition_states().iter().skip(1).step_by(2).all(|seen| seen.checks_suffered > 0)
        };
        if !game.moves().is_empty() && (is_a_game() || is_usi_line && !is_a_run_of_checks()) {
            return Self {
                position: game.position().clone(),
                move_number: game.move_number(),
                given: Vec::new(),
                ends_in_a_foul: false,
            };
        }
        let ends_in_a_foul = record.main_line().any(|node| matches!(record.nodes[node].step, Step::Foul(..)));
        Self {
            position: start.clone(),
            move_number: record.first_move_number,
            given: game.moves().to_vec(),
            ends_in_a_foul,
        }
    }

    /// In a problem with one king whose pieces do not make up a set: the position if the defender held the rest.
    pub fn with_rest_to_defender(&self) -> Option<Position> {
        let attacker = Color::BOTH.into_iter().find(|&color| self.position.king(color).is_none())?;
        let mut setup = self.position.setup();
        setup.give_the_rest(!attacker);
        setup.build().ok().filter(|filled| *filled != self.position && filled.king(!attacker).is_some())
    }
}

/// The solver's line, with each cook as a variation. Of `source` it keeps the headers and the opening comments.
pub fn solution_record(source: &Record, problem: &TsumeProblem, answer: &Answer) -> Record {
    let mut record = Record::new(problem.position.clone(), problem.move_number);
    record.headers.clone_from(&source.headers);
    record.nodes[0].comments.clone_from(&source.nodes[0].comments);
    match &answer.verdict {
        Verdict::Unknown => record.nodes[0].comments.push("詰むかどうかは不明".into()),
        Verdict::NoMate => _ = record.add(0, Step::End(Ending::NoMate)),
        Verdict::Mate(moves) => {
            let last = record.add_line(0, moves);
            record.add(last, Step::End(Ending::Mated));
        }
    }
    // The main line's nodes are numbered by ply.
    for cook in &answer.cooks {
        let Some((kind, moves)) = &cook.mate else { continue };
        let (first, last) = (record.nodes.len(), record.add_line(cook.ply - 1, moves));
        record.nodes[first].comments.push(kind.japanese().into());
        record.add(last, Step::End(Ending::Mated));
    }
    record
}
