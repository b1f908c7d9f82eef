//! Other processes that search and solve for this engine. `cluster` provides them.

use super::{Event, Options};
use crate::rules::Game;
use crate::search::{Hooks, Plan, Search};
use crate::split::Policy;
use crossbeam_channel::Sender;

pub trait Allies: Send + Sync {
    /// Says, without waiting, what they must be set to before their next job. Their faults go to `events`.
    fn brief(&self, options: &Options, net_checksum: u32, events: &Sender<Event>);

    /// Waits a while for them to be ready.
    fn muster(&self);

    fn new_game(&self);

    /// Adds their threads to the workers, who then share the search by `policy`.
    fn reinforce(&self, plan: Plan, policy: Policy) -> Plan;

    /// Calls `work` with the hooks of that worker of this process. They take part for as long as worker 0 works.
    fn with_hooks(&self, search: &Search, worker: usize, work: &mut dyn FnMut(Option<&dyn Hooks>));

    /// They solve the problem too, until the result is dropped.
    fn race<'a>(&'a self, game: &Game, options: &Options, nodes: Option<u64>) -> Box<dyn Race + 'a>;
}

pub trait Race: Sync {
    /// Whether an ally has the answer. The race goes on only while this is called often.
    fn is_won(&self) -> bool;

    /// This engine has the verdict itself.
    fn call_off(&self);

    /// The winner's events, the last of which is its verdict.
    fn answer(&self) -> Option<Vec<Event>>;
}
