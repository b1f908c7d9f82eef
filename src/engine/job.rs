//! One request running in the background, and the promise that it is answered exactly once.

use super::equipment::Equipment;
use super::{Allies, Event, Options};
use crate::mate::Perturbation;
use crate::rules::Game;
use crate::search::{Budget, Clock};
use crossbeam_channel::Sender;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::JoinHandle;
use std::time::Duration;

/// An engine's place in a cluster.
#[derive(Clone, Default)]
pub struct Company {
    pub allies: Option<Arc<dyn Allies>>,
    pub perturbation: Option<Perturbation>,
}

/// What a job works from. It is a copy, so the host may change options and position meanwhile.
pub struct Assignment {
    pub game: Game,
    pub options: Options,
    pub company: Company,
    pub clock: Arc<Clock>,
    pub events: Sender<Event>,
}

impl Assignment {
    pub fn new(
        game: Game,
        options: Options,
        company: Company,
        budget: Option<Budget>,
        events: Sender<Event>,
    ) -> Self {
        let clock = Arc::new(Clock::default());
        if let Some(budget) = budget {
            clock.start(budget);
        }
        Self { game, options, company, clock, events }
    }

    /// If nobody listens any more, the event is simply lost.
    pub fn send(&self, event: Event) {
        let _ = self.events.send(event);
    }

    pub fn notice(&self, text: impl Into<String>) {
        self.send(Event::Notice(text.into()));
    }
}

pub struct Job {
    thread: JoinHandle<Option<Box<Equipment>>>,
    clock: Arc<Clock>,
    /// The reply waits until this is dropped.
    hold: Option<Sender<()>>,
    replied: Arc<AtomicBool>,
}

impl Job {
    /// `work` returns the reply. If it panics, `fallback` is sent instead.
    pub fn start(
        assignment: Assignment,
        equipment: Option<Box<Equipment>>,
        holds_reply: bool,
        fallback: Event,
        work: impl FnOnce(&Assignment, &mut Equipment) -> Event + Send + 'static,
    ) -> Self {
        let (hold, release) = crossbeam_channel::bounded(0);
        let (clock, replied) = (assignment.clock.clone(), Arc::new(AtomicBool::new(false)));
        let has_replied = replied.clone();
        let thread = std::thread::spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                let mut equipment = equipment.unwrap_or_default();
                equipment.refit(&assignment.options, Duration::ZERO, &assignment.events);
                if let Some(allies) = &assignment.company.allies {
                    equipment.nets.update(&assignment.options, false, &assignment.events);
                    allies.brief(&assignment.options, equipment.nets.checksum(), &assignment.events);
                }
                (work(&assignment, &mut equipment), Some(equipment))
            }));
            let (reply, equipment) = outcome.unwrap_or_else(|_| {
                assignment.notice("the search failed with an internal error; please report this position");
                (fallback, None)
            });
            let _ = release.recv();
            has_replied.store(true, SeqCst);
            assignment.send(reply);
            equipment
        });
        Self { thread, clock, hold: holds_reply.then_some(hold), replied }
    }

    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    pub fn has_replied(&self) -> bool {
        self.replied.load(SeqCst)
    }

    pub fn release_reply(&mut self) {
        self.hold = None;
    }

    /// Stops the work, waits for its reply to be sent, and gives the equipment back.
    pub fn finish(mut self) -> Option<Box<Equipment>> {
        self.clock.stop();
        self.release_reply();
        self.thread.join().ok().flatten()
    }
}
