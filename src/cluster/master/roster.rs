//! What the master knows of each worker: whether it fits the cluster, and whether it has a job.

use crate::cluster::cores;
use crate::cluster::link::Link;
use crate::cluster::patience::Patience;
use crate::cluster::wire::{Hello, Order, Report, VERSION, decode, encode};
use crate::engine::{Event, Options};
use crossbeam_channel::Sender;
use std::ops::Range;
use std::time::{Duration, Instant};

const GOODBYE_PATIENCE: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unheard,
    /// It has another version, so it is never given a job.
    Foreign,
    Free,
    Equipping,
    Working,
    /// Its job is over for the master, and whatever it still says of that is ignored.
    Dismissed,
    Gone,
}

struct Member {
    state: State,
    hello: Option<Hello>,
    /// The number of the briefing that it was last sent.
    briefing: u64,
    net: Option<u32>,
    heard: Instant,
}

/// What every worker must have before it gets any other job.
#[derive(Default)]
struct Briefing {
    number: u64,
    options: Options,
    /// `None` if any will do.
    net: Option<u32>,
}

pub struct Roster {
    link: Link,
    /// By rank. That of rank 0 is not used.
    members: Vec<Member>,
    briefing: Briefing,
    events: Option<Sender<Event>>,
}

impl Roster {
    pub fn new(link: Link) -> Self {
        let member =
            |_| Member { state: State::Unheard, hello: None, briefing: 0, net: None, heard: Instant::now() };
        Self {
            members: (0..link.ranks()).map(member).collect(),
            link,
            briefing: Briefing::default(),
            events: None,
        }
    }

    pub fn workers(&self) -> Range<usize> {
        1..self.members.len()
    }

    /// Faults go to `events` from now on.
    pub fn brief(&mut self, options: &Options, net: Option<u32>, events: Sender<Event>) {
        // Only the master plays from a book.
        let options = Options { own_book: false, ..options.clone() };
        let is_new = options != self.briefing.options || net != self.briefing.net;
        self.briefing = Briefing { number: self.briefing.number + u64::from(is_new), options, net };
        self.events = Some(events);
    }

    /// Has every worker equip itself anew, and tells of each that does not fit or does not answer.
    pub fn muster(&mut self, limit: Duration) {
        self.briefing.number += 1;
        self.check_cores(0, cores());
        for rank in self.workers().filter(|&rank| self.members[rank].state == State::Foreign) {
            self.tell_of_version(rank);
        }
        let is_awaited = |roster: &Self, rank: usize| match &roster.members[rank] {
            Member { state: State::Foreign, .. } => false,
            Member { state, briefing, .. } => *state != State::Free || *briefing != roster.briefing.number,
        };
        let patience = Patience::new();
        while self.workers().any(|rank| is_awaited(self, rank)) && patience.waited() < limit {
            patience.wait();
            while self.next_report().is_some() {}
            self.workers().for_each(|rank| self.equip(rank));
        }
        for rank in self.workers().filter(|&rank| is_awaited(self, rank)) {
            self.tell(Event::Notice, rank, "is not ready, and joins when it is");
        }
    }

    fn equip(&mut self, rank: usize) {
        let member = &mut self.members[rank];
        if member.state == State::Free && member.briefing != self.briefing.number {
            (member.state, member.briefing) = (State::Equipping, self.briefing.number);
            self.send(rank, &Order::Equip { options: self.briefing.options.values() });
        }
    }

    /// Gives the worker a job, if it is free and fits.
    pub fn engage(&mut self, rank: usize, job: impl FnOnce() -> Order) -> bool {
        self.equip(rank);
        let member = &mut self.members[rank];
        let fits = member.state == State::Free && self.briefing.net.is_none_or(|net| member.net == Some(net));
        if fits {
            (member.state, member.heard) = (State::Working, Instant::now());
            self.send(rank, &job());
        }
        fits
    }

    pub fn is_working(&self, rank: usize) -> bool {
        self.members[rank].state == State::Working
    }

    /// True only just after `next_report` has run dry.
    pub fn silence(&self, rank: usize) -> Duration {
        self.members[rank].heard.elapsed()
    }

