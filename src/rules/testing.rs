//! Seeded random positions for the property tests of every layer.

use super::{Color, Kind, Move, Piece, Position, Setup, Square};
use proptest::test_runner::{Config, RngSeed};
use rand::prelude::*;

/// The same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x6b79_6f67), failure_persistence: None, ..Config::default() }
}

pub fn position(sfen: &str) -> Position {
    sfen.parse().unwrap()
}

pub fn moves(text: &str) -> Vec<Move> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// Random play from `start`: each position with the move made in it.
pub fn playout(start: &Position, seed: u64, plies: usize) -> Vec<(Position, Move)> {
    let (mut rng, mut position) = (StdRng::seed_from_u64(seed), start.clone());
    std::iter::from_fn(|| {
        let mv = *position.legal_moves().choose(&mut rng)?;
        let next = position.after(mv);
        Some((std::mem::replace(&mut position, next), mv))
    })
    .take(plies)
    .collect()
}

/// Pieces scattered round the White king, so that checks, pins and mates are common. Black may lack its king.
pub fn crowded_position(seed: u64) -> Position {
    let mut rng = StdRng::seed_from_u64(seed);
    std::iter::repeat_with(|| scatter(&mut rng).build()).find_map(Result::ok).unwrap()
}

fn scatter(rng: &mut StdRng) -> Setup {
    let mut setup = Setup { side_to_move: *Color::BOTH.choose(rng).unwrap(), ..Setup::default() };
    let centre = Square::at(rng.random_range(0..9), rng.random_range(0..4u8).pow(2).min(8));
    let radius = rng.random_range(2..6);
    let near: Vec<_> = Square::all().filter(|square| square.distance(centre) <= radius).collect();
    for _ in 0..rng.random_range(3..14) {
        let color = if rng.random_bool(0.6) { Color::Black } else { Color::White };
        let kind = *Kind::IN_HAND.choose(rng).unwrap();
        let kind = if rng.random_bool(0.25) { kind.promoted() } else { kind };
        setup.board[near.choose(rng).unwrap().index()] = Some(Piece::new(color, kind));
    }
    if rng.random_bool(0.5) {
        setup.board[near.choose(rng).unwrap().index()] = Some(Piece::new(Color::Black, Kind::King));
    }
    setup.board[centre.index()] = Some(Piece::new(Color::White, Kind::King));
    for hand in &mut setup.hands {
        for _ in 0..rng.random_range(0..4) {
            hand[Kind::IN_HAND.choose(rng).unwrap().index()] += 1;
        }
    }
    setup
}
