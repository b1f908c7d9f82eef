//! One pass over a proof.
//!
//! The table's lengths are only upper bounds, since a first proof may mate slowly. A pass goes down the line that
//! looks longest. On the way back it asks at each attacking move whether a shorter mate exists, and where the
//! answer makes another defence look longer, it goes down that one. Only mates are ever added, so the verdict
//! cannot change.

use super::MateLine;
use super::notes::{Note, Notes};
use crate::mate::outcome::{MAX_PLIES, Plies, Solution};
use crate::mate::proof::node::{Context, Edge, Node};
use crate::mate::solver::{Interrupted, MAX_REPROOFS, Solver};
use crate::mate::table::Key;

/// See [`Pass::with_fences`]. A mate this short is searched through in no time.
const MAX_UNFENCED_PLIES: Plies = 7;
/// A side line that leaves a piece over may be this much longer than the intended one: old works tolerate it (変長),
/// composers differ on which interpositions count, and the mate found may be slow.
const MAX_SLACK: Plies = 10;
/// See [`Pass::curiosity`].
const CURIOSITY: u64 = 4000;
const EMPTY_HAND_CURIOSITY: u64 = 20_000;

struct Branch {
    edge: Edge,
    key: Key,
    /// The same node with no free edges, which mates no sooner.
    plain_key: Key,
    /// Of the node after the edge.
    bound: Option<Plies>,
    note: Option<Note>,
}

impl Branch {
    fn length(&self) -> Option<Plies> {
        Some(self.bound? + self.edge.cost())
    }
}

struct Task {
    node: Node,
    /// A mate is known within this many plies.
    bound: Plies,
    branches: Vec<Branch>,
    /// The branch that the task above this one in the stack is settling.
    pending: usize,
    reproofs: u32,
}

enum Next {
    Descend(usize),
    Again,
    Done(Note),
}

pub struct Pass<'s, 'a> {
    pub(super) solver: &'s mut Solver<'a>,
    pub(super) context: Context,
    /// The nodes that each question about a shorter mate may take.
    pub(super) effort: u64,
    /// Once the solver has made this many, the pass finishes without such questions.
    pub(super) last_node: u64,
    /// Of the node that it is at, from the problem's start.
    pub(super) depth: Plies,
    notes: Notes,
    /// For how many more nodes it looks into defences that are no longer, in the hope of an empty hand. Where
    /// every line has a leftover there would be no end to that.
    curiosity: u64,
    seeks_empty_hand: bool,
    puts_up_fences: bool,
}

