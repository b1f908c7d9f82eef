//! Reading a line out of a proof: soonest mate, longest defence, and an empty hand where defences tie.
//!
//! The table's lengths are only upper bounds, since a first proof may mate slowly. A pass goes down the line that
//! looks longest. On the way back it asks at each attacking move whether a shorter mate exists, and where the
//! answer makes another defence look longer, it goes down that one. Only mates are ever added, so the verdict
//! cannot change.

use super::knowledge::{Plies, Solution};
use super::query::Query;
use super::solver::{Interrupted, MAX_REPROOFS, Solver};
use super::spot::{Edge, Spot, Terms};
use super::table::Key;
use crate::rules::{Kind, Move};
use std::collections::HashMap;

/// Whether an interposition is futile is always worth this many nodes.
const FUTILITY_EFFORT: u64 = 60;
/// A piece left over hints at a mate that is slower than it need be, so such lines get this many times the effort.
const LEFTOVER_EFFORT: u64 = 4;
/// A longer mate is not tried under limits from 3 up, as those would all be hopeless.
const MAX_DEEPENED_PLIES: Plies = 41;
/// Each of those limits gets this fraction of the effort.
const SHARES_OF_EFFORT: u64 = 4;
/// See [`Pass::with_fences`]. A mate this short is searched through in no time.
const MAX_UNFENCED_PLIES: Plies = 7;
/// A side line that leaves a piece over may be this much longer than the intended one: old works tolerate it (変長),
/// composers differ on which interpositions count, and the mate found may be slow.
const MAX_SLACK: Plies = 10;
/// So near the end of a line, a piece that the attacker could do without is looked for, with this many nodes.
const SPARING_PLIES: Plies = 5;
const SPARING_EFFORT: u64 = 200;
/// See [`Pass::curiosity`].
const CURIOSITY: u64 = 4000;
/// Writing a shorter length back takes one expansion, unless the table has lost something.
const RECORDING_EFFORT: u64 = 100;
/// Past this many nodes the notes of a pass are dropped, to bound its memory; they only save repeated work.
const MAX_NOTES: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub moves: Vec<Move>,
    /// The attacker ends with pieces in hand, or in a composed problem could just as well.
    pub has_leftover: bool,
    /// No attacking move of the line has a shorter alternative, and this is proved.
    pub is_shortest: bool,
}

/// The best play from a node, as far as this pass can tell.
#[derive(Clone, Copy)]
struct Note {
    plies: Plies,
    /// The length of the line shown. It is less where a defence was passed over for its leftover.
    shown: Plies,
    /// The first of its moves in [`Pass::links`].
    link: Option<u32>,
    has_leftover: bool,
    is_shortest: bool,
    /// The node follows an interposition that does not count.
    is_futile: bool,
}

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
    spot: Spot,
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
    solver: &'s mut Solver<'a>,
    terms: Terms,
    /// The nodes that each question about a shorter mate may take.
    effort: u64,
    /// Once the solver has made this many, the pass finishes without such questions.
    last_node: u64,
    notes: HashMap<(u64, u32), Note>,
    /// Each move with the link of the next, so that lines share their ends.
    links: Vec<(Move, Option<u32>)>,
    depth: Plies,
    /// For how many more nodes it looks into defences that are no longer, in the hope of an empty hand. Where
    /// every line has a leftover there would be no end to that.
    curiosity: u64,
    seeks_empty_hand: bool,
    puts_up_fences: bool,
}

