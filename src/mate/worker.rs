//! One worker's depth-first search. Its stack is explicit and it advances by [`Worker::step`], so that a line may
//! have thousands of plies and several workers can run in lock-step.

use super::cores::Deepening;
use super::entry::MAX_WORK;
use super::frame::{Child, Costs, Frame, Losses};
use super::knowledge::*;
use super::loops::{Ancestors, PathTable, extend_path};
use super::perturbation::Perturbation;
use super::spot::{Edge, Spot, Terms};
use super::table::{Table, Visit};
use super::tuning::AFTER_A_LOOP;
use crate::rules::{Hand, MoveList, Position};

pub struct Worker<'a> {
    pub(super) table: Table<'a>,
    pub(super) paths: PathTable<'a>,
    pub(super) terms: Terms,
    pub(super) deepening: Deepening,
    pub(super) perturbation: Option<Perturbation>,
    pub(super) root_depth: Plies,
    /// Only the first `height` are in use; the rest are kept to be written over.
    pub(super) frames: Vec<Frame>,
    pub(super) height: usize,
    /// The frames below this one were only walked through: they have no children, and are left without a trace.
    pub(super) base: usize,
    /// The open children of every frame, those of the top frame last.
    pub(super) children: Vec<Child>,
    pub(super) ancestors: Ancestors,
    pub(super) moves: MoveList,
    /// Moves made.
    pub nodes: u64,
    /// That count when a node was last proved.
    pub(super) last_proof: u64,
    /// Slots used up that the table has not been told of.
    pub filled: usize,
}

