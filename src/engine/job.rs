//! One request running in the background, which is answered exactly once, even after a panic.

use super::Event;
use super::request::Request;
use super::state::EngineState;
use crate::messages::message;
use crate::platform::{self, JoinHandle};
use crate::search::Clock;
use crossbeam_channel::Sender;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

pub struct Job {
    thread: JoinHandle<Option<Box<EngineState>>>,
    clock: Arc<Clock>,
    /// The reply waits until this is dropped.
    hold: Option<Sender<()>>,
    replied: Arc<AtomicBool>,
}

impl Job {
    /// `work` returns the reply. If it panics, `fallback` is sent instead.
    pub fn start(
        request: Request,
        state: Option<Box<EngineState>>,
        holds_reply: bool,
        fallback: Event,
        work: impl FnOnce(&Request, &mut EngineState) -> Event + Send + 'static,
    ) -> Self {
        let (hold, release) = crossbeam_channel::bounded(0);
        let (clock, replied) = (request.clock.clone(), Arc::new(AtomicBool::new(false)));
        let has_replied = replied.clone();
        let thread = platform::spawn(move || {
            let outcome = platform::catch_panic(|| {
                let mut state = state.unwrap_or_default();
                state.apply_options(
                    &request.options,
                    request.simulates_threads,
                    Duration::ZERO,
                    &request.events,
                );
                if let Some(remote) = &request.cluster.remote {
                    state.nets.update(&request.options, false, &request.events);
                    remote.configure(&request.options, state.nets.checksum(), &request.events);
                }
                (work(&request, &mut state), Some(state))
            });
            let (reply, state) = outcome.unwrap_or_else(|| {
                request.notice(message!("engine-internal-error"));
                (fallback, None)
            });
            platform::receive(&release);
            has_replied.store(true, SeqCst);
            request.send(reply);
            state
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

    /// Stops the work, waits for its reply to be sent, and returns the engine's state.
    pub fn finish(mut self) -> Option<Box<EngineState>> {
        self.clock.stop();
        self.release_reply();
        self.thread.join().ok().flatten()
    }
}
