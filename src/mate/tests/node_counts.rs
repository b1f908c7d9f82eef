//! The node counts of one-thread searches. A change to the search updates them in the same commit.

use super::*;

/// The four longest mates and the first four non-mates of the positions from games.
fn fixed_problems() -> Vec<Problem> {
    let (mut mates, non_mates): (Vec<_>, Vec<_>) = game_positions().partition(|(_, length)| length.is_some());
    mates.sort_by_key(|&(_, length)| std::cmp::Reverse(length));
    mates[..4].iter().chain(&non_mates[..4]).map(|(position, _)| problem(position)).collect()
}

fn verdict_nodes(method: Method) -> Vec<u64> {
    let nodes = |problem: &Problem| {
        with_solver(method, 16, |solver| solver.decide(problem, u64::MAX).map(|_| solver.nodes()).unwrap())
    };
    fixed_problems().iter().map(nodes).collect()
}

#[test]
fn df_pn_takes_the_recorded_nodes() {
    assert_eq!(verdict_nodes(ALONE), [2086, 5067, 2227, 2119, 15677, 1146, 7603, 18705]);
}

#[test]
fn pds_takes_the_recorded_nodes() {
    assert_eq!(
        verdict_nodes(Method { core: Core::Pds, ..ALONE }),
        [6082, 33922, 4530, 2062, 17201, 1159, 7529, 15462]
    );
}

#[test]
fn four_workers_in_lock_step_take_the_recorded_time() {
    let time = |problem: &Problem| {
        let (arena, table_state) = (Arena::new(16).unwrap(), TableState::default());
        let shared = SharedState::new(arena.words(), &table_state, Method { workers: 4, ..ALONE });
        in_lock_step(&shared, problem, RUNAWAY_NODES).time
    };
    assert_eq!(
        fixed_problems().iter().map(time).collect::<Vec<_>>(),
        [825, 3139, 772, 750, 4866, 380, 3792, 5548]
    );
}

#[test]
fn refining_a_line_takes_the_recorded_nodes() {
    let nodes = |problem: &Problem| {
        with_solver(ALONE, 16, |solver| {
            let Ok(Finding::Mate(proved)) = solver.decide(problem, u64::MAX) else { return None };
            solver.line(problem, proved, LineQuality::Refined, true).unwrap();
            Some(solver.nodes())
        })
    };
    assert_eq!(fixed_problems()[2..].iter().filter_map(nodes).collect::<Vec<_>>(), [15788, 13384]);
}
