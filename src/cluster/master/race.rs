//! Dovetailing: every rank solves the same problem in a slightly different order, and the first answer wins.

use super::lock;
use super::registry::Registry;
use crate::cluster::backoff::Backoff;
use crate::cluster::wire::{Command, Report};
use crate::engine::{Event, Options, Race, Verdict};
use crate::mate::{Problem, is_mating_line};
use crate::messages::message;
use crate::rules::Game;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The time between two polls for messages. A problem that is solved before the first is sent to no other rank.
const INTERVAL: Duration = Duration::from_millis(1);
/// When the time is up, a rank that has a proof gets this long to send its best line so far.
const GRACE: Duration = Duration::from_millis(30);

struct State {
    last_poll: Instant,
    /// By rank.
    has_started: Vec<bool>,
    is_open: bool,
    winner: Option<Vec<Event>>,
}

pub struct Dovetail<'a> {
    registry: &'a Mutex<Registry>,
    game: Game,
    nodes: Option<u64>,
    problem: Option<Problem>,
    omits_futile: bool,
    state: Mutex<State>,
}

impl<'a> Dovetail<'a> {
    pub fn new(registry: &'a Mutex<Registry>, game: &Game, options: &Options, nodes: Option<u64>) -> Self {
        let has_started = vec![false; lock(registry).workers().end];
        Self {
            registry,
            game: Game::new(game.position().clone(), 1),
            nodes,
            problem: Problem::posed(game.position(), options.root_is_and_node_if_checked),
            omits_futile: options.omit_futile_interpositions,
            state: Mutex::new(State { last_poll: Instant::now(), has_started, is_open: true, winner: None }),
        }
    }

    /// The first valid answer that has arrived.
    fn read_reports(&self, registry: &mut Registry) -> Option<Vec<Event>> {
        while let Some((rank, report)) = registry.next_report() {
            let Report::Answer(mut events) = report else { continue };
            match (events.last(), &self.problem) {
                (Some(Event::Verdict(Verdict::Mate(moves))), Some(problem))
                    if !is_mating_line(problem, moves, self.omits_futile) =>
                {
                    registry.warn(Event::Fault, rank, message!("cluster-no-mate"));
                }
                (Some(Event::Verdict(Verdict::Mate(_) | Verdict::NoMate)), _) => {
                    events.insert(0, Event::Notice(message!("cluster-first", rank)));
                    return Some(events);
                }
                _ => {}
            }
        }
        None
    }
}

impl Race for Dovetail<'_> {
    fn has_answer(&self) -> bool {
        let state = &mut *lock(&self.state);
        if state.is_open && state.last_poll.elapsed() >= INTERVAL {
            let registry = &mut *lock(self.registry);
            (state.winner, state.last_poll) = (self.read_reports(registry), Instant::now());
            state.is_open = state.winner.is_none();
            for rank in registry.workers().filter(|_| state.is_open) {
                let job = || Command::Race { game: self.game.to_string(), nodes: self.nodes };
                state.has_started[rank] = state.has_started[rank] || registry.start_job(rank, job);
            }
        }
        state.winner.is_some()
    }

    fn cancel(&self) {
        let state = &mut *lock(&self.state);
        (state.is_open, state.winner) = (false, None);
        lock(self.registry).end_all_jobs();
    }

    fn answer(&self) -> Option<Vec<Event>> {
        let (state, registry) = (&mut *lock(&self.state), &mut *lock(self.registry));
        if std::mem::take(&mut state.is_open) {
            let running = |registry: &Registry| {
                registry.workers().filter(|&rank| registry.is_working(rank)).collect::<Vec<_>>()
            };
            running(registry).into_iter().for_each(|rank| registry.send(rank, &Command::EndJob));
            let backoff = Backoff::new();
            while state.winner.is_none() && !running(registry).is_empty() && backoff.waited() < GRACE {
                backoff.wait();
                state.winner = self.read_reports(registry);
            }
        }
        state.winner.take()
    }
}

impl Drop for Dovetail<'_> {
    fn drop(&mut self) {
        lock(self.registry).end_all_jobs();
    }
}
