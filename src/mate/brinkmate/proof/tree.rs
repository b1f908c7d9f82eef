//! Best-first proof-number search over checks, threats and defences, within a limit of plies.
//!
//! A node here costs hundreds of the proof search's, so the unsolved ones stay in memory. A solved one goes to the
//! table and its subtree is freed. Workers take the most-proving job that is free, and hand in what they found.

use super::job::{Findings, Job};
use super::results::{MATE, Results};
use super::vertex::{Costs, Question, Step, Vertex};
use crate::mate::outcome::{Disproof, Plies, Solution};
use crate::mate::proof::node::Node;
use crate::rules::{Bitboard, Move};
use rustc_hash::FxHashMap;

/// Above this, the smallest subtrees are collapsed until half of it is left.
const MAX_BYTES: usize = if cfg!(test) { 1 << 18 } else { 48 << 20 };
/// Each job under a child makes it look this much dearer, so that workers spread out.
const CROWDING: f32 = 0.3;

pub struct Tree {
    node: Node,
    root: Vertex,
    pub solution: Option<Solution>,
    /// The last move that beat a move, by that move and whether the attacker made it.
    answers: FxHashMap<(Move, bool), Move>,
    jobs_begun: u64,
}

/// A node's solution, with the move that wins it.
type Solved = (Solution, Option<Move>);

impl Tree {
    pub fn new(node: &Node, results: &Results, limit: Plies) -> Self {
        let question = match limit {
            MATE => Question::Mate,
            _ if node.attacks(&results.context) => Question::Attack,
            _ => Question::Defence,
        };
        let root = Vertex::new(Step::NO_MOVE, question, node, &results.context, limit);
        Self { node: node.clone(), root, solution: None, answers: FxHashMap::default(), jobs_begun: 0 }
    }

    /// `None` if the root is solved, or all the work is taken.
    pub fn take_job(&mut self) -> Option<Job> {
        if self.solution.is_some() || !self.root.has_work {
            return None;
        }
        self.jobs_begun += 1;
        let mut job = Job {
            id: self.jobs_begun,
            root: self.node.clone(),
            path: Vec::new(),
            question: self.root.question,
            limit: 0,
            untried: None,
            spent: 0,
            killers: [None; 2],
            drop_squares: Bitboard::EMPTY,
            findings: Findings::default(),
        };
        descend(&mut self.root, &mut job);
        if let Some(&Some(mv)) = job.path.last() {
            job.killers[1] = self.answers.get(&(mv, job.question == Question::Defence)).copied();
        }
        Some(job)
    }

    pub fn hand_in(&mut self, mut job: Job, results: &Results) {
        if self.solution.is_some() {
            return;
        }
        let mut ascent = Ascent { job: &mut job, results, answers: &mut self.answers };
        self.solution = ascent.through(&mut self.root, 0).map(|(solution, _)| solution);
        if self.root.size > MAX_BYTES {
            let mut smallest_kept = MAX_BYTES >> 12;
            while self.root.size > MAX_BYTES / 2 && smallest_kept < MAX_BYTES / 4 {
                collapse_below(&mut self.root, smallest_kept);
                smallest_kept *= 2;
            }
        }
    }
}

/// Goes down to the cheapest work for the side that chooses at each node, and gives it to `job`.
fn descend(vertex: &mut Vertex, job: &mut Job) {
    let defends = vertex.question == Question::Defence;
    let cost = |costs: Costs| if defends { costs.disproof } else { costs.proof };
    let crowded = |child: &Vertex| cost(child.costs) * (1.0 + CROWDING * child.jobs as f32);
    let own_cost = vertex.own_costs.filter(|_| vertex.job.is_none()).map(cost);
    let free = vertex.children.iter_mut().filter(|child| child.has_work);
    match free.min_by(|a, b| crowded(a).total_cmp(&crowded(b))) {
        Some(child) if own_cost.is_none_or(|own| crowded(child) <= own) => {
            job.path.push(child.step.mv);
            job.killers[0] = vertex.killer;
            descend(child, job);
        }
        _ => {
            vertex.job = Some(job.id);
            (job.question, job.limit, job.spent) = (vertex.question, vertex.limit, vertex.spent);
            job.untried = vertex.untried.take();
            let drops = vertex.children.iter().filter_map(|child| child.step.mv.filter(|mv| mv.is_drop()));
            job.drop_squares = drops.fold(Bitboard::EMPTY, |squares, mv| squares | Bitboard::of(mv.to()));
        }
    }
    vertex.count_below();
}

/// Carries a job's findings up its path.
struct Ascent<'a> {
    job: &'a mut Job,
    results: &'a Results<'a>,
    answers: &'a mut FxHashMap<(Move, bool), Move>,
}

impl Ascent<'_> {
    /// Returns the solution of `vertex`, if it now has one.
    fn through(&mut self, vertex: &mut Vertex, depth: usize) -> Option<Solved> {
        if let Some((_, solution)) = self.job.findings.solution.filter(|found| found.0 == depth) {
            return Some((solution, None));
        }
        let win = match self.job.path.get(depth) {
            Some(&mv) => self.through_child(vertex, mv, depth),
            None => self.take_findings(vertex),
        };
        let (mut solution, mv) = win.or_else(|| Some((vertex.update()?, None)))?;
        let holds_on_every_path = match &mut solution {
            Solution::Mate(proof) => proof.plies != MATE,
            Solution::NoMate(disproof) if usize::from(disproof.loops_to) >= depth => {
                disproof.loops_to = Disproof::NO_LOOP;
                true
            }
            Solution::NoMate(_) => false,
        };
        if holds_on_every_path {
            self.results.store(vertex.key, solution);
        }
        Some((solution, mv))
    }

    fn through_child(&mut self, vertex: &mut Vertex, mv: Option<Move>, depth: usize) -> Option<Solved> {
        // Another job may have solved the child meanwhile.
        let index = vertex.children.iter().position(|child| child.step.mv == mv)?;
        let (solution, answer) = self.through(&mut vertex.children[index], depth + 1)?;
        let child = vertex.children.remove(index);
        if let (Some(mv), Some(answer)) = (mv, answer) {
            vertex.killer = Some(answer);
            self.answers.insert((mv, vertex.question == Question::Attack), answer);
        }
        Some((vertex.absorb(child.step, solution)?, mv))
    }

    fn take_findings(&mut self, vertex: &mut Vertex) -> Option<Solved> {
        vertex.job.take_if(|id| *id == self.job.id)?;
        let Findings { solved, open, queued, odds_against, .. } = std::mem::take(&mut self.job.findings);
        (vertex.untried, vertex.spent) = (self.job.untried.take(), self.job.spent);
        vertex.odds_against = odds_against;
        vertex.queued.extend(queued);
        for child in open {
            // A node is made with the query about its threat, and asks again when it lists its moves.
            if child.step.mv.is_some() || vertex.children.iter().all(|other| other.step.mv.is_some()) {
                vertex.children.push(child);
            }
        }
        solved.into_iter().find_map(|(step, solution)| Some((vertex.absorb(step, solution)?, step.mv)))
    }
}

fn collapse_below(vertex: &mut Vertex, smallest_kept: usize) {
    for child in &mut vertex.children {
        if child.size < smallest_kept && child.jobs == 0 {
            child.collapse();
        } else {
            collapse_below(child, smallest_kept);
        }
    }
    vertex.count_below();
}