    pub fn send(&mut self, rank: usize, order: &Order) {
        self.link.send(rank, encode(order));
    }

    pub fn dismiss(&mut self, rank: usize) {
        if self.is_working(rank) {
            self.members[rank].state = State::Dismissed;
            self.send(rank, &Order::Rest);
        }
    }

    pub fn dismiss_all(&mut self) {
        self.workers().for_each(|rank| self.dismiss(rank));
    }

    /// The next word on a job that is still wanted.
    pub fn next_report(&mut self) -> Option<(usize, Report)> {
        loop {
            let (rank, bytes) = self.link.receive()?;
            if let Some(report) = self.hear(rank, &bytes) {
                return Some((rank, report));
            }
        }
    }

    fn hear(&mut self, rank: usize, bytes: &[u8]) -> Option<Report> {
        let member = &mut self.members[rank];
        member.heard = Instant::now();
        match (member.state, decode(bytes)) {
            _ if bytes.is_empty() => member.state = State::Gone,
            (State::Unheard, _) => self.greet(rank, decode(bytes).ok()),
            (State::Foreign | State::Gone, _) => {}
            (_, Err(cause)) => self.tell(Event::Fault, rank, &format!("is not understood ({cause})")),
            (_, Ok(Report::Rested)) => member.state = State::Free,
            (_, Ok(Report::Equipped { net, cores, faults })) => self.inspect(rank, net, cores, &faults),
            (state, Ok(report)) => return (state == State::Working).then_some(report),
        }
        None
    }

    fn greet(&mut self, rank: usize, hello: Option<Hello>) {
        let fits = hello.as_ref().is_some_and(|hello| hello.version == VERSION);
        let member = &mut self.members[rank];
        (member.hello, member.state) = (hello, if fits { State::Free } else { State::Foreign });
        if !fits {
            self.tell_of_version(rank);
        }
    }

    fn tell_of_version(&self, rank: usize) {
        let version = self.members[rank].hello.as_ref().map_or("unknown", |hello| &hello.version);
        self.tell(
            Event::Fault,
            rank,
            &format!("has version {version}, and rank 0 has {VERSION}; it is left out"),
        );
    }

    fn inspect(&mut self, rank: usize, net: u32, cores: usize, faults: &[String]) {
        self.members[rank].net = Some(net);
        if self.members[rank].briefing != self.briefing.number {
            return;
        }
        self.check_cores(rank, cores);
        faults.iter().for_each(|fault| self.tell(Event::Fault, rank, &format!("says: {fault}")));
        if let Some(own) = self.briefing.net.filter(|&own| own != net) {
            let text =
                format!("has another net than rank 0 (checksum {net:08x}, not {own:08x}); it is left out");
            self.tell(Event::Fault, rank, &text);
        }
    }

    /// Open MPI ties each rank of a small job to one core, unless it is told not to.
    fn check_cores(&self, rank: usize, cores: usize) {
        let threads = self.briefing.options.threads;
        if cores < threads {
            let text = format!(
                "has {threads} threads and may use {cores} of its machine's cores (see mpirun --bind-to none)"
            );
            self.tell(Event::Notice, rank, &text);
        }
    }

    pub fn tell(&self, kind: fn(String) -> Event, rank: usize, text: &str) {
        let host = self.members[rank].hello.as_ref().map(|hello| format!(" on {}", hello.host));
        if let Some(events) = &self.events {
            _ = events.send(kind(format!("rank {rank}{} {text}", host.unwrap_or_default())));
        }
    }

    /// Sends every worker home. If one does not answer, MPI ends them all, this rank too.
    pub fn disband(&mut self) {
        self.workers().for_each(|rank| self.link.send(rank, Vec::new()));
        let patience = Patience::new();
        while self.link.is_sending() || self.members[1..].iter().any(|member| member.state != State::Gone) {
            if patience.waited() > GOODBYE_PATIENCE {
                self.link.abort();
            }
            patience.wait();
            while self.next_report().is_some() {}
        }
        self.link.close();
    }
}
