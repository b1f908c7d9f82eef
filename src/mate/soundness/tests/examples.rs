//! One problem for each rule.

use super::*;
use crate::rules::testing::{moves, position};

const SOUND: &str = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1";
const TWO_WAYS: &str = "9/7kn/9/6G2/9/9/9/9/9 b GS2r2b2g3s3n4l18p 1";

fn report(sfen: &str, given: &str) -> Report {
    examine(&position(sfen), along(&moves(given), EVERYTHING), true)
}

/// Each other mating move as its ply, itself and its kind.
fn cooks(sfen: &str, given: &str) -> Vec<String> {
    let describe =
        |other: Alternative| format!("{} {} {}", other.ply, other.mv, other.kind().unwrap().name());
    report(sfen, given).alternatives.into_iter().map(describe).collect()
}

fn defences(report: &Report) -> Vec<String> {
    report
        .variations
        .iter()
        .map(|other| format!("{} {} {}", other.ply, other.mv, other.kind.name()))
        .collect()
}

#[test]
fn a_sound_problem_has_no_cook_and_no_needless_piece() {
    let report = report(SOUND, "");
    assert_eq!(
        (&report.alternatives, &report.needless, &report.unsettled_pieces),
        (&vec![], &vec![], &vec![])
    );
    assert!(report.variations.iter().all(|other| other.kind <= VariationKind::Equal));
}

#[test]
fn a_second_solution_of_any_length_is_a_cook() {
    assert_eq!(cooks("6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1", ""), ["1 3a3b cook"]);
}

#[test]
fn the_given_line_is_examined_and_not_the_solvers() {
    assert_eq!(cooks(TWO_WAYS, "S*2c 2b2a G*2b"), ["3 G*3b last-move"]);
    assert!(defences(&report(TWO_WAYS, "S*2c 2b2a G*2b")).contains(&"2 2b1a equal".into()));
}

#[test]
fn tolerated_alternatives_are_told_apart() {
    let only_kind = |sfen| cooks(sfen, "").concat().rsplit(' ').next().unwrap().to_owned();
    assert_eq!(cooks("5+N3/5+R3/6S1k/9/9/9/9/9/9 b r2b4g3s3n4l18p 1", ""), ["3 3c2d+ last-move"]);
    assert_eq!(only_kind("7R1/8k/9/8B/7g1/9/9/9/9 b Lrb3g4s4n3l18p 1"), "free-choice");
    assert_eq!(only_kind("7lk/5L2l/6G2/7K1/6R2/9/9/9/9 b Sr2b3g3s4nl18p 1"), "free-choice");
    assert_eq!(cooks("5B3/9/8k/7b1/9/9/9/9/9 b SP2r4g3s4n4l17p 1", ""), ["3 1d2c detour"]);
    assert!(cooks("7g1/8k/7P1/7G1/9/9/9/9/9 b SP2r2b2g3s4n4l16p 1", "")[0].ends_with("move-order"));
}

#[test]
fn a_line_that_stops_early_is_carried_on_by_the_solver() {
    let report = report(SOUND, "P*1b 1a1b");
    let line = report.line.unwrap();
    assert_eq!(report.check, Some(LineCheck::StopsEarly));
    assert_eq!((line.moves, line.given_plies), (moves("P*1b 1a1b 1d2c 1b1a 2c2b"), 2));
}

#[test]
fn a_line_that_mates_only_against_a_wrong_defence_is_shown_the_escape() {
    let report = report("8k/9/8P/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1", "S*1b 1a2b");
    assert!(matches!(report.check, Some(LineCheck::Fails { ply: 1, escape: Some(_) })), "{report:?}");
}

#[test]
fn a_variation_of_the_file_is_reported_only_if_it_fails() {
    let side_lines =
        ["2b1a G*2b", "2b1a", "2b1a G*2a 1a2a"].map(|text| SideLine { ply: 2, moves: moves(text) });
    let examination =
        Examination { side_lines: side_lines.to_vec(), ..along(&moves("S*2c 2b2a G*2b"), EVERYTHING) };
    let fails = LineCheck::Fails { ply: 3, escape: moves("1a2a").pop() };
    assert_eq!(examine(&position(TWO_WAYS), examination, true).side_lines, [(side_lines[2].clone(), fails)]);
}

#[test]
fn a_piece_far_from_the_play_is_needless() {
    assert_eq!(
        report("8k/9/9/8+S/7L1/9/p8/9/9 b P2r2b4g3s4n3l16p 1", "").needless,
        [crate::rules::Square::at(8, 6)]
    );
}

/// However few nodes there are, a report claims nothing that the whole one does not, and drops nothing that it has.
#[test]
fn what_time_does_not_settle_is_unsettled() {
    let (start, given) = (position("p4B3/9/8k/7b1/9/9/9/9/9 b SP2r4g3s4n4l16p 1"), Vec::new());
    let whole = examine(&start, along(&given, EVERYTHING), true);
    let examination = along(&whole.line.as_ref().unwrap().moves, EVERYTHING);
    let mut partial = 0;
    for nodes in (0..24).map(|step| 1.5f64.powi(step) as u64) {
        let report = within(nodes, |solver| {
            solver.examine(&Problem::posed(&start, false).unwrap(), &examination, true)
        });
        if report.line.is_none() {
            continue;
        }
        let kind_of = |report: &Report, other: &Alternative| {
            report
                .alternatives
                .iter()
                .find(|own| (own.ply, own.mv) == (other.ply, other.mv))
                .map(Alternative::kind)
        };
        for other in report.alternatives.iter().chain(&whole.alternatives) {
            assert!(
                [Some(None), kind_of(&whole, other)].contains(&kind_of(&report, other)),
                "{nodes}: {other:?}"
            );
        }
        assert!(
            defences(&report).iter().all(|it| it.ends_with("unsettled") || defences(&whole).contains(it))
        );
        assert!(report.variations.len() >= whole.variations.len());
        assert!(report.needless.iter().all(|square| whole.needless.contains(square)));
        assert!(
            whole
                .needless
                .iter()
                .all(|it| report.needless.contains(it) || report.unsettled_pieces.contains(it))
        );
        partial += usize::from(report.alternatives.iter().any(|other| other.kind().is_none()));
    }
    assert!(partial > 0);
}
