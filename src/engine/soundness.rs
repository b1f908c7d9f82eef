//! Examining a problem's soundness. It is a job of its own, so that it has its own time and a table with no stale bounds.

use super::request::Request;
use super::solve::{method, report};
use super::state::EngineState;
use crate::mate::{Examination, Interrupted, Problem, Report, SharedState, Solver, Status, TableState};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub fn examine(request: &Request, state: &mut EngineState, examination: &Examination) -> Report {
    let Request { game, options, clock, .. } = request;
    let Some(problem) = Problem::posed(game.position(), options.root_is_and_node_if_checked) else {
        return Report::unsettled(examination);
    };
    let next_report = AtomicU64::new(options.pv_interval);
    let watch = |status: &Status| {
        let now = clock.elapsed().as_millis() as u64;
        if now > next_report.load(Relaxed) {
            next_report.store(now + options.pv_interval, Relaxed);
            report(request, status, Vec::new());
        }
        let is_over = clock.is_up() || (1..=status.nodes()).contains(&options.nodes_limit);
        if is_over { Err(Interrupted) } else { Ok(()) }
    };
    let table_state = TableState::default();
    let shared =
        SharedState::new(state.whole_memory(), &table_state, method(options, state.pool().workers()));
    let lead = || {
        let mut solver = Solver::new(&shared, &watch);
        let found = solver.examine(&problem, examination, options.omit_futile_interpositions);
        report(request, &solver.status(), Vec::new());
        found
    };
    let found = state.pool().run(lead, |number| shared.follow(number));
    let words = shared.words_used();
    state.note_overwritten(words);
    found
}
