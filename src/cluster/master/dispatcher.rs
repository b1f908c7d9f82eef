//! The tasks of one search: who has which, and what has come back.

use super::lock;
use super::registry::Registry;
use crate::cluster::wire::{Command, ENTRY_BATCH, Report};
use crate::search::{RemoteResult, RemoteTask, Search, SharedEntry};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

/// A rank that has been silent this long loses its tasks, and gets more after its next message.
const STALL_TIMEOUT: Duration = Duration::from_millis(200);
/// Reading the clock in every round would cost the leader a few per cent.
const ROUNDS_BETWEEN_STALL_CHECKS: u64 = 32;
/// The most nodes whose rank is remembered.
const MAX_REMEMBERED_NODES: usize = 1 << 18;

/// A rank's part in the search.
#[derive(Clone, Default)]
struct RankState {
    /// 0 until it has joined.
    threads: usize,
    tasks: usize,
    is_stalled: bool,
    /// The table entries that it has not been sent yet.
    entries: Vec<SharedEntry>,
}

impl RankState {
    fn is_open(&self) -> bool {
        self.threads > 0 && !self.is_stalled
    }

    /// The oldest, as much as one message may hold.
    fn take_entries(&mut self) -> Vec<SharedEntry> {
        self.entries.drain(..self.entries.len().min(ENTRY_BATCH)).collect()
    }
}

pub enum Progress {
    Running,
    Finished(RemoteResult),
    /// Its rank has stalled or failed.
    Lost,
}

pub struct Dispatcher<'a> {
    registry: MutexGuard<'a, Registry>,
    search: &'a Search<'a>,
    job: &'a dyn Fn() -> Command,
    local_entries: &'a Mutex<Vec<SharedEntry>>,
    /// By rank.
    ranks: Vec<RankState>,
    rounds: u64,
    next_task_id: u64,
    /// By task id: the rank, and how far it is.
    tasks: FxHashMap<u64, (usize, Progress)>,
    /// By key: the rank that last searched that node, or a child of it.
    last_rank: FxHashMap<u64, usize>,
}

impl<'a> Dispatcher<'a> {
    pub fn new(
        registry: MutexGuard<'a, Registry>,
        search: &'a Search<'a>,
        job: &'a dyn Fn() -> Command,
        local_entries: &'a Mutex<Vec<SharedEntry>>,
    ) -> Self {
        let (ranks, (tasks, last_rank)) =
            (vec![RankState::default(); registry.workers().end], Default::default());
        Self { registry, search, job, local_entries, ranks, rounds: 0, next_task_id: 0, tasks, last_rank }
    }

    /// The threads of the ranks that have joined.
    pub fn threads(&self) -> usize {
        self.ranks.iter().map(|state| state.threads).sum()
    }

    /// Handles the ranks' reports, starts the job on those that have become free, and forwards table entries.
    pub fn poll(&mut self) {
        while let Some((rank, report)) = self.registry.next_report() {
            self.handle_report(rank, report);
        }
        let local_entries = std::mem::take(&mut *lock(self.local_entries));
        self.broadcast(0, &local_entries);
        self.rounds += 1;
        let seeks_stalls = self.rounds.is_multiple_of(ROUNDS_BETWEEN_STALL_CHECKS);
        for rank in self.registry.workers() {
            self.registry.start_job(rank, self.job);
            if seeks_stalls && self.ranks[rank].is_open() && self.registry.silence(rank) > STALL_TIMEOUT {
                self.abandon_tasks_of(rank);
            }
            while self.ranks[rank].entries.len() >= ENTRY_BATCH {
                self.registry.send(rank, &Command::Entries(self.ranks[rank].take_entries()));
            }
        }
    }

    fn handle_report(&mut self, rank: usize, report: Report) {
        self.ranks[rank].is_stalled = false;
        match report {
            Report::Joined { threads } => self.ranks[rank].threads = threads,
            Report::Heartbeat { nodes, entries, finished } => {
                self.search.add_remote_nodes(nodes);
                self.search.table().store_shared(&entries);
                self.broadcast(rank, &entries);
                // A task that was cancelled or lost is no longer running.
                if let Some((task_id, result)) = finished
                    && let Some((_, progress @ Progress::Running)) = self.tasks.get_mut(&task_id)
                {
                    *progress = Progress::Finished(result);
                    self.ranks[rank].tasks -= 1;
                }
            }
            Report::Failed { .. } => self.abandon_tasks_of(rank),
            _ => {}
        }
    }

    pub fn broadcast(&mut self, source: usize, entries: &[SharedEntry]) {
        for (_, state) in
            self.ranks.iter_mut().enumerate().filter(|(rank, state)| *rank != source && state.is_open())
        {
            state.entries.extend_from_slice(entries);
        }
    }

    fn abandon_tasks_of(&mut self, stalled: usize) {
        for (&task_id, (rank, progress)) in &mut self.tasks {
            if *rank == stalled && matches!(progress, Progress::Running) {
                *progress = Progress::Lost;
                self.registry.send(stalled, &Command::Cancel { task_id });
            }
        }
        self.ranks[stalled] =
            RankState { threads: self.ranks[stalled].threads, is_stalled: true, ..RankState::default() };
    }

    /// Returns the task's id, unless no rank has a thread free. A rank that has searched the node or a brother is
    /// preferred.
    pub fn submit(&mut self, remote_task: &RemoteTask) -> Option<u64> {
        let has_room =
            |&rank: &usize| self.ranks[rank].is_open() && self.ranks[rank].tasks < self.ranks[rank].threads;
        let last_rank = remote_task.related_keys.iter().filter_map(|key| self.last_rank.get(key).copied());
        let rank = last_rank.chain(self.registry.workers()).find(has_room)?;
        if self.last_rank.len() >= MAX_REMEMBERED_NODES {
            self.last_rank.clear();
        }
        self.last_rank.extend(remote_task.related_keys.map(|key| (key, rank)));
        let (task_id, state) = (self.next_task_id, &mut self.ranks[rank]);
        (self.next_task_id, state.tasks) = (task_id + 1, state.tasks + 1);
        self.tasks.insert(task_id, (rank, Progress::Running));
        self.registry.send(
            rank,
            &Command::Task { task_id, remote_task: remote_task.clone(), entries: state.take_entries() },
        );
        Some(task_id)
    }

    /// The id is void after any answer but `Running`.
    pub fn collect(&mut self, task_id: u64) -> Progress {
        match self.tasks.get(&task_id) {
            Some((_, Progress::Running)) => Progress::Running,
            _ => self.tasks.remove(&task_id).map_or(Progress::Lost, |(_, progress)| progress),
        }
    }

    pub fn cancel(&mut self, task_id: u64) {
        if let Some((rank, Progress::Running)) = self.tasks.remove(&task_id) {
            self.ranks[rank].tasks -= 1;
            self.registry.send(rank, &Command::Cancel { task_id });
        }
    }
}

impl Drop for Dispatcher<'_> {
    fn drop(&mut self) {
        self.registry.end_all_jobs();
    }
}
