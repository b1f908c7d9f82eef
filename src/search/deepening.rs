//! Iterative deepening, and the parts that the workers play in it.

use super::endings::{GameRules, Past};
use super::lazy::Ballot;
use super::moves::Logarithms;
use super::pace::Pace;
use super::prediction::{Observation, progress};
use super::root::{Root, RootLine, Ruling};
use super::score::Outcome;
use super::searcher::{Resources, Searcher};
use super::sharing::Exported;
use super::{Escort, Plan, Table, Teamwork};
use crate::memory::Isolated;
use crate::rules::{Game, Move};
use crate::split::{self, Team};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

const MAX_DEPTH: u32 = 128;

/// The state of the search after an iteration, best line first.
pub type Iteration = [RootLine];

/// One search. Worker 0 calls [`Search::lead`] while the others call [`Search::help`].
pub struct Search<'a> {
    pub(super) game: &'a Game,
    pub(super) resources: Resources<'a>,
    pub(super) rules: GameRules,
    pub(super) past: Past,
    pub(super) team: Arc<Team<Move, Exported>>,
    pub(super) node_counts: Vec<Isolated<AtomicU64>>,
    pub(super) logarithms: Logarithms,
    pub(super) plan: Plan,
    pub(super) progress: u32,
    pub(super) observer: Option<&'a (dyn Fn(Observation) + Sync)>,
    outside_nodes: AtomicU64,
    allied_nodes: AtomicU64,
    rulings: Mutex<Vec<RootLine>>,
    ballot: Ballot,
}

impl<'a> Search<'a> {
    pub fn new(game: &'a Game, resources: Resources<'a>, rules: GameRules, plan: Plan) -> Self {
        Self {
            game,
            resources,
            rules,
            past: Past::new(game, &rules),
            team: Team::new(plan.teamwork.policy(plan.workers)),
            node_counts: (0..plan.workers).map(|_| Isolated::default()).collect(),
            logarithms: Logarithms::default(),
            outside_nodes: AtomicU64::new(0),
            allied_nodes: AtomicU64::new(0),
            progress: progress(game.position()),
            observer: None,
            ballot: Ballot::new(plan.workers),
            rulings: Mutex::default(),
            plan,
        }
    }

    /// `observer` is told of every move that is searched at a node deep enough to be shared.
    pub fn observed_by(self, observer: &'a (dyn Fn(Observation) + Sync)) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Moves made so far by the workers of this search.
    pub fn own_nodes(&self) -> u64 {
        self.node_counts.iter().map(|count| count.load(Relaxed)).sum()
    }

    /// Sets the count of nodes that were spent on this move outside the search. They count against its limit.
    pub fn note_outside_nodes(&self, nodes: u64) {
        self.outside_nodes.store(nodes, Relaxed);
    }

    /// Adds nodes that another process has searched.
    pub fn count_allied_nodes(&self, nodes: u64) {
        self.allied_nodes.fetch_add(nodes, Relaxed);
    }

    pub fn nodes(&self) -> u64 {
        self.own_nodes() + self.outside_nodes.load(Relaxed) + self.allied_nodes.load(Relaxed)
    }

    pub fn game(&self) -> &Game {
        self.game
    }

    pub fn table(&self) -> Table<'_> {
        self.resources.table
    }

    pub fn workers(&self) -> usize {
        self.plan.workers
    }

    pub fn stop(&self) {
        self.team.stop();
    }

    pub fn is_over_limit(&self) -> bool {
        self.resources.clock.is_up() || self.plan.nodes.is_some_and(|limit| self.nodes() >= limit)
    }

    /// Calls `chore` whenever it has no work.
    pub fn help(&self, id: usize, escort: Option<&dyn Escort>, chore: impl Fn()) {
        let _dismissal = self.team.stop_on_drop();
        let mut searcher = match self.plan.teamwork {
            Teamwork::Ybwc(_) => Searcher::new(self, id, escort),
            Teamwork::LazySmp => self.search_apart(id),
        };
        split::serve(&mut searcher, chore);
        searcher.publish_counts();
    }

    fn search_apart(&self, id: usize) -> Searcher<'_> {
        let mut root = Root::new(self, id, None);
        for depth in 1..=MAX_DEPTH {
            if root.deepen(depth).is_err() {
                break;
            }
            self.ballot.cast(id, &root.lines[0]);
        }
        root.searcher
    }

    /// Returns the final lines, of which there is at least one. After each iteration `review` sees the lines so
    /// far, and may rule on a move.
    pub fn lead(&self, review: impl FnMut(&Iteration) -> Option<Ruling>) -> Vec<RootLine> {
        self.lead_with(None, review)
    }

    pub fn lead_with(
        &self,
        escort: Option<&dyn Escort>,
        mut review: impl FnMut(&Iteration) -> Option<Ruling>,
    ) -> Vec<RootLine> {
        let _dismissal = self.team.stop_on_drop();
        let (mut root, mut pace, mut depth) = (Root::new(self, 0, escort), Pace::default(), 1);
        while depth <= self.plan.depth.unwrap_or(MAX_DEPTH).clamp(1, MAX_DEPTH) {
            if root.deepen(depth).is_err() {
                break;
            }
            root.searcher.publish_counts();
            match review(&root.lines) {
                Some(ruling) if root.obey(&ruling, depth) => break,
                // The best move has fallen. A shallow iteration finds another before the clock can run out.
                Some(Ruling { outcome: Outcome::LossIn(_), .. }) => depth = depth.div_ceil(2),
                _ if self.is_over_limit() || pace.has_thought_enough(self, &root.lines[0]) => break,
                _ => depth += 1,
            }
        }
        root.searcher.publish_counts();
        if self.plan.lines == 1 && self.plan.depth.is_none() {
            root.lines[0] =
                self.ballot.winner(&root.lines[0], |line| self.ruling_on(line.moves[0]).is_none());
        }
        root.lines
    }

    pub(super) fn keep_ruling(&self, line: RootLine) {
        self.rulings.lock().unwrap_or_else(PoisonError::into_inner).push(line);
    }

    /// The line and score that a ruling has given `mv` at the root.
    pub(super) fn ruling_on(&self, mv: Move) -> Option<RootLine> {
        self.rulings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .find(|line| line.moves[0] == mv)
            .cloned()
    }
}
