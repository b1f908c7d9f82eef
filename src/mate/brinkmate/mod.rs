//! Brinkmate (必至): checks and threats that end in a threat which no defence lifts. Each part imports only those
//! listed before it.
//!
//! - `answer`: what is reported. `checker`: the independent check of a proof.
//! - `proof`: the search within a limit of plies, on all the workers.
//! - `search`: the leader's questions. `line` shortens a proof, and `explanation` adds its threats and defences.

mod answer;
mod checker;
mod explanation;
mod line;
mod proof;
mod search;
#[cfg(test)]
mod tests;

pub use answer::{Brinkmate, BrinkmateFinding};
pub use proof::results::MAX_BRINKMATE_PLIES;
pub use proof::team::BrinkmateTeam;

use super::line::{LineQuality, LineStatus};
use super::outcome::{FOR_EVER, Plies, Solution};
use super::problem::Problem;
use super::solver::{Interrupted, Solver};
use checker::{Checker, Refusal};
use line::Pass;
use search::Search;

/// The nodes of the first turn of a search or pass. Later ones grow.
const FIRST_EFFORT: u64 = 4000;
/// The search with no limit gets this many times the nodes of the one that rules out short lengths.
const DEEP_SHARE: u64 = 2;
/// A refined line has withstood a search of this many nodes for a shorter one, and of as many as its proof took.
const REFINED_EFFORT: u64 = 10_000_000;
/// After an interruption, reading the threats and defences may take this many nodes.
const GRACE_NODES: u64 = 200_000;

#[derive(Clone, Copy, Debug)]
pub struct BrinkmateGoal {
    pub max_plies: usize,
    pub quality: LineQuality,
    /// In the mates that are shown. The brinkmate's own length counts every interposition.
    pub omits_futile: bool,
}

impl<'a> Solver<'a> {
    /// `problem` must have no mate. If the solver is interrupted, the finding is the best so far.
    pub fn brinkmate(
        &mut self,
        team: &BrinkmateTeam<'a>,
        problem: &Problem,
        goal: BrinkmateGoal,
    ) -> BrinkmateFinding {
        let mut finding = BrinkmateFinding::NoneWithin(0);
        let mut search = Search::new(self, team, problem);
        if let Ok(Some(bound)) = search.prove(problem, goal, &mut finding) {
            _ = search.shorten(problem, bound, goal.quality, &mut finding);
        }
        _ = search.prober.report();
        if let BrinkmateFinding::Brinkmate(brinkmate) = &mut finding {
            let explain = |solver: &mut Self| {
                Search::new(solver, team, problem).explain(&problem.node, brinkmate, goal.omits_futile)
            };
            _ = self.with_grace(GRACE_NODES, explain);
        }
        finding
    }
}

impl Search<'_, '_> {
    /// The length of a first proof. Two searches take turns: one rules out each length in order, and one has only the
    /// goal's limit.
    fn prove(
        &mut self,
        problem: &Problem,
        goal: BrinkmateGoal,
        finding: &mut BrinkmateFinding,
    ) -> Result<Option<Plies>, Interrupted> {
        let root = &problem.node;
        // A defender who starts adds one ply.
        let first: Plies = if root.attacks(&problem.context) { 1 } else { 2 };
        let most = goal.max_plies.min(MAX_BRINKMATE_PLIES) as Plies;
        if most < first {
            return Ok(None);
        }
        let (mut limit, last, mut effort) = (first, most - (most - first) % 2, FIRST_EFFORT);
        let (mut shallow, deep) = (self.tree(root, limit), self.tree(root, last));
        loop {
            let mut solution = if limit < last { self.resume(&shallow, effort)? } else { None };
            if solution.is_none() {
                solution = self.resume(&deep, effort * DEEP_SHARE)?;
                effort += effort / 4;
            }
            match solution {
                Some(Solution::Mate(proof)) => return Ok(Some(proof.plies)),
                Some(Solution::NoMate(disproof)) if disproof.plies == FOR_EVER => {
                    *finding = BrinkmateFinding::None;
                    return Ok(None);
                }
                Some(Solution::NoMate(disproof)) => {
                    *finding = BrinkmateFinding::NoneWithin(disproof.plies.min(last) as usize);
                    if disproof.plies >= last {
                        return Ok(None);
                    }
                    limit = disproof.plies + 2;
                    shallow = self.tree(root, limit);
                }
                None => {}
            }
        }
    }

    /// Makes passes of growing effort. A line becomes the finding only once the checker has passed its length.
    fn shorten(
        &mut self,
        problem: &Problem,
        mut bound: Plies,
        quality: LineQuality,
        finding: &mut BrinkmateFinding,
    ) -> Result<(), Interrupted> {
        let mut checker = Checker::new(problem.attacker());
        let enough = REFINED_EFFORT.max(self.prober.team_nodes());
        *finding = BrinkmateFinding::Unchecked;
        let mut effort = FIRST_EFFORT;
        loop {
            let line = Pass::new(self, effort).line(&problem.node, bound)?;
            match checker.check(problem.position(), line.plies.into(), self) {
                Ok(()) => {}
                Err(Refusal::Strategy(_) | Refusal::TooLarge) => return Err(Interrupted),
                Err(Refusal::Flawed(_)) => {
                    *finding = BrinkmateFinding::Refused;
                    return Ok(());
                }
            }
            let status = match quality {
                _ if line.is_shortest => LineStatus::Shortest,
                LineQuality::Refined if effort >= enough => LineStatus::Refined,
                _ => LineStatus::Unfinished,
            };
            let (threats, defences) = (Vec::new(), Vec::new());
            *finding = BrinkmateFinding::Brinkmate(Brinkmate {
                moves: line.moves,
                status,
                threats,
                defences,
                checked: checker.positions,
            });
            if status != LineStatus::Unfinished || quality == LineQuality::First {
                return Ok(());
            }
            (bound, effort) = (line.plies, effort.saturating_mul(4));
        }
    }
}
