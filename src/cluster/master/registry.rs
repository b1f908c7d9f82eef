//! What the master knows of each worker: whether it is compatible, and whether it has a job.

use crate::cluster::backoff::Backoff;
use crate::cluster::link::{Link, cores};
use crate::cluster::wire::{Command, Hello, Report, VERSION, decode, encode};
use crate::engine::{Event, Options};
use crate::messages::{Message, message};
use crossbeam_channel::Sender;
use std::ops::Range;
use std::time::{Duration, Instant};

const SHUTDOWN_TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unknown,
    /// It has another version, so it is never given a job.
    Incompatible,
    Free,
    Configuring,
    Working,
    /// The master has ended its job, and ignores its further reports on that.
    Ending,
    /// It gets no job until the next `isready`, since the same job might fail again.
    Failed,
    Gone,
}

struct WorkerInfo {
    state: State,
    hello: Option<Hello>,
    /// The number of the configuration that it was last sent.
    config: u64,
    net: Option<u32>,
    last_message: Instant,
}

/// What every worker must have before it gets any other job.
#[derive(Default)]
struct Config {
    number: u64,
    options: Options,
    /// `None` if any will do.
    net: Option<u32>,
}

pub struct Registry {
    link: Link,
    /// By rank. That of rank 0 is not used.
    by_rank: Vec<WorkerInfo>,
    config: Config,
    events: Option<Sender<Event>>,
}

impl Registry {
    pub fn new(link: Link) -> Self {
        let worker = |_| WorkerInfo {
            state: State::Unknown,
            hello: None,
            config: 0,
            net: None,
            last_message: Instant::now(),
        };
        Self {
            by_rank: (0..link.ranks()).map(worker).collect(),
            link,
            config: Config::default(),
            events: None,
        }
    }

    pub fn workers(&self) -> Range<usize> {
        1..self.by_rank.len()
    }

    /// Faults go to `events` from now on.
    pub fn set_config(&mut self, options: &Options, net: Option<u32>, events: Sender<Event>) {
        // Only the master plays from a book.
        let options = Options { own_book: false, ..options.clone() };
        let is_new = options != self.config.options || net != self.config.net;
        self.config = Config { number: self.config.number + u64::from(is_new), options, net };
        self.events = Some(events);
    }

    /// Sends every worker the configuration again, and reports each that is incompatible or does not answer.
    pub fn wait_until_ready(&mut self, limit: Duration) {
        self.config.number += 1;
        self.check_cores(0, cores());
        for rank in self.workers().filter(|&rank| self.by_rank[rank].state == State::Incompatible) {
            self.warn_of_version(rank);
        }
        for worker in self.by_rank.iter_mut().filter(|worker| worker.state == State::Failed) {
            worker.state = State::Free;
        }
        let is_awaited = |registry: &Self, rank: usize| match &registry.by_rank[rank] {
            WorkerInfo { state: State::Incompatible | State::Failed, .. } => false,
            WorkerInfo { state, config, .. } => *state != State::Free || *config != registry.config.number,
        };
        let backoff = Backoff::new();
        while self.workers().any(|rank| is_awaited(self, rank)) && backoff.waited() < limit {
            backoff.wait();
            while self.next_report().is_some() {}
            self.workers().for_each(|rank| self.configure(rank));
        }
        for rank in self.workers().filter(|&rank| is_awaited(self, rank)) {
            self.warn(Event::Notice, rank, message!("cluster-not-ready"));
        }
    }

    fn configure(&mut self, rank: usize) {
        let worker = &mut self.by_rank[rank];
        if worker.state == State::Free && worker.config != self.config.number {
            (worker.state, worker.config) = (State::Configuring, self.config.number);
            self.send(rank, &Command::Configure { options: self.config.options.values() });
        }
    }

    /// Gives the worker a job, if it is free and fits.
    pub fn start_job(&mut self, rank: usize, job: impl FnOnce() -> Command) -> bool {
        self.configure(rank);
        let worker = &mut self.by_rank[rank];
        let fits = worker.state == State::Free && self.config.net.is_none_or(|net| worker.net == Some(net));
        if fits {
            (worker.state, worker.last_message) = (State::Working, Instant::now());
            self.send(rank, &job());
        }
        fits
    }

    pub fn is_working(&self, rank: usize) -> bool {
        self.by_rank[rank].state == State::Working
    }

    pub fn has_failed(&self, rank: usize) -> bool {
        self.by_rank[rank].state == State::Failed
    }

