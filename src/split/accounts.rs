//! What the workers do with their time, for the lab. A search that asks for no accounts keeps none.
//!
//! A node is wasted if any task above it is aborted, even after the node's own task has finished. So nodes pass up the
//! tree as *credit*: from a finished task to its split point, and from there to the owner's own task. An aborted task
//! writes its credit off.

use super::Game;
use super::split_point::SplitPoint;
use super::worker::{Frame, Sharing, Worker};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Summed over a team's workers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The nodes under tasks that were aborted or recalled.
    pub aborted_nodes: u64,
    /// Split points made, and split points joined.
    pub hand_overs: u64,
    /// Pauses of a worker that could have had a task, if younger brothers did not wait for the eldest.
    pub pauses_for_eldest: u64,
    pub other_pauses: u64,
}

struct Totals<M, N> {
    tally: Tally,
    /// By worker: its innermost node whose younger brothers wait.
    waiting_nodes: Vec<Option<WaitingNode<M, N>>>,
}

struct WaitingNode<M, N> {
    point_above: Option<Arc<SplitPoint<M, N>>>,
}

/// A team's accounts.
pub struct Accounts<M, N>(Mutex<Totals<M, N>>);

impl<M, N> Accounts<M, N> {
    pub fn new() -> Arc<Self> {
        Arc::new(Self(Mutex::new(Totals { tally: Tally::default(), waiting_nodes: Vec::new() })))
    }

    pub fn tally(&self) -> Tally {
        self.totals().tally
    }

    fn totals(&self) -> MutexGuard<'_, Totals<M, N>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One worker's part in them.
pub(super) struct Account<M, N> {
    accounts: Arc<Accounts<M, N>>,
    number: usize,
    /// Its credit is its own nodes and the first of these, less the second.
    received: u64,
    passed_on: u64,
    /// By ply: its credit when it began the move there.
    credit_before: Vec<u64>,
}

impl<M, N> Account<M, N> {
    fn credit(&self, nodes: u64) -> u64 {
        nodes + self.received - self.passed_on
    }
}

impl<M: Copy, N> Worker<M, N> {
    pub fn keep_account(&mut self, accounts: Arc<Accounts<M, N>>) {
        let mut totals = accounts.totals();
        let number = totals.waiting_nodes.len();
        totals.waiting_nodes.push(None);
        drop(totals);
        let credit_before = vec![0; self.lines.len()];
        self.account = Some(Box::new(Account { accounts, number, received: 0, passed_on: 0, credit_before }));
    }

    /// It has made or joined a split point.
    pub(super) fn count_hand_over(&self) {
        self.account.iter().for_each(|account| account.accounts.totals().tally.hand_overs += 1);
    }

    /// It is about to pause. `owned` is the split point below which it looks for work, if any.
    pub(super) fn count_pause(&self, owned: Option<&SplitPoint<M, N>>) {
        let Some(account) = &self.account else { return };
        self.publish_waiting_node(account);
        let Totals { tally, waiting_nodes } = &mut *account.accounts.totals();
        let is_in_reach = |node: &WaitingNode<M, N>| {
            owned.is_none_or(|owned| node.point_above.as_ref().is_some_and(|point| point.is_within(owned)))
        };
        // Its own nodes lie above its split point, and so are out of its reach.
        if waiting_nodes.iter().flatten().any(is_in_reach) {
            tally.pauses_for_eldest += 1;
        } else {
            tally.other_pauses += 1;
        }
    }

    /// As the owner, it takes over the credit of the point's finished tasks.
    pub(super) fn collect_credit(&mut self, point: &SplitPoint<M, N>) {
        self.account.iter_mut().for_each(|account| account.received += point.results().credit);
    }

    fn publish_waiting_node(&self, account: &Account<M, N>) {
        let policy = &self.team.policy;
        let waits = |frame: &Frame<M, N>| {
            matches!(frame.sharing, Sharing::Private)
                && frame.task.is_some_and(|task| task.index < policy.eldest_brothers)
        };
        let point_above = |height| self.frames[..height].iter().rev().find_map(Frame::point).cloned();
        account.accounts.totals().waiting_nodes[account.number] = self
            .frames
            .iter()
            .rposition(waits)
            .map(|height| WaitingNode { point_above: point_above(height) });
    }
}

/// Call this before a move of a node that is or may become a split point.
#[inline(always)]
pub(super) fn begin_task<G: Game>(game: &mut G, ply: usize) {
    if game.worker().account.is_some() {
        note_credit(game, ply);
    }
}

#[cold]
fn note_credit<G: Game>(game: &mut G, ply: usize) {
    let (nodes, worker) = (game.nodes(), game.worker());
    worker.account.iter().for_each(|account| worker.publish_waiting_node(account));
    worker.account.iter_mut().for_each(|account| account.credit_before[ply] = account.credit(nodes));
}

/// Call this after a move of a split point, before its result is reported.
pub(super) fn end_task<G: Game>(game: &mut G, point: &SplitPoint<G::Move, G::Node>, is_finished: bool) {
    let nodes = game.nodes();
    let Some(account) = &mut game.worker().account else { return };
    let credit = account.credit(nodes) - account.credit_before[point.info.ply];
    account.passed_on += credit;
    if is_finished && !point.is_aborted() {
        point.results().credit += credit;
    } else {
        account.accounts.totals().tally.aborted_nodes += credit;
    }
}
