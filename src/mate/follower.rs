//! A worker that searches where the leader is not.

use super::crew::Crew;
use super::frame::{Child, Costs};
use super::knowledge::{Knowledge, NO_THRESHOLD, Number};
use super::perturbation::Perturbation;
use super::schedule::{Claim, Post, Schedule, Scheduler, Style};
use super::spot::Edge;
use super::tuning::{FOLLOWER_STRIDE, Habits, PERTURBATION, UNIT};
use super::worker::Worker;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{MutexGuard, PoisonError};

struct Job {
    post: Post,
    /// The child being searched.
    edge: Edge,
    /// In the published style, the children still to search; the last is next.
    agenda: Vec<Edge>,
}

pub struct Follower<'a> {
    crew: &'a Crew<'a>,
    worker: Worker<'a>,
    round: u64,
    job: Option<Job>,
    /// The edition of the schedule in which it found nothing to do.
    idle_since: Option<u64>,
    reported_nodes: u64,
}

impl<'a> Follower<'a> {
    pub fn new(crew: &'a Crew<'a>, number: usize) -> Self {
        let dovetails = crew.method.scheduler == Scheduler::Dovetail;
        let perturbation = match crew.perturbation {
            shared if !dovetails => shared,
            Some(shared) => Some(shared.varied(number as u64)),
            None => Some(Perturbation::new(number as u64, PERTURBATION)),
        };
        let worker = Worker::new(crew.table, crew.paths, crew.method.core.into(), perturbation);
        Self { crew, worker, round: 0, job: None, idle_since: None, reported_nodes: 0 }
    }

    pub fn nodes(&self) -> u64 {
        self.worker.nodes
    }

    /// The depth of its node on the leader's path, and the move it is searching there.
    #[cfg(test)]
    pub fn place(&self) -> Option<(usize, Edge)> {
        self.job.as_ref().map(|job| (job.post.depth, job.edge))
    }

    /// The costs, when it took the node at `depth`, of the move it then chose and of all the moves there.
    #[cfg(test)]
    pub fn costs_at_post(&self, depth: usize) -> (Option<Number>, Vec<Number>) {
        let children = self.worker.children_at(depth);
        let chosen = children.iter().find(|child| Some((depth, child.edge)) == self.place());
        (chosen.map(|child| child.costs.win), children.iter().map(|child| child.costs.win).collect())
    }

    /// Consults the schedule, then takes up to `steps` steps. Returns whether there was anything to do.
    pub fn advance(&mut self, steps: usize) -> bool {
        let crew = self.crew;
        let edition = Some(crew.edition.load(Relaxed));
        // The lock alone would let a busy follower keep the leader out while the table fills up.
        if !crew.has_query.load(Relaxed) || self.idle_since == edition || crew.table.needs_room() {
            return false;
        }
        let _using_table = crew.table_gate.read().unwrap_or_else(PoisonError::into_inner);
        let is_busy = if crew.method.scheduler == Scheduler::Dovetail {
            self.dovetail(steps)
        } else {
            self.pincer(steps)
        };
        self.idle_since = edition.filter(|_| !is_busy);
        if is_busy {
            crew.table.note_filled(std::mem::take(&mut self.worker.filled));
            let nodes = self.worker.nodes - std::mem::replace(&mut self.reported_nodes, self.worker.nodes);
            crew.followers_nodes.fetch_add(nodes, Relaxed);
        }
        is_busy
    }

    fn dovetail(&mut self, steps: usize) -> bool {
        let schedule = self.crew.schedule();
        let Some(query) = &schedule.query else { return false };
        if std::mem::replace(&mut self.round, schedule.round) != schedule.round {
            self.worker.begin(query, Costs::UNLIMITED);
        }
        drop(schedule);
        if self.worker.path().is_empty() {
            return false;
        }
        if let Some(Knowledge::Solved(solution)) = (0..steps).find_map(|_| self.worker.step()) {
            let mut schedule = self.crew.schedule();
            if schedule.round == self.round {
                schedule.answer = Some(solution);
            }
        }
        true
    }

