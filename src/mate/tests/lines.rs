//! The line that is shown.

use super::*;
use crate::notation::line_text;
use crate::rules::Color;
use crate::rules::testing::position;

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
    let length = |start: &Position, quality| solve(ALONE, start, quality, false).map(|line| line.len());
    let sevens = game_positions().filter(|(_, shortest)| *shortest == Some(7)).map(|(start, _)| start);
    let slow: Vec<_> = sevens.filter(|start| length(start, LineQuality::First) > Some(7)).take(3).collect();
    assert!(!slow.is_empty());
    assert!(slow.iter().all(|start| length(start, LineQuality::Refined) == Some(7)));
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
