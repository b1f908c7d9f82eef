use crate::{any_game, seeded};
use kyogeki::*;
use proptest::prelude::*;
use std::collections::BTreeSet;

/// Every move that can be made through the interface.
fn all_moves() -> impl Iterator<Item = Move> {
    Square::all().flat_map(|to| {
        let on_the_board =
            Square::all().flat_map(move |from| [false, true].map(|up| Move::board(from, to, up)));
        on_the_board.chain(Kind::IN_HAND.into_iter().filter_map(move |kind| Move::try_drop(kind, to)))
    })
}

#[test]
fn only_files_and_ranks_from_one_to_nine_make_a_square() {
    let pairs = (0..=u8::MAX).flat_map(|file| (0..=u8::MAX).map(move |rank| (file, rank)));
    let squares: Vec<_> = pairs.filter_map(|(file, rank)| Square::new(file, rank)).collect();
    assert_eq!(squares, Vec::from_iter(Square::all()));
    for square in squares {
        assert_eq!(Square::new(square.file_number(), square.rank_number()), Some(square));
        assert_eq!(square.to_string().parse(), Ok(square));
    }
}

#[test]
fn every_move_reads_back_from_its_text() {
    all_moves().for_each(|mv| assert_eq!(mv.to_string().parse(), Ok(mv)));
    let center = Square::new(5, 5).unwrap();
    assert_eq!([Kind::King, Kind::Tokin, Kind::Dragon].map(|kind| Move::try_drop(kind, center)), [None; 3]);
}

#[test]
fn a_game_knows_each_of_its_ends() {
    let outcome = |text: &str| text.parse::<Game>().unwrap().outcome();
    assert_eq!(outcome("8k/6G2/7G1/9/9/9/9/9/9 w -"), Some(GameOutcome::NoLegalMove(Color::Black)));
    let checks = format!("8k/9/9/9/9/9/9/9/K6R1 b - moves {}", "2i1i 1a2a 1i2i 2a1a ".repeat(3));
    assert_eq!(outcome(&checks), Some(GameOutcome::PerpetualCheck(Color::White)));
}

#[test]
fn a_game_refuses_moves_past_its_limit() {
    let mut game = Game::default();
    let mut moves = ["5i5h", "5a5b", "5h5i", "5b5a"].into_iter().cycle().map(|text| text.parse().unwrap());
    assert_eq!(moves.find_map(|mv| game.play(mv).err()), Some(GameError::TooLong));
    assert_eq!(game.moves().len(), 50_000);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn exactly_the_listed_moves_are_played_and_the_others_change_nothing(game in any_game()) {
        let (position, mut played) = (game.position(), BTreeSet::new());
        for mv in all_moves() {
            let mut next = position.clone();
            let result = next.play(mv);
            prop_assert_eq!(result.is_ok(), position.is_legal(mv));
            prop_assert_eq!(position.japanese_line(&[mv]).err(), result.err());
            prop_assert_eq!(game.japanese_move(mv).err(), result.err());
            if result.is_ok() {
                played.insert(mv);
                prop_assert_eq!(next.to_string().parse(), Ok(next));
            } else {
                prop_assert_eq!(&next, position);
            }
        }
        prop_assert_eq!(played, BTreeSet::from_iter(position.legal_moves()));
    }

    #[test]
    fn a_damaged_text_is_refused_or_reads_back(
        game in any_game(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), "[0-9a-kA-S+*/ -]{0,2}|9{12}|\\PC"), 0..3),
    ) {
        prop_assert_eq!(game.to_string().parse(), Ok(game.clone()));
        for text in [game.to_string(), game.sfen()] {
            let mut parts: Vec<String> = text.chars().map(String::from).collect();
            edits.iter().for_each(|(place, new)| place.get_mut(&mut parts).clone_from(new));
            let text = parts.concat();
            match text.parse::<Game>() {
                Ok(read) => prop_assert_eq!(read.to_string().parse(), Ok(read)),
                Err(error) => prop_assert!(!error.to_string().is_empty()),
            }
        }
    }

    #[test]
    fn any_word_is_refused_or_is_that_square_or_move(text in "[0-9a-jPK*+]{0,6}|\\PC{0,3}") {
        prop_assert!(text.parse::<Square>().ok().is_none_or(|square| square.to_string() == text));
        prop_assert!(text.parse::<Move>().ok().is_none_or(|mv| mv.to_string() == text));
    }
}
