//! Reports on random short problems, against brute force. A mate beyond its horizon goes to the proof checker.

use super::lengths::{HORIZON, Lengths, moves};
use super::*;
use crate::mate::tests::brute_force::{is_taken_with_mate, shortest};
use crate::mate::tests::prove;
use crate::rules::{Color, Kind, Piece, Setup, Square};
use rand::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

const COOKS: Scope = Scope { cooks: true, variations: false, needless: false };
const VARIATIONS: Scope = Scope { cooks: false, variations: true, needless: false };

/// Each with a line whose mating moves and defences are picked at random, so it is seldom the solver's. Those whose
/// other checks are hard to refute are left out.
static PROBLEMS: LazyLock<Vec<(Position, Vec<Move>)>> = LazyLock::new(|| {
    let problem = |seed: u64| {
        let (mut rng, lengths) = (StdRng::seed_from_u64(seed), Lengths::default());
        let start = scattered(&mut rng).build().ok()?;
        (lengths.is_within(&start, 3) && (seed.is_multiple_of(8) || !lengths.is_within(&start, 1)))
            .then_some(())?;
        let (mut position, mut line) = (start.clone(), Vec::new());
        loop {
            let mut mating = moves(&position);
            mating.retain(|&mv| lengths.is_within(&position.after(mv), 4 - line.len() as i32));
            let Some(&mv) = mating.choose(&mut rng) else { break };
            position.play_unchecked(mv);
            line.push(mv);
        }
        let examination = along(&line, COOKS);
        let report = within(NODES / 8, |solver| {
            solver.examine(&Problem::new(&start, Color::Black), &examination, false)
        });
        (report.line.is_some() && report.alternatives.iter().all(|other| other.kind().is_some()))
            .then_some((start, line))
    };
    (0..).filter_map(problem).take(200).collect()
});

/// A few pieces in a corner.
fn scattered(rng: &mut StdRng) -> Setup {
    use Kind::*;
    let kinds = [Pawn, Lance, Lance, Knight, Silver, Silver, Gold, Gold, Pawn.promoted(), Bishop, Rook];
    let mut setup = Setup::default();
    for color in Color::BOTH {
        for _ in 0..rng.random_range(1..4) {
            let square = Square::at(rng.random_range(0..4), rng.random_range(0..5));
            setup.board[square.index()] = Some(Piece::new(color, *kinds.choose(rng).unwrap()));
        }
        for _ in 0..rng.random_range(0..3) {
            setup.hands[color.index()][kinds[..8].choose(rng).unwrap().index()] += 1;
        }
    }
    let king = Square::at(rng.random_range(0..2), rng.random_range(0..2));
    setup.board[king.index()] = Some(Piece::new(Color::White, King));
    setup
}

fn has_mate(position: &Position, lengths: &Lengths) -> bool {
    lengths.is_within(position, HORIZON)
        || with_solver(ALONE, 16, |solver| prove(solver, &Problem::new(position, Color::Black)).is_some())
}

fn positions(start: &Position, line: &[Move]) -> Vec<Position> {
    line.iter().fold(vec![start.clone()], |mut all, &mv| {
        all.push(all[all.len() - 1].after(mv));
        all
    })
}

fn leftover(start: &Position, line: &[Move]) -> i32 {
    i32::from(!positions(start, line)[line.len()].hand(Color::Black).is_empty())
}

/// For every second move of `line` from `first`: each other move, with its ply and the position before it.
fn other_moves(start: &Position, line: &[Move], first: usize) -> Vec<(usize, Move, Position)> {
    let before = positions(start, line).into_iter().zip(line).enumerate().skip(first).step_by(2);
    let others = |(index, (position, &main)): (usize, (Position, &Move))| {
        moves(&position)
            .into_iter()
            .filter(move |&mv| mv != main)
            .map(move |mv| (index + 1, mv, position.clone()))
    };
    before.flat_map(others).collect()
}

fn other_mates(start: &Position, line: &[Move], lengths: &Lengths) -> BTreeSet<(usize, Move)> {
    let mates = |(_, mv, before): &(usize, Move, Position)| lengths.is_within(&before.after(*mv), HORIZON);
    other_moves(start, line, 0).into_iter().filter(mates).map(|(ply, mv, _)| (ply, mv)).collect()
}

