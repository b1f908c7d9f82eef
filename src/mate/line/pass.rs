//! One pass over a proof.
//!
//! A pass goes down the line that looks longest. On the way back it asks at each attacking move whether a shorter
//! mate exists. Where the answer makes another defence look longer it goes down that one, but only until that is
//! known to be no longer, as alpha-beta would. Its stack is explicit, since a line may have thousands of plies.

use super::conventions::Conventions;
use super::measure::{Measure, Measures};
use super::task::{NO_FLOOR, Task};
use crate::mate::outcome::{MAX_PLIES, Plies};
use crate::mate::problem::Problem;
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;

/// A problem with a mate within `bound`.
#[derive(Clone, Copy)]
pub struct Root<'a> {
    pub problem: &'a Problem,
    pub bound: Plies,
    /// First moves of the defender that are not considered.
    pub excluded: &'a [Move],
}

/// What a pass finds.
pub struct Reading {
    pub measure: Measure,
    pub moves: Vec<Move>,
}

/// How hard a pass tries.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// The nodes for the search for a shorter mate at each attacking move.
    pub per_move: u64,
    /// Once the solver has made this many nodes, the pass finishes without such searches.
    pub last_node: u64,
    /// In a long problem nearly every alternative soon rejoins the line, a little late, and would then search all
    /// the rest of it for the plies that it has lost. Blocking the settled nodes turns the effort to alternatives
    /// that lead somewhere new. The price is that a shorter mate is seldom disproved.
    pub blocks_settled_nodes: bool,
    pub looks_for_duals: bool,
}

pub enum Step {
    /// Settle this branch, with this floor for the node after it.
    Descend(usize, Plies),
    Again,
    /// The bound is down to the floor.
    Cut,
    Done(Measure),
}

pub struct Pass<'s, 'a> {
    pub solver: &'s mut Solver<'a>,
    pub conventions: Conventions,
    pub effort: Effort,
    /// Of the node that it is at, from the problem's start.
    pub depth: Plies,
    pub measures: Measures,
}

impl<'s, 'a> Pass<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, conventions: Conventions, effort: Effort) -> Self {
        Self { solver, conventions, effort, depth: 0, measures: Measures::default() }
    }

    pub fn run(mut self, root: Root) -> Result<Reading, Interrupted> {
        let context = self.conventions.context;
        let mut stack = vec![Task::new(root.problem.node.clone(), &context, root.bound, NO_FLOOR)];
        stack[0].branches.retain(|branch| !root.excluded.contains(&branch.edge.mv));
        loop {
            self.depth = root.problem.depth.saturating_add(stack.len() as Plies - 1);
            // Free edges could in principle go round a cycle that costs nothing.
            let task = stack.last_mut().filter(|_| self.depth < MAX_PLIES).ok_or(Interrupted)?;
            task.refresh(self.solver, &self.measures, self.conventions.weighs_leftovers);
            let measure = match if task.attacks { self.attack(task)? } else { self.defend(task)? } {
                Step::Again => continue,
                Step::Descend(index, floor) => {
                    let (branch, node) = (&task.branches[index], &task.node);
                    let bound = branch.bound.unwrap_or(task.bound);
                    let mut next = Task::new(node.after(&context, branch.edge), &context, bound, floor);
                    next.has_untried_floor = floor > task.floor;
                    task.pending = index;
                    self.solver.count_node()?;
                    stack.push(next);
                    continue;
                }
                Step::Cut => None,
                Step::Done(measure) => Some(measure),
            };
            self.write_back(task)?;
            let (key, bound) = (task.key, task.bound);
            if let Some(measure) = measure {
                self.measures.insert(key, measure);
                if self.blocks(bound) && !measure.is_proved {
                    self.solver.block(key, self.depth, self.proof_threshold(bound));
                }
            }
            stack.pop();
            let Some(parent) = stack.last_mut() else {
                return measure
                    .map(|measure| Reading { measure, moves: self.measures.moves(measure) })
                    .ok_or(Interrupted);
            };
            let branch = &mut parent.branches[parent.pending];
            (branch.bound, branch.measure) = (Some(bound), measure);
        }
    }
}
