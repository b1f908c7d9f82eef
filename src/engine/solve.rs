//! Answering a tsume problem.

use super::request::Request;
use super::state::EngineState;
use super::{Event, MateGoal, Options, Progress, PvLine, Race, Score, Verdict, brinkmate};
use crate::mate::{
    self, Alternative, BrinkmateTeam, Finding, Interrupted, Method, Problem, ProofCheck, SharedState, Solver,
    Status, Style, TableState,
};
use crate::messages::message;
use crate::rules::Move;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The least time between two reports of the line being searched, whatever `PvInterval` says.
const SHORTEST_INTERVAL_MS: u64 = 10;

pub fn method(options: &Options, workers: usize) -> Method {
    let style = if options.mate_published_rules { Style::Published } else { Style::Tuned };
    Method { core: options.mate_core, scheduler: options.mate_scheduler, style, workers }
}

pub fn answer(request: &Request, state: &mut EngineState, node_limit: Option<u64>) -> Verdict {
    let Request { game, options, clock, cluster, .. } = request;
    let Some(problem) = Problem::posed(game.position(), options.root_is_and_node_if_checked) else {
        let mover = game.position().side_to_move();
        request.notice(message!("solve-no-king", mover, other = !mover));
        return Verdict::NoMate;
    };
    let seeks_brinkmate = options.mate_goal == MateGoal::Brinkmate;
    let race = cluster
        .remote
        .as_ref()
        .filter(|_| !seeks_brinkmate)
        .map(|remote| remote.race(game, options, node_limit));
    let race = race.as_deref();
    let node_limit =
        node_limit.or((options.nodes_limit > 0).then_some(options.nodes_limit)).unwrap_or(u64::MAX);
    let interval = options.pv_interval.max(SHORTEST_INTERVAL_MS);
    let next_report = AtomicU64::new(interval);
    let watch = |status: &Status| {
        let now = clock.elapsed().as_millis() as u64;
        if now >= next_report.load(Relaxed) {
            next_report.store(now + interval, Relaxed);
            let shown = match status.best_line() {
                [] => line(status.current_line(), None),
                best => mating_line(&problem, best),
            };
            report(request, status, Vec::from_iter((!shown.moves.is_empty()).then_some(shown)));
        }
        let is_over = clock.is_up() || status.nodes() >= node_limit || race.is_some_and(Race::has_answer);
        if is_over { Err(Interrupted) } else { Ok(()) }
    };
    let table_state = TableState::default();
    let solver_state =
        SharedState::new(state.whole_memory(), &table_state, method(options, state.pool().workers()))
            .perturbed(cluster.perturbation);
    let team = BrinkmateTeam::new(&solver_state, &problem);
    let lead = || {
        let mut solver = Solver::new(&solver_state, &watch);
        let finding = solver.decide(&problem, u64::MAX);
        match race {
            Some(race) if finding.is_ok() => race.cancel(),
            Some(race) => {
                if let Some(events) = race.answer() {
                    return forward_answer(request, events, solver.nodes());
                }
            }
            None => {}
        }
        let verdict = finding
            .and_then(|finding| match finding {
                Finding::NoMate if seeks_brinkmate => {
                    Ok(brinkmate::conclude(request, &mut solver, &team, &problem))
                }
                _ => conclude(request, &mut solver, &problem, finding),
            })
            .unwrap_or(Verdict::Unknown);
        if !matches!(verdict, Verdict::Mate(_)) {
            report(request, &solver.status(), Vec::new());
        }
        verdict
    };
    let help = |number| if seeks_brinkmate { team.help(number) } else { solver_state.follow(number) };
    let verdict = state.pool().run(lead, help);
    let words = solver_state.words_used();
    state.note_overwritten(words);
    verdict
}

