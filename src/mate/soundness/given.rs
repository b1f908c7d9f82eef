//! Whether a given line forces mate, and which line is examined.

use super::examiner::{Answer, Examiner, Unanswered, if_answered};
use super::line::{self, Line};
use crate::mate::line::{LineQuality, LineStatus, MateLine};
use crate::mate::problem::Problem;
use crate::mate::solver::Interrupted;
use crate::rules::Move;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum LineCheck {
    /// Each attacking move forces mate, and the last one mates.
    Mates,
    /// Each attacking move forces mate, but the line ends before it.
    StopsEarly,
    /// The move at `ply`, from 1, is the first that does not force mate. `escape` is a defence that refutes it, or
    /// `None` if the move is no check.
    Fails {
        ply: usize,
        escape: Option<Move>,
    },
    Unsettled,
}

/// A line of the file that leaves the given one by another defence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct SideLine {
    /// Of that defence, from 1.
    pub ply: usize,
    /// From that defence on.
    pub moves: Vec<Move>,
}

impl Examiner<'_, '_> {
    /// `moves` must be legal. Plies count from `problem`.
    pub fn check_line(&mut self, problem: &Problem, moves: &[Move]) -> Answer<LineCheck> {
        let line = Line::playable(problem, moves);
        if let Some(index) = self.first_failure(&line, 0)? {
            return Ok(LineCheck::Fails {
                ply: index + 1,
                escape: Some(self.escape(&line.stages[index + 1])?),
            });
        }
        Ok(if line.moves.len() < moves.len() {
            LineCheck::Fails { ply: line.moves.len() + 1, escape: None }
        } else if self.is_mated(line.end())? {
            LineCheck::Mates
        } else {
            LineCheck::StopsEarly
        })
    }

    /// The index of the first attacking move, from `from` on, that does not force mate.
    pub fn first_failure(&mut self, line: &Line, from: usize) -> Answer<Option<usize>> {
        let mut first = Ok(None);
        // From the end, so that each proof is there for the move before it.
        for index in line.checks().rev().take_while(|&index| index >= from) {
            match if_answered(self.mate(&line.stages[index + 1]))? {
                Some(Some(_)) => {}
                Some(None) => first = Ok(Some(index)),
                None => first = Err(Unanswered::Open),
            }
        }
        first
    }

    /// A defence that is not mated, where there is known to be one.
    fn escape(&mut self, checked: &Problem) -> Answer<Move> {
        for mv in line::moves(checked) {
            if if_answered(self.mate(&checked.after(mv)))? == Some(None) {
                return Ok(mv);
            }
        }
        Err(Unanswered::Open)
    }

    /// The line to examine, how many of its plies are given, and whether the solver finished its part. It is the given
    /// line if that ends in mate, forced or not. Otherwise the solver carries on from the last move that holds.
    pub fn line_to_examine(
        &mut self,
        given: Line,
        check: LineCheck,
        own: Option<&MateLine>,
    ) -> Result<Option<(Line, usize, bool)>, Interrupted> {
        let plies = given.moves.len();
        if plies > 0 && self.settle(|examiner| examiner.is_mated(given.end()))? {
            return Ok(Some((given, plies, true)));
        }
        let kept = if let LineCheck::Fails { ply, .. } = check { ply - 1 } else { plies };
        let mut line = given.prefix(kept);
        let rest = match own.filter(|own| own.moves.starts_with(&line.moves)) {
            Some(own) => MateLine { moves: own.moves[kept..].to_vec(), certainty: own.certainty },
            None => {
                let Some(proved) = self.settle(|examiner| examiner.mate(line.end()))? else {
                    return Ok(None);
                };
                self.solver.line(line.end(), proved, LineQuality::Refined, self.omits_futile)?
            }
        };
        rest.moves.iter().all(|&mv| line.try_push(mv));
        Ok(Some((line, kept, rest.certainty.status != LineStatus::Unfinished)))
    }

    /// As `check_line`, with plies that count from the start of `given`, which `side` leaves.
    pub fn check_side_line(&mut self, given: &Line, side: &SideLine) -> Answer<LineCheck> {
        Ok(match self.check_line(&given.stages[side.ply - 1], &side.moves)? {
            LineCheck::Fails { ply, escape } => LineCheck::Fails { ply: side.ply - 1 + ply, escape },
            other => other,
        })
    }
}
