//! A batch of problems, each worked out by whichever rank is free.

use super::{MUSTER_PATIENCE, Master, lock};
use crate::cluster::patience::Patience;
use crate::cluster::wire::{Order, Report};
use crate::engine::{Event, Options};
use crate::study::{Desk, Question, Worked};
use crossbeam_channel::Receiver;
use std::collections::HashMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// A rank that has been silent this long loses its problem. Far longer than in a search, since more work is lost.
const STALL: Duration = Duration::from_secs(2);

pub struct Bureau<'a> {
    master: &'a Master,
    desk: Mutex<Desk>,
    events: Receiver<Event>,
    tickets: AtomicU64,
    /// By ticket: what one thread has received for another.
    arrivals: Mutex<HashMap<u64, Worked>>,
}

impl<'a> Bureau<'a> {
    pub fn new(master: &'a Master, options: &Options) -> Self {
        let ((sender, events), mut roster) = (crossbeam_channel::unbounded(), lock(&master.roster));
        // The solver uses no net.
        roster.brief(options, None, sender);
        roster.muster(MUSTER_PATIENCE);
        let desk = Mutex::new(Desk::new(options.clone()));
        Self { master, desk, events, tickets: AtomicU64::new(0), arrivals: Mutex::default() }
    }

    /// As many threads as this should call [`Bureau::work_out`].
    pub fn ranks(&self) -> usize {
        self.master.ranks
    }

    /// What has been said of the ranks since the last call.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.events.try_iter()
    }

    pub fn work_out(&self, question: &Question, time: Duration) -> Worked {
        let patience = Patience::new();
        loop {
            if let Ok(mut desk) = self.desk.try_lock() {
                return desk.work_out(question, time);
            }
            let Some((rank, ticket)) = self.send_out(question, time) else {
                patience.wait();
                continue;
            };
            if let Some(worked) = self.wait_for(rank, ticket) {
                return worked;
            }
        }
    }

    fn send_out(&self, question: &Question, time: Duration) -> Option<(usize, u64)> {
        self.listen();
        let (mut roster, ticket) = (lock(&self.master.roster), self.tickets.fetch_add(1, Relaxed));
        let Question { position, given, ends_in_a_foul, .. } = question;
        let job = || Order::WorkOut {
            ticket,
            sfen: position.to_string(),
            given: given.clone(),
            ends_in_a_foul: *ends_in_a_foul,
            time,
        };
        roster.workers().find(|&rank| roster.engage(rank, job)).map(|rank| (rank, ticket))
    }

    /// `None` if the rank stalls.
    fn wait_for(&self, rank: usize, ticket: u64) -> Option<Worked> {
        let patience = Patience::new();
        loop {
            patience.wait();
            self.listen();
            let mut roster = lock(&self.master.roster);
            if let Some(worked) = lock(&self.arrivals).remove(&ticket) {
                return Some(worked);
            }
            if roster.silence(rank) > STALL {
                roster.tell(Event::Notice, rank, "is silent, so its problem goes to another");
                roster.dismiss(rank);
                return None;
            }
        }
    }

    fn listen(&self) {
        let mut roster = lock(&self.master.roster);
        while let Some((_, report)) = roster.next_report() {
            if let Report::Worked { ticket, worked } = report {
                lock(&self.arrivals).insert(ticket, worked);
            }
        }
    }
}
