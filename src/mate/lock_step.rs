//! All the workers in turn on one thread, with time counted in nodes. It simulates a core for every worker.

use super::outcome::Outcome;
use super::problem::{Finding, Problem};
use super::schedulers::follower::Follower;
use super::schedulers::leader::Leader;
use super::schedulers::shared::SharedState;
use std::convert::Infallible;

/// The steps that a worker takes between two looks at the schedule. About half of them are nodes.
const STRIDE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LockStepRun {
    pub finding: Finding,
    /// The leader's nodes.
    pub time: u64,
    /// The time that followers had nothing to do, added up.
    pub idle: u64,
}

/// Every worker makes one node in each unit of time, until there is a verdict or `limit` is reached.
pub fn in_lock_step(shared: &SharedState, problem: &Problem, limit: u64) -> LockStepRun {
    let (mut leader, mut idle) = (Leader::new(shared), 0);
    let mut followers: Vec<_> =
        (1..shared.method.workers).map(|number| (Follower::new(shared, number), 0)).collect();
    leader.begin(&problem.query());
    leader.open_to_followers();
    loop {
        let (outcome, time) = (leader.advance(STRIDE), leader.worker.nodes);
        if outcome.is_some() || time >= limit {
            let solution = if let Some(Outcome::Solved(solution)) = outcome { Some(solution) } else { None };
            return LockStepRun { finding: Finding::of(solution), time, idle };
        }
        shared.table.note_filled(std::mem::take(&mut leader.worker.filled));
        for (follower, clock) in &mut followers {
            while *clock < time {
                make_room(shared);
                let before = follower.nodes();
                if follower.advance(STRIDE) {
                    *clock += (follower.nodes() - before).max(1);
                } else {
                    idle += time - std::mem::replace(clock, time);
                }
            }
        }
        make_room(shared);
    }
}

fn make_room(shared: &SharedState) {
    if shared.table.needs_room() {
        let Ok(()) = shared.table.make_room(|| Ok::<_, Infallible>(()));
    }
}
