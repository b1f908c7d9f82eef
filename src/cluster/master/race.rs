//! Dovetailing: every rank solves the same problem in a slightly different order, and the first answer wins.

use super::lock;
use super::roster::Roster;
use crate::cluster::patience::Patience;
use crate::cluster::wire::{Order, Report};
use crate::engine::{Event, Options, Race, Verdict};
use crate::mate::{Problem, is_mating_line};
use crate::rules::Game;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Between two looks for messages. A problem that is solved before the first troubles no other rank.
const INTERVAL: Duration = Duration::from_millis(1);
/// When the time is up, a rank that has a proof gets this long to send its best line so far.
const GRACE: Duration = Duration::from_millis(30);

struct State {
    last_look: Instant,
    /// By rank.
    has_started: Vec<bool>,
    is_open: bool,
    winner: Option<Vec<Event>>,
}

pub struct Dovetail<'a> {
    roster: &'a Mutex<Roster>,
    game: Game,
    nodes: Option<u64>,
    problem: Option<Problem>,
    omits_futile: bool,
    state: Mutex<State>,
}

impl<'a> Dovetail<'a> {
    pub fn new(roster: &'a Mutex<Roster>, game: &Game, options: &Options, nodes: Option<u64>) -> Self {
        let has_started = vec![false; lock(roster).workers().end];
        Self {
            roster,
            game: Game::new(game.position().clone(), 1),
            nodes,
            problem: Problem::posed(game.position(), options.root_is_and_node_if_checked),
            omits_futile: options.omit_futile_interpositions,
            state: Mutex::new(State { last_look: Instant::now(), has_started, is_open: true, winner: None }),
        }
    }

    /// The first answer that has come and holds.
    fn listen(&self, roster: &mut Roster) -> Option<Vec<Event>> {
        while let Some((rank, report)) = roster.next_report() {
            let Report::Answer(mut events) = report else { continue };
            match (events.last(), &self.problem) {
                (Some(Event::Verdict(Verdict::Mate(moves))), Some(problem))
                    if !is_mating_line(problem, moves, self.omits_futile) =>
                {
                    roster.tell(Event::Fault, rank, "has sent a line that does not mate; it is ignored");
                }
                (Some(Event::Verdict(Verdict::Mate(_) | Verdict::NoMate)), _) => {
                    events.insert(0, Event::Notice(format!("rank {rank} was the first to finish")));
                    return Some(events);
                }
                _ => {}
            }
        }
        None
    }
}

impl Race for Dovetail<'_> {
    fn is_won(&self) -> bool {
        let state = &mut *lock(&self.state);
        if state.is_open && state.last_look.elapsed() >= INTERVAL {
            let roster = &mut *lock(self.roster);
            (state.winner, state.last_look) = (self.listen(roster), Instant::now());
            state.is_open = state.winner.is_none();
            for rank in roster.workers().filter(|_| state.is_open) {
                let job = || Order::Race { game: self.game.to_string(), nodes: self.nodes };
                state.has_started[rank] = state.has_started[rank] || roster.engage(rank, job);
            }
        }
        state.winner.is_some()
    }

    fn call_off(&self) {
        let state = &mut *lock(&self.state);
        (state.is_open, state.winner) = (false, None);
        lock(self.roster).dismiss_all();
    }

    fn answer(&self) -> Option<Vec<Event>> {
        let (state, roster) = (&mut *lock(&self.state), &mut *lock(self.roster));
        if std::mem::take(&mut state.is_open) {
            let running = |roster: &Roster| {
                roster.workers().filter(|&rank| roster.is_working(rank)).collect::<Vec<_>>()
            };
            running(roster).into_iter().for_each(|rank| roster.send(rank, &Order::Rest));
            let patience = Patience::new();
            while state.winner.is_none() && !running(roster).is_empty() && patience.waited() < GRACE {
                patience.wait();
                state.winner = self.listen(roster);
            }
        }
        state.winner.take()
    }
}

impl Drop for Dovetail<'_> {
    fn drop(&mut self) {
        lock(self.roster).dismiss_all();
    }
}
