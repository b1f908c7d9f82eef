//! Positions in which one rule decides, and proofs that the checker must refuse.

use super::super::checker::{Plan, Strategy};
use super::*;
use crate::mate::reports::checker::Flaw;
use crate::rules::Color;
use crate::rules::testing::{moves, position};

const UP_TO_NINE: Settings = Settings { max_plies: 9, ..USUAL };

fn line(sfen: &str) -> Vec<Move> {
    match solve(&position(sfen), UP_TO_NINE) {
        Some(BrinkmateFinding::Brinkmate(brinkmate)) => brinkmate.moves,
        other => panic!("{other:?} for {sfen}"),
    }
}

fn has_none(sfen: &str) -> bool {
    length(&position(sfen), UP_TO_NINE) == Some(0)
}

#[test]
fn the_defenders_hand_is_taken_as_written() {
    assert_eq!(line("8k/9/9/7P1/9/9/9/9/9 b G 1"), moves("2d2c+"));
    assert_eq!(length(&position("8k/9/9/7P1/9/9/9/9/9 b Gg 1"), USUAL), Some(0));
}

#[test]
fn a_check_that_only_delays_counts_in_the_length() {
    assert_eq!(line("8k/9/9/7P1/9/9/9/4p4/K8 b G 1").len(), 1);
    assert_eq!(line("8k/9/9/7P1/9/9/9/4p4/K8 b Gp 1"), moves("2d2c+ P*9h 9i9h"));
}

#[test]
fn a_defender_who_mates_first_is_in_no_brinkmate() {
    // After 2d2c+ a lance cannot save the king, but on 9h it mates the attacker's.
    assert_eq!(line("8k/9/9/7P1/9/9/9/9/9 b Gl 1").len(), 1);
    assert!(has_none("8k/9/9/7P1/9/9/+p8/9/K1+p6 b Gl 1"));
}

#[test]
fn an_attacker_in_check_must_threaten_with_the_evasion() {
    assert!(has_none("8k/9/9/7P1/9/9/9/p8/K8 b G 1"));
    assert_eq!(line("8k/9/7s1/7PK/9/9/9/9/9 b G 1"), moves("2d2c+"));
}

#[test]
fn a_pawn_drop_mate_is_no_threat() {
    assert_eq!(line("7lk/7p1/9/7G1/9/9/9/9/9 b G 1").len(), 1);
    assert!(has_none("7lk/7p1/9/7G1/9/9/9/9/9 b P 1"));
}

#[test]
fn a_defender_in_check_starts_the_line() {
    assert_eq!(line("7nl/7k1/6pS1/7Pp/9/9/9/9/9 w G 1").len(), 2);
}

#[test]
fn endless_checks_are_no_brinkmate() {
    let finding = solve(&position("8k/9/9/9/9/9/9/9/R8 b 2g 1"), Settings { max_plies: 15, ..USUAL });
    assert!(
        matches!(finding, Some(BrinkmateFinding::None | BrinkmateFinding::NoneWithin(15))),
        "{finding:?}"
    );
}

#[test]
fn a_limit_that_was_reached_is_no_proof_of_none() {
    let in_three = position("8k/9/9/7P1/9/9/9/4p4/K8 b Gp 1");
    assert_eq!(solve(&in_three, Settings { max_plies: 2, ..USUAL }), Some(BrinkmateFinding::NoneWithin(1)));
    let hard = position("8k/9/9/7P1/9/9/9/9/9 b 2G2r2b2g4s4n4l17p 1");
    let finding = solve(&hard, Settings { max_plies: 99, nodes: 20_000, ..USUAL });
    assert!(matches!(finding, Some(BrinkmateFinding::NoneWithin(0..9))), "{finding:?}");
    assert_eq!(solve(&position("7k1/9/9/9/9/9/9/9/8L b - 1"), UP_TO_NINE), Some(BrinkmateFinding::None));
}

/// Mates in one if it can, and otherwise plays the first of its moves that is legal.
struct Scripted(Vec<Move>);

impl Strategy for Scripted {
    type Error = ();

    fn plan(&mut self, position: &Position, _: i32) -> Result<Option<Plan>, ()> {
        let scripted = self.0.iter().find(|&&mv| position.is_legal(mv)).map(|&mv| Plan::Play(mv));
        Ok(position.mate_in_one().map(|_| Plan::Mate).or(scripted))
    }

    fn check(&mut self, position: &Position, _: usize) -> Result<Option<(Move, usize)>, ()> {
        Ok(position.mate_in_one().map(|mv| (mv, 0)))
    }
}

fn checked(sfen: &str, script: &str, plies: i32) -> Result<(), Refusal<()>> {
    Checker::new(Color::Black).check(&position(sfen), plies, &mut Scripted(moves(script)))
}

#[test]
fn the_checker_plays_every_defence() {
    assert_eq!(checked("8k/9/9/7P1/9/9/9/9/9 b G 1", "2d2c+", 1), Ok(()));
    assert!(matches!(
        checked("8k/9/9/7P1/9/9/9/9/9 b Gg 1", "2d2c+", 1),
        Err(Refusal::Flawed(Flaw::NoMove(_)))
    ));
}

#[test]
fn the_checker_counts_the_plies() {
    let check_within = |plies| checked("8k/9/9/7P1/9/9/9/9/K8 b Gp 1", "2d2c+ 9i9h", plies);
    assert_eq!(check_within(3), Ok(()));
    assert!(matches!(check_within(1), Err(Refusal::Flawed(Flaw::NoProgress(_)))));
}

#[test]
fn the_checker_refuses_a_stalemate_that_is_no_threat() {
    // The silver takes 1b and 2b from the king, and the knight 2a. Neither can then mate.
    let sfen = "8k/9/6N2/7S1/9/9/9/9/9 b - 1";
    assert!(position(sfen).after(moves("2d2c")[0]).legal_moves().is_empty());
    assert!(matches!(checked(sfen, "2d2c", 1), Err(Refusal::Flawed(Flaw::NoMove(_)))));
}
