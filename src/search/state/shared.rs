//! The state that all the workers of one search share.

use super::game_rules::{GameHistory, GameRules};
use super::stack::SharedNode;
use crate::eval::Evaluation;
use crate::memory::Isolated;
use crate::rules::{Game, Move, Position};
use crate::search::ordering::Histories;
use crate::search::plan::Plan;
use crate::search::prediction::{Observation, progress};
use crate::search::root_line::RootLine;
use crate::search::time::Clock;
use crate::search::transposition::TranspositionTable;
use crate::search::tuning::LmrTable;
use crate::split::{Accounts, Tally, Team};
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

/// What a search borrows, and leaves for the next one.
#[derive(Clone, Copy)]
pub struct Resources<'a> {
    pub table: TranspositionTable<'a>,
    /// One for each worker, or fewer, which they then share.
    pub histories: &'a [Histories],
    pub evaluation: Evaluation<'a>,
    pub clock: &'a Clock,
}

/// One search. Worker 0 calls [`Search::lead`] while the others call [`Search::help`].
pub struct Search<'a> {
    pub(in crate::search) game: &'a Game,
    pub(in crate::search) resources: Resources<'a>,
    pub(in crate::search) rules: GameRules,
    pub(in crate::search) game_history: GameHistory,
    pub(in crate::search) team: Arc<Team<Move, SharedNode>>,
    pub(in crate::search) node_counts: Vec<Isolated<AtomicU64>>,
    pub(in crate::search) lmr_table: LmrTable,
    pub(in crate::search) plan: Plan,
    pub(in crate::search) progress: u32,
    pub(in crate::search) observer: Option<&'a (dyn Fn(Observation) + Sync)>,
    pub(in crate::search) accounts: Option<Arc<Accounts<Move, SharedNode>>>,
    pub(in crate::search) sampler: Option<&'a (dyn Fn(&Position) + Sync)>,
    outside_nodes: AtomicU64,
    remote_nodes: AtomicU64,
    proven_lines: Mutex<Vec<RootLine>>,
    /// Under Lazy SMP: the depth of each worker's iteration, and each helper's last line.
    pub(in crate::search) depths: Vec<AtomicU32>,
    pub(in crate::search) helper_lines: Mutex<Vec<Option<RootLine>>>,
}

impl<'a> Search<'a> {
    pub fn new(game: &'a Game, resources: Resources<'a>, rules: GameRules, plan: Plan) -> Self {
        Self {
            game,
            resources,
            rules,
            game_history: GameHistory::new(game, &rules),
            team: Team::new(plan.parallelism.policy(plan.workers)),
            node_counts: (0..plan.workers).map(|_| Isolated::default()).collect(),
            lmr_table: LmrTable::default(),
            outside_nodes: AtomicU64::new(0),
            remote_nodes: AtomicU64::new(0),
            progress: progress(game.position()),
            observer: None,
            sampler: None,
            accounts: None,
            depths: (0..plan.workers).map(|_| AtomicU32::new(0)).collect(),
            helper_lines: Mutex::new(vec![None; plan.workers]),
            proven_lines: Mutex::default(),
            plan,
        }
    }

    /// Calls `observer` for every move searched at a node deep enough to be shared. The lab calibrates predictions
    /// by it.
    pub fn observed_by(self, observer: &'a (dyn Fn(Observation) + Sync)) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Has the workers count what they spend their time on, for [`Search::tally`].
    pub fn with_accounts(self) -> Self {
        Self { accounts: Some(Accounts::new()), ..self }
    }

    pub fn tally(&self) -> Tally {
        self.accounts.as_ref().map(|accounts| accounts.tally()).unwrap_or_default()
    }

    /// Calls `sampler` with each position that the search evaluates. The trainer learns from them.
    pub fn sampled_by(self, sampler: &'a (dyn Fn(&Position) + Sync)) -> Self {
        Self { sampler: Some(sampler), ..self }
    }

    /// Moves made so far by the workers of this search.
    pub fn own_nodes(&self) -> u64 {
        self.node_counts.iter().map(|count| count.load(Relaxed)).sum()
    }

    /// Sets the count of nodes that were spent on this move outside the search. They count against its limit.
    pub fn note_outside_nodes(&self, nodes: u64) {
        self.outside_nodes.store(nodes, Relaxed);
    }

    pub fn nodes(&self) -> u64 {
        self.own_nodes() + self.outside_nodes.load(Relaxed) + self.remote_nodes.load(Relaxed)
    }

    pub fn is_over_limit(&self) -> bool {
        self.resources.clock.is_up() || self.plan.nodes.is_some_and(|limit| self.nodes() >= limit)
    }

    pub(in crate::search) fn keep_proven_line(&self, line: RootLine) {
        self.proven_lines.lock().unwrap_or_else(PoisonError::into_inner).push(line);
    }

    /// The proven line and score of the root move `mv`, if it has one.
    pub(in crate::search) fn proven_line(&self, mv: Move) -> Option<RootLine> {
        self.proven_lines
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .find(|line| line.moves[0] == mv)
            .cloned()
    }
}

#[cfg(feature = "cluster")]
impl Search<'_> {
    /// Adds nodes that another process has searched.
    pub fn add_remote_nodes(&self, nodes: u64) {
        self.remote_nodes.fetch_add(nodes, Relaxed);
    }

    pub fn game(&self) -> &Game {
        self.game
    }

    pub fn table(&self) -> TranspositionTable<'_> {
        self.resources.table
    }

    pub fn workers(&self) -> usize {
        self.plan.workers
    }

    pub fn stop(&self) {
        self.team.stop();
    }
}
