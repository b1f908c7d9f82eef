//! The tasks of one search: who has which, and what has come back.

use super::lock;
use super::roster::Roster;
use crate::cluster::wire::{NEWS_BATCH, Order, Report};
use crate::search::{Errand, Finding, News, Search};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

/// A rank that has been silent this long loses its tasks, and gets more when it speaks again.
const STALL: Duration = Duration::from_millis(200);
/// Reading the clock in every round would cost the leader a few per cent.
const ROUNDS_BETWEEN_STALL_CHECKS: u64 = 32;
/// The most nodes whose rank is remembered.
const REMEMBERED: usize = 1 << 18;

/// A rank's part in the search.
#[derive(Clone, Default)]
struct Post {
    /// 0 until it has joined.
    threads: usize,
    tasks: usize,
    is_stalled: bool,
    /// What it has not been sent yet.
    news: Vec<News>,
}

impl Post {
    fn is_open(&self) -> bool {
        self.threads > 0 && !self.is_stalled
    }

    /// The oldest, as much as one message may hold.
    fn take_news(&mut self) -> Vec<News> {
        self.news.drain(..self.news.len().min(NEWS_BATCH)).collect()
    }
}

pub enum Progress {
    Running,
    Finished(Finding),
    /// Its rank has stalled.
    Lost,
}

pub struct Dispatch<'a> {
    roster: MutexGuard<'a, Roster>,
    search: &'a Search<'a>,
    job: &'a dyn Fn() -> Order,
    local_news: &'a Mutex<Vec<News>>,
    /// By rank.
    posts: Vec<Post>,
    rounds: u64,
    tickets: u64,
    /// By ticket: the rank, and how far it is.
    tasks: FxHashMap<u64, (usize, Progress)>,
    /// By key: the rank that last searched that node, or a child of it.
    familiar: FxHashMap<u64, usize>,
}

impl<'a> Dispatch<'a> {
    pub fn new(
        roster: MutexGuard<'a, Roster>,
        search: &'a Search<'a>,
        job: &'a dyn Fn() -> Order,
        local_news: &'a Mutex<Vec<News>>,
    ) -> Self {
        let (posts, (tasks, familiar)) = (vec![Post::default(); roster.workers().end], Default::default());
        Self { roster, search, job, local_news, posts, rounds: 0, tickets: 0, tasks, familiar }
    }

    /// The threads of the ranks that have joined.
    pub fn threads(&self) -> usize {
        self.posts.iter().map(|post| post.threads).sum()
    }

    /// Takes in what the ranks have said, calls up those that have become free, and passes news on.
    pub fn tend(&mut self) {
        while let Some((rank, report)) = self.roster.next_report() {
            self.hear(rank, report);
        }
        let local_news = std::mem::take(&mut *lock(self.local_news));
        self.spread(0, &local_news);
        self.rounds += 1;
        let seeks_stalls = self.rounds.is_multiple_of(ROUNDS_BETWEEN_STALL_CHECKS);
        for rank in self.roster.workers() {
            self.roster.engage(rank, self.job);
            if seeks_stalls && self.posts[rank].is_open() && self.roster.silence(rank) > STALL {
                self.give_up_on(rank);
            }
            while self.posts[rank].news.len() >= NEWS_BATCH {
                self.roster.send(rank, &Order::News(self.posts[rank].take_news()));
            }
        }
    }

    fn hear(&mut self, rank: usize, report: Report) {
        self.posts[rank].is_stalled = false;
        match report {
            Report::Joined { threads } => self.posts[rank].threads = threads,
            Report::Pulse { nodes, news, finished } => {
                self.search.count_allied_nodes(nodes);
                self.search.table().adopt(&news);
                self.spread(rank, &news);
                // The ticket of a task that was cancelled or lost is no longer running.
                if let Some((ticket, finding)) = finished
                    && let Some((_, progress @ Progress::Running)) = self.tasks.get_mut(&ticket)
                {
                    *progress = Progress::Finished(finding);
                    self.posts[rank].tasks -= 1;
                }
            }
            _ => {}
        }
    }

    pub fn spread(&mut self, source: usize, news: &[News]) {
        for (_, post) in
            self.posts.iter_mut().enumerate().filter(|(rank, post)| *rank != source && post.is_open())
        {
            post.news.extend_from_slice(news);
        }
    }

    fn give_up_on(&mut self, stalled: usize) {
        for (&ticket, (rank, progress)) in &mut self.tasks {
            if *rank == stalled && matches!(progress, Progress::Running) {
                *progress = Progress::Lost;
                self.roster.send(stalled, &Order::Cancel { ticket });
            }
        }
        self.posts[stalled] =
            Post { threads: self.posts[stalled].threads, is_stalled: true, ..Post::default() };
    }

    /// The ticket, unless no rank has a thread free. A rank that has searched the node or a brother is preferred.
    pub fn post(&mut self, errand: &Errand) -> Option<u64> {
        let has_room =
            |&rank: &usize| self.posts[rank].is_open() && self.posts[rank].tasks < self.posts[rank].threads;
        let familiar = errand.kin.iter().filter_map(|key| self.familiar.get(key).copied());
        let rank = familiar.chain(self.roster.workers()).find(has_room)?;
        if self.familiar.len() >= REMEMBERED {
            self.familiar.clear();
        }
        self.familiar.extend(errand.kin.map(|key| (key, rank)));
        let (ticket, post) = (self.tickets, &mut self.posts[rank]);
        (self.tickets, post.tasks) = (ticket + 1, post.tasks + 1);
        self.tasks.insert(ticket, (rank, Progress::Running));
        self.roster.send(rank, &Order::Task { ticket, errand: errand.clone(), news: post.take_news() });
        Some(ticket)
    }

    /// The ticket is void after any answer but `Running`.
    pub fn collect(&mut self, ticket: u64) -> Progress {
        match self.tasks.get(&ticket) {
            Some((_, Progress::Running)) => Progress::Running,
            _ => self.tasks.remove(&ticket).map_or(Progress::Lost, |(_, progress)| progress),
        }
    }

    pub fn cancel(&mut self, ticket: u64) {
        if let Some((rank, Progress::Running)) = self.tasks.remove(&ticket) {
            self.posts[rank].tasks -= 1;
            self.roster.send(rank, &Order::Cancel { ticket });
        }
    }
}

impl Drop for Dispatch<'_> {
    fn drop(&mut self) {
        self.roster.dismiss_all();
    }
}
