//! A problem and its verdict, which holds against every legal defence.

use super::outcome::{FOR_EVER, MAX_PLIES, Plies, Solution, whole_plies};
use super::proof::node::{Context, Edge, Node};
use super::proof::query::Query;
use super::solver::{Interrupted, Solver};
use crate::rules::{Color, Move, Position};

#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) node: Node,
    pub(super) context: Context,
    /// How many plies into a larger problem this one starts.
    pub(super) depth: Plies,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    Mate(Proved),
    NoMate,
    /// The budget ran out.
    Open,
    /// Any mate is longer than the solver looks.
    TooLong,
}

impl Finding {
    pub(super) fn of(solution: Option<Solution>) -> Self {
        match solution {
            Some(Solution::Mate(proof)) => Self::Mate(Proved { bound: proof.plies }),
            Some(Solution::NoMate(disproof)) if disproof.plies == FOR_EVER => Self::NoMate,
            Some(Solution::NoMate(_)) => Self::TooLong,
            None => Self::Open,
        }
    }
}

/// That a problem has a mate. Only the solver makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Proved {
    pub(super) bound: Plies,
}

impl Problem {
    /// If the attacker is not to move, the defender must be in check.
    pub fn new(position: &Position, attacker: Color) -> Self {
        debug_assert!(position.side_to_move() == attacker || position.in_check());
        Self { node: Node::new(position.clone()), context: Context::new(position, attacker), depth: 0 }
    }

    /// A mover in check defends if the other side has no king, or if it `defends_if_checked`. Otherwise it attacks,
    /// and there is no problem if it has no king to mate.
    pub fn posed(position: &Position, defends_if_checked: bool) -> Option<Self> {
        let mover = position.side_to_move();
        let defends = position.in_check() && (position.king(!mover).is_none() || defends_if_checked);
        let attacker = if defends { !mover } else { mover };
        position.king(!attacker).map(|_| Self::new(position, attacker))
    }

    pub fn position(&self) -> &Position {
        &self.node.position
    }

    pub fn attacker(&self) -> Color {
        self.context.attacker
    }

    /// `mv` must be a legal check, or an evasion.
    pub fn after(&self, mv: Move) -> Self {
        Self {
            node: self.node.after(&self.context, Edge::real(mv)),
            context: self.context,
            depth: self.depth + 1,
        }
    }

    /// Itself, and what it has become after each of `moves`.
    pub(super) fn along(&self, moves: &[Move]) -> Vec<Self> {
        let mut stages = vec![self.clone()];
        for (ply, &mv) in moves.iter().enumerate() {
            stages.push(stages[ply].after(mv));
        }
        stages
    }

    pub(super) fn context_for_line(&self, omits_futile: bool) -> Context {
        if omits_futile { self.context.omitting_futile() } else { self.context }
    }

    /// Whether it has a mate of any length.
    pub(super) fn query(&self) -> Query {
        let limit = whole_plies(MAX_PLIES, self.node.attacks(&self.context));
        Query::new(&self.node, self.context, limit, self.depth)
    }
}

impl Solver<'_> {
    /// Searches for about `budget` nodes. Calling it again carries on.
    pub fn decide(&mut self, problem: &Problem, budget: u64) -> Result<Finding, Interrupted> {
        self.ask(&problem.query(), budget).map(Finding::of)
    }

    /// For an open problem: its disproof number divided by its proof number.
    pub fn disproof_ratio(&self, problem: &Problem) -> f64 {
        let numbers = self.recorded_numbers(problem.node.key(&problem.context));
        numbers.map_or(1.0, |numbers| f64::from(numbers.disproof) / f64::from(numbers.proof))
    }
}
