pub mod brute_force;
mod lengths;
mod lines;
mod lock_step;
mod node_counts;
mod traps;
mod verdicts;

use super::*;
use crate::memory::Arena;
use crate::rules::{Move, Position};

pub const ALONE: Method =
    Method { core: Core::DfPn, scheduler: Scheduler::Aaa, style: Style::Tuned, workers: 1 };
/// No test needs this many; one that gets there does not end.
pub const RUNAWAY_NODES: u64 = 20_000_000;

/// Runs `work` with a fresh solver, whose followers are real threads.
pub fn with_solver<R>(method: Method, megabytes: usize, work: impl FnOnce(&mut Solver) -> R) -> R {
    let (arena, table_state) = (Arena::new(megabytes).unwrap(), TableState::default());
    let shared = SharedState::new(arena.words(), &table_state, method);
    let poll = |status: &Status| if status.nodes() < RUNAWAY_NODES { Ok(()) } else { Err(Interrupted) };
    std::thread::scope(|scope| {
        for number in 1..method.workers {
            let shared = &shared;
            scope.spawn(move || shared.follow(number));
        }
        work(&mut Solver::new(&shared, &poll))
    })
}

fn problem(position: &Position) -> Problem {
    Problem::new(position, position.side_to_move())
}

/// Every mate that a test finds goes past the checker here.
fn decide(solver: &mut Solver, problem: &Problem, budget: u64) -> Finding {
    let finding = solver.decide(problem, budget).unwrap();
    if let Finding::Mate(_) = finding {
        let check = solver.check_proof(problem);
        assert!(matches!(check, Ok(ProofCheck::Sound(_))), "{}: {check:?}", problem.position());
    }
    finding
}

pub fn prove(solver: &mut Solver, problem: &Problem) -> Option<Proved> {
    match decide(solver, problem, u64::MAX) {
        Finding::Mate(proved) => Some(proved),
        Finding::NoMate => None,
        other => panic!("{other:?} for {}", problem.position()),
    }
}

fn solve(method: Method, position: &Position, quality: LineQuality, omits_futile: bool) -> Option<Vec<Move>> {
    with_solver(method, 16, |solver| {
        let problem = problem(position);
        let proved = prove(solver, &problem)?;
        Some(solver.line(&problem, proved, quality, omits_futile).unwrap().moves)
    })
}

/// The line on the default settings.
fn answer(sfen: &str) -> Option<Vec<Move>> {
    solve(ALONE, &sfen.parse().unwrap(), LineQuality::Refined, true)
}

/// The mates and non-mates from games, with their shortest lengths.
fn game_positions() -> impl Iterator<Item = (Position, Option<usize>)> {
    include_str!("../../../tests/data/selfplay.tsv").lines().skip(1).map(|row| {
        let cells: Vec<_> = row.split('\t').collect();
        (cells[1].parse().unwrap(), cells[3].parse().ok())
    })
}
