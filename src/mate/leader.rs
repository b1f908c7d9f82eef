//! The worker that searches from the root, publishes its path and obeys the followers' cuts.

use super::cores::{Core, Deepening};
use super::crew::Crew;
use super::frame::Costs;
use super::knowledge::{FENCE, Knowledge, Number};
use super::query::Query;
use super::schedule::{Claim, Schedule, Scheduler, Station, Style};
use super::tuning::UNIT;
use super::worker::Worker;
use std::sync::atomic::Ordering::Relaxed;

/// The published PDS leader raises both thresholds of the root by this much an iteration.
const GLOBAL_STEP: Number = 5 * UNIT;

pub struct Leader<'a> {
    pub(super) crew: &'a Crew<'a>,
    pub(super) worker: Worker<'a>,
    query: Option<Query>,
    thresholds: Costs,
    has_followers: bool,
}

impl<'a> Leader<'a> {
    pub fn new(crew: &'a Crew<'a>) -> Self {
        let method = crew.method;
        let leads_pincers = method.workers > 1 && method.scheduler != Scheduler::Dovetail;
        // Small steps would keep its path too short-lived for followers.
        let deepening = match method.core {
            Core::Pds if leads_pincers && method.style == Style::Published => Deepening::PdsAtTheRootOnly,
            core => core.into(),
        };
        let worker = Worker::new(crew.table, crew.paths, deepening, crew.perturbation);
        Self { crew, worker, query: None, thresholds: Costs::UNLIMITED, has_followers: false }
    }

    pub fn begin(&mut self, query: &Query) {
        self.thresholds = match self.worker.deepening {
            Deepening::PdsAtTheRootOnly => Costs { win: UNIT, loss: UNIT },
            Deepening::DfPn if query.gives_up_at_fences => Costs { win: FENCE, ..Costs::UNLIMITED },
            _ => Costs::UNLIMITED,
        };
        self.worker.begin(query, self.thresholds);
        self.query = Some(query.clone());
    }

    /// Opens the query to the followers.
    pub fn invite(&mut self) {
        if self.has_followers || self.crew.method.workers == 1 {
            return;
        }
        self.has_followers = true;
        let mut schedule = self.crew.schedule();
        *schedule = Schedule { round: schedule.round + 1, query: self.query.clone(), ..Schedule::default() };
        self.publish(&mut schedule);
        self.crew.has_query.store(true, Relaxed);
    }

    /// Leaves the query, solved or not. What was learnt stays in the table.
    pub fn end(&mut self) {
        self.worker.abandon(0);
        if std::mem::take(&mut self.has_followers) {
            self.crew.has_query.store(false, Relaxed);
            let mut schedule = self.crew.schedule();
            *schedule = Schedule { round: schedule.round + 1, ..Schedule::default() };
        }
    }

    /// Takes up to `steps` steps, then consults the schedule. Returns something once the query is over.
    pub fn advance(&mut self, steps: usize) -> Option<Knowledge> {
        for _ in 0..steps {
            match self.worker.step() {
                None => {}
                Some(Knowledge::Open(_)) if self.worker.deepening == Deepening::PdsAtTheRootOnly => {
                    self.deepen()
                }
                outcome => return outcome,
            }
        }
        if !self.has_followers {
            return None;
        }
        let mut schedule = self.crew.schedule();
        if let Some(cut) = schedule.cut.take()
            && self.worker.path().get(cut.depth).is_some_and(|frame| frame.nodes_on_entry == cut.visit)
        {
            self.worker.reconsider(cut.depth);
        }
        self.publish(&mut schedule);
        schedule.answer.map(Knowledge::Solved)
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
        let shared =
            (0..frames.len().min(schedule.path.len())).rev().find(same_visit).map_or(0, |depth| depth + 1);
        schedule.path.truncate(shared);
        schedule.path.extend(frames[shared..].iter().map(|frame| Station {
            visit: frame.nodes_on_entry,
            attacks: frame.attacks,
            thresholds: frame.thresholds,
            edge: None,
            spare: None,
            claim: Claim::Free,
            taken: Vec::new(),
        }));
        for (depth, station) in schedule.path.iter_mut().enumerate().skip(shared.saturating_sub(1)) {
            let edge = (depth + 1 < frames.len()).then_some(frames[depth].edge);
            if station.edge != edge && self.crew.method.style == Style::Tuned {
                station.claim = Claim::Free;
            }
            (station.edge, station.spare) = (edge, edge.and_then(|_| self.worker.spare(depth)));
        }
        schedule.last_proof = self.worker.last_proof;
        self.crew.edition.fetch_add(1, Relaxed);
    }
}
