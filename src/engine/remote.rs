//! What an engine asks of the workers in other processes. `cluster` implements it.

use super::{Event, Options};
use crate::mate::Perturbation;
use crate::rules::Game;
use crate::search::{Hooks, Plan, Search};
use crate::split::Policy;
use crossbeam_channel::Sender;
use std::sync::Arc;

/// Both fields are `None` outside a cluster.
#[derive(Clone, Default)]
pub struct ClusterRole {
    /// Set on the master.
    pub remote: Option<Arc<dyn RemoteWorkers>>,
    /// Set on a worker.
    pub perturbation: Option<Perturbation>,
}

pub trait RemoteWorkers: Send + Sync {
    /// Sets the options and the net for their next job, without waiting. Their faults go to `events`.
    fn configure(&self, options: &Options, net_checksum: u32, events: &Sender<Event>);

    /// Gives up after a time that a host's `isready` allows.
    fn wait_until_ready(&self);

    fn new_game(&self);

    /// Adds their threads to the plan's workers, which then share the search by `policy`.
    fn extend_plan(&self, plan: Plan, policy: Policy) -> Plan;

    /// Calls `work` with the hooks of that local worker. The remote ones search for as long as worker 0 does.
    fn with_hooks(&self, search: &Search, worker: usize, work: &mut dyn FnMut(Option<&dyn Hooks>));

    /// Has them solve the problem too, until the result is dropped.
    fn race<'a>(&'a self, game: &Game, options: &Options, nodes: Option<u64>) -> Box<dyn Race + 'a>;
}

/// Remote solvers working on the same problem as this engine. The first answer counts.
pub trait Race: Sync {
    /// Whether a remote solver has the answer. It also exchanges the messages, so call it often.
    fn has_answer(&self) -> bool;

    /// Stops the remote solvers, since this engine has the verdict.
    fn cancel(&self);

    /// The events of the first to finish. The last of them is its verdict.
    fn answer(&self) -> Option<Vec<Event>>;
}
