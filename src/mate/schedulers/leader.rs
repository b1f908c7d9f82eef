//! The worker that searches from the root, publishes its path and obeys the followers' cuts.

use super::schedule::{Claim, PathNode, Schedule, Scheduler, Style};
use super::shared::SharedState;
use crate::mate::outcome::{Number, Outcome};
use crate::mate::proof::frame::PhiDelta;
use crate::mate::proof::query::Query;
use crate::mate::proof::thresholds::{Core, Deepening};
use crate::mate::proof::tuning::UNIT;
use crate::mate::proof::worker::Worker;
use std::sync::atomic::Ordering::Relaxed;

/// The published PDS leader raises both thresholds of the root by this much an iteration.
const GLOBAL_STEP: Number = 5 * UNIT;

pub struct Leader<'a> {
    pub shared: &'a SharedState<'a>,
    pub worker: Worker<'a>,
    query: Option<Query>,
    thresholds: PhiDelta,
    has_followers: bool,
}

impl<'a> Leader<'a> {
    pub fn new(shared: &'a SharedState<'a>) -> Self {
        let method = shared.method;
        let leads_pincers = method.workers > 1 && method.scheduler != Scheduler::Dovetail;
        // Small steps would keep its path too short-lived for followers.
        let deepening = match method.core {
            Core::Pds if leads_pincers && method.style == Style::Published => Deepening::PdsAtTheRootOnly,
            core => core.into(),
        };
        let worker = Worker::new(shared.tables(), deepening, shared.perturbation);
        Self { shared, worker, query: None, thresholds: PhiDelta::UNLIMITED, has_followers: false }
    }

    pub fn begin(&mut self, query: &Query) {
        self.thresholds = match self.worker.deepening {
            Deepening::PdsAtTheRootOnly => PhiDelta { phi: UNIT, delta: UNIT },
            Deepening::DfPn => PhiDelta { phi: query.proof_threshold, ..PhiDelta::UNLIMITED },
            _ => PhiDelta::UNLIMITED,
        };
        self.worker.begin(query, self.thresholds);
        self.query = Some(query.clone());
    }

    /// Opens the query to the followers.
    pub fn open_to_followers(&mut self) {
        if self.has_followers || self.shared.method.workers == 1 {
            return;
        }
        self.has_followers = true;
        let mut schedule = self.shared.schedule();
        *schedule = Schedule { round: schedule.round + 1, query: self.query.clone(), ..Schedule::default() };
        self.publish(&mut schedule);
        self.shared.has_query.store(true, Relaxed);
    }

    /// Leaves the query, solved or not. What was learnt stays in the table.
    pub fn end(&mut self) {
        self.worker.abandon(0);
        if std::mem::take(&mut self.has_followers) {
            self.shared.has_query.store(false, Relaxed);
            let mut schedule = self.shared.schedule();
            *schedule = Schedule { round: schedule.round + 1, ..Schedule::default() };
        }
    }

    /// Takes up to `steps` steps, then consults the schedule. Returns something once the query is over.
    pub fn advance(&mut self, steps: usize) -> Option<Outcome> {
        for _ in 0..steps {
            match self.worker.step() {
                None => {}
                Some(Outcome::Open(_)) if self.worker.deepening == Deepening::PdsAtTheRootOnly => {
                    self.deepen()
                }
                outcome => return outcome,
            }
        }
        if !self.has_followers {
            return None;
        }
        let mut schedule = self.shared.schedule();
        if let Some(cut) = schedule.cut.take()
            && self.worker.path().get(cut.depth).is_some_and(|frame| frame.nodes_on_entry == cut.visit)
        {
            self.worker.expand_again_at(cut.depth);
        }
        self.publish(&mut schedule);
        schedule.answer.map(Outcome::Solved)
    }

    fn deepen(&mut self) {
        self.thresholds = self.thresholds.raised(GLOBAL_STEP);
        if let Some(query) = &self.query {
            self.worker.begin(query, self.thresholds);
        }
    }

    fn publish(&self, schedule: &mut Schedule) {
        let frames = self.worker.path();
        let same_visit = |&depth: &usize| frames[depth].nodes_on_entry == schedule.path[depth].visit;
        let unchanged =
            (0..frames.len().min(schedule.path.len())).rev().find(same_visit).map_or(0, |depth| depth + 1);
        schedule.path.truncate(unchanged);
        schedule.path.extend(frames[unchanged..].iter().map(|frame| PathNode {
            visit: frame.nodes_on_entry,
            attacks: frame.attacks,
            thresholds: frame.thresholds,
            edge: None,
            runner_up_ratio: None,
            claim: Claim::Free,
            taken: Vec::new(),
        }));
        for (depth, path_node) in schedule.path.iter_mut().enumerate().skip(unchanged.saturating_sub(1)) {
            let edge = (depth + 1 < frames.len()).then_some(frames[depth].edge);
            if path_node.edge != edge && self.shared.method.style == Style::Tuned {
                path_node.claim = Claim::Free;
            }
            (path_node.edge, path_node.runner_up_ratio) =
                (edge, edge.and_then(|_| self.worker.runner_up_ratio(depth)));
        }
        schedule.last_proof = self.worker.last_proof;
        self.shared.path_version.fetch_add(1, Relaxed);
    }
}
