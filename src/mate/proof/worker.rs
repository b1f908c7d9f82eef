//! One worker's depth-first search. Its stack is explicit and it advances by [`Worker::step`], so that a line may
//! have thousands of plies and several workers can run in lock-step.

use super::frame::{Child, Frame, Losses, PhiDelta};
use super::history::{History, PathMoves, RecentMoves};
use super::node::{Context, Edge, Node};
use super::perturbation::Perturbation;
use super::repetition::{Ancestors, PathTable, extend_path};
use super::summary::{rank, summarise};
use super::thresholds::Deepening;
use super::tuning::{AFTER_A_LOOP, PDS_STALL, is_limited};
use crate::mate::outcome::*;
use crate::mate::table::{MAX_WORK, Table, Visit};
use crate::rules::MoveList;

/// What all workers read and write.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub table: Table<'a>,
    pub paths: PathTable<'a>,
    pub history: History<'a>,
}

pub struct Worker<'a> {
    pub table: Table<'a>,
    pub paths: PathTable<'a>,
    pub history: History<'a>,
    pub context: Context,
    pub deepening: Deepening,
    pub perturbation: Option<Perturbation>,
    pub root_depth: Plies,
    /// See [`super::query::Query::excluded`].
    pub excluded: Vec<Edge>,
    /// Only the first `height` are in use; the rest are kept to be written over.
    pub frames: Vec<Frame>,
    pub height: usize,
    /// The frames below this one were only walked through: they have no children, and are left without a trace.
    pub base: usize,
    /// The open children of every frame, those of the top frame last.
    pub children: Vec<Child>,
    pub ancestors: Ancestors,
    pub path_moves: PathMoves,
    pub moves: MoveList,
    /// Moves made.
    pub nodes: u64,
    /// That count when a node was last proved.
    pub last_proof: u64,
    /// That count when a node was last entered for the first time.
    last_new_node: u64,
    /// Slots used up that the table has not been told of.
    pub filled: usize,
}

impl<'a> Worker<'a> {
    pub fn new(tables: Tables<'a>, deepening: Deepening, perturbation: Option<Perturbation>) -> Self {
        Self {
            table: tables.table,
            paths: tables.paths,
            history: tables.history,
            context: Context::UNSET,
            deepening,
            perturbation,
            base: 0,
            last_proof: 0,
            last_new_node: 0,
            root_depth: 0,
            excluded: Vec::new(),
            frames: Vec::new(),
            height: 0,
            children: Vec::new(),
            ancestors: Ancestors::default(),
            path_moves: PathMoves::default(),
            moves: MoveList::default(),
            nodes: 0,
            filled: 0,
        }
    }

    #[inline(always)]
    pub fn top(&self) -> &Frame {
        &self.frames[self.height - 1]
    }

    /// Of the top frame, from the problem's start.
    #[inline(always)]
    pub fn depth(&self) -> Plies {
        (self.root_depth + self.height as Plies - 1).min(FOR_EVER - 1)
    }

    pub fn path(&self) -> &[Frame] {
        &self.frames[..self.height]
    }

    /// Of the top frame.
    pub fn open_children(&self) -> &[Child] {
        &self.children[self.top().first_child..]
    }

    pub fn child(&self, edge: Edge) -> Option<&Child> {
        self.open_children().iter().find(|child| child.edge == edge)
    }

    pub fn children_at(&self, depth: usize) -> &[Child] {
        let end = self.path().get(depth + 1).map_or(self.children.len(), |next| next.first_child);
        &self.children[self.frames[depth].first_child..end]
    }

    /// How the best other move at `depth`, which is below the top, ranks against the one being searched; per cent.
    pub fn runner_up_ratio(&self, depth: usize) -> Option<u64> {
        let frame = &self.frames[depth];
        let least = self
            .children_at(depth)
            .iter()
            .filter(|child| child.edge != frame.edge)
            .map(|child| child.rank)
            .min()?;
        Some(u64::from(least) * 100 / u64::from(self.children[frame.current].rank))
    }

    /// Goes down into one child, or back up from one node. Returns what is known of the root once it is left.
    #[inline]
    pub fn step(&mut self) -> Option<Outcome> {
        let frame = &mut self.frames[self.height - 1];
        let children = &self.children[frame.first_child..];
        if frame.win.is_some() || children.is_empty() {
            let solution = frame.win.unwrap_or_else(|| frame.final_loss());
            return self.backtrack(Outcome::Solved(solution));
        }
        let summary = summarise(frame, children);
        let child = children[summary.best];
        // PDS lets one number fall while it raises the other, and could trade them back and forth for ever.
        let is_stalled = self.deepening != Deepening::DfPn && self.nodes - self.last_new_node > PDS_STALL;
        let extends_thresholds = std::mem::take(&mut frame.extends_thresholds)
            | std::mem::take(&mut frame.has_old_child)
            | is_stalled;
        let mut thresholds = frame.thresholds;
        if extends_thresholds {
            thresholds = PhiDelta {
                phi: thresholds.phi.max(summary.costs.phi + 1),
                delta: thresholds.delta.max(summary.costs.delta + 1),
            };
        }
        if self.deepening.gives_up(summary.costs, thresholds) {
            let numbers = summary.costs.numbers(frame.attacks);
            return self.backtrack(Outcome::Open(numbers));
        }
        let child_thresholds = self.deepening.child_thresholds(&summary, thresholds, &child, frame);
        frame.current = frame.first_child + summary.best;
        if child.is_new {
            self.last_new_node = self.nodes;
        }
        self.descend(child, child_thresholds, extends_thresholds && !child.is_new);
        None
    }

