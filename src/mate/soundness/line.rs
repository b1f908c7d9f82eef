//! A line of checks and evasions, with the problem that stands before each move.

use crate::mate::outcome::{MAX_PLIES, Plies};
use crate::mate::problem::Problem;
use crate::rules::{Move, MoveList, Position};

pub struct Line {
    pub moves: Vec<Move>,
    /// One more than the moves: the last is the end.
    pub stages: Vec<Problem>,
}

impl Line {
    /// The `moves` before the first that is illegal, or is the attacker's and does not check.
    pub fn playable(problem: &Problem, moves: &[Move]) -> Self {
        let mut line = Self { moves: Vec::new(), stages: vec![problem.clone()] };
        moves.iter().all(|&mv| line.try_push(mv));
        line
    }

    pub fn try_push(&mut self, mv: Move) -> bool {
        let is_playable = is_playable(self.end(), mv);
        if is_playable {
            self.stages.push(self.end().after(mv));
            self.moves.push(mv);
        }
        is_playable
    }

    /// Its first `plies`.
    pub fn prefix(&self, plies: usize) -> Self {
        Self { moves: self.moves[..plies].to_vec(), stages: self.stages[..=plies].to_vec() }
    }

    pub fn end(&self) -> &Problem {
        &self.stages[self.moves.len()]
    }

    pub fn position(&self, index: usize) -> &Position {
        self.stages[index].position()
    }

    /// Whether the attacker is to move after `index` plies.
    pub fn attacks(&self, index: usize) -> bool {
        attacks(&self.stages[index])
    }

    /// The indices of the attacker's moves.
    pub fn checks(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.moves.len()).filter(|&index| self.attacks(index))
    }

    /// The indices of the defender's moves.
    pub fn defences(&self) -> impl Iterator<Item = usize> {
        (0..self.moves.len()).filter(|&index| !self.attacks(index))
    }

    /// The checks or evasions that could be played in place of move `index`.
    pub fn other_moves(&self, index: usize) -> Vec<Move> {
        moves(&self.stages[index]).into_iter().filter(|&mv| mv != self.moves[index]).collect()
    }

    /// How many follow move `index`.
    pub fn plies_after(&self, index: usize) -> Plies {
        (self.moves.len() - index - 1).min(MAX_PLIES as usize) as Plies
    }

    pub fn has_leftover(&self) -> bool {
        !self.end().position().hand(self.end().attacker()).is_empty()
    }
}

pub fn attacks(problem: &Problem) -> bool {
    problem.position().side_to_move() == problem.attacker()
}

pub fn is_playable(problem: &Problem, mv: Move) -> bool {
    let position = problem.position();
    position.judge(mv).is_ok() && (!attacks(problem) || position.after(mv).in_check())
}

/// The attacker's checks or the defender's evasions.
pub fn moves(problem: &Problem) -> Vec<Move> {
    let mut list = MoveList::default();
    problem.node.list_moves(&problem.context, &mut list);
    list.to_vec()
}
