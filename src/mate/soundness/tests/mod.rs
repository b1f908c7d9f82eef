mod examples;
mod lengths;
mod properties;

use super::*;
use crate::mate::tests::{ALONE, with_solver};
use crate::mate::{Finding, Interrupted, LineQuality, Problem, SharedState, Solver, Status, TableState};
use crate::memory::Arena;
use crate::rules::{Move, Position};

const EVERYTHING: Scope = Scope { cooks: true, variations: true, needless: true };

/// Some checks in a random problem take millions of nodes to refute.
const NODES: u64 = 60_000;

/// As the front ends do it: the solver's own line first, and then the examination on a fresh table.
fn examine(position: &Position, examination: Examination, omits_futile: bool) -> Report {
    let problem = Problem::posed(position, false).unwrap();
    let own = within(NODES, |solver| match solver.decide(&problem, u64::MAX) {
        Ok(Finding::Mate(proved)) => solver.line(&problem, proved, LineQuality::Refined, omits_futile).ok(),
        _ => None,
    });
    within(NODES, |solver| solver.examine(&problem, &Examination { own, ..examination }, omits_futile))
}

fn within<R>(nodes: u64, work: impl FnOnce(&mut Solver) -> R) -> R {
    let (arena, table_state) = (Arena::new(8).unwrap(), TableState::default());
    let shared = SharedState::new(arena.words(), &table_state, ALONE);
    let poll = |status: &Status| if status.nodes() < nodes { Ok(()) } else { Err(Interrupted) };
    work(&mut Solver::new(&shared, &poll))
}

fn along(given: &[Move], scope: Scope) -> Examination {
    Examination { scope, given: given.to_vec(), ..Examination::default() }
}
