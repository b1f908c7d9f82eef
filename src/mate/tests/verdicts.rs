//! Verdicts and lengths, against brute force and against known answers.

use super::brute_force::{black_attacks, shortest};
use super::*;
use crate::rules::Kind;
use crate::rules::testing::seeded;
use proptest::prelude::*;

fn every_method(workers: usize) -> impl Iterator<Item = Method> {
    let schedulers = [Scheduler::Aaa, Scheduler::Aohpas, Scheduler::Dovetail];
    [Core::DfPn, Core::Pds].into_iter().flat_map(move |core| {
        let styles = move |scheduler| {
            [Style::Tuned, Style::Published].map(|style| Method { core, scheduler, style, workers })
        };
        schedulers.into_iter().flat_map(styles)
    })
}

fn shortest_length(method: Method, position: &Position) -> Option<usize> {
    solve(method, position, LineQuality::Shortest, false).map(|line| line.len())
}

#[test]
fn positions_from_games_get_their_verdicts_and_shortest_lengths() {
    for (position, length) in game_positions() {
        assert_eq!(shortest_length(ALONE, &position), length, "{position}");
    }
}

#[test]
fn every_core_and_scheduler_agrees() {
    for (turn, method) in every_method(3).chain(every_method(1).step_by(6)).enumerate() {
        // The published PDS leader follows a line until both of its numbers are high, which a non-mate or a long mate
        // can put off for millions of nodes, as the threads' timing decides.
        let needs_a_short_mate = (method.core, method.style) == (Core::Pds, Style::Published);
        let positions = game_positions()
            .filter(|(_, length)| !needs_a_short_mate || length.is_some_and(|plies| plies <= 7));
        for (position, length) in positions.skip(turn).step_by(if needs_a_short_mate { 11 } else { 23 }) {
            assert_eq!(shortest_length(method, &position), length, "{method:?}: {position}");
        }
    }
}

#[test]
fn search_goes_on_when_the_table_is_full() {
    let mut overflows = 0;
    for workers in [1, 4] {
        for (position, length) in game_positions() {
            with_solver(Method { workers, ..ALONE }, 1, |solver| {
                let finding = decide(solver, &problem(&position), u64::MAX);
                assert_eq!(matches!(finding, Finding::Mate(_)), length.is_some(), "{position}");
                // A megabyte holds fewer entries than this.
                overflows += usize::from(solver.nodes() > 44_000);
            });
        }
    }
    assert!(overflows >= 4, "only {overflows} problems filled the table");
}

#[test]
fn a_proof_that_outgrows_the_table_passes_the_checker() {
    // Zukou 6. The proofs that are found again lead back through positions that the checker has not finished.
    let position = "+Rg2+Bpk2/2p1g2pl/1n7/2P1GP1+rp/1N2p1+p2/N5N2/9/9/9 b BS4Pg3s3l6p 1".parse().unwrap();
    assert!(with_solver(ALONE, 2, |solver| prove(solver, &problem(&position))).is_some());
}

#[test]
fn a_spent_budget_leaves_the_problem_open_and_the_search_resumes() {
    let (position, _) = game_positions().max_by_key(|&(_, length)| length).unwrap();
    with_solver(ALONE, 16, |solver| {
        assert_eq!(solver.decide(&problem(&position), 10), Ok(Finding::Open));
        assert!(prove(solver, &problem(&position)).is_some());
    });
}

#[test]
fn a_line_of_thousands_of_plies_needs_no_native_stack() {
    // A dragon and a horse can check a bare king for a very long time without repeating.
    let position = "9/9/9/9/4k4/9/9/9/+R1+B6 b - 1".parse().unwrap();
    let deepest = move || {
        let (arena, table_state) = (Arena::new(64).unwrap(), TableState::default());
        let shared = SharedState::new(arena.words(), &table_state, ALONE);
        let mut leader = schedulers::leader::Leader::new(&shared);
        leader.begin(&problem(&position).query());
        let worker = &mut leader.worker;
        // Thresholds would turn the search back, so walk on by hand.
        while worker.path().len() < 4001 {
            match worker.open_children().first().filter(|_| worker.top().win.is_none()) {
                Some(child) => worker.search_child(child.edge, proof::frame::PhiDelta::UNLIMITED),
                None => assert_eq!(worker.step(), None),
            }
        }
        let depth = worker.path().len();
        leader.end();
        depth
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(128 << 10).spawn(deepest).unwrap().join().unwrap(),
        4001
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn shortest_length_agrees_with_brute_force(seed: u64) {
        let position = black_attacks(seed);
        let expected = shortest(&position, 5, false);
        let finding = with_solver(ALONE, 4, |solver| decide(solver, &problem(&position), 3000));
        match expected {
            Some(_) => prop_assert_eq!(shortest_length(ALONE, &position), expected, "{}", position),
            None if matches!(finding, Finding::Mate(_)) => {
                prop_assert!(solve(ALONE, &position, LineQuality::First, false).unwrap().len() > 5, "{}", position);
            }
            None => {}
        }
    }

    /// Proof and disproof pieces carry results from one hand to another, so a shared table must not change any.
    #[test]
    fn hand_dominance_changes_no_verdict(seed: u64) {
        let mut setup = black_attacks(seed).setup();
        let mut positions = Vec::new();
        for giver in [1, 0, 1] {
            for kind in Kind::IN_HAND.map(Kind::index) {
                while setup.hands[giver][kind] > 0 {
                    setup.hands[giver][kind] -= 1;
                    setup.hands[1 - giver][kind] += 1;
                    positions.push(setup.build().unwrap());
                }
            }
        }
        let verdict = |solver: &mut Solver, position| match decide(solver, &problem(position), 2000) {
            Finding::Open => None,
            finding => Some(finding != Finding::NoMate),
        };
        let shared: Vec<_> = with_solver(ALONE, 4, |solver| positions.iter().map(|position| verdict(solver, position)).collect());
        for (position, shared) in positions.iter().zip(shared) {
            let alone = with_solver(ALONE, 4, |solver| verdict(solver, position));
            prop_assert!(shared.is_none() || alone.is_none() || shared == alone, "{}", position);
        }
    }
}
