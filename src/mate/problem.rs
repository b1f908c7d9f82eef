//! A problem and its verdict, which holds against every legal defence.

use super::checker::{Audit, audit};
use super::knowledge::{FOR_EVER, MAX_PLIES, Plies, Solution};
use super::query::Query;
use super::solver::{Interrupted, MAX_REPROOFS, Solver};
use super::spot::{Edge, Spot, Terms};
use crate::rules::{Color, Move, Position};

#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) spot: Spot,
    terms: Terms,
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
        Self { spot: Spot::new(position.clone()), terms: Terms::new(position, attacker), depth: 0 }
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
        &self.spot.position
    }

    pub fn attacker(&self) -> Color {
        self.terms.attacker
    }

    /// `mv` must be a legal check, or an evasion.
    pub fn after(&self, mv: Move) -> Self {
        Self { spot: self.spot.after(&self.terms, Edge::real(mv)), terms: self.terms, depth: self.depth + 1 }
    }

    pub(super) fn terms_for_line(&self, omits_futile: bool) -> Terms {
        if omits_futile { self.terms.omitting_futile() } else { self.terms }
    }

    pub(super) fn query(&self, limit: Plies) -> Query {
        Query::new(&self.spot, self.terms, limit, self.depth)
    }
}

impl Solver<'_> {
    /// Searches for about `budget` nodes. Calling it again carries on.
    pub fn decide(&mut self, problem: &Problem, budget: u64) -> Result<Finding, Interrupted> {
        self.ask(&problem.query(MAX_PLIES), budget).map(Finding::of)
    }

    /// For an open problem: how much dearer its disproof looks than its proof.
    pub fn promise(&self, problem: &Problem) -> f64 {
        let numbers = self.recorded_numbers(problem.spot.key(&problem.terms));
        numbers.map_or(1.0, |numbers| f64::from(numbers.disproof) / f64::from(numbers.proof))
    }

    /// Has the checker play the proof against every defence. It must come before the line, which may leave
    /// futile interpositions out of the table's lengths.
    pub fn audit(&mut self, problem: &Problem) -> Result<Audit, Interrupted> {
        audit(problem.position(), problem.attacker(), |position, plies| {
            self.proving_move(position, problem.terms, plies)
        })
    }

    /// The attacker's move that the table's shortest proof makes, and the plies after it. A proof that was collected
    /// is found again, within the `plies` that are left.
    fn proving_move(
        &mut self,
        position: &Position,
        terms: Terms,
        plies: usize,
    ) -> Result<Option<(Move, usize)>, Interrupted> {
        let (spot, left) = (Spot::new(position.clone()), plies.min(MAX_PLIES as usize) as Plies);
        let limit = self.recorded_mate(spot.key(&terms)).map_or(left, |recorded| recorded.min(left));
        let shortest = |solver: &Self| {
            let length = |edge: Edge| Some((solver.recorded_mate(spot.peek(&terms, edge).0)?, edge.mv));
            let (rest, mv) = spot.edges(&terms).into_iter().filter_map(length).min()?;
            (rest < limit).then_some((mv, rest as usize))
        };
        for _ in 0..MAX_REPROOFS {
            if let found @ Some(_) = shortest(self) {
                return Ok(found);
            }
            self.ask(&Query::new(&spot, terms, limit, 1), u64::MAX)?;
        }
        Ok(shortest(self))
    }
}
