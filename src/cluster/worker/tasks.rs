//! A worker in a search: each of its threads takes a task at a time, and they share the rank's table.

use super::line::Line;
use crate::cluster::patience::Patience;
use crate::cluster::wire::{NEWS_BATCH, Order, PULSE, Report};
use crate::engine::Engine;
use crate::rules::Game;
use crate::search::{Errand, Escort, Finding, News, Runner, Search, Terms};
use std::cell::Cell;
use std::collections::VecDeque;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

/// The nodes between two looks for messages, which is how long a cancelled task runs on.
const STRIDE: u64 = 64;

/// What the threads share. Whichever holds it reads the messages.
struct Office<'a> {
    line: &'a mut Line,
    queue: VecDeque<(u64, Errand)>,
    /// The tickets that are queued or running, and not cancelled.
    wanted: Vec<u64>,
    news: Vec<News>,
    nodes: u64,
    last_pulse: Instant,
    /// Once the search is over.
    ending: Option<io::Result<()>>,
}

/// Returns when the master ends the search.
pub fn serve(line: &mut Line, engine: &mut Engine, game: &Game, news_depth: i32) -> io::Result<()> {
    line.report(&Report::Joined { threads: engine.workers() });
    let (queue, wanted, news) = Default::default();
    let office =
        Mutex::new(Office { line, queue, wanted, news, nodes: 0, last_pulse: Instant::now(), ending: None });
    engine.assist(game, |search| {
        Thread { office: &office, search, news_depth, ticket: Cell::new(0), counted: Cell::new(0) }.run();
    });
    office.into_inner().unwrap_or_else(PoisonError::into_inner).ending.unwrap_or(Ok(()))
}

impl Office<'_> {
    fn tend(&mut self, search: &Search) {
        while self.ending.is_none() {
            match self.line.next_order() {
                Ok(Some(Order::Task { ticket, errand, news })) => {
                    search.table().adopt(&news);
                    self.wanted.push(ticket);
                    self.queue.push_back((ticket, errand));
                }
                Ok(Some(Order::Cancel { ticket })) => {
                    self.wanted.retain(|&other| other != ticket);
                    self.queue.retain(|(other, _)| *other != ticket);
                }
                Ok(Some(Order::News(news))) => search.table().adopt(&news),
                Ok(None) if !self.line.is_hung_up() => break,
                other => self.ending = Some(other.map(drop)),
            }
        }
        if self.news.len() >= NEWS_BATCH || self.last_pulse.elapsed() >= PULSE {
            self.pulse(None);
        }
    }

    fn pulse(&mut self, finished: Option<(u64, Finding)>) {
        let (nodes, news) = (std::mem::take(&mut self.nodes), std::mem::take(&mut self.news));
        self.line.report(&Report::Pulse { nodes, news, finished });
        self.last_pulse = Instant::now();
    }
}

struct Thread<'a, 'l> {
    office: &'a Mutex<Office<'l>>,
    search: &'a Search<'a>,
    news_depth: i32,
    /// Of the task that it is searching.
    ticket: Cell<u64>,
    /// Its nodes that the office knows of.
    counted: Cell<u64>,
}

impl<'l> Thread<'_, 'l> {
    fn office(&self) -> MutexGuard<'_, Office<'l>> {
        self.office.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self) {
        let mut runner = Runner::new(self.search, self);
        while let Some((ticket, errand)) = self.next_task() {
            self.ticket.set(ticket);
            let (finding, mut office) = (runner.run(&errand), self.office());
            self.hand_in(&mut office, runner.news());
            office.wanted.retain(|&other| other != ticket);
            if let Ok(finding) = finding {
                office.pulse(Some((ticket, finding)));
            }
        }
    }

    fn next_task(&self) -> Option<(u64, Errand)> {
        let patience = Patience::new();
        loop {
            let mut office = self.office();
            office.tend(self.search);
            if office.ending.is_some() {
                return None;
            }
            if let Some(task) = office.queue.pop_front() {
                return Some(task);
            }
            drop(office);
            patience.wait();
        }
    }

    fn hand_in(&self, office: &mut Office, news: &mut Vec<News>) {
        let nodes = self.search.own_nodes();
        office.nodes += nodes - self.counted.replace(nodes);
        office.news.append(news);
    }
}

/// After a panic the others end too. Their pulses would keep the master waiting for this thread's task.
impl Drop for Thread<'_, '_> {
    fn drop(&mut self) {
        self.office().ending.get_or_insert(Ok(()));
    }
}

impl Escort for Thread<'_, '_> {
    fn terms(&self) -> Terms {
        Terms { stride: STRIDE, news_depth: self.news_depth, ..Terms::ALONE }
    }

    fn attend(&self, news: &mut Vec<News>) {
        let Ok(mut office) = self.office.try_lock() else { return };
        self.hand_in(&mut office, news);
        office.tend(self.search);
        if office.ending.is_some() || !office.wanted.contains(&self.ticket.get()) {
            self.search.stop();
        }
    }
}
