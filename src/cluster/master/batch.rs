//! A batch of problems, each solved by whichever rank is free.

use super::{Master, READY_TIMEOUT, lock};
use crate::cluster::backoff::Backoff;
use crate::cluster::wire::{Command, Report};
use crate::engine::{Event, Options};
use crate::messages::message;
use crate::study::{BlockingEngine, SolveResult, TsumeProblem};
use crossbeam_channel::Receiver;
use std::collections::HashMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// A rank that has been silent this long loses its problem. Far longer than in a search, since more work is lost.
const STALL_TIMEOUT: Duration = Duration::from_secs(2);

pub struct BatchSolver<'a> {
    master: &'a Master,
    engine: Mutex<BlockingEngine>,
    events: Receiver<Event>,
    next_task_id: AtomicU64,
    /// By task id: the results that one thread has received for another.
    arrivals: Mutex<HashMap<u64, SolveResult>>,
}

impl<'a> BatchSolver<'a> {
    pub fn new(master: &'a Master, options: &Options) -> Self {
        let ((sender, events), mut registry) = (crossbeam_channel::unbounded(), lock(&master.registry));
        // The solver uses no net.
        registry.set_config(options, None, sender);
        registry.wait_until_ready(READY_TIMEOUT);
        let engine = Mutex::new(BlockingEngine::new(options.clone()));
        Self { master, engine, events, next_task_id: AtomicU64::new(0), arrivals: Mutex::default() }
    }

    /// As many threads as this should call [`BatchSolver::solve_and_check`].
    pub fn ranks(&self) -> usize {
        self.master.ranks
    }

    /// The notices and faults about ranks since the last call.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.events.try_iter()
    }

    pub fn solve_and_check(&self, problem: &TsumeProblem, time: Duration) -> SolveResult {
        let backoff = Backoff::new();
        loop {
            if let Ok(mut engine) = self.engine.try_lock() {
                return engine.solve_and_check(problem, time);
            }
            let Some((rank, task_id)) = self.send_problem(problem, time) else {
                backoff.wait();
                continue;
            };
            if let Some(result) = self.wait_for(rank, task_id) {
                return result;
            }
        }
    }

    fn send_problem(&self, problem: &TsumeProblem, time: Duration) -> Option<(usize, u64)> {
        self.read_reports();
        let (mut registry, task_id) = (lock(&self.master.registry), self.next_task_id.fetch_add(1, Relaxed));
        let TsumeProblem { position, given, scope, .. } = problem;
        let job = || Command::Solve {
            task_id,
            sfen: position.to_string(),
            given: given.clone(),
            scope: *scope,
            time,
        };
        registry.workers().find(|&rank| registry.start_job(rank, job)).map(|rank| (rank, task_id))
    }

    /// `None` if the rank stalls or fails.
    fn wait_for(&self, rank: usize, task_id: u64) -> Option<SolveResult> {
        let backoff = Backoff::new();
        loop {
            backoff.wait();
            self.read_reports();
            let mut registry = lock(&self.master.registry);
            if let Some(result) = lock(&self.arrivals).remove(&task_id) {
                return Some(result);
            }
            if registry.has_failed(rank) {
                return None;
            }
            if registry.silence(rank) > STALL_TIMEOUT {
                registry.warn(Event::Notice, rank, message!("cluster-silent"));
                registry.end_job(rank);
                return None;
            }
        }
    }

    fn read_reports(&self) {
        let mut registry = lock(&self.master.registry);
        while let Some((_, report)) = registry.next_report() {
            if let Report::Solved { task_id, result } = report {
                lock(&self.arrivals).insert(task_id, *result);
            }
        }
    }
}