/// Reports a remote solver's answer as this engine's own.
fn forward_answer(request: &Request, events: Vec<Event>, own_nodes: u64) -> Verdict {
    for event in events {
        request.send(match event {
            Event::Verdict(verdict) => return verdict,
            Event::Progress(progress) => Event::Progress(Progress {
                elapsed: request.clock.elapsed(),
                nodes: own_nodes + progress.nodes,
                ..progress
            }),
            other => other,
        });
    }
    Verdict::Unknown
}

fn conclude(
    request: &Request,
    solver: &mut Solver,
    problem: &Problem,
    finding: Finding,
) -> Result<Verdict, Interrupted> {
    let options = &request.options;
    let proved = match finding {
        Finding::Mate(proved) => proved,
        Finding::NoMate => return Ok(Verdict::NoMate),
        Finding::Open | Finding::TooLong => {
            request.notice(message!("solve-too-long", plies = mate::MAX_PLIES));
            return Ok(Verdict::Unknown);
        }
    };
    if options.mate_check_proof && !passes_proof_check(request, solver, problem) {
        return Ok(Verdict::Unknown);
    }
    let main = solver
        .line(problem, proved, options.mate_line, options.omit_futile_interpositions)
        .inspect_err(|_| {
            request.notice(message!("solve-line-unread"));
        })?;
    request.send(Event::Certainty(main.certainty));
    let scored = |moves: &[Move]| mating_line(problem, moves);
    let mut lines = vec![scored(&main.moves)];
    if options.mate_cooks || options.multi_pv > 1 {
        report(request, &solver.status(), lines.clone());
        let others = if options.mate_cooks { Solver::alternatives } else { Solver::other_first_moves };
        let alternatives = others(solver, problem, &main.moves, options.omit_futile_interpositions);
        report_alternatives(request, &alternatives);
        let first_moves = alternatives.iter().filter(|alternative| alternative.ply == 1);
        lines.extend(first_moves.filter_map(|alternative| Some(scored(&alternative.mate.as_ref()?.1))));
        lines[1..].sort_by_key(|line| line.moves.len());
        lines.truncate(options.multi_pv);
    }
    report(request, &solver.status(), lines);
    Ok(Verdict::Mate(main.moves))
}

/// Only a flaw fails it: a check that could not be finished says nothing against the proof.
fn passes_proof_check(request: &Request, solver: &mut Solver, problem: &Problem) -> bool {
    let check = solver.check_proof(problem);
    request.notice(match &check {
        Ok(ProofCheck::Sound(positions)) => message!("solve-proof-checked", positions),
        Ok(ProofCheck::Flawed(flaw)) => message!("solve-proof-refused", flaw),
        Ok(ProofCheck::TooLarge) => message!("solve-proof-too-large"),
        Err(Interrupted) => message!("solve-proof-interrupted"),
    });
    !matches!(check, Ok(ProofCheck::Flawed(_)))
}

fn report_alternatives(request: &Request, alternatives: &[Alternative]) {
    let lists_cooks = request.options.mate_cooks;
    let listed: Vec<_> =
        alternatives.iter().filter(|other| lists_cooks || other.mate.is_none()).cloned().collect();
    if lists_cooks || !listed.is_empty() {
        request.send(Event::Cooks(listed));
    }
}

fn mating_line(problem: &Problem, moves: &[Move]) -> PvLine {
    let (attacks, plies) = (problem.position().side_to_move() == problem.attacker(), moves.len() as u32);
    line(moves.to_vec(), Some(if attacks { Score::MateIn(plies) } else { Score::MatedIn(plies) }))
}

fn line(moves: Vec<Move>, score: Option<Score>) -> PvLine {
    PvLine { depth: moves.len() as u32, selective_depth: moves.len() as u32, score, moves }
}

pub fn report(request: &Request, status: &Status, lines: Vec<PvLine>) {
    let elapsed = request.clock.elapsed();
    request.send(Event::Progress(Progress {
        elapsed,
        nodes: status.nodes(),
        table_use: status.table_use(),
        lines,
    }));
}
