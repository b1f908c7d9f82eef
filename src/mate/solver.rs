//! Running one query at a time, within a budget of nodes and until the caller interrupts.

use super::outcome::{Disproof, FOR_EVER, MAX_PLIES, Number, Numbers, Outcome, Plies, Proof, Solution};
use super::proof::query::Query;
use super::proof::tuning::UNIT;
use super::schedulers::leader::Leader;
use super::schedulers::shared::{BATCH, SharedState};
use super::table::{Key, MAX_WORK, Visit};
use crate::rules::{Hand, Move};
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

/// Most queries about a line end within this many nodes, which is too soon to be worth sharing.
const UNSHARED_NODES: u64 = 600;
/// A move that is made outside any query takes about as long as this many steps.
const STEPS_PER_OUTSIDE_NODE: usize = 8;
/// A move's proof may be collected between being found and being read, but not this often.
pub const MAX_REPROOFS: u32 = 8;

/// The caller's time or nodes ran out, or it was told to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupted;

/// The state of a running search.
pub struct Status<'a> {
    leader: &'a Leader<'a>,
    at_the_start: bool,
    best_line: &'a [Move],
}

impl Status<'_> {
    /// Moves made, by all workers.
    pub fn nodes(&self) -> u64 {
        self.leader.worker.nodes + self.leader.shared.followers_nodes.load(Relaxed)
    }

    /// Per mille.
    pub fn table_use(&self) -> u32 {
        self.leader.shared.table.usage()
    }

    /// The best mating line so far; empty until one has been read.
    pub fn best_line(&self) -> &[Move] {
        self.best_line
    }

    /// The line being searched, if it starts from the problem's own position.
    pub fn current_line(&self) -> Vec<Move> {
        let path = self.leader.worker.path();
        let played = path.iter().take(if self.at_the_start { path.len().saturating_sub(1) } else { 0 });
        played.take_while(|frame| !frame.edge.is_free).map(|frame| frame.edge.mv).collect()
    }
}

/// Called every few hundred nodes.
pub type Poll<'a> = dyn Fn(&Status) -> Result<(), Interrupted> + 'a;

/// Drives the leader. Dropping it ends the followers' loops.
pub struct Solver<'a> {
    leader: Leader<'a>,
    poll: &'a Poll<'a>,
    /// The steps taken since the caller was last asked.
    unpolled: usize,
    /// Until this many nodes are made, the caller's interruption is put off.
    uninterrupted_until: u64,
    pub(super) best_line: Vec<Move>,
    /// The table may hold lower bounds that count futile interpositions.
    pub(super) has_plain_bounds: bool,
}

impl<'a> Solver<'a> {
    pub fn new(shared: &'a SharedState<'a>, poll: &'a Poll<'a>) -> Self {
        Self {
            leader: Leader::new(shared),
            poll,
            unpolled: 0,
            uninterrupted_until: 0,
            best_line: Vec::new(),
            has_plain_bounds: false,
        }
    }