/// Each with its kind, and its length as [`Lengths`] counts it.
fn other_defences(
    start: &Position,
    line: &[Move],
    lengths: &Lengths,
) -> BTreeMap<(usize, Move), (VariationKind, Option<i32>)> {
    let compare = |(ply, mv, before): (usize, Move, Position)| {
        let (length, main) = (lengths.of(&before.after(mv)).map(|rest| ply as i32 + rest), line.len() as i32);
        let kind = match length {
            Some(length) if length < main - leftover(start, line) => VariationKind::Shorter,
            Some(length) if length <= main => VariationKind::Equal,
            _ => VariationKind::Longer,
        };
        ((ply, mv), (kind, length))
    };
    other_moves(start, line, 1).into_iter().map(compare).collect()
}

#[test]
fn the_other_mates_are_those_of_brute_force_and_a_detour_cannot_avoid_the_line() {
    let mut kinds = BTreeSet::new();
    for (number, (start, line)) in PROBLEMS.iter().enumerate() {
        let (lengths, omits_futile) = (Lengths::default(), number % 2 == 0);
        let found = examine(start, along(line, COOKS), omits_futile).alternatives;
        let expected = other_mates(start, line, &lengths);
        assert!(
            expected.is_subset(&found.iter().map(|other| (other.ply, other.mv)).collect()),
            "{start} {line:?}"
        );
        let whole = |other: &Alternative| [&line[..other.ply - 1], &other.mate.as_ref().unwrap().1].concat();
        let boards = |line: &[Move]| positions(start, line).into_iter().step_by(2);
        let choices = found.iter().filter(|other| other.mv.origin() == line[other.ply - 1].origin());
        let own: Vec<_> = boards(line).collect();
        let with_choices: Vec<_> =
            choices.flat_map(|other| boards(&whole(other))).chain(own.clone()).collect();
        let comes_back =
            |position: &Position| with_choices.iter().any(|own| own.board_key() == position.board_key());
        for other in &found {
            let (whole, kind) = (whole(other), other.kind().unwrap());
            let (stages, what) = (positions(start, &whole), format!("{start} {line:?} {other:?}"));
            let after = &stages[other.ply];
            assert!(has_mate(after, &lengths), "{what}");
            assert!(stages.iter().zip(&whole).all(|(position, mv)| moves(position).contains(mv)), "{what}");
            assert!(omits_futile || moves(&stages[whole.len()]).is_empty(), "{what}");
            match kind {
                CookKind::Detour => assert_eq!(Lengths::avoiding(&with_choices).of(after), None, "{what}"),
                CookKind::FreeChoice | CookKind::MoveOrder => assert_eq!(whole.len(), line.len(), "{what}"),
                CookKind::LastMove => assert_eq!(other.ply, line.len(), "{what}"),
                _ => assert!(
                    whole.len() - other.ply > HORIZON as usize
                        || omits_futile
                        || stages[other.ply..].iter().any(comes_back)
                        || Lengths::avoiding(&own).of(after).is_some(),
                    "{what}"
                ),
            }
            kinds.insert(kind.name());
        }
    }
    assert!(kinds.len() >= 4, "{kinds:?}");
}

#[test]
fn the_other_defences_have_the_kinds_lengths_and_leftovers_of_brute_force() {
    let mut kinds = BTreeSet::new();
    for (start, line) in PROBLEMS.iter() {
        let measured = |variation: &Variation| {
            let whole = [&line[..variation.ply - 1], &variation.mate.as_ref().unwrap().0].concat();
            (
                (variation.ply, variation.mv),
                (variation.kind, Some(whole.len() as i32 - leftover(start, &whole))),
            )
        };
        let found: BTreeMap<_, _> =
            examine(start, along(line, VARIATIONS), false).variations.iter().map(measured).collect();
        assert_eq!(found, other_defences(start, line, &Lengths::default()), "{start} {line:?}");
        kinds.extend(found.into_values().map(|found| found.0));
    }
    assert_eq!(kinds.len(), 3, "{kinds:?}");
}

#[test]
fn only_futile_interpositions_are_left_out_of_the_other_defences() {
    let mut futile = 0;
    for (start, line) in PROBLEMS.iter() {
        let report = examine(start, along(line, VARIATIONS), true);
        for (ply, mv, before) in other_moves(start, line, 1) {
            let (rest, what) = (line.len() - ply, format!("{start} {line:?} {ply} {mv}"));
            let (length, is_futile) =
                (shortest(&before.after(mv), rest, true), is_taken_with_mate(&before, mv, rest + 1));
            let found = report.variations.iter().find(|variation| (variation.ply, variation.mv) == (ply, mv));
            futile += usize::from(found.is_none());
            match found.map(|variation| variation.kind) {
                None => assert!(is_futile, "{what}"),
                Some(VariationKind::Shorter) => assert!(length.is_some(), "{what}"),
                Some(VariationKind::Equal) => assert_eq!(length, Some(rest), "{what}"),
                kind => assert_eq!(
                    (kind, length, is_futile),
                    (Some(VariationKind::Longer), None, false),
                    "{what}"
                ),
            }
        }
    }
    assert!(futile > 0);
}