    /// The time since the rank's last message. It is right only just after `next_report` has returned `None`.
    pub fn silence(&self, rank: usize) -> Duration {
        self.by_rank[rank].last_message.elapsed()
    }

    pub fn send(&mut self, rank: usize, command: &Command) {
        self.link.send(rank, encode(command));
    }

    pub fn end_job(&mut self, rank: usize) {
        if self.is_working(rank) {
            self.by_rank[rank].state = State::Ending;
            self.send(rank, &Command::EndJob);
        }
    }

    pub fn end_all_jobs(&mut self) {
        self.workers().for_each(|rank| self.end_job(rank));
    }

    /// The next report on a job that is still running.
    pub fn next_report(&mut self) -> Option<(usize, Report)> {
        loop {
            let (rank, bytes) = self.link.receive()?;
            if let Some(report) = self.handle_report(rank, &bytes) {
                return Some((rank, report));
            }
        }
    }

    fn handle_report(&mut self, rank: usize, bytes: &[u8]) -> Option<Report> {
        let worker = &mut self.by_rank[rank];
        worker.last_message = Instant::now();
        match (worker.state, decode(bytes)) {
            _ if bytes.is_empty() => worker.state = State::Gone,
            (State::Unknown, _) => self.handle_hello(rank, decode(bytes).ok()),
            (State::Incompatible | State::Failed | State::Gone, _) => {}
            (_, Err(cause)) => self.warn(Event::Fault, rank, message!("cluster-not-understood", cause)),
            (_, Ok(Report::JobDone)) => worker.state = State::Free,
            (state, Ok(Report::Failed { cause })) => {
                worker.state = State::Failed;
                self.warn(Event::Fault, rank, message!("cluster-failed", cause = cause.clone()));
                return (state == State::Working).then_some(Report::Failed { cause });
            }
            (_, Ok(Report::Configured { net, cores, faults })) => {
                self.check_config(rank, net, cores, &faults)
            }
            (state, Ok(report)) => return (state == State::Working).then_some(report),
        }
        None
    }

    fn handle_hello(&mut self, rank: usize, hello: Option<Hello>) {
        let fits = hello.as_ref().is_some_and(|hello| hello.version == VERSION);
        let worker = &mut self.by_rank[rank];
        (worker.hello, worker.state) = (hello, if fits { State::Free } else { State::Incompatible });
        if !fits {
            self.warn_of_version(rank);
        }
    }

    fn warn_of_version(&self, rank: usize) {
        let version = self.by_rank[rank].hello.as_ref().map_or("unknown", |hello| &hello.version);
        self.warn(Event::Fault, rank, message!("cluster-version", version, own = VERSION));
    }

    fn check_config(&mut self, rank: usize, net: u32, cores: usize, faults: &[Message]) {
        self.by_rank[rank].net = Some(net);
        if self.by_rank[rank].config != self.config.number {
            return;
        }
        self.check_cores(rank, cores);
        faults.iter().for_each(|fault| self.warn(Event::Fault, rank, message!("cluster-says", fault)));
        if let Some(own) = self.config.net.filter(|&own| own != net) {
            let text = message!("cluster-other-net", net = format!("{net:08x}"), own = format!("{own:08x}"));
            self.warn(Event::Fault, rank, text);
        }
    }

    /// Open MPI ties each rank of a small job to one core, unless it is told not to.
    fn check_cores(&self, rank: usize, cores: usize) {
        let threads = self.config.options.threads;
        if cores < threads {
            let text = message!("cluster-few-cores", threads, cores);
            self.warn(Event::Notice, rank, text);
        }
    }

    pub fn warn(&self, kind: fn(Message) -> Event, rank: usize, text: Message) {
        let message = match &self.by_rank[rank].hello {
            Some(hello) => message!("cluster-rank-on-host", rank, host = hello.host, text),
            None => message!("cluster-rank", rank, text),
        };
        if let Some(events) = &self.events {
            _ = events.send(kind(message));
        }
    }

    /// Tells every worker to exit. If one does not answer, MPI ends them all, this rank too.
    pub fn shut_down(&mut self) {
        self.workers().for_each(|rank| self.link.send(rank, Vec::new()));
        let backoff = Backoff::new();
        while self.link.is_sending() || self.by_rank[1..].iter().any(|worker| worker.state != State::Gone) {
            if backoff.waited() > SHUTDOWN_TIMEOUT {
                self.link.abort();
            }
            backoff.wait();
            while self.next_report().is_some() {}
        }
        self.link.close();
    }
}
