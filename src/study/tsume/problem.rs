//! From a record to the problem that it poses.

use crate::mate::{Scope, SideLine};
use crate::record::{Record, Step, Style, line_text};
use crate::rules::{Color, Hand, Handicap, Move, Position, Square};

/// The variations of a record that are checked have at most this many moves in all, each counted from the main line.
const MAX_SIDE_LINE_MOVES: usize = 1_000_000;

pub struct TsumeProblem {
    pub position: Position,
    pub move_number: u32,
    pub given: GivenSolution,
    /// What is to be examined.
    pub scope: Scope,
}

/// The solution that a record gives. It is empty if there is none.
#[derive(Clone, Default)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct GivenSolution {
    pub moves: Vec<Move>,
    /// An illegal move follows those.
    pub ends_in_a_foul: bool,
    pub side_lines: Vec<SideLine>,
}

impl TsumeProblem {
    /// A diagram is the problem and the moves after it are its solution. A game poses its last position, and so does
    /// a USI line unless its moves are a run of checks.
    pub fn of(record: &Record, is_usi_line: bool) -> Self {
        let (game, start, scope) = (record.game(), &record.start, Scope::default());
        let is_a_game = || {
            *start == Position::start() || Handicap::ALL.iter().any(|handicap| handicap.position() == *start)
        };
        let is_a_run_of_checks = || {
            game.moves().len() % 2 == 1
                && game.repetition_states().iter().skip(1).step_by(2).all(|seen| seen.checks_suffered > 0)
        };
        if !game.moves().is_empty() && (is_a_game() || is_usi_line && !is_a_run_of_checks()) {
            let (position, move_number) = (game.position().clone(), game.move_number());
            return Self { position, move_number, given: GivenSolution::default(), scope };
        }
        let given = GivenSolution {
            moves: game.moves().to_vec(),
            ends_in_a_foul: record.main_line().any(|node| matches!(record.nodes[node].step, Step::Foul(..))),
            side_lines: side_lines(record),
        };
        Self { position: start.clone(), move_number: record.first_move_number, given, scope }
    }

    /// In a problem with one king whose pieces do not make up a set: the position if the defender held the rest.
    pub fn with_rest_to_defender(&self) -> Option<Position> {
        let attacker = Color::BOTH.into_iter().find(|&color| self.position.king(color).is_none())?;
        let mut setup = self.position.setup();
        setup.give_the_rest(!attacker);
        setup.build().ok().filter(|filled| *filled != self.position && filled.king(!attacker).is_some())
    }

    /// The position after `moves`, and the square of the last.
    pub fn after(&self, moves: &[Move]) -> (Position, Option<Square>) {
        let position = moves.iter().fold(self.position.clone(), |position, &mv| position.after(mv));
        (position, moves.last().map(|mv| mv.to()))
    }

    /// The text of each of `moves`, which follow `before`: in Japanese, or else `in_usi`.
    pub fn words(&self, before: &[Move], moves: &[Move], in_usi: bool) -> Vec<String> {
        if in_usi {
            return moves.iter().map(Move::to_string).collect();
        }
        let (position, last_square) = self.after(before);
        line_text(&position, moves, last_square, Style::Words)
    }

    /// What the attacker still holds at the end of a mating line.
    pub fn leftover(&self, moves: &[Move]) -> Hand {
        let end = self.after(moves).0;
        if moves.is_empty() { Hand::EMPTY } else { end.hand(!end.side_to_move()) }
    }
}

/// Each way through a variation in which only the side that began it departs again. A departure by the other side, in
/// a defender's variation, is a try that need not mate.
fn side_lines(record: &Record) -> Vec<SideLine> {
    let played =
        |node: &usize| if let Step::Move(mv) = record.nodes[*node].step { Some((*node, mv)) } else { None };
    let (mut found, mut total) = (Vec::new(), 0);
    for (ply, parent) in (1..).zip(record.main_line()) {
        let branches = record.nodes[parent].children.iter().skip(1).filter_map(played);
        let (mut waiting, mut moves) = (Vec::from_iter(branches.rev().map(|branch| (0, branch))), Vec::new());
        while let Some((depth, (node, mv))) = waiting.pop().filter(|_| total < MAX_SIDE_LINE_MOVES) {
            moves.truncate(depth);
            moves.push(mv);
            let mut next: Vec<_> = record.nodes[node].children.iter().filter_map(played).collect();
            next.truncate(if depth % 2 == 0 { 1 } else { usize::MAX });
            if next.is_empty() {
                total += moves.len();
                found.push(SideLine { ply, moves: moves.clone() });
            }
            waiting.extend(next.into_iter().rev().map(|branch| (depth + 1, branch)));
        }
    }
    found
}
