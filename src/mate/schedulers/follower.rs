//! A follower: it searches moves that the leader is not on (AOHPAS, AAA-Search), or the root itself (dovetailing).

use super::schedule::{Claim, NodeVisit, PathNode, Schedule, Scheduler, Style};
use super::shared::{BATCH, Method, SharedState};
use crate::mate::outcome::{NO_THRESHOLD, Number, Outcome};
use crate::mate::proof::frame::{Child, PhiDelta};
use crate::mate::proof::node::Edge;
use crate::mate::proof::perturbation::Perturbation;
use crate::mate::proof::tuning::{FOLLOWER_REACH, FOLLOWER_STRIDE, PERTURBATION, UNIT};
use crate::mate::proof::worker::Worker;
use std::sync::atomic::Ordering::{Acquire, Relaxed};
use std::sync::{MutexGuard, PoisonError};
use std::time::Duration;

/// An idle follower only spins for the first rounds, then also gives way, and at last naps.
const SPINS_PER_ROUND: u32 = 32;
const SPINNING_ROUNDS: u32 = 16;
const WAKEFUL_ROUNDS: u32 = 2000;
/// So many of the nodes above a job are asked whether it is still needed.
const SETTLING_PLIES: usize = 3;
const NAP: Duration = Duration::from_micros(100);
/// In a follower's nodes.
const FIRST_HISTORY_COPY: u64 = 10_000;
const HISTORY_COPY_INTERVAL: u64 = 400_000;

impl SharedState<'_> {
    /// Follows the leader from query to query, until the solver is dropped. `number` is from 1.
    pub fn follow(&self, number: usize) {
        self.follow_while(number, || !self.is_shut_down.load(Acquire));
    }

    /// Follows the leader through its current query, if it has one.
    pub fn follow_current_query(&self, number: usize) {
        if self.has_query.load(Relaxed) {
            self.follow_while(number, || self.has_query.load(Relaxed));
        }
    }

    fn follow_while(&self, number: usize, condition: impl Fn() -> bool) {
        let (mut follower, mut idle_rounds) = (Follower::new(self, number), 0u32);
        while condition() {
            idle_rounds = if follower.advance(BATCH) { 0 } else { idle_rounds.saturating_add(1) };
            match idle_rounds {
                0 => {}
                1..WAKEFUL_ROUNDS => (0..SPINS_PER_ROUND).for_each(|_| std::hint::spin_loop()),
                _ => std::thread::sleep(NAP),
            }
            if idle_rounds > SPINNING_ROUNDS {
                std::thread::yield_now();
            }
        }
    }
}

struct Job {
    site: NodeVisit,
    /// The child being searched.
    edge: Edge,
    /// In the published style, the children still to search; the last is next.
    remaining: Vec<Edge>,
}

pub struct Follower<'a> {
    shared: &'a SharedState<'a>,
    worker: Worker<'a>,
    round: u64,
    job: Option<Job>,
    /// The version of the schedule in which it found nothing to do.
    idle_since: Option<u64>,
    reported_nodes: u64,
    /// Its count of nodes when it next copies the leader's history.
    next_copy: u64,
}

impl<'a> Follower<'a> {
    pub fn new(shared: &'a SharedState<'a>, number: usize) -> Self {
        let dovetails = shared.method.scheduler == Scheduler::Dovetail;
        let perturbation = match shared.perturbation {
            common if !dovetails => common,
            Some(common) => Some(common.varied(number as u64)),
            None => Some(Perturbation::new(number as u64, PERTURBATION)),
        };
        let worker = Worker::new(shared.tables(), shared.method.core.into(), perturbation);
        // A lone follower does better with a history of its own. Several do better by sharing the leader's.
        let next_copy = if shared.method.workers == 2 { FIRST_HISTORY_COPY } else { u64::MAX };
        Self { shared, worker, round: 0, job: None, idle_since: None, reported_nodes: 0, next_copy }
    }

    pub fn nodes(&self) -> u64 {
        self.worker.nodes
    }

    /// The depth of its node on the leader's path, and the move it is searching there.
    #[cfg(test)]
    pub fn place(&self) -> Option<(usize, Edge)> {
        self.job.as_ref().map(|job| (job.site.depth, job.edge))
    }

    /// The leader's visit that its job belongs to.
    #[cfg(test)]
    pub fn visit(&self) -> u64 {
        self.job.as_ref().map_or(0, |job| job.site.visit)
    }