    fn pincer(&mut self, steps: usize) -> bool {
        let mut schedule = self.crew.schedule();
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
            let Some(post) = schedule.assign(self.crew.method.scheduler, self.crew.method.style) else {
                return false;
            };
            self.job = self.take_up(post, schedule);
        }
        let floor = self.job.as_ref().map_or(self.worker.height, |job| job.post.depth + 1);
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
        let (post, style) = (job.post, self.crew.method.style);
        let (or_node_waits, is_finished) =
            (schedule.has_free_or_node(style), self.worker.height == post.depth + 1);
        let station = schedule.station(post);
        // The leader has left the node, or has come to this very child: the pincer has closed.
        let is_needless = station.as_ref().is_none_or(|station| station.edge == Some(job.edge));
        if !is_finished && !is_needless {
            return Some(job);
        }
        self.worker.abandon(post.depth + 1);
        let station = station?;
        station.taken.retain(|&edge| edge != job.edge);
        let frame = self.worker.top();
        let is_unprovable = !frame.attacks
            && self.worker.child(job.edge).is_some_and(|child| child.costs.loss >= frame.thresholds.loss);
        let cuts = is_finished && (frame.win.is_some() || is_unprovable);
        if style == Style::Published {
            let moves_to_or_node =
                !cuts && !is_needless && !frame.attacks && or_node_waits && !job.agenda.is_empty();
            station.claim = if moves_to_or_node { Claim::Free } else { Claim::Finished };
            if !cuts && !is_needless && !moves_to_or_node {
                return self.next_on_agenda(job, schedule);
            }
        }
        if cuts {
            station.claim = Claim::Finished;
            schedule.report_cut(post);
        }
        None
    }

    fn take_up(&mut self, post: Post, schedule: MutexGuard<Schedule>) -> Option<Job> {
        let edges: Vec<_> = schedule.path[..post.depth].iter().filter_map(|station| station.edge).collect();
        let (query, thresholds) = (schedule.query.clone()?, schedule.path[post.depth].thresholds);
        // The leader should not have to wait for the walk.
        drop(schedule);
        self.worker.walk_to(&query, edges.into_iter(), thresholds);
        let schedule = &mut *self.crew.schedule();
        let station = schedule.station(post)?;
        if self.worker.top().win.is_some() {
            station.claim = Claim::Finished;
            schedule.report_cut(post);
            return None;
        }
        let mut children = self.worker.open_children().to_vec();
        children.sort_by_key(|child| child.costs.win);
        if self.crew.method.style == Style::Published {
            let agenda = children.iter().map(|child| child.edge).collect();
            return self.next_on_agenda(Job { post, edge: self.worker.top().edge, agenda }, schedule);
        }
        let Some((child, allowance)) =
            next_in_line(&children, station.edge, &station.taken, station.attacks, station.thresholds)
        else {
            station.claim = Claim::Finished;
            return None;
        };
        station.taken.push(child.edge);
        self.worker.search_child(child.edge, allowance);
        Some(Job { post, edge: child.edge, agenda: Vec::new() })
    }

    fn next_on_agenda(&mut self, mut job: Job, schedule: &mut Schedule) -> Option<Job> {
        let station = schedule.station(job.post)?;
        station.claim = Claim::Finished;
        job.edge = std::iter::from_fn(|| job.agenda.pop()).find(|&edge| self.worker.child(edge).is_some())?;
        if station.edge == Some(job.edge) {
            return None;
        }
        station.claim = Claim::Held;
        self.worker.search_child(job.edge, station.thresholds);
        Some(job)
    }
}

/// Of `children`, best first, the one that the leader will turn to next, and how far it would then search it.
fn next_in_line(
    children: &[Child],
    leaders: Option<Edge>,
    taken: &[Edge],
    attacks: bool,
    thresholds: Costs,
) -> Option<(Child, Costs)> {
    let lead = children.iter().find(|child| Some(child.edge) == leaders)?;
    let child = *children.iter().find(|child| child.edge != lead.edge && !taken.contains(&child.edge))?;
    let (cost, leaders_cost) = (u64::from(child.costs.win), u64::from(lead.costs.win));
    let win =
        (cost.max(leaders_cost) * FOLLOWER_STRIDE / 100 + u64::from(UNIT)).min(NO_THRESHOLD.into()) as Number;
    let is_near = cost * 100 <= leaders_cost * Habits::of(attacks).follower_reach;
    (is_near && child.costs.loss < thresholds.loss).then_some((child, Costs { win, ..thresholds }))
}
