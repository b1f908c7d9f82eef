//! The questions that an examination asks of the solver.
//!
//! Refuting one move can take longer than all the others together. So every open question gets a budget of nodes,
//! and then a larger one. The table keeps what a round has found, so asking again carries on.

use super::line::attacks;
use crate::mate::line::MateLine;
use crate::mate::outcome::{Plies, Solution};
use crate::mate::problem::{Finding, Problem, Proved};
use crate::mate::proof::query::Query;
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::{Move, Position, scramble};
use rustc_hash::FxHashSet;

const FIRST_BUDGET: u64 = 2000;
const BUDGET_GROWTH: u64 = 4;
/// The nodes that go into shortening the line of an alternative or a variation.
const LINE_BUDGET: u64 = 30_000;

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unanswered {
    /// This round's budget was too small.
    Open,
    Interrupted,
}

impl From<Interrupted> for Unanswered {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

pub type Answer<T> = Result<T, Unanswered>;

/// `None` for a question that stays open, so that the round can go on to the next.
pub fn if_answered<T>(answer: Answer<T>) -> Result<Option<T>, Interrupted> {
    match answer {
        Ok(value) => Ok(Some(value)),
        Err(Unanswered::Open) => Ok(None),
        Err(Unanswered::Interrupted) => Err(Interrupted),
    }
}

pub struct Examiner<'s, 'a> {
    pub solver: &'s mut Solver<'a>,
    pub omits_futile: bool,
    pub budget: u64,
    /// A key from each set of boards that has been barred in the table.
    barred: FxHashSet<u64>,
    /// How often the table has lost such a board. It is part of the salt, so that what was found since is not used.
    losses: u64,
}

impl<'s, 'a> Examiner<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, omits_futile: bool) -> Self {
        Self { solver, omits_futile, budget: FIRST_BUDGET, barred: FxHashSet::default(), losses: 0 }
    }

    /// Calls `round` until it says that nothing is open.
    pub fn in_rounds(
        &mut self,
        mut round: impl FnMut(&mut Self) -> Result<bool, Interrupted>,
    ) -> Result<(), Interrupted> {
        self.budget = FIRST_BUDGET;
        while !round(self)? {
            // Only a mate too long to be sought stays open on any budget.
            self.budget = self.budget.checked_mul(BUDGET_GROWTH).ok_or(Interrupted)?;
        }
        Ok(())
    }

    /// Asks one question until it is answered.
    pub fn settle<T>(&mut self, mut question: impl FnMut(&mut Self) -> Answer<T>) -> Result<T, Interrupted> {
        let mut answer = None;
        self.in_rounds(|examiner| {
            answer = if_answered(question(examiner))?;
            Ok(answer.is_some())
        })?;
        answer.ok_or(Interrupted)
    }

    /// A mate of any length, against every legal defence.
    pub fn mate(&mut self, problem: &Problem) -> Answer<Option<Proved>> {
        match self.solver.decide(problem, self.budget)? {
            Finding::Mate(proved) => Ok(Some(proved)),
            Finding::NoMate => Ok(None),
            Finding::Open | Finding::TooLong => Err(Unanswered::Open),
        }
    }

    /// A mate within `limit`, as [`Plies`] count it.
    pub fn mate_within(&mut self, problem: &Problem, limit: Plies) -> Answer<Option<Proved>> {
        let context = problem.context_for_line(self.omits_futile);
        if limit < problem.node.shortest(&context) - 1 {
            return Ok(None);
        }
        match self.solver.ask(&Query::new(&problem.node, context, limit, problem.depth), self.budget)? {
            Some(Solution::Mate(proof)) => Ok(Some(Proved { bound: proof.plies })),
            Some(Solution::NoMate(_)) => Ok(None),
            None => Err(Unanswered::Open),
        }
    }

    /// As `mate_within`, where there is known to be a mate.
    pub fn shortened_to(
        &mut self,
        problem: &Problem,
        proved: Proved,
        limit: Plies,
    ) -> Answer<Option<Proved>> {
        if let Some(answer) = if_answered(self.mate_within(problem, limit))? {
            return Ok(answer);
        }
        // On a long mate, shortening it from its end does better than a search under a limit.
        self.solver.side_line(problem, proved, self.omits_futile, self.budget)?;
        self.mate_within(problem, limit)
    }

    pub fn is_mated_within(&mut self, problem: &Problem, limit: Plies) -> Answer<bool> {
        let Some(proved) = self.mate(problem)? else { return Ok(false) };
        Ok(self.shortened_to(problem, proved, limit)?.is_some())
    }

    /// Whether the defender is to move, and has no move that counts.
    pub fn is_mated(&mut self, problem: &Problem) -> Answer<bool> {
        Ok(!attacks(problem) && self.mate_within(problem, 0)?.is_some())
    }

    /// The soonest mate found against the longest defence.
    pub fn line(&mut self, problem: &Problem, proved: Proved) -> Result<MateLine, Interrupted> {
        self.solver.side_line(problem, proved, self.omits_futile, LINE_BUDGET)
    }

    /// `first`, and then the line of `after`.
    pub fn line_from(&mut self, first: Move, after: &Problem, proved: Proved) -> Answer<Vec<Move>> {
        Ok([vec![first], self.line(after, proved)?.moves].concat())
    }

    /// Asks `question` about `problem` as it would be if the attacker failed on reaching one of `boards`, with any hand.
    pub fn avoiding<T>(
        &mut self,
        problem: &Problem,
        boards: &[&Position],
        question: impl FnOnce(&mut Self, &Problem) -> Answer<T>,
    ) -> Answer<T> {
        if boards.is_empty() {
            return question(self, problem);
        }
        let salt = boards.iter().fold(self.losses, |salt, board| scramble(salt ^ board.board_key()));
        let avoiding = Problem { context: problem.context.apart(salt), ..problem.clone() };
        let key = |board: &&Position| Problem::new(board, problem.attacker()).node.key(&avoiding.context);
        let keys: Vec<_> = boards.iter().map(key).collect();
        if self.barred.insert(keys[0].board) {
            keys.iter().for_each(|&key| self.solver.bar(key));
        }
        let answer = question(self, &avoiding);
        if answer.is_ok() && !keys.iter().all(|&key| self.solver.is_barred(key)) {
            self.losses += 1;
            return Err(Unanswered::Open);
        }
        answer
    }
}
