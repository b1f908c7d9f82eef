//! One worker's mate queries: small ones by a proof search of its own on the shared table, and the leader's large ones
//! by the schedulers.

use super::results::Results;
use crate::mate::outcome::{MAX_PLIES, Outcome, Proof, Solution};
use crate::mate::proof::frame::PhiDelta;
use crate::mate::proof::node::{Context, Node};
use crate::mate::proof::query::Query;
use crate::mate::proof::worker::Worker;
use crate::mate::schedulers::shared::{BATCH, SharedState};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;
use rustc_hash::FxHashMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{PoisonError, RwLockReadGuard};

/// The leader opens a query of this many nodes to the helpers that have no job.
const SHARED_QUERY_NODES: u64 = 8000;

pub enum Role<'s, 'a> {
    /// It asks the caller whether to go on, and makes room in the table.
    Leader(&'s mut Solver<'a>),
    /// It holds the table's lock while it has a job.
    Helper { _lock: Option<RwLockReadGuard<'a, ()>> },
}

pub struct Prober<'s, 'a> {
    pub role: Role<'s, 'a>,
    pub results: Results<'a>,
    /// For `replay`: the mating move of a position, by its key.
    pub mating_moves: FxHashMap<u64, Move>,
    shared: &'a SharedState<'a>,
    worker: Worker<'a>,
    reported_nodes: u64,
}

impl<'s, 'a> Prober<'s, 'a> {
    pub fn new(shared: &'a SharedState<'a>, context: Context, role: Role<'s, 'a>) -> Self {
        Self {
            role,
            results: Results { table: shared.table, context },
            mating_moves: FxHashMap::default(),
            shared,
            worker: Worker::new(shared.tables(), shared.method.core.into(), None),
            reported_nodes: 0,
        }
    }

    /// Whether the attacker, who is to move, mates by checks. `None` if about `budget` nodes do not settle it.
    pub fn mates(&mut self, node: &Node, budget: u64) -> Result<Option<Solution>, Interrupted> {
        self.count_node()?;
        if let Some(solution) = self.recorded(node) {
            return Ok(Some(solution));
        }
        let query = Query::new(node, self.results.context, MAX_PLIES, 1);
        if let Role::Leader(solver) = &mut self.role
            && budget >= SHARED_QUERY_NODES
        {
            return solver.ask(&query, budget.saturating_mul(self.shared.method.workers as u64));
        }
        let last_node = self.worker.nodes.saturating_add(budget);
        self.worker.begin(&query, PhiDelta::UNLIMITED);
        loop {
            match self.worker.step() {
                Some(Outcome::Solved(solution)) => return Ok(Some(solution)),
                None if self.worker.nodes < last_node => self.report_if_due()?,
                _ => break,
            }
        }
        self.worker.abandon(0);
        Ok(None)
    }

    /// For a query that is open: its proof number divided by its disproof number.
    pub fn odds_against(&self, node: &Node) -> f32 {
        let unsolved = self.results.table.look_up(node.key(&self.results.context), MAX_PLIES).err();
        let numbers = unsolved.and_then(|unsolved| unsolved.visit).map(|visit| visit.numbers);
        numbers.map_or(1.0, |numbers| numbers.proof.max(1) as f32 / numbers.disproof.max(1) as f32)
    }

    /// What is known of a mate without a search.
    pub fn recorded(&self, node: &Node) -> Option<Solution> {
        let recorded = self.results.table.look_up(node.key(&self.results.context), MAX_PLIES).ok();
        recorded.or_else(|| Proof::of_mate_in_one(&node.position).map(Solution::Mate))
    }

    /// This worker's own.
    pub fn nodes(&self) -> u64 {
        self.worker.nodes
    }

    /// Those of all the workers.
    pub fn team_nodes(&mut self) -> u64 {
        self.solver().nodes()
    }

    /// Only the leader has it.
    pub fn solver(&mut self) -> &mut Solver<'a> {
        let Role::Leader(solver) = &mut self.role else { unreachable!("helpers only do jobs") };
        solver
    }

    /// For a move that was made outside any query.
    pub fn count_node(&mut self) -> Result<(), Interrupted> {
        self.worker.nodes += 1;
        self.report_if_due()
    }

    pub fn note_filled(&mut self, is_filled: bool) {
        self.worker.filled += usize::from(is_filled);
    }

    #[inline(always)]
    fn report_if_due(&mut self) -> Result<(), Interrupted> {
        if self.worker.nodes - self.reported_nodes < BATCH as u64 { Ok(()) } else { self.report() }
    }

    /// Adds its counts to the shared ones, and lets the table grow.
    pub fn report(&mut self) -> Result<(), Interrupted> {
        let nodes = self.worker.nodes - std::mem::replace(&mut self.reported_nodes, self.worker.nodes);
        self.shared.followers_nodes.fetch_add(nodes, Relaxed);
        self.shared.table.note_filled(std::mem::take(&mut self.worker.filled));
        match &mut self.role {
            Role::Leader(solver) => solver.poll_after(2 * BATCH, false),
            Role::Helper { .. }
                if self.shared.table.needs_room() || self.shared.is_shut_down.load(Relaxed) =>
            {
                self.lock_table()
            }
            Role::Helper { .. } => Ok(()),
        }
    }

    /// A helper waits here until the leader has made room in the table.
    pub fn lock_table(&mut self) -> Result<(), Interrupted> {
        self.role = Role::Helper { _lock: None };
        while !self.shared.is_shut_down.load(Relaxed) {
            if !self.shared.table.needs_room() {
                let guard = self.shared.table_lock.read().unwrap_or_else(PoisonError::into_inner);
                self.role = Role::Helper { _lock: Some(guard) };
                return Ok(());
            }
            std::thread::yield_now();
        }
        Err(Interrupted)
    }
}
