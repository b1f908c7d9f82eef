//! One pass after another, each with more effort, and when to stop.

use super::conventions::{Conventions, Tolerance};
use super::measure::{Flaw, Measure};
use super::pass::{Effort, Pass, Reading, Root};
use super::{Certainty, LineStatus, MateLine};
use crate::mate::outcome::{Plies, whole_plies};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;

/// The nodes for each attacking move in the first pass that looks for shorter mates, and their growth a pass.
const FIRST_EFFORT: u64 = 50;
const EFFORT_GROWTH: u64 = 4;
/// The least effort that a line must withstand. One with no flaw is most likely the composer's, and cannot be
/// shortened. One with a flaw, or one that is short enough to be proved, gets more.
const PLAIN_EFFORT: u64 = 800;
const RAISED_EFFORT: u64 = 12_800;
const SHORT_PLIES: Plies = 15;
/// Once refinement has taken this many nodes, and as many as the proof, no pass beyond the plain effort is begun.
const AMPLE_NODES: u64 = 1_000_000;
/// After an interruption, reading the line that the table already holds may take this many nodes.
const GRACE_NODES: u64 = 20_000;

/// When refinement ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// After about this many nodes.
    Nodes(u64),
    /// When more effort looks unlikely to change the line.
    Stable { proof_nodes: u64 },
    /// When the bounds meet.
    Proved,
}

/// How refinement has gone so far.
#[derive(Clone, Copy, Default)]
struct History {
    nodes: u64,
    /// Of the last pass.
    effort: u64,
    /// Of the last pass that changed the length.
    changing_effort: u64,
    /// No search of the last pass ran out of nodes, so more effort alone would change nothing.
    is_exhausted: bool,
}

impl Goal {
    fn is_reached(self, measure: &Measure, history: History) -> bool {
        match self {
            Self::Nodes(nodes) => history.nodes >= nodes,
            Self::Proved => false,
            Self::Stable { .. } if history.effort < PLAIN_EFFORT => false,
            Self::Stable { proof_nodes } if history.nodes >= proof_nodes.max(AMPLE_NODES) => true,
            Self::Stable { proof_nodes } => {
                let is_doubtful = match (measure.flaw, measure.bound <= SHORT_PLIES) {
                    // Passing a defence over takes more than the least evidence.
                    (Flaw::None, false) => measure.passed_over.is_some() && history.effort == PLAIN_EFFORT,
                    (Flaw::None, true) | (Flaw::Dual, false) => history.effort < RAISED_EFFORT,
                    (Flaw::Dual, true) | (Flaw::Leftover, _) => true,
                };
                // A line that was slow to shorten must stand for two more passes, or one at a high effort.
                let next = history.changing_effort.saturating_mul(EFFORT_GROWTH);
                let is_settled =
                    history.effort >= next.max(next.saturating_mul(EFFORT_GROWTH).min(RAISED_EFFORT));
                // The side lines of a hard problem are hard to shorten too.
                !is_doubtful && is_settled && history.nodes * 2 >= proof_nodes
            }
        }
    }
}

impl Solver<'_> {
    /// `report` is given the line after each pass.
    pub(super) fn refine(
        &mut self,
        mut root: Root,
        conventions: Conventions,
        goal: Goal,
        report: impl Fn(&mut Self, &[Move]),
    ) -> Result<MateLine, Interrupted> {
        let mut reading = self.read(root, conventions)?;
        let (first_node, mut history) = (self.nodes(), History::default());
        let last_node =
            if let Goal::Nodes(nodes) = goal { first_node.saturating_add(nodes) } else { u64::MAX };
        let (looks_for_duals, mut may_block) = (matches!(goal, Goal::Stable { .. }), goal != Goal::Proved);
        let mut effort = Effort { per_move: 0, last_node, blocks_settled_nodes: false, looks_for_duals };
        let is_finished = loop {
            root.bound = reading.measure.bound;
            report(self, &reading.moves);
            // The first reading does not look at ties.
            let is_proved =
                reading.measure.is_proved && (history.effort > 0 || !conventions.weighs_leftovers);
            let is_stuck = history.is_exhausted && !effort.blocks_settled_nodes && goal != Goal::Proved;
            if is_proved || is_stuck || goal.is_reached(&reading.measure, history) {
                break history.effort > 0;
            }
            if history.is_exhausted && effort.blocks_settled_nodes {
                may_block = false;
            } else {
                effort.per_move = effort.per_move.saturating_mul(EFFORT_GROWTH).max(FIRST_EFFORT);
            }
            effort.blocks_settled_nodes = may_block && root.bound > SHORT_PLIES;
            let Ok(next) = Pass::new(self, conventions, effort).run(root) else {
                // What the interrupted pass found is in the table.
                let last = self.read(root, conventions).ok();
                reading = last.filter(|last| last.moves.len() < reading.moves.len()).unwrap_or(reading);
                break false;
            };
            let nodes = self.nodes() - first_node;
            let has_changed = next.moves.len() != reading.moves.len();
            history = History {
                nodes,
                effort: effort.per_move,
                changing_effort: if has_changed { effort.per_move } else { history.changing_effort },
                is_exhausted: nodes - history.nodes < effort.per_move / 2,
            };
            reading = next;
        };
        if reading.measure.passed_over.is_none() || reading.measure.flaw == Flaw::None {
            return Ok(line(reading, root, conventions, is_finished));
        }
        // A line with a flaw of its own may not be the composer's either, so it has no claim to the wide tolerance.
        let usual = Conventions { tolerance: Tolerance::Usual, ..conventions };
        let again = Pass::new(self, usual, Effort { per_move: effort.per_move.min(PLAIN_EFFORT), ..effort })
            .run(root);
        let is_finished = is_finished && again.is_ok();
        Ok(line(again.or_else(|_| self.read(root, usual)).unwrap_or(reading), root, usual, is_finished))
    }

    /// The line that the table holds.
    fn read(&mut self, root: Root, conventions: Conventions) -> Result<Reading, Interrupted> {
        self.with_grace(GRACE_NODES, |solver| Pass::new(solver, conventions, Effort::default()).run(root))
    }
}

fn line(
    Reading { measure, moves }: Reading,
    root: Root,
    conventions: Conventions,
    is_finished: bool,
) -> MateLine {
    let plies = whole_plies(measure.bound, root.problem.node.attacks(&conventions.context));
    // The line is longer than its bound where it shows an interposition that the bound does not count.
    let status = match (measure.is_proved && moves.len() == plies as usize, is_finished) {
        (true, _) => LineStatus::Shortest,
        (false, true) => LineStatus::Refined,
        (false, false) => LineStatus::Unfinished,
    };
    let longer_defence = measure.passed_over.map(|(before, mv)| (before + 1, mv));
    MateLine { moves, certainty: Certainty { status, longer_defence } }
}
