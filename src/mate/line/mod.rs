//! The line that is shown: the soonest mate against the longest defence, without futile interpositions.
//!
//! The table holds proven bounds on each length: a mate within so many plies, and none within fewer. A first proof's
//! upper bounds are loose, and the work here is to bring them down where the line depends on them. That only adds
//! mates and limited disproofs, so the verdict cannot change.
//!
//! - `refinement`: one pass after another, each with more effort, and when to stop.
//! - `pass`: a walk over the proof, with its `task`s and the `measure`s of the nodes that it has settled.
//! - `choice`: which move each side plays, by the `conventions` on leftovers and longer side lines (変長).
//! - `queries`: what a pass asks the proof search.
//! - `futile_cycles`: interpositions that only lead back to the same board.
//! - `status`: the finished line, and how sure its length is.

mod choice;
mod conventions;
mod futile_cycles;
mod measure;
mod pass;
mod queries;
mod refinement;
mod status;
mod task;

pub use futile_cycles::is_futile_cycle;
pub use status::{Certainty, LineStatus, MateLine};

use super::problem::{Problem, Proved};
use super::solver::{Interrupted, Solver};
use conventions::{Conventions, Tolerance};
use pass::Root;
use refinement::Goal;

/// How much work goes into the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineQuality {
    /// The first proof's line.
    First,
    /// Shortened for as long as that looks worthwhile.
    Refined,
    /// Shortened until the bounds meet.
    Shortest,
}

impl Solver<'_> {
    /// The line of a proved problem. If the solver is interrupted, it is the best so far.
    pub fn line(
        &mut self,
        problem: &Problem,
        proved: Proved,
        quality: LineQuality,
        omits_futile: bool,
    ) -> Result<MateLine, Interrupted> {
        let is_composed = problem.position().king(problem.attacker()).is_none();
        let conventions = Conventions {
            context: problem.context_for_line(omits_futile),
            weighs_leftovers: quality != LineQuality::First,
            tolerance: if is_composed && omits_futile && quality == LineQuality::Refined {
                Tolerance::Wide
            } else {
                Tolerance::None
            },
        };
        let goal = match quality {
            LineQuality::First => Goal::Nodes(0),
            LineQuality::Refined => Goal::Stable { proof_nodes: self.nodes() },
            LineQuality::Shortest => Goal::Proved,
        };
        let root = Root { problem, bound: proved.bound, excluded: &[] };
        let line = self.refine(root, conventions, goal, |solver, moves| solver.best_line = moves.to_vec())?;
        let mut line =
            if omits_futile { self.without_futile_cycles(problem, line, conventions, goal) } else { line };
        if omits_futile && self.has_plain_bounds && line.certainty.status == LineStatus::Shortest {
            line.certainty.status = LineStatus::Refined;
        }
        self.best_line.clone_from(&line.moves);
        Ok(line)
    }

    /// The line after about `budget` nodes of shortening. Its length bounds the mate against every defence.
    pub fn line_within(
        &mut self,
        problem: &Problem,
        proved: Proved,
        omits_futile: bool,
        budget: u64,
    ) -> Result<MateLine, Interrupted> {
        let conventions = Conventions {
            context: problem.context_for_line(omits_futile),
            weighs_leftovers: false,
            tolerance: Tolerance::None,
        };
        let root = Root { problem, bound: proved.bound, excluded: &[] };
        self.refine(root, conventions, Goal::Nodes(budget), |_, _| {})
    }

    /// As [`Solver::line_within`], but with regard to leftovers and futile cycles, as the main line has.
    pub(super) fn side_line(
        &mut self,
        problem: &Problem,
        proved: Proved,
        omits_futile: bool,
        budget: u64,
    ) -> Result<MateLine, Interrupted> {
        let context = problem.context_for_line(omits_futile);
        let conventions = Conventions { context, weighs_leftovers: true, tolerance: Tolerance::None };
        let (root, goal) = (Root { problem, bound: proved.bound, excluded: &[] }, Goal::Nodes(budget));
        let line = self.refine(root, conventions, goal, |_, _| {})?;
        Ok(if omits_futile { self.without_futile_cycles(problem, line, conventions, goal) } else { line })
    }
}
