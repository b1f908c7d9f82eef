//! Both ends of a remote task: sending a subtree to another process, and searching one that has arrived.

use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::score::Score;
use crate::search::state::remote_task::{RemoteResult, RemoteTask, Step, Work};
use crate::search::state::{Hooks, Search, Searcher, StackEntry};
use crate::search::transposition::{Entry, SharedEntry};
use crate::split::{Aborted, Game as _, Task, Window, poll};

/// A batch ends after the move that takes it past this many nodes, since nobody else can search its other moves
/// meanwhile.
const BATCH_NODES: u64 = 300;
/// A shallower task ends sooner than it could be taken back and shared.
const LEAST_DIVISIBLE_DEPTH: i32 = 5;

impl Searcher<'_> {
    /// Collects a stored entry for the other processes, if it is deep enough.
    #[inline(always)]
    pub(in crate::search) fn share_entry(&mut self, key: u64, ply: usize, entry: &Entry) {
        if entry.depth >= self.remote.shared_depth {
            self.remote.entries.push(SharedEntry::of(key, ply, entry));
        }
    }

    /// Whether a node is offered to another process.
    #[inline(always)]
    pub(in crate::search) fn is_remote(&self, ply: usize, depth: i32) -> bool {
        ply > 0 && self.remote.depths.contains(&depth)
    }

    /// The node's score, if another process has searched it.
    #[cold]
    pub(in crate::search) fn delegate(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        node_type: NodeType,
    ) -> Result<Option<Score>, Aborted> {
        let entry = self.table.shared_entry(self.plies[ply].position.key());
        let Some(result) = self.send_task(ply, Work::Subtree { window, depth, node_type, entry })? else {
            return Ok(None);
        };
        self.worker().set_line(ply, &result.line);
        self.plies[ply].cutoffs += u32::from(result.scores[0] >= Some(window.beta));
        Ok(result.scores[0])
    }

    /// The scores of the first few moves, if another process has searched them.
    pub(in crate::search) fn delegate_batch(
        &mut self,
        ply: usize,
        batch: &[Task<Move>],
    ) -> Result<Option<Vec<Option<Score>>>, Aborted> {
        let (node, static_value, child_cutoffs) =
            (self.plies[ply].node, self.stack(ply).static_value, self.plies[ply + 1].cutoffs);
        let Some(result) =
            self.send_task(ply, Work::Batch { tasks: batch.to_vec(), node, static_value, child_cutoffs })?
        else {
            return Ok(None);
        };
        self.worker().set_line(ply + 1, &result.line);
        Ok(Some(result.scores))
    }

    fn send_task(&mut self, ply: usize, work: Work) -> Result<Option<RemoteResult>, Aborted> {
        let Some(hooks) = self.hooks else { return Ok(None) };
        let depth = match work {
            Work::Subtree { depth, .. } => depth,
            Work::Batch { node, .. } => node.depth - 1,
        };
        let is_divisible = depth >= LEAST_DIVISIBLE_DEPTH;
        let step = |ply| {
            let StackEntry { mv, static_value, index, reduction, exposure, .. } = *self.stack(ply);
            Step { mv, static_value, index, reduction, exposure }
        };
        let related_keys = [ply, ply - 1].map(|ply| self.stack(ply).repetition_state.board_key);
        let remote_task = RemoteTask {
            path: (0..ply).map(step).collect(),
            work,
            extension_horizon: self.extension_horizon,
            related_keys,
        };
        self.run_hooks();
        let mut poll_search = || poll(self).map(|()| is_divisible && self.worker.has_idle_helper());
        let Some(result) = hooks.delegate(remote_task, &mut poll_search)? else { return Ok(None) };
        self.table.store_shared(result.entry.as_slice());
        self.selective_depth = self.selective_depth.max(result.selective_depth);
        Ok(Some(result))
    }
}

/// Searches remote tasks, one after another. It needs a [`Search`] of the same game to itself.
pub struct RemoteSearcher<'a> {
    searcher: Searcher<'a>,
    /// The moves that the searcher has made from the root.
    made: Vec<Option<Move>>,
}

impl<'a> RemoteSearcher<'a> {
    pub fn new(search: &'a Search<'a>, hooks: &'a dyn Hooks) -> Self {
        Self { searcher: Searcher::new(search, 0, Some(hooks)), made: Vec::new() }
    }

    /// [`Search::stop`] aborts this task, and not the next.
    pub fn run(&mut self, remote_task: &RemoteTask) -> Result<RemoteResult, Aborted> {
        self.searcher.search.team.restart();
        self.walk(&remote_task.path);
        let (searcher, ply) = (&mut self.searcher, remote_task.path.len());
        (searcher.extension_horizon, searcher.selective_depth) = (remote_task.extension_horizon, ply);
        let result = match remote_task.work {
            Work::Subtree { window, depth, node_type, entry } => {
                searcher.table.store_shared(entry.as_slice());
                searcher.search_subtree(ply, window, depth, node_type)
            }
            Work::Batch { ref tasks, node, static_value, child_cutoffs } => {
                (searcher.plies[ply].node, searcher.stack_mut(ply).static_value) = (node, static_value);
                (searcher.plies[ply + 1].cutoffs, searcher.plies[ply + 2].cutoffs) = (child_cutoffs, 0);
                searcher.search_moves_of_batch(ply, tasks)
            }
        };
        searcher.publish_counts();
        result
    }

    /// The table entries that the hooks have not taken yet.
    pub fn entries(&mut self) -> &mut Vec<SharedEntry> {
        &mut self.searcher.remote.entries
    }

    /// Makes only the moves in which `path` differs from the last one, and counts none of them.
    fn walk(&mut self, path: &[Step]) {
        let shared = self.made.iter().zip(path).take_while(|(made, step)| **made == step.mv).count();
        for (ply, step) in path.iter().enumerate() {
            match step.mv {
                _ if ply < shared => {}
                Some(mv) => self.searcher.enter(ply, mv, 0),
                None => self.searcher.pass(ply),
            }
            let entry = self.searcher.stack_mut(ply);
            (entry.static_value, entry.index) = (step.static_value, step.index);
            (entry.reduction, entry.exposure) = (step.reduction, step.exposure);
        }
        self.made.clear();
        self.made.extend(path.iter().map(|step| step.mv));
    }
}

impl Searcher<'_> {
    fn search_subtree(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        node_type: NodeType,
    ) -> Result<RemoteResult, Aborted> {
        self.plies[ply + 1].cutoffs = 0;
        self.worker().set_line(ply, &[]);
        let score = self.search(ply, window, depth, node_type)?;
        Ok(self.result(ply, vec![Some(score)]))
    }

    fn search_moves_of_batch(&mut self, ply: usize, tasks: &[Task<Move>]) -> Result<RemoteResult, Aborted> {
        self.plies[ply].compute_threats();
        self.plies[ply].failed.clear();
        let (mut scores, last_node) = (Vec::new(), self.nodes + BATCH_NODES);
        for &task in tasks {
            self.worker().set_line(ply + 1, &[]);
            let score = self.search_child(ply, task)?;
            scores.push(score);
            if score > Some(task.window.alpha) || self.nodes >= last_node {
                break;
            }
        }
        Ok(self.result(ply + 1, scores))
    }

    /// `ply` is that of the last node searched.
    fn result(&mut self, ply: usize, scores: Vec<Option<Score>>) -> RemoteResult {
        let (line, entry) =
            (self.worker().line(ply).to_vec(), self.table.shared_entry(self.plies[ply].position.key()));
        RemoteResult { scores, line, selective_depth: self.selective_depth, entry }
    }
}