/// Whether brute force shows that the line fails without the piece, or that a check or a defence gains.
fn is_needed(start: &Position, reduced: &Position, line: &[Move], lengths: &Lengths) -> bool {
    let plays = |position: Position, mv: &Move| moves(&position).contains(mv).then(|| position.after(*mv));
    let is_better = |(defence, (kind, _))| {
        kind > other_defences(start, line, lengths).get(&defence).map_or(VariationKind::Shorter, |old| old.0)
    };
    let is_new = |&(ply, mv): &(usize, Move)| {
        let before = &positions(start, line)[ply - 1];
        !moves(before).contains(&mv) || !has_mate(&before.after(mv), lengths)
    };
    !line.iter().try_fold(reduced.clone(), plays).is_some_and(|end| moves(&end).is_empty())
        || other_defences(reduced, line, lengths).into_iter().any(is_better)
        || other_mates(reduced, line, lengths).iter().any(is_new)
}

/// What brute force cannot see: an escape from a long defence, a new mate beyond its horizon, or one that becomes a flaw.
fn is_needed_by_its_report(before: &Report, reduced: &Position, line: &[Move]) -> bool {
    let after = examine(reduced, along(line, COOKS), false);
    let is_flaw = |other: &Alternative| other.kind().is_some_and(CookKind::is_flaw);
    let is_known = |new: &Alternative| {
        let is_same = |old: &&Alternative| (old.ply, old.mv) == (new.ply, new.mv);
        new.mate.is_none()
            || before.alternatives.iter().find(is_same).is_some_and(|old| is_flaw(old) >= is_flaw(new))
    };
    after.check != Some(LineCheck::Mates) || !after.alternatives.iter().all(is_known)
}

#[test]
fn the_needless_pieces_are_those_of_brute_force() {
    let (mut needless, mut unsettled) = (0, 0);
    for (start, line) in &PROBLEMS[..100] {
        let (report, lengths) = (examine(start, along(line, EVERYTHING), false), Lengths::default());
        for square in start.occupied().filter(|square| !report.unsettled_pieces.contains(square)) {
            let mut setup = start.setup();
            let is_king = setup.board[square.index()].take().unwrap().kind() == Kind::King;
            let is_needless = setup.build().is_ok_and(|reduced| {
                !is_king
                    && !is_needed(start, &reduced, line, &lengths)
                    && !is_needed_by_its_report(&report, &reduced, line)
            });
            assert_eq!(report.needless.contains(&square), is_needless, "{start} {line:?} {square}");
        }
        needless += report.needless.len();
        unsettled += report.unsettled_pieces.len();
    }
    assert!(needless > 30 && unsettled < needless / 4, "{needless} {unsettled}");
}

#[test]
fn a_line_fails_at_its_first_check_that_does_not_force_mate() {
    let mut failures = 0;
    for (seed, (start, line)) in (0..).zip(PROBLEMS.iter()) {
        let (lengths, mut rng) = (Lengths::default(), StdRng::seed_from_u64(seed));
        let mut line = line[..rng.random_range(0..line.len())].to_vec();
        for _ in 0..3 {
            line.extend(moves(&positions(start, &line)[line.len()]).choose(&mut rng));
        }
        let (stages, report) = (positions(start, &line), examine(start, along(&line, VARIATIONS), false));
        let Some(examined) = report.line else { continue };
        let mates = |position: &Position| has_mate(position, &lengths);
        let (failure, what) =
            (stages.iter().position(|position| !mates(position)), format!("{start} {line:?}"));
        let is_mate = line.len() % 2 == 1 && moves(&stages[line.len()]).is_empty();
        match report.check.unwrap() {
            LineCheck::Fails { ply, escape } => {
                assert!(Some(ply) == failure && !mates(&stages[ply].after(escape.unwrap())), "{what}");
                failures += 1;
            }
            LineCheck::Mates => assert!(failure.is_none() && is_mate, "{what}"),
            check => assert_eq!((check, failure, is_mate), (LineCheck::StopsEarly, None, false), "{what}"),
        }
        assert_eq!(examined.moves[..examined.given_plies], line[..examined.given_plies], "{what}");
        assert_eq!(moves(&positions(start, &examined.moves)[examined.moves.len()]), [], "{what}");
    }
    assert!(failures > 20, "{failures}");
}
