//! Reading a line out of a proof: soonest mate, longest defence, and an empty hand where defences tie. One `pass`
//! follows another with more effort, for as long as the line is worth it.

mod budget;
mod notes;
mod pass;
mod questions;

use crate::mate::outcome::Plies;
use crate::mate::problem::{Problem, Proved};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;
use budget::*;
use pass::Pass;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MateLine {
    pub moves: Vec<Move>,
    /// The attacker ends with pieces in hand, or in a composed problem could just as well.
    pub has_leftover: bool,
    /// No attacking move of the line has a shorter alternative, and this is proved.
    pub is_shortest: bool,
}

/// How much work goes into the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineQuality {
    /// The first proof's line.
    First,
    /// Improved for about as long again as the proof took.
    Refined,
    /// Improved until it is proved shortest.
    Shortest,
}

impl Solver<'_> {
    /// The line of a proved problem. `Refined` and `Shortest` return the best so far if they are interrupted.
    pub fn line(
        &mut self,
        problem: &Problem,
        proved: Proved,
        quality: LineQuality,
        omits_futile: bool,
    ) -> Result<MateLine, Interrupted> {
        let proof_nodes = self.nodes();
        let (line, bound) = self.shorten(problem, proved, omits_futile, |line, gains| match quality {
            LineQuality::First => 0,
            LineQuality::Refined => refining_nodes(proof_nodes, line.moves.len(), line.has_leftover, gains),
            LineQuality::Shortest => u64::MAX,
        })?;
        let is_composed = problem.position().king(problem.attacker()).is_none();
        if quality != LineQuality::Refined || !is_composed || !line.has_leftover || bound <= SHORT_PLIES {
            return Ok(line);
        }
        let (effort, last_node) = (EMPTY_HAND_EFFORT, self.nodes() + EMPTY_HAND_NODES);
        let pass = Pass::new(self, problem.context_for_line(omits_futile), effort, last_node)
            .with_fences(true)
            .seeking_empty_hand();
        Ok(pass.run(&problem.node, problem.depth, bound).map_or(line, |(guess, _)| guess))
    }

    /// The line after about `budget` nodes of shortening. Its length bounds the mate against every defence.
    pub fn line_within(
        &mut self,
        problem: &Problem,
        proved: Proved,
        omits_futile: bool,
        budget: u64,
    ) -> Result<MateLine, Interrupted> {
        Ok(self.shorten(problem, proved, omits_futile, |_, _| budget)?.0)
    }

    /// `budget` gives the nodes that may go into it, in view of the best line so far and of how it came about.
    fn shorten(
        &mut self,
        problem: &Problem,
        proved: Proved,
        omits_futile: bool,
        budget: impl Fn(&MateLine, Gains) -> u64,
    ) -> Result<(MateLine, Plies), Interrupted> {
        let context = problem.context_for_line(omits_futile);
        let (mut line, mut bound) =
            Pass::new(self, context, 0, 0).run(&problem.node, problem.depth, proved.bound)?;
        let (first_node, mut effort, mut gains) = (self.nodes(), FIRST_EFFORT, Gains::default());
        let mut has_exhausted_fences = false;
        loop {
            let last_node = first_node.saturating_add(budget(&line, gains));
            // The first pass does not look at ties.
            let is_final = line.is_shortest && (effort > FIRST_EFFORT || !line.has_leftover);
            if is_final || self.nodes() >= last_node {
                break;
            }
            let (is_bounded, before) = (last_node < u64::MAX, self.nodes());
            let has_fences = is_bounded && bound > SHORT_PLIES && !has_exhausted_fences;
            let pass = Pass::new(self, context, effort, last_node).with_fences(has_fences);
            let Ok(better) = pass.run(&problem.node, problem.depth, bound) else { break };
            gains.is_improving = better.1 < bound;
            if gains.is_improving {
                gains.nodes_to_the_last = self.nodes() - first_node;
            }
            (line, bound) = better;
            // No question used up its effort, so more would change nothing. Only the fences may hide a mate.
            if self.nodes() - before < effort && is_bounded {
                if !has_fences {
                    break;
                }
                has_exhausted_fences = true;
            } else {
                effort = effort.saturating_mul(EFFORT_GROWTH);
            }
        }
        Ok((line, bound))
    }
}