    pub fn status(&self) -> Status<'_> {
        Status { leader: &self.leader, at_the_start: false, best_line: &self.best_line }
    }

    pub fn nodes(&self) -> u64 {
        self.status().nodes()
    }

    /// The shortest mate on record.
    pub(super) fn recorded_proof(&self, key: Key) -> Option<Proof> {
        match self.leader.shared.table.look_up(key, MAX_PLIES) {
            Ok(Solution::Mate(proof)) => Some(proof),
            _ => None,
        }
    }

    pub(super) fn recorded_mate(&self, key: Key) -> Option<Plies> {
        self.recorded_proof(key).map(|proof| proof.plies)
    }

    /// Whether it is on record that there is no mate within `limit`.
    pub(super) fn is_ruled_out(&self, key: Key, limit: Plies) -> bool {
        matches!(self.leader.shared.table.look_up(key, limit), Ok(Solution::NoMate(_)))
    }

    /// Gives the node a high proof number, so that searches avoid it unless their limit allows its recorded mate.
    pub(super) fn block(&mut self, key: Key, depth: Plies, proof: Number) {
        let visit =
            Visit { numbers: Numbers { proof, disproof: UNIT }, least_depth: depth, has_looped: false };
        self.leader.worker.filled += usize::from(self.leader.shared.table.store_open(key, visit, 1));
    }

    /// Records that the board has no mate with any hand, so that a search must find one that avoids it.
    pub(super) fn bar(&mut self, key: Key) {
        let no_mate = Solution::NoMate(Disproof::absolute(Hand::FULL, FOR_EVER));
        self.leader.worker.filled +=
            usize::from(self.leader.shared.table.store_solved(key, no_mate, MAX_WORK));
    }

    /// Whether the table still holds what [`Solver::bar`] recorded.
    pub(super) fn is_barred(&self, key: Key) -> bool {
        self.is_ruled_out(Key { hand: Hand::FULL, ..key }, MAX_PLIES)
    }

    /// The numbers of a node that has been searched and is not solved.
    pub(super) fn recorded_numbers(&self, key: Key) -> Option<Numbers> {
        Some(self.leader.shared.table.look_up(key, MAX_PLIES).err()?.visit?.numbers)
    }

    /// `None` if about `budget` nodes do not settle it. Asking again takes up from what the table has kept.
    pub(super) fn ask(&mut self, query: &Query, budget: u64) -> Result<Option<Solution>, Interrupted> {
        self.leader.begin(query);
        let result = self.work(query.depth == 0, budget);
        self.leader.end();
        result
    }

    fn work(&mut self, at_the_start: bool, budget: u64) -> Result<Option<Solution>, Interrupted> {
        let (first_node, steps) = (self.nodes(), budget.saturating_mul(2).clamp(2, BATCH as u64) as usize);
        loop {
            self.poll_after(steps, at_the_start)?;
            match self.leader.advance(steps) {
                Some(Outcome::Solved(solution)) => return Ok(Some(solution)),
                Some(Outcome::Open(_)) => return Ok(None),
                None => {}
            }
            match self.nodes() - first_node {
                spent if spent >= budget => return Ok(None),
                UNSHARED_NODES.. => self.leader.open_to_followers(),
                _ => {}
            }
        }
    }

    /// Runs `work`, which the caller can interrupt only after `nodes` more.
    pub(super) fn with_grace<R>(&mut self, nodes: u64, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.uninterrupted_until;
        self.uninterrupted_until = outer.max(self.nodes() + nodes);
        let result = work(self);
        self.uninterrupted_until = outer;
        result
    }

    /// For a move that was made outside any query.
    pub(super) fn count_node(&mut self) -> Result<(), Interrupted> {
        self.leader.worker.nodes += 1;
        self.poll_after(STEPS_PER_OUTSIDE_NODE, false)
    }

    /// Makes room in the table and asks the caller, if enough steps have passed.
    pub(super) fn poll_after(&mut self, steps: usize, at_the_start: bool) -> Result<(), Interrupted> {
        self.unpolled += steps;
        if self.unpolled < 2 * BATCH {
            return Ok(());
        }
        self.unpolled = 0;
        let shared = self.leader.shared;
        shared.table.note_filled(std::mem::take(&mut self.leader.worker.filled));
        let poll = || (self.poll)(&Status { leader: &self.leader, at_the_start, best_line: &self.best_line });
        if shared.table.needs_room() {
            let _alone = shared.table_lock.write().unwrap_or_else(PoisonError::into_inner);
            shared.table.make_room(poll)?;
        }
        if self.uninterrupted_until > 0 && self.nodes() < self.uninterrupted_until { Ok(()) } else { poll() }
    }
}

impl Drop for Solver<'_> {
    fn drop(&mut self) {
        self.leader.shared.shut_down();
    }
}
