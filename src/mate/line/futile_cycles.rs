//! Futile interpositions that only lead back to the same board (復元型無駄合).
//!
//! In a horse saw, taking an interposed pawn pulls the horse back to where it started. The attacker walks the saw
//! again and arrives at the same board, a pawn richer, and so on until the defender has none. No free edge shows
//! that as futile, since the capture costs many plies. It is futile if the mate then goes on as it would have.

use super::conventions::Conventions;
use super::pass::Root;
use super::refinement::Goal;
use super::{Certainty, LineStatus, MateLine};
use crate::mate::problem::{Finding, Problem};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;

impl Solver<'_> {
    pub(super) fn without_futile_cycles(
        &mut self,
        problem: &Problem,
        mut line: MateLine,
        conventions: Conventions,
        goal: Goal,
    ) -> MateLine {
        let (mut stages, mut ply) = (problem.along(&line.moves), 0);
        while ply < line.moves.len() {
            if let Some(after_return) = plies_after_return(&stages[ply..], &line.moves[ply..]) {
                match self.line_without_return(&stages[ply], line.moves[ply], conventions, goal) {
                    // Were it shorter, the pieces that the cycle wins would be what the defender plays for.
                    Ok(rest) if rest.moves.len() >= after_return => {
                        line = spliced(line, ply, rest);
                        stages = problem.along(&line.moves);
                    }
                    Ok(_) => {}
                    Err(Interrupted) => {
                        line.certainty.status = LineStatus::Unfinished;
                        return line;
                    }
                }
            }
            ply += 1;
        }
        line
    }

    /// The best line from `stage` that does not come back to it, as that after `first` does.
    fn line_without_return(
        &mut self,
        stage: &Problem,
        first: Move,
        conventions: Conventions,
        goal: Goal,
    ) -> Result<MateLine, Interrupted> {
        let Finding::Mate(proved) = self.decide(stage, u64::MAX)? else { return Err(Interrupted) };
        let mut excluded = vec![first];
        loop {
            let root = Root { problem: stage, bound: proved.bound, excluded: &excluded };
            let line = self.refine(root, conventions, goal, |_, _| {})?;
            if plies_after_return(&stage.along(&line.moves), &line.moves).is_none() {
                return Ok(line);
            }
            excluded.push(line.moves[0]);
        }
    }
}

/// Whether the first of `moves`, a mating line from `problem`, is such an interposition.
pub fn is_futile_cycle(problem: &Problem, moves: &[Move]) -> bool {
    plies_after_return(&problem.along(moves), moves).is_some()
}

/// If the first of `moves` interposes a piece that is still in the attacker's hand at the mate, and the line comes
/// back to its first board: the plies that follow its last return.
fn plies_after_return(stages: &[Problem], moves: &[Move]) -> Option<usize> {
    let (start, attacker) = (stages[0].position(), stages[0].attacker());
    let kind = moves.first()?.dropped().filter(|_| start.side_to_move() != attacker)?;
    let returns = |stage: &Problem| {
        stage.position().board_key() == start.board_key()
            && stage.position().hand(attacker).covers(start.hand(attacker))
    };
    let is_left_over = stages.last()?.position().hand(attacker).has(kind);
    stages[1..].iter().rev().position(returns).filter(|_| is_left_over)
}

/// The first `plies` of `line`, and then `rest`. The bounds are those of the line with the cycle, so they prove nothing.
fn spliced(mut line: MateLine, plies: usize, rest: MateLine) -> MateLine {
    line.moves.splice(plies.., rest.moves);
    let (first, rest) = (line.certainty, rest.certainty);
    let is_finished = ![first.status, rest.status].contains(&LineStatus::Unfinished);
    let later = rest.longer_defence.map(|(ply, mv)| (plies + ply, mv));
    line.certainty = Certainty {
        status: if is_finished { LineStatus::Refined } else { LineStatus::Unfinished },
        longer_defence: first.longer_defence.filter(|&(ply, _)| ply <= plies).or(later),
    };
    line
}
