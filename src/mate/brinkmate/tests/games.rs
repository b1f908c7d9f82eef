//! Lengths against brute force, on endgames from self-play and on random positions.

use super::brute_force::{BruteForce, mates_by_plain_search};
use super::*;
use crate::mate::tests::with_solver;
use crate::rules::Color;
use crate::rules::testing::crowded_position;
use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};

/// Each position with the length of its shortest brinkmate.
fn rows(table: &str) -> Vec<(Position, usize)> {
    let row = |row: &str| {
        let cells: Vec<_> = row.split('\t').collect();
        (cells[1].parse().unwrap(), cells[2].parse().unwrap())
    };
    table.lines().skip(1).map(row).collect()
}

/// The length is 0 where there is none within 3 plies.
fn endgames() -> Vec<(Position, usize)> {
    rows(include_str!("../../../../tests/data/brinkmate-endgames.tsv"))
}

fn longer_set() -> Vec<(Position, usize)> {
    rows(include_str!("../../../../tests/data/brinkmate-long.tsv"))
}

/// By brute force alone. `None` if that takes too many mate searches, or one of them is too hard.
fn plain_length(position: &Position, searches: u32) -> Option<usize> {
    BruteForce { mates: &mut |position| mates_by_plain_search(position, 150), searches, held: [None; 3] }
        .shortest(position)
}

/// The positions must have no mate. Counts those that brute force decides, without a brinkmate and with one.
fn compare(positions: impl Iterator<Item = Position>, searches: u32) -> [usize; 2] {
    let mut counts = [0; 2];
    for position in positions {
        if let Some(expected) = plain_length(&position, searches) {
            assert_eq!(length(&position, USUAL), Some(expected), "{position}");
            counts[usize::from(expected > 0)] += 1;
        }
    }
    counts
}

#[test]
fn short_brinkmates_in_games_are_those_of_brute_force() {
    let (mut without, with): (Vec<_>, Vec<_>) = endgames().into_iter().partition(|&(_, plies)| plies == 0);
    without.shuffle(&mut StdRng::seed_from_u64(1));
    let counts = compare(without.into_iter().take(12).chain(with).map(|(position, _)| position), 3000);
    assert!(counts[0] >= 3 && counts[1] >= 3, "{counts:?}");
}

#[test]
fn short_brinkmates_in_random_positions_are_those_of_brute_force() {
    let is_posed = |position: &Position| {
        position.side_to_move() == Color::Black && mates_by_plain_search(position, 150) == Some(false)
    };
    let counts = compare((0..200).map(crowded_position).filter(is_posed), 10_000);
    assert!(counts[0] >= 10 && counts[1] >= 1, "{counts:?}");
}

#[test]
fn several_workers_and_a_full_table_change_no_length() {
    let crowded = Settings { method: Method { workers: 3, ..ALONE }, megabytes: 1, max_plies: 99, ..USUAL };
    let short = endgames().into_iter().filter(|&(_, plies)| plies > 0).take(12);
    for (position, plies) in short.chain(longer_set().into_iter().take(4)) {
        assert_eq!(length(&position, crowded), Some(plies), "{position}");
    }
}

/// Here the brute force asks the tsume solver about mates, since the plain search cannot decide them all.
#[test]
#[ignore = "takes minutes"]
fn all_the_endgames_agree_with_brute_force() {
    for (position, plies) in endgames() {
        let expected = with_solver(ALONE, 256, |solver| {
            let mates = &mut |position: &Position| match solver
                .decide(&Problem::new(position, position.side_to_move()), 30_000)
            {
                Ok(Finding::Mate(_)) => Some(true),
                Ok(Finding::NoMate) => Some(false),
                _ => None,
            };
            BruteForce { mates, searches: u32::MAX, held: [None; 3] }.shortest(&position)
        });
        assert_eq!([expected, length(&position, USUAL)], [Some(plies); 2], "{position}");
    }
}