    /// The costs, when it took the node at `depth`, of the move it then chose and of all the moves there.
    #[cfg(test)]
    pub fn costs_at_depth(&self, depth: usize) -> (Option<Number>, Vec<Number>) {
        let children = self.worker.children_at(depth);
        let chosen = children.iter().find(|child| Some((depth, child.edge)) == self.place());
        (chosen.map(|child| child.costs.phi), children.iter().map(|child| child.costs.phi).collect())
    }

    /// Consults the schedule, then takes up to `steps` steps. Returns whether there was anything to do.
    pub fn advance(&mut self, steps: usize) -> bool {
        let shared = self.shared;
        let path_version = Some(shared.path_version.load(Relaxed));
        // The lock alone would let a busy follower keep the leader out while the table fills up.
        if !shared.has_query.load(Relaxed) || self.idle_since == path_version || shared.table.needs_room() {
            return false;
        }
        let _using_table = shared.table_lock.read().unwrap_or_else(PoisonError::into_inner);
        let is_busy = if shared.method.scheduler == Scheduler::Dovetail {
            self.dovetail(steps)
        } else {
            self.pincer(steps)
        };
        self.idle_since = path_version.filter(|_| !is_busy);
        if is_busy {
            shared.table.note_filled(std::mem::take(&mut self.worker.filled));
            let nodes = self.worker.nodes - std::mem::replace(&mut self.reported_nodes, self.worker.nodes);
            shared.followers_nodes.fetch_add(nodes, Relaxed);
            if self.worker.nodes >= self.next_copy {
                self.worker.history = shared.copy_history();
                self.next_copy = self.worker.nodes + HISTORY_COPY_INTERVAL;
            }
        }
        is_busy
    }

    fn dovetail(&mut self, steps: usize) -> bool {
        let schedule = self.shared.schedule();
        let Some(query) = &schedule.query else { return false };
        if std::mem::replace(&mut self.round, schedule.round) != schedule.round {
            self.worker.begin(query, PhiDelta::UNLIMITED);
        }
        drop(schedule);
        if self.worker.path().is_empty() {
            return false;
        }
        if let Some(Outcome::Solved(solution)) = (0..steps).find_map(|_| self.worker.step()) {
            let mut schedule = self.shared.schedule();
            if schedule.round == self.round {
                schedule.answer = Some(solution);
            }
        }
        true
    }

    fn pincer(&mut self, steps: usize) -> bool {
        let mut schedule = self.shared.schedule();
        if std::mem::replace(&mut self.round, schedule.round) != schedule.round {
            self.job = None;
            self.worker.abandon(0);
        }
        if let Some(job) = self.job.take() {
            self.job = self.review(job, &mut schedule);
        }
        if self.job.is_some() {
            drop(schedule);
        } else {
            let Method { scheduler, style, .. } = self.shared.method;
            let site = match style {
                Style::Published => schedule.assign_whole_node(scheduler),
                Style::Tuned => schedule.most_promising(scheduler, self.worker.base),
            };
            let Some(site) = site else { return false };
            self.job = self.start_job(site, schedule);
        }
        let floor = self.job.as_ref().map_or(self.worker.height, |job| job.site.depth + 1);
        for _ in 0..steps {
            if self.worker.height == floor {
                break;
            }
            self.worker.step();
        }
        true
    }

    /// Applies the stop and cut conditions, and moves on to the next child if one is finished.
    fn review(&mut self, job: Job, schedule: &mut Schedule) -> Option<Job> {
        let (site, style) = (job.site, self.shared.method.style);
        let (or_node_waits, is_finished) =
            (style == Style::Published && schedule.has_free_or_node(), self.worker.height == site.depth + 1);
        let path_node = schedule.path_node(site);
        // The leader has left the node, or has come to this very child: the pincer has closed.
        let is_needless = path_node.as_ref().is_none_or(|path_node| path_node.edge == Some(job.edge));
        // The leader comes back to most nodes that it leaves, and then finds this work in the table.
        let may_return =
            || style == Style::Tuned && path_node.is_none() && !self.is_settled_above(site.depth);
        if !is_finished && (!is_needless || may_return()) {
            return Some(job);
        }
        self.worker.abandon(site.depth + 1);
        let path_node = path_node?;
        path_node.taken.retain(|&edge| edge != job.edge);
        let frame = self.worker.top();
        if style == Style::Tuned {
            path_node.runner_up_ratio =
                next_best_child(self.worker.open_children(), path_node).map(|next| next.ratio);
        }
        let is_unprovable = !frame.attacks
            && self.worker.child(job.edge).is_some_and(|child| child.costs.delta >= frame.thresholds.delta);
        let cuts = is_finished && (frame.win.is_some() || is_unprovable);
        if style == Style::Published {
            let moves_to_or_node =
                !cuts && !is_needless && !frame.attacks && or_node_waits && !job.remaining.is_empty();
            path_node.claim = if moves_to_or_node { Claim::Free } else { Claim::Finished };
            if !cuts && !is_needless && !moves_to_or_node {
                return self.next_remaining(job, schedule);
            }
        }
        if cuts {
            path_node.claim = Claim::Finished;
            schedule.report_cut(site);
        }
        None
    }

