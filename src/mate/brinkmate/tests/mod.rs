mod brute_force;
mod games;
mod traps;

use super::*;
use crate::mate::tests::{ALONE, RUNAWAY_NODES};
use crate::mate::{Finding, Method, SharedState, Status, TableState};
use crate::memory::Arena;
use crate::rules::{Move, Position};

#[derive(Clone, Copy)]
struct Settings {
    method: Method,
    megabytes: usize,
    max_plies: usize,
    nodes: u64,
}

const USUAL: Settings = Settings { method: ALONE, megabytes: 64, max_plies: 3, nodes: RUNAWAY_NODES };

/// `None` if there is a mate, or the nodes do not rule one out.
fn solve(
    position: &Position,
    Settings { method, megabytes, max_plies, nodes }: Settings,
) -> Option<BrinkmateFinding> {
    let (arena, table_state) = (Arena::new(megabytes).unwrap(), TableState::default());
    let shared = SharedState::new(arena.words(), &table_state, method);
    let problem = Problem::posed(position, false)?;
    let team = &BrinkmateTeam::new(&shared, &problem);
    let poll = |status: &Status| if status.nodes() < nodes { Ok(()) } else { Err(Interrupted) };
    let goal = BrinkmateGoal { max_plies, quality: LineQuality::Shortest, omits_futile: false };
    let finding = std::thread::scope(|scope| {
        (1..method.workers).for_each(|number| _ = scope.spawn(move || team.help(number)));
        let mut solver = Solver::new(&shared, &poll);
        (solver.decide(&problem, u64::MAX) == Ok(Finding::NoMate))
            .then(|| solver.brinkmate(team, &problem, goal))
    })?;
    assert_ne!(finding, BrinkmateFinding::Refused, "{position}");
    if let BrinkmateFinding::Brinkmate(brinkmate) = &finding {
        assert_lines_are_legal(position, brinkmate);
    }
    Some(finding)
}

/// The shortest length, or 0 if there is none within the limit. `None` if that was not proved.
fn length(position: &Position, settings: Settings) -> Option<usize> {
    match solve(position, settings)? {
        BrinkmateFinding::Brinkmate(Brinkmate { moves, status: LineStatus::Shortest, .. }) => {
            Some(moves.len())
        }
        BrinkmateFinding::None => Some(0),
        BrinkmateFinding::NoneWithin(plies) if plies >= settings.max_plies => Some(0),
        _ => None,
    }
}

fn played(start: &Position, moves: &[Move]) -> Position {
    moves.iter().fold(start.clone(), |position, &mv| {
        assert!(position.is_legal(mv), "{mv} in {position}");
        position.after(mv)
    })
}

fn assert_lines_are_legal(start: &Position, Brinkmate { moves, threats, defences, .. }: &Brinkmate) {
    let is_mate = |end: Position| end.in_check() && end.legal_moves().is_empty();
    assert!(!played(start, moves).in_check(), "{start}");
    assert_eq!(threats.last().map(|threat| threat.ply), Some(moves.len()), "{start}");
    for threat in threats {
        let mut passed = played(start, &moves[..threat.ply]);
        passed.pass();
        assert!(is_mate(played(&passed, &threat.moves)), "{start}");
    }
    for defence in defences {
        let end = played(&played(start, &moves[..defence.ply - 1]), &defence.moves);
        assert_eq!(is_mate(end), defence.is_mated, "{start}");
    }
}