impl<'s, 'a> Pass<'s, 'a> {
    pub fn new(solver: &'s mut Solver<'a>, terms: Terms, effort: u64, last_node: u64) -> Self {
        Self {
            solver,
            terms,
            effort,
            last_node,
            notes: HashMap::new(),
            links: Vec::new(),
            depth: 0,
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
        Self { seeks_empty_hand: true, curiosity: 5 * CURIOSITY, ..self }
    }

    /// `root`, which is `depth` plies into the problem, must have a mate within `bound`. Returns the line and the
    /// new bound.
    pub fn run(mut self, root: &Spot, depth: Plies, bound: Plies) -> Result<(Line, Plies), Interrupted> {
        let mut stack = vec![self.task(root.clone(), bound)];
        loop {
            self.depth = depth.saturating_add(stack.len() as Plies - 1);
            // Free edges could in principle go round a cycle that costs nothing.
            let task =
                stack.last_mut().filter(|_| self.depth < super::knowledge::MAX_PLIES).ok_or(Interrupted)?;
            self.refresh(task);
            match if task.spot.attacks(&self.terms) { self.attack(task)? } else { self.defend(task)? } {
                Next::Again => {}
                Next::Descend(index) => {
                    let branch = &task.branches[index];
                    let next = self
                        .task(task.spot.after(&self.terms, branch.edge), branch.bound.unwrap_or(task.bound));
                    task.pending = index;
                    self.curiosity = self.curiosity.saturating_sub(1);
                    self.solver.count_node()?;
                    stack.push(next);
                }
                Next::Done(note) => {
                    let key = task.spot.key(&self.terms);
                    if self.is_fenced(note.plies) && !note.is_shortest {
                        self.solver.fence_off(key, self.depth);
                    }
                    stack.pop();
                    let Some(parent) = stack.last_mut() else { return Ok((self.line(note), note.plies)) };
                    let branch = &mut parent.branches[parent.pending];
                    (branch.bound, branch.note) = (Some(note.plies), Some(note));
                    if self.notes.len() >= MAX_NOTES {
                        self.notes.clear();
                    }
                    self.notes.insert((key.board, key.hand.bits()), note);
                }
            }
        }
    }

    fn task(&self, spot: Spot, bound: Plies) -> Task {
        let plain = self.terms.counting_every_interposition();
        let branch = |edge| Branch {
            edge,
            key: spot.peek(&self.terms, edge).0,
            plain_key: spot.peek(&plain, edge).0,
            bound: None,
            note: None,
        };
        Task {
            branches: spot.edges(&self.terms).into_iter().map(branch).collect(),
            spot,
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
            let note =
                branch.note.or_else(|| self.notes.get(&(branch.key.board, branch.key.hand.bits())).copied());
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
                branch.note.map(|note| note.has_leftover).unwrap_or(true),
                branch.note.is_none(),
            ))
        };
        let Some(((plies, ..), best)) =
            task.branches.iter().enumerate().filter_map(|(index, branch)| Some((rank(branch)?, index))).min()
        else {
            task.reproofs += 1;
            self.prove_again(&task.spot, task.bound, self.depth)?;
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
        let is_shortest = match self.shorter_mate(&task.spot, plies, shown_note.has_leftover)? {
            Some(Solution::Mate(proof)) => {
                task.bound = proof.plies;
                return Ok(Next::Again);
            }
            solution => solution.is_some() && after.is_shortest,
        };
        let has_leftover = shown_note.has_leftover || self.can_spare_a_piece(&task.spot, plies)?;
        let link = self.link(edge.mv, shown_note.link);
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
                let spot = task.spot.after(&self.terms, branch.edge);
                (branch.bound, branch.note) =
                    (Some(self.prove_again(&spot, task.bound - 1, self.depth + 1)?), None);
            }
        }
        let plies = task.branches.iter().filter_map(Branch::length).max().unwrap_or(0);
        if plies == 0 {
            self.record(task, 0)?;
            let has_leftover = !task.spot.position.hand(self.terms.attacker).is_empty();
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
        let link = self.link(task.branches[best].edge.mv, after.link);
        self.record(task, plies)?;
        Ok(Next::Done(Note { plies, shown: after.shown + 1, link, is_futile: false, ..after }))
    }

    fn query(&self, spot: &Spot, limit: Plies, depth: Plies) -> Query {
        Query::new(spot, self.terms, limit, depth)
    }

    /// Finds again a mate that is known to exist but is not in the table.
    fn prove_again(&mut self, spot: &Spot, bound: Plies, depth: Plies) -> Result<Plies, Interrupted> {
        match self.solver.ask(&self.query(spot, bound, depth), u64::MAX)? {
            Some(Solution::Mate(proof)) => Ok(proof.plies),
            _ => Err(Interrupted),
        }
    }

    /// Lets the table know the node's new length. The solver does it, since it also works out the proof pieces.
    fn record(&mut self, task: &mut Task, plies: Plies) -> Result<(), Interrupted> {
        task.bound = plies;
        if self.solver.recorded_mate(task.spot.key(&self.terms)).is_none_or(|recorded| recorded > plies) {
            self.solver.ask(&self.query(&task.spot, plies, self.depth), RECORDING_EFFORT)?;
        }
        Ok(())
    }

    /// Whether `spot` mates in fewer than `plies`; `None` if the effort does not tell.
    fn shorter_mate(
        &mut self,
        spot: &Spot,
        plies: Plies,
        has_leftover: bool,
    ) -> Result<Option<Solution>, Interrupted> {
        let key = spot.key(&self.terms);
        if plies == spot.shortest(&self.terms) || self.solver.is_ruled_out(key, plies - 2) {
            return Ok(Some(Solution::too_short(plies)));
        }
        let effort = self.effort.saturating_mul(if has_leftover { LEFTOVER_EFFORT } else { 1 });
        let effort = effort.min(self.last_node.saturating_sub(self.solver.nodes()));
        // A much shorter mate is found sooner under a tight limit, which cuts most of the tree away.
        let last_node = self.solver.nodes().saturating_add(effort);
        let mut limit = 3;
        while limit < plies - 2 && plies <= MAX_DEEPENED_PLIES && self.solver.nodes() < last_node {
            // Ruling a limit out takes far more than finding a mate under the next, so none gets all the effort.
            let answer = if self.solver.is_ruled_out(key, limit) {
                Some(Solution::too_short(limit + 2))
            } else {
                self.solver.ask(&self.query(spot, limit, self.depth), effort.div_ceil(SHARES_OF_EFFORT))?
            };
            limit += match answer {
                Some(Solution::Mate(_)) => return Ok(answer),
                Some(Solution::NoMate(_)) => 2,
                None => 4,
            };
        }
        match effort.max(if spot.interposed.is_some() { FUTILITY_EFFORT } else { 0 }) {
            0 => Ok(None),
            effort => {
                let query = Query {
                    gives_up_at_fences: self.is_fenced(plies),
                    ..self.query(spot, plies - 2, self.depth)
                };
                self.solver.ask(&query, effort)
            }
        }
    }

    /// A side line often has two mates of one length, and only by chance is the one found that empties the hand.
    fn can_spare_a_piece(&mut self, spot: &Spot, plies: Plies) -> Result<bool, Interrupted> {
        let attacker = self.terms.attacker;
        let is_composed = spot.position.king(attacker).is_none();
        if !(is_composed && self.effort > 0 && spot.interposed.is_none() && plies <= SPARING_PLIES) {
            return Ok(false);
        }
        for kind in Kind::IN_HAND.into_iter().filter(|&kind| spot.position.hand(attacker).has(kind)) {
            let mut poorer = spot.clone();
            poorer.position.hand_back(attacker, kind);
            if let Some(Solution::Mate(_)) =
                self.solver.ask(&self.query(&poorer, plies, self.depth), SPARING_EFFORT)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_fenced(&self, plies: Plies) -> bool {
        self.puts_up_fences && plies > MAX_UNFENCED_PLIES
    }

    fn link(&mut self, mv: Move, next: Option<u32>) -> Option<u32> {
        self.links.push((mv, next));
        Some(self.links.len() as u32 - 1)
    }

    fn line(&self, note: Note) -> Line {
        let at = |link: Option<u32>| link.map(|link| self.links[link as usize]);
        let moves = std::iter::successors(at(note.link), |&(_, next)| at(next)).map(|(mv, _)| mv).collect();
        Line { moves, has_leftover: note.has_leftover, is_shortest: note.is_shortest }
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