impl<'s, 'a> Pass<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, context: Context, effort: u64, last_node: u64) -> Self {
        Self {
            solver,
            context,
            effort,
            last_node,
            depth: 0,
            notes: Notes::default(),
            curiosity: if effort == 0 { 0 } else { CURIOSITY },
            seeks_empty_hand: false,
            puts_up_fences: false,
        }
    }

    /// In a long problem nearly every alternative soon rejoins the line, a little late, and would then search all
    /// the rest of it for the plies it has lost. This pass fences off each node that it has settled, so that the
    /// effort goes to alternatives that lead somewhere new. The price is that the line is not proved shortest.
    pub fn with_fences(self, puts_up_fences: bool) -> Self {
        Self { puts_up_fences, ..self }
    }

    /// In a composed problem, a defence that looks longest but leaves a piece over has most likely been mated too
    /// slowly, or is a tolerated flaw. This pass prefers a somewhat shorter one that leaves nothing.
    pub fn seeking_empty_hand(self) -> Self {
        Self { seeks_empty_hand: true, curiosity: EMPTY_HAND_CURIOSITY, ..self }
    }

    /// `root`, which is `depth` plies into the problem, must have a mate within `bound`. Returns the line and the
    /// new bound.
    pub fn run(mut self, root: &Node, depth: Plies, bound: Plies) -> Result<(MateLine, Plies), Interrupted> {
        let mut stack = vec![self.task(root.clone(), bound)];
        loop {
            self.depth = depth.saturating_add(stack.len() as Plies - 1);
            // Free edges could in principle go round a cycle that costs nothing.
            let task = stack.last_mut().filter(|_| self.depth < MAX_PLIES).ok_or(Interrupted)?;
            self.refresh(task);
            match if task.node.attacks(&self.context) { self.attack(task)? } else { self.defend(task)? } {
                Next::Again => {}
                Next::Descend(index) => {
                    let branch = &task.branches[index];
                    let next = self.task(
                        task.node.after(&self.context, branch.edge),
                        branch.bound.unwrap_or(task.bound),
                    );
                    task.pending = index;
                    self.curiosity = self.curiosity.saturating_sub(1);
                    self.solver.count_node()?;
                    stack.push(next);
                }
                Next::Done(note) => {
                    let key = task.node.key(&self.context);
                    if self.is_fenced(note.plies) && !note.is_shortest {
                        self.solver.block(key, self.depth);
                    }
                    stack.pop();
                    let Some(parent) = stack.last_mut() else {
                        return Ok((self.notes.line(note), note.plies));
                    };
                    let branch = &mut parent.branches[parent.pending];
                    (branch.bound, branch.note) = (Some(note.plies), Some(note));
                    self.notes.insert(key, note);
                }
            }
        }
    }

    fn task(&self, node: Node, bound: Plies) -> Task {
        let plain = self.context.counting_every_interposition();
        let branch = |edge| Branch {
            edge,
            key: node.peek(&self.context, edge).0,
            plain_key: node.peek(&plain, edge).0,
            bound: None,
            note: None,
        };
        Task {
            branches: node.edges(&self.context).into_iter().map(branch).collect(),
            node,
            bound,
            pending: 0,
            reproofs: 0,
        }
    }

    /// Takes in what the table and the notes have learnt meanwhile.
    fn refresh(&self, task: &mut Task) {
        for branch in &mut task.branches {
            let plain = if branch.plain_key == branch.key {
                None
            } else {
                self.solver.recorded_mate(branch.plain_key)
            };
            let note = branch.note.or_else(|| self.notes.get(branch.key));
            let bounds =
                [branch.bound, self.solver.recorded_mate(branch.key), plain, note.map(|note| note.plies)];
            branch.bound = bounds.into_iter().flatten().min();
            branch.note = note.filter(|note| Some(note.plies) == branch.bound);
        }
    }

    fn attack(&mut self, task: &mut Task) -> Result<Next, Interrupted> {
        let rank = |branch: &Branch| {
            let length = branch.length().filter(|&length| length <= task.bound)?;
            Some((
                length,
                branch.edge.is_free,
                branch.note.is_none_or(|note| note.has_leftover),
                branch.note.is_none(),
            ))
        };
        let Some(((plies, ..), best)) =
            task.branches.iter().enumerate().filter_map(|(index, branch)| Some((rank(branch)?, index))).min()
        else {
            task.reproofs += 1;
            self.prove_again(&task.node, task.bound, self.depth)?;
            return if task.reproofs > MAX_REPROOFS { Err(Interrupted) } else { Ok(Next::Again) };
        };
        let Some(after) = task.branches[best].note else { return Ok(Next::Descend(best)) };
        let edge = task.branches[best].edge;
        // A free edge's line has the defender holding a piece that it has really lost, so it cannot be shown.
        let shown = if edge.is_free {
            task.branches.iter().position(|branch| branch.edge == Edge::real(edge.mv)).unwrap_or(best)
        } else {
            best
        };
        let Some(shown_note) = task.branches[shown].note.or((after.plies == 0).then_some(after)) else {
            let bound = &mut task.branches[shown].bound;
            *bound = Some(bound.unwrap_or(after.plies).min(after.plies));
            return Ok(Next::Descend(shown));
        };
        self.record(task, plies)?;
        let is_shortest = match self.shorter_mate(&task.node, plies, shown_note.has_leftover)? {
            Some(Solution::Mate(proof)) => {
                task.bound = proof.plies;
                return Ok(Next::Again);
            }
            solution => solution.is_some() && after.is_shortest,
        };
        let has_leftover = shown_note.has_leftover || self.can_spare_a_piece(&task.node, plies)?;
        let link = self.notes.link(edge.mv, shown_note.link);
        Ok(Next::Done(Note {
            plies,
            shown: shown_note.shown + edge.cost(),
            link,
            has_leftover,
            is_shortest,
            is_futile: edge.is_free,
        }))
    }

    fn defend(&mut self, task: &mut Task) -> Result<Next, Interrupted> {
        for branch in &mut task.branches {
            if branch.length().is_none_or(|length| length > task.bound) {
                let node = task.node.after(&self.context, branch.edge);
                (branch.bound, branch.note) =
                    (Some(self.prove_again(&node, task.bound - 1, self.depth + 1)?), None);
            }
        }
        let plies = task.branches.iter().filter_map(Branch::length).max().unwrap_or(0);
        if plies == 0 {
            self.record(task, 0)?;
            let has_leftover = !task.node.position.hand(self.context.attacker).is_empty();
            return Ok(Next::Done(Note {
                plies,
                shown: 0,
                link: None,
                has_leftover,
                is_shortest: true,
                is_futile: false,
            }));
        }
        let is_curious = self.curiosity > 0;
        // Among the longest: one that is settled and faultless, else one that may yet be, else the least faulty.
        let rank = |branch: &Branch| match branch.note {
            Some(note) => (
                u8::from(note.is_futile || note.has_leftover || note.shown < note.plies) * 2,
                note.is_futile,
                branch.edge.mv.is_drop(),
            ),
            None => (if is_curious { 1 } else { 3 }, false, branch.edge.mv.is_drop()),
        };
        let longest = task.branches.iter().enumerate().filter(|(_, branch)| branch.length() == Some(plies));
        let (mut best, branch) = longest.min_by_key(|(_, branch)| rank(branch)).ok_or(Interrupted)?;
        let Some(mut after) = branch.note else { return Ok(Next::Descend(best)) };
        if self.seeks_empty_hand
            && let Some(other) = longest_with_empty_hand(&task.branches, plies - MAX_SLACK, is_curious)
        {
            let Some(note) = task.branches[other].note else { return Ok(Next::Descend(other)) };
            (best, after) = (other, Note { is_shortest: false, ..note });
        }
        let link = self.notes.link(task.branches[best].edge.mv, after.link);
        self.record(task, plies)?;
        Ok(Next::Done(Note { plies, shown: after.shown + 1, link, is_futile: false, ..after }))
    }

    fn record(&mut self, task: &mut Task, plies: Plies) -> Result<(), Interrupted> {
        task.bound = plies;
        self.write_back(&task.node, plies)
    }

    pub(super) fn is_fenced(&self, plies: Plies) -> bool {
        self.puts_up_fences && plies > MAX_UNFENCED_PLIES
    }
}

/// The defence whose line ends, or may turn out to end, with an empty hand, and is longest but no shorter than `least`.
fn longest_with_empty_hand(branches: &[Branch], least: Plies, is_curious: bool) -> Option<usize> {
    let hope = |branch: &Branch| match branch.note {
        Some(note) => (!note.has_leftover && !note.is_futile).then_some((note.shown + 1, true)),
        None => Some((branch.length().filter(|_| is_curious)?, false)),
    };
    let hopes = branches.iter().enumerate().filter_map(|(index, branch)| Some((hope(branch)?, index)));
    hopes.filter(|&((length, _), _)| length >= least).max().map(|(_, index)| index)
}