    #[inline(always)]
    pub fn reserve_frame(&mut self, like: &Node) {
        if self.frames.len() <= self.height {
            self.frames.push(Frame::unused(like));
        }
    }

    #[inline(always)]
    pub fn enter_child(&mut self, edge: Edge, thresholds: PhiDelta, extends_thresholds: bool) {
        if self.frames.len() == self.height {
            self.reserve_frame(&self.top().node.clone());
        }
        let [parent, next, ..] = &mut self.frames[self.height - 1..] else {
            unreachable!("a frame was reserved")
        };
        parent.edge = edge;
        parent.node.step_into(&self.context, edge, &mut next.node);
        let (path, limit) = (extend_path(parent.path, edge), parent.limit - edge.cost());
        let recent = parent.recent.then(edge.mv);
        next.places_of_move = parent.places.of_move(&parent.node.position, edge.mv);
        self.path_moves.push(next.places_of_move);
        self.nodes += 1;
        self.enter(path, recent, limit, thresholds, extends_thresholds);
    }

    #[inline(always)]
    pub fn descend(&mut self, child: Child, child_thresholds: PhiDelta, extends_thresholds: bool) {
        self.enter_child(child.edge, child_thresholds.flipped(), extends_thresholds);
        let frame = &mut self.frames[self.height - 1];
        // With fewer plies left, listing the children does the same work.
        if child.is_new && frame.attacks && frame.limit >= 2 {
            frame.win = Proof::of_mate_in_one(&frame.node.position).map(Solution::Mate);
            if frame.win.is_some() {
                return;
            }
        }
        self.expand();
    }

    /// Makes a frame of the node just above the top.
    #[inline(always)]
    pub fn enter(
        &mut self,
        path: u64,
        recent: RecentMoves,
        limit: Plies,
        thresholds: PhiDelta,
        extends_thresholds: bool,
    ) {
        let frame = &mut self.frames[self.height];
        (frame.key, frame.attacks) = (frame.node.key(&self.context), frame.node.attacks(&self.context));
        (frame.path, frame.recent, frame.limit, frame.thresholds) = (path, recent, limit, thresholds);
        frame.places = self.history.places(&frame.node.position, self.context.attacker, recent);
        (frame.win, frame.loss) = (None, Losses::none(frame.attacks));
        (frame.has_old_child, frame.extends_thresholds) = (false, extends_thresholds);
        (frame.first_child, frame.nodes_on_entry) = (self.children.len(), self.nodes);
        self.ancestors.push(frame.key);
        self.height += 1;
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        self.ancestors.pop();
        self.path_moves.pop();
        self.height -= 1;
    }

    /// Stores what is known of the top frame and tells its parent. Returns it if there is no parent.
    #[inline(always)]
    pub fn backtrack(&mut self, outcome: Outcome) -> Option<Outcome> {
        let outcome = self.record(outcome);
        self.children.truncate(self.top().first_child);
        self.pop();
        if self.height == self.base {
            return Some(outcome);
        }
        let left = &self.frames[self.height];
        if !is_limited(left.limit) {
            self.history.learn(left.places_of_move, outcome, self.nodes - left.nodes_on_entry + 1);
        }
        let (current, attacks) = (self.top().current, self.top().attacks);
        match outcome {
            Outcome::Open(numbers) => {
                let child = &mut self.children[current];
                (child.costs, child.is_new) = (PhiDelta::of(numbers, attacks), false);
                child.rank = rank(child.costs, child.is_minor, &self.frames[self.height - 1]);
            }
            Outcome::Solved(solution) => {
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
    fn record(&mut self, mut outcome: Outcome) -> Outcome {
        if self.height == 1
            && !self.excluded.is_empty()
            && !matches!(outcome, Outcome::Solved(Solution::Mate(_)))
        {
            return outcome;
        }
        let frame = self.top();
        let work = (self.nodes - frame.nodes_on_entry + 1).min(MAX_WORK.into()) as u32;
        let visit = |numbers, has_looped| Visit { numbers, least_depth: self.depth(), has_looped };
        if let Outcome::Solved(Solution::NoMate(disproof)) = &mut outcome
            && usize::from(disproof.loops_to) >= self.height - 1
        {
            disproof.loops_to = Disproof::NO_LOOP;
        }
        let used_slot = match outcome {
            Outcome::Open(numbers) => self.table.store_open(frame.key, visit(numbers, false), work),
            Outcome::Solved(Solution::NoMate(disproof)) if disproof.loops_to != Disproof::NO_LOOP => {
                self.paths.store(frame.path, disproof);
                self.table.store_open(frame.key, visit(AFTER_A_LOOP, true), work)
            }
            Outcome::Solved(solution) => self.table.store_solved(frame.key, solution, work),
        };
        self.filled += usize::from(used_slot);
        if matches!(outcome, Outcome::Solved(Solution::Mate(_))) {
            self.last_proof = self.nodes;
        }
        outcome
    }
}