    /// Whether its node at `depth`, or one just above, has been solved.
    fn is_settled_above(&self, depth: usize) -> bool {
        let frames = &self.worker.path()[depth.saturating_sub(SETTLING_PLIES)..=depth];
        frames.iter().any(|frame| self.shared.table.look_up(frame.key, frame.limit).is_ok())
    }

    fn start_job(&mut self, site: NodeVisit, schedule: MutexGuard<Schedule>) -> Option<Job> {
        let edges: Vec<_> =
            schedule.path[..site.depth].iter().filter_map(|path_node| path_node.edge).collect();
        let (query, thresholds) = (schedule.query.clone()?, schedule.path[site.depth].thresholds);
        // The leader should not have to wait for the walk.
        drop(schedule);
        self.worker.walk_to(&query, edges.into_iter(), thresholds);
        let schedule = &mut *self.shared.schedule();
        let path_node = schedule.path_node(site)?;
        if self.worker.top().win.is_some() {
            path_node.claim = Claim::Finished;
            schedule.report_cut(site);
            return None;
        }
        if self.shared.method.style == Style::Published {
            let mut children = self.worker.open_children().to_vec();
            children.sort_by_key(|child| child.costs.phi);
            let remaining = children.iter().map(|child| child.edge).collect();
            return self.next_remaining(Job { site, edge: self.worker.top().edge, remaining }, schedule);
        }
        let children = self.worker.open_children();
        let next = next_best_child(children, path_node).filter(|next| next.ratio <= FOLLOWER_REACH);
        path_node.taken.extend(next.map(|next| next.edge));
        path_node.runner_up_ratio = next_best_child(children, path_node).map(|next| next.ratio);
        let NextBest { edge, thresholds, .. } = next?;
        self.worker.search_child(edge, thresholds);
        Some(Job { site, edge, remaining: Vec::new() })
    }

    fn next_remaining(&mut self, mut job: Job, schedule: &mut Schedule) -> Option<Job> {
        let path_node = schedule.path_node(job.site)?;
        path_node.claim = Claim::Finished;
        job.edge =
            std::iter::from_fn(|| job.remaining.pop()).find(|&edge| self.worker.child(edge).is_some())?;
        if path_node.edge == Some(job.edge) {
            return None;
        }
        path_node.claim = Claim::Held;
        self.worker.search_child(job.edge, path_node.thresholds);
        Some(job)
    }
}

/// The move that the leader will turn to next, of those that no follower is on.
#[derive(Clone, Copy)]
struct NextBest {
    edge: Edge,
    /// Its rank against that of the leader's move, in per cent.
    ratio: u64,
    /// How far the leader would then search it.
    thresholds: PhiDelta,
}

fn next_best_child(children: &[Child], path_node: &PathNode) -> Option<NextBest> {
    let lead = children.iter().find(|child| Some(child.edge) == path_node.edge)?;
    let is_free = |child: &&Child| child.edge != lead.edge && !path_node.taken.contains(&child.edge);
    let within = |child: &&Child| child.costs.delta < path_node.thresholds.delta;
    let child = children.iter().filter(is_free).filter(within).min_by_key(|child| child.rank)?;
    let cost = u64::from(child.costs.phi.max(lead.costs.phi));
    let phi = (cost * FOLLOWER_STRIDE / 100 + u64::from(UNIT)).min(NO_THRESHOLD.into()) as Number;
    Some(NextBest {
        edge: child.edge,
        ratio: u64::from(child.rank) * 100 / u64::from(lead.rank),
        thresholds: PhiDelta { phi, ..path_node.thresholds },
    })
}
