//! The line that is shown, and the cooks beside it.

use super::*;
use crate::notation::line_text;
use crate::rules::Color;
use crate::rules::testing::position;

/// Each other mating move as its ply, itself and its kind.
fn cooks(sfen: &str) -> Vec<String> {
    with_solver(ALONE, 16, |solver| {
        let problem = problem(&position(sfen));
        let proved = prove(solver, &problem).unwrap();
        let line = solver.line(&problem, proved, LineQuality::Refined, true).unwrap().moves;
        let describe = |Alternative { ply, mv, mate }| format!("{ply} {mv} {:?}", mate.unwrap().0);
        solver.alternatives(&problem, &line, usize::MAX, true).into_iter().map(describe).collect()
    })
}

#[test]
fn every_line_is_checks_and_evasions_that_end_in_mate() {
    for (start, length) in game_positions().filter(|(_, length)| length.is_some()).step_by(3) {
        for quality in [LineQuality::First, LineQuality::Refined] {
            let line = solve(ALONE, &start, quality, false).unwrap();
            let end = (0..).zip(&line).fold(start.clone(), |position, (ply, &mv)| {
                assert!(position.is_legal(mv) && (ply % 2 == 1 || position.after(mv).in_check()), "{start}");
                position.after(mv)
            });
            assert!(line.len() % 2 == 1 && end.legal_moves().is_empty(), "{start}");
            assert!(
                quality == LineQuality::First || length > Some(11) || Some(line.len()) == length,
                "{start}"
            );
        }
    }
}

#[test]
fn between_equal_mates_the_attacker_plays_one_that_leaves_a_piece_over() {
    // The gold mates on 1b, but so does a promoted pawn.
    let line = answer("8k/9/7+P+P/9/9/9/9/9/9 b G2r2b3g4s4n4l16p 1").unwrap();
    assert!(line.len() == 1 && !line[0].is_drop(), "{line:?}");
}

#[test]
fn refining_shortens_a_slow_first_proof() {
    let start = position("7k1/9/5G3/6+L2/5n2K/9/9/9/9 b GS2r2b2g3s3n3l18p 1");
    let length = |quality| solve(ALONE, &start, quality, true).unwrap().len();
    assert!(length(LineQuality::First) > 5);
    assert_eq!([LineQuality::Refined, LineQuality::Shortest].map(length), [5, 5]);
}

#[test]
fn between_equal_defences_the_one_that_empties_the_hand_is_shown() {
    assert_eq!(line_text(&answer("9/7gk/5l1R1/9/9/9/9/9/9 b 2Gr2bg4s4n3l18p 1").unwrap()), "G*1c 2b1c G*2b");
    assert_eq!(line_text(&answer("6gk1/9/7+SB/8l/9/9/9/9/9 b 2rb3g3s4n3l18p 1").unwrap()), "1c3a+ 2a3a G*3b");
}

#[test]
fn a_defender_to_move_gets_its_longest_defence() {
    let problem = Problem::new(&position("8k/8P/9/8+S/7L1/9/9/9/9 w 2r2b4g3s4n3l17p 2"), Color::Black);
    let line = with_solver(ALONE, 16, |solver| {
        let proved = prove(solver, &problem).unwrap();
        solver.line(&problem, proved, LineQuality::Shortest, true).unwrap()
    });
    assert_eq!(
        (line_text(&line.moves).as_str(), line.certainty.status),
        ("1a1b 1d2c 1b1a 2c2b", LineStatus::Shortest)
    );
}

#[test]
fn a_sound_problem_has_no_cook() {
    assert_eq!(cooks("8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1"), [""; 0]);
}

#[test]
fn a_second_solution_of_any_length_is_a_cook() {
    assert_eq!(cooks("6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1"), ["1 3a3b Cook"]);
}

#[test]
fn tolerated_alternatives_are_told_apart() {
    let only_kind = |sfen| cooks(sfen).concat().rsplit(' ').next().unwrap().to_owned();
    assert_eq!(cooks("5+N3/5+R3/6S1k/9/9/9/9/9/9 b r2b4g3s3n4l18p 1"), ["3 3c2d+ LastMove"]);
    assert_eq!(only_kind("7R1/8k/9/8B/7g1/9/9/9/9 b Lrb3g4s4n3l18p 1"), "FreeChoice");
    assert_eq!(only_kind("7lk/5L2l/6G2/7K1/6R2/9/9/9/9 b Sr2b3g3s4nl18p 1"), "FreeChoice");
    assert_eq!(cooks("5B3/9/8k/7b1/9/9/9/9/9 b SP2r4g3s4n4l17p 1"), ["3 1d2c Detour"]);
    assert!(cooks("7g1/8k/7P1/7G1/9/9/9/9/9 b SP2r2b2g3s4n4l16p 1")[0].ends_with("MoveOrder"));
}

#[test]
fn an_alternative_that_time_does_not_settle_is_undecided() {
    let (arena, table_state) = (Arena::new(16).unwrap(), TableState::default());
    let shared = SharedState::new(arena.words(), &table_state, ALONE);
    let problem = problem(&position("4k4/9/4P4/9/9/9/9/9/9 b RB2GSrb2g3s4n4l17p 1"));
    let alternatives = Solver::new(&shared, &|_| Err(Interrupted)).alternatives(
        &problem,
        &["G*5b".parse().unwrap()],
        1,
        true,
    );
    assert!(
        alternatives.len() > 20
            && alternatives.iter().filter(|alternative| alternative.mate.is_none()).count() > 10
    );
}
