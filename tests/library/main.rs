//! The library as another crate sees it. No input may make it panic or hang.

mod book_style;
mod engine;
mod records;
mod rules;

use kyogeki::*;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use std::fmt::Debug;
use std::hash::Hash;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A few pieces anywhere: kings may be missing, and checks may be such as no move could give.
fn scattered_position() -> impl Strategy<Value = Position> {
    let piece = (0..81usize, "[kK]|[gG]|\\+?[plnsbrPLNSBR]");
    (prop::collection::vec(piece, 0..12), "[bw] (-|[RBGSNLP]{1,3}[rbgsnlp]{0,3})").prop_filter_map(
        "the rules allow no such position",
        |(pieces, side_and_hands)| {
            let mut cells = vec!["1".to_owned(); 81];
            pieces.into_iter().for_each(|(cell, piece)| cells[cell] = piece);
            let ranks: Vec<_> = cells.chunks(9).map(<[String]>::concat).collect();
            format!("{} {side_and_hands}", ranks.join("/")).parse().ok()
        },
    )
}

/// Random moves from the usual start or from a scattered position.
fn any_game() -> impl Strategy<Value = Game> {
    let start = prop_oneof![Just(Position::start()), scattered_position()];
    (start, prop_oneof![Just(1), any::<u32>()], prop::collection::vec(any::<Index>(), 0..60)).prop_map(
        |(start, number, choices)| {
            let mut game = Game::new(start, number);
            for choice in choices {
                let moves = game.position().legal_moves();
                if !moves.is_empty() {
                    game.play(*choice.get(&moves)).unwrap();
                }
            }
            game
        },
    )
}

#[test]
fn the_types_cross_threads_and_have_the_standard_traits() {
    fn shared<T: Send + Sync + Debug + 'static>() {}
    fn value<T: Send + Sync + Debug + Clone + Eq + 'static>() {}
    fn key<T: Send + Sync + Debug + Clone + Eq + Hash + 'static>() {}
    fn error<T: Send + Sync + Clone + Eq + std::error::Error + 'static>() {}
    shared::<Engine>();
    key::<(Color, Kind, Piece, Square, Hand, Move, Position, GameOutcome, Format, Ending)>();
    value::<(Game, Record, Reading, Written, Options, Limits, MateLimits, Clocks, StopToken)>();
    value::<(SearchResult, Answer, Progress, PvLine, Score, Decision, Verdict, LineStatus)>();
    error::<Foul>();
    error::<GameError>();
    error::<SetupError>();
    error::<SfenError>();
    error::<GameTextError>();
    error::<MoveTextError>();
    error::<SquareTextError>();
    error::<Diagnostic>();
    error::<OptionError>();
    error::<EngineError>();
}