impl<'a> Worker<'a> {
    pub fn new(
        table: Table<'a>,
        paths: PathTable<'a>,
        deepening: Deepening,
        perturbation: Option<Perturbation>,
    ) -> Self {
        Self {
            table,
            paths,
            terms: Terms::UNSET,
            deepening,
            perturbation,
            base: 0,
            last_proof: 0,
            root_depth: 0,
            frames: Vec::new(),
            height: 0,
            children: Vec::new(),
            ancestors: Ancestors::default(),
            moves: MoveList::default(),
            nodes: 0,
            filled: 0,
        }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> &Frame {
        &self.frames[self.height - 1]
    }

    /// Of the top frame, from the problem's start.
    #[inline(always)]
    pub(super) fn depth(&self) -> Plies {
        (self.root_depth + self.height as Plies - 1).min(FOR_EVER - 1)
    }

    pub(super) fn path(&self) -> &[Frame] {
        &self.frames[..self.height]
    }

    /// Of the top frame.
    pub(super) fn open_children(&self) -> &[Child] {
        &self.children[self.top().first_child..]
    }

    pub(super) fn child(&self, edge: Edge) -> Option<&Child> {
        self.open_children().iter().find(|child| child.edge == edge)
    }

    pub(super) fn children_at(&self, depth: usize) -> &[Child] {
        let end = self.path().get(depth + 1).map_or(self.children.len(), |next| next.first_child);
        &self.children[self.frames[depth].first_child..end]
    }

    /// How the best other move at `depth`, which is below the top, ranks against the one being searched; per cent.
    pub(super) fn spare(&self, depth: usize) -> Option<u64> {
        let frame = &self.frames[depth];
        let least = self
            .children_at(depth)
            .iter()
            .filter(|child| child.edge != frame.edge)
            .map(|child| child.costs.win)
            .min()?;
        Some(u64::from(least) * 100 / u64::from(self.children[frame.current].costs.win))
    }

    /// Goes down into one child, or back up from one node. Returns what is known of the root once it is left.
    #[inline]
    pub fn step(&mut self) -> Option<Knowledge> {
        let frame = &mut self.frames[self.height - 1];
        let children = &self.children[frame.first_child..];
        if frame.win.is_some() || children.is_empty() {
            let solution = frame.win.unwrap_or_else(|| frame.defeat());
            return self.retreat(Knowledge::Solved(solution));
        }
        let summary = frame.summarise(children);
        let child = children[summary.best];
        let insists = std::mem::take(&mut frame.insists) | std::mem::take(&mut frame.has_old_child);
        let mut thresholds = frame.thresholds;
        if insists {
            thresholds = Costs {
                win: thresholds.win.max(summary.costs.win + 1),
                loss: thresholds.loss.max(summary.costs.loss + 1),
            };
        }
        if self.deepening.gives_up(summary.costs, thresholds) {
            let numbers = summary.costs.numbers(frame.attacks);
            return self.retreat(Knowledge::Open(numbers));
        }
        let allowance = self.deepening.allowance(&summary, thresholds, &child, frame.attacks);
        frame.current = frame.first_child + summary.best;
        self.descend(child, allowance, insists && !child.is_new);
        None
    }

    #[inline(always)]
    pub(super) fn reserve_frame(&mut self, like: &Spot) {
        if self.frames.len() <= self.height {
            self.frames.push(Frame::unused(like));
        }
    }

    #[inline(always)]
    pub(super) fn enter_child(&mut self, edge: Edge, thresholds: Costs, insists: bool) {
        if self.frames.len() == self.height {
            self.reserve_frame(&self.top().spot.clone());
        }
        let [parent, next, ..] = &mut self.frames[self.height - 1..] else {
            unreachable!("a frame was reserved")
        };
        parent.edge = edge;
        parent.spot.step_into(&self.terms, edge, &mut next.spot);
        let (path, limit) = (extend_path(parent.path, edge), parent.limit - edge.cost());
        self.nodes += 1;
        self.enter(path, limit, thresholds, insists);
    }

    #[inline(always)]
    pub(super) fn descend(&mut self, child: Child, allowance: Costs, insists: bool) {
        self.enter_child(child.edge, allowance.flipped(), insists);
        let frame = &mut self.frames[self.height - 1];
        // With fewer plies left, listing the children does the same work.
        if child.is_new && frame.attacks && frame.limit >= 3 {
            frame.win = mate_at_once(&frame.spot.position);
            if frame.win.is_some() {
                return;
            }
        }
        self.expand();
    }

    /// Makes a frame of the spot just above the top.
    #[inline(always)]
    pub(super) fn enter(&mut self, path: u64, limit: Plies, thresholds: Costs, insists: bool) {
        let frame = &mut self.frames[self.height];
        (frame.key, frame.attacks) = (frame.spot.key(&self.terms), frame.spot.attacks(&self.terms));
        (frame.path, frame.limit, frame.thresholds) = (path, limit, thresholds);
        (frame.win, frame.loss) = (None, Losses::none(frame.attacks));
        (frame.has_old_child, frame.insists) = (false, insists);
        (frame.first_child, frame.nodes_on_entry) = (self.children.len(), self.nodes);
        self.ancestors.push(frame.key);
        self.height += 1;
    }

    /// Stores what is known of the top frame and tells its parent. Returns it if there is no parent.
    #[inline(always)]
    pub(super) fn retreat(&mut self, knowledge: Knowledge) -> Option<Knowledge> {
        let knowledge = self.record(knowledge);
        self.children.truncate(self.top().first_child);
        self.ancestors.pop();
        self.height -= 1;
        if self.height == self.base {
            return Some(knowledge);
        }
        let (current, attacks) = (self.top().current, self.top().attacks);
        match knowledge {
            Knowledge::Open(numbers) => {
                let child = &mut self.children[current];
                (child.costs, child.is_new) = (Costs::of(numbers, attacks), false);
            }
            Knowledge::Solved(solution) => {
                match self
                    .successor(self.children[current], solution)
                    .and_then(|next| self.open(next, &mut None))
                {
                    Some(next) => self.children[current] = next,
                    None => _ = self.children.remove(current),
                }
            }
        }
        None
    }

    #[inline(always)]
    fn record(&mut self, mut knowledge: Knowledge) -> Knowledge {
        let frame = self.top();
        let work = (self.nodes - frame.nodes_on_entry + 1).min(MAX_WORK.into()) as u32;
        let visit = |numbers, has_looped| Visit { numbers, least_depth: self.depth(), has_looped };
        if let Knowledge::Solved(Solution::NoMate(disproof)) = &mut knowledge
            && usize::from(disproof.loops_to) >= self.height - 1
        {
            disproof.loops_to = Disproof::NO_LOOP;
        }
        let used_slot = match knowledge {
            Knowledge::Open(numbers) => self.table.store_open(frame.key, visit(numbers, false), work),
            Knowledge::Solved(Solution::NoMate(disproof)) if disproof.loops_to != Disproof::NO_LOOP => {
                self.paths.store(frame.path, disproof);
                self.table.store_open(frame.key, visit(AFTER_A_LOOP, true), work)
            }
            Knowledge::Solved(solution) => self.table.store_solved(frame.key, solution, work),
        };
        self.filled += usize::from(used_slot);
        if matches!(knowledge, Knowledge::Solved(Solution::Mate(_))) {
            self.last_proof = self.nodes;
        }
        knowledge
    }
}

/// The mate, if the attacker has one that [`Position::mate_in_one`] sees.
#[inline(always)]
fn mate_at_once(position: &Position) -> Option<Solution> {
    let hand = position.mate_in_one()?.dropped().map_or(Hand::EMPTY, |kind| Hand::EMPTY.plus(kind));
    Some(Solution::Mate(Proof { hand, plies: 1 }))
}
