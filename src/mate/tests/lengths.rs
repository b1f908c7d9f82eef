//! The length of the line, and what is said of it.

use super::brute_force::{black_attacks, shortest};
use super::*;
use crate::mate::line::MateLine;
use crate::notation::line_text;
use crate::rules::testing::{position, seeded};
use proptest::prelude::*;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

const SEVEN_KINDS_INTERPOSED: &str =
    "5l1ns/2PB4+r/l2g1k3/+P1ppN2G1/1gS3+pp1/g2+B1pS+p1/9/3l+p4/4P4 b Rs2nl8p 1";
const LONGER_SIDE_LINE: &str = "7nl/5+R3/7k1/6p1p/9/6P1P/9/9/9 b 2GSr2b2g3s3n3l14p 1";

fn line_of(position: &Position, quality: LineQuality, omits_futile: bool) -> MateLine {
    with_solver(ALONE, 64, |solver| {
        let problem = problem(position);
        let Ok(Finding::Mate(proved)) = solver.decide(&problem, u64::MAX) else { panic!("{position}") };
        let line = solver.line(&problem, proved, quality, omits_futile).unwrap();
        assert!(reports::line_check::is_mating_line(&problem, &line.moves, omits_futile), "{position}");
        line
    })
}

fn refined(sfen: &str) -> MateLine {
    line_of(&position(sfen), LineQuality::Refined, true)
}

#[test]
fn the_longest_defence_is_not_lost_among_side_lines_with_an_empty_hand() {
    let line = refined(SEVEN_KINDS_INTERPOSED);
    assert_eq!((line.moves.len(), line.moves[27].to_string().as_str()), (85, "L*4d"));
}

#[test]
fn an_interposition_that_only_makes_the_horse_walk_its_saw_again_is_futile() {
    let line = refined("1k1B5/9/sp7/p8/9/9/7n1/9/9 b SP2rb4g2s3n4l15p 1");
    assert_eq!((line.moves.len(), line.certainty.status), (51, LineStatus::Refined));
}

#[test]
fn a_longer_side_line_with_a_leftover_is_passed_over_and_named() {
    let line = refined(LONGER_SIDE_LINE);
    let expected =
        Certainty { status: LineStatus::Refined, longer_defence: Some((4, "2c1c".parse().unwrap())) };
    assert_eq!((line.moves.len(), line.certainty), (7, expected));
}

#[test]
fn the_shortest_line_passes_over_no_defence() {
    let line = line_of(&position(LONGER_SIDE_LINE), LineQuality::Shortest, true);
    assert_eq!(
        (line.moves.len(), line.certainty),
        (9, Certainty { status: LineStatus::Shortest, longer_defence: None })
    );
}

#[test]
fn a_piece_that_is_moved_between_can_be_futile() {
    let line = refined("7lk/7p1/9/9/9/7g1/9/9/4R4 b - 1");
    assert_eq!((line_text(&line.moves).as_str(), line.certainty.status), ("5i1i", LineStatus::Shortest));
}

#[test]
fn a_first_line_is_unfinished_unless_it_happens_to_be_proved() {
    let status = |sfen| line_of(&position(sfen), LineQuality::First, true).certainty.status;
    assert_eq!(status(LONGER_SIDE_LINE), LineStatus::Unfinished);
    assert_eq!(status("4k4/9/4P4/9/9/9/9/9/9 b G 1"), LineStatus::Shortest);
}

#[test]
fn an_interrupted_refinement_gives_its_best_line_and_says_that_it_is_unfinished() {
    let (start, length) = game_positions().max_by_key(|&(_, length)| length).unwrap();
    for nodes in [0, 1000, 5000] {
        let (arena, table_state) = (Arena::new(16).unwrap(), TableState::default());
        let shared = SharedState::new(arena.words(), &table_state, ALONE);
        let (last_node, shown) = (AtomicU64::new(u64::MAX), AtomicUsize::new(0));
        let poll = |status: &Status| {
            shown.store(status.best_line().len(), Relaxed);
            if status.nodes() < last_node.load(Relaxed) { Ok(()) } else { Err(Interrupted) }
        };
        let (mut solver, problem) = (Solver::new(&shared, &poll), problem(&start));
        let proved = prove(&mut solver, &problem).unwrap();
        last_node.store(solver.nodes() + nodes, Relaxed);
        let line = solver.line(&problem, proved, LineQuality::Shortest, false).unwrap();
        assert!(reports::line_check::is_mating_line(&problem, &line.moves, false));
        assert_eq!(line.certainty.status, LineStatus::Unfinished);
        assert!(length <= Some(line.moves.len()) && line.moves.len() <= shown.load(Relaxed));
    }
}

/// The first random problem from `seed` on that has a mate within five plies, and the length of that.
fn short_problem(seed: u64, omits_futile: bool) -> (Position, usize) {
    let mut starts = (0..).map(|attempt| black_attacks(seed.wrapping_add(attempt << 20)));
    starts.find_map(|start| shortest(&start, 5, omits_futile).map(|length| (start, length))).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_line_that_is_called_shortest_has_the_length_of_brute_force(seed: u64, omits_futile: bool) {
        let (start, length) = short_problem(seed, omits_futile);
        for quality in [LineQuality::First, LineQuality::Refined, LineQuality::Shortest] {
            let MateLine { moves, certainty } = line_of(&start, quality, omits_futile);
            let is_shortest = certainty.status == LineStatus::Shortest;
            prop_assert!(!is_shortest || moves.len() == length, "{:?} {}", quality, start);
            prop_assert!(is_shortest || omits_futile || quality == LineQuality::First, "{:?} {}", quality, start);
            prop_assert!(moves.len() >= length || certainty.longer_defence.is_some(), "{:?} {}", quality, start);
        }
    }
}
