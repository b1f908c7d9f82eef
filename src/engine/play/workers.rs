//! Runs a search's workers: on the pool's threads, with a cluster's hooks if there is one, or in virtual time.

use crate::engine::request::Request;
use crate::engine::state::EngineState;
use crate::engine::{Event, RemoteWorkers};
use crate::mate::SharedState;
use crate::messages::{Message, message};
use crate::search::{Hooks, Plan, Search};

pub struct Workers<'a> {
    pub state: &'a EngineState,
    pub search: &'a Search<'a>,
    /// Idle workers follow the solver.
    pub solver_state: &'a SharedState<'a>,
}

/// The leader's work. It gets its hooks, and a function to call with the solver's nodes so far.
pub trait Lead<R>: Fn(Option<&dyn Hooks>, &dyn Fn(u64)) -> R + Sync {}

impl<R, F: Fn(Option<&dyn Hooks>, &dyn Fn(u64)) -> R + Sync> Lead<R> for F {}

/// Reads the plan's nodes as ticks, and returns those. One worker keeps the node limit alone, so that it ends exactly
/// where the serial search does.
pub fn limit_in_ticks(plan: &mut Plan) -> Option<u64> {
    let ticks = plan.nodes.filter(|_| plan.workers > 1);
    plan.nodes = plan.nodes.map(|nodes| nodes.saturating_mul(plan.workers as u64));
    ticks
}

impl Workers<'_> {
    pub fn on_threads<R: Send>(&self, remote: Option<&dyn RemoteWorkers>, lead: impl Lead<R>) -> R {
        let Self { state, search, solver_state } = *self;
        let help = |worker| {
            with_hooks(remote, search, worker, |hooks| {
                search.help(worker, hooks, || solver_state.follow_current_query(worker))
            })
        };
        state.pool().run(|| with_hooks(remote, search, 0, |hooks| lead(hooks, &|_| {})), help)
    }

    /// Reports the ticks that it took.
    #[cfg(feature = "cli")]
    pub fn in_virtual_time<R: Send>(&self, request: &Request, limit: Option<u64>, lead: impl Lead<R>) -> R {
        use crate::search::SimulatedWorker;
        let Self { state, search, solver_state } = *self;
        let lead_in_turns = |worker: &SimulatedWorker| {
            lead(Some(worker), &|nodes| worker.note_outside_nodes(nodes - solver_state.followers_nodes()))
        };
        let help = |number, worker: &SimulatedWorker| {
            let follow = || solver_state.follow_in_turns(number, |nodes| worker.end_outside_turn(nodes));
            search.help(number, Some(worker), follow);
        };
        match search.simulate(limit, lead_in_turns, help) {
            Ok((result, ticks)) => {
                if request.clock.running().is_some() {
                    request.notice(Message::verbatim("clocks run in real time; only nodes count as ticks"));
                }
                request.notice(Message::verbatim(format!("ticks {ticks}")));
                result
            }
            Err(cause) => {
                let threads = request.options.threads;
                request.send(Event::Fault(message!("engine-no-threads", threads, cause)));
                state.pool().run(|| lead(None, &|_| {}), |_| {})
            }
        }
    }
}

/// Calls `work` with that worker's hooks, which it has only in a cluster.
fn with_hooks<R>(
    remote: Option<&dyn RemoteWorkers>,
    search: &Search,
    worker: usize,
    work: impl FnOnce(Option<&dyn Hooks>) -> R,
) -> R {
    let Some(remote) = remote else { return work(None) };
    let (mut work, mut result) = (Some(work), None);
    remote.with_hooks(search, worker, &mut |hooks| result = work.take().map(|work| work(hooks)));
    result.expect("with_hooks calls the work once")
}
