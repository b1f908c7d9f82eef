//! What a job reads: the game, the options, the clock, and where its events go.

use super::remote::ClusterRole;
use super::{Event, Options};
use crate::messages::ToMessage;
use crate::rules::Game;
use crate::search::{Budget, Clock, StopToken};
use crossbeam_channel::Sender;
use std::sync::Arc;

/// It holds copies, so the host may change the options and the position while the job runs.
pub struct Request {
    pub game: Game,
    pub options: Options,
    pub cluster: ClusterRole,
    /// The search's workers take turns on one thread, in virtual time.
    pub simulates_threads: bool,
    pub clock: Arc<Clock>,
    pub events: Sender<Event>,
}

impl Request {
    pub fn new(
        game: Game,
        options: Options,
        cluster: ClusterRole,
        simulates_threads: bool,
        budget: Option<Budget>,
        stop: Option<StopToken>,
        events: Sender<Event>,
    ) -> Self {
        let clock = Arc::new(Clock::stopped_by(stop));
        if let Some(budget) = budget {
            clock.start(budget);
        }
        Self { game, options, cluster, simulates_threads, clock, events }
    }

    /// If nobody listens any more, the event is simply lost.
    pub fn send(&self, event: Event) {
        let _ = self.events.send(event);
    }

    pub fn notice(&self, text: impl ToMessage) {
        self.send(Event::Notice(text.to_message()));
    }
}
