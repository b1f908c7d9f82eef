//! A worker in a search: each of its threads takes a task at a time, and they share the rank's table.

use super::connection::Connection;
use crate::cluster::backoff::Backoff;
use crate::cluster::wire::{Command, ENTRY_BATCH, HEARTBEAT_INTERVAL, Report};
use crate::engine::Engine;
use crate::rules::Game;
use crate::search::{Hooks, RemoteResult, RemoteSearcher, RemoteTask, Search, SharedEntry};
use std::cell::Cell;
use std::collections::VecDeque;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

/// The nodes between two polls for messages, which is how long a cancelled task runs on.
const POLL_NODES: u64 = 64;

/// What the threads share. Whichever holds it reads the messages.
struct TaskQueue<'a> {
    connection: &'a mut Connection,
    queue: VecDeque<(u64, RemoteTask)>,
    /// The ids of the tasks that are queued or running, and not cancelled.
    wanted: Vec<u64>,
    entries: Vec<SharedEntry>,
    nodes: u64,
    last_heartbeat: Instant,
    /// Once the search is over.
    ending: Option<io::Result<()>>,
}

/// Returns when the master ends the search.
pub fn serve(
    connection: &mut Connection,
    engine: &mut Engine,
    game: &Game,
    shared_depth: i32,
) -> io::Result<()> {
    connection.report(&Report::Joined { threads: engine.workers() });
    let (queue, wanted, entries) = Default::default();
    let shared = Mutex::new(TaskQueue {
        connection,
        queue,
        wanted,
        entries,
        nodes: 0,
        last_heartbeat: Instant::now(),
        ending: None,
    });
    engine.serve_remote_search(game, |search| {
        Thread { shared: &shared, search, shared_depth, task_id: Cell::new(0), counted: Cell::new(0) }.run();
    });
    shared.into_inner().unwrap_or_else(PoisonError::into_inner).ending.unwrap_or(Ok(()))
}

impl TaskQueue<'_> {
    fn poll(&mut self, search: &Search) {
        while self.ending.is_none() {
            match self.connection.next_command() {
                Ok(Some(Command::Task { task_id, remote_task, entries })) => {
                    search.table().store_shared(&entries);
                    self.wanted.push(task_id);
                    self.queue.push_back((task_id, remote_task));
                }
                Ok(Some(Command::Cancel { task_id })) => {
                    self.wanted.retain(|&other| other != task_id);
                    self.queue.retain(|(other, _)| *other != task_id);
                }
                Ok(Some(Command::Entries(entries))) => search.table().store_shared(&entries),
                Ok(None) if !self.connection.is_closed() => break,
                other => self.ending = Some(other.map(drop)),
            }
        }
        if self.entries.len() >= ENTRY_BATCH || self.last_heartbeat.elapsed() >= HEARTBEAT_INTERVAL {
            self.send_heartbeat(None);
        }
    }

    fn send_heartbeat(&mut self, finished: Option<(u64, RemoteResult)>) {
        let (nodes, entries) = (std::mem::take(&mut self.nodes), std::mem::take(&mut self.entries));
        self.connection.report(&Report::Heartbeat { nodes, entries, finished });
        self.last_heartbeat = Instant::now();
    }
}

struct Thread<'a, 'l> {
    shared: &'a Mutex<TaskQueue<'l>>,
    search: &'a Search<'a>,
    shared_depth: i32,
    /// Of the task that it is searching.
    task_id: Cell<u64>,
    /// Its nodes that have been added to the shared count.
    counted: Cell<u64>,
}

impl<'l> Thread<'_, 'l> {
    fn shared(&self) -> MutexGuard<'_, TaskQueue<'l>> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self) {
        let mut searcher = RemoteSearcher::new(self.search, self);
        while let Some((task_id, remote_task)) = self.next_task() {
            // How the tests make a rank panic with a task in hand. A release has no such check.
            debug_assert!(std::env::var_os("KYOGEKI_TASKS_PANIC").is_none(), "KYOGEKI_TASKS_PANIC is set");
            self.task_id.set(task_id);
            let (result, mut shared) = (searcher.run(&remote_task), self.shared());
            self.collect_progress(&mut shared, searcher.entries());
            shared.wanted.retain(|&other| other != task_id);
            if let Ok(result) = result {
                shared.send_heartbeat(Some((task_id, result)));
            }
        }
    }

    fn next_task(&self) -> Option<(u64, RemoteTask)> {
        let backoff = Backoff::new();
        loop {
            let mut shared = self.shared();
            shared.poll(self.search);
            if shared.ending.is_some() {
                return None;
            }
            if let Some(task) = shared.queue.pop_front() {
                return Some(task);
            }
            drop(shared);
            backoff.wait();
        }
    }

    fn collect_progress(&self, shared: &mut TaskQueue, entries: &mut Vec<SharedEntry>) {
        let nodes = self.search.own_nodes();
        shared.nodes += nodes - self.counted.replace(nodes);
        shared.entries.append(entries);
    }
}

/// After a panic the other threads end too, since their heartbeats would keep the master waiting for this thread's
/// task.
impl Drop for Thread<'_, '_> {
    fn drop(&mut self) {
        self.shared().ending.get_or_insert(Ok(()));
    }
}

impl Hooks for Thread<'_, '_> {
    fn interval(&self) -> u64 {
        POLL_NODES
    }

    fn shared_depth(&self) -> i32 {
        self.shared_depth
    }

    fn share_entries(&self, entries: &mut Vec<SharedEntry>) {
        if let Ok(mut shared) = self.shared.try_lock() {
            self.collect_progress(&mut shared, entries);
        }
    }

    fn tick(&self) {
        let Ok(mut shared) = self.shared.try_lock() else { return };
        shared.poll(self.search);
        if shared.ending.is_some() || !shared.wanted.contains(&self.task_id.get()) {
            self.search.stop();
        }
    }
}
