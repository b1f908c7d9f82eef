use super::entry::Entry;
use super::format::{Place, db, db_search};
use super::source::built_in_file;
use super::*;
use crate::eval::Evaluation;
use crate::notation::{parse_game, saved_variously};
use crate::rules::testing::{moves, playout, position, seeded};
use crate::rules::{Color, Game, Kind, Position};
use proptest::prelude::*;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use std::fs;
use std::io::Cursor;

pub const START: &str = "sfen lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b -";
pub const ANY: ChoiceRules = ChoiceRules {
    is_narrow: false,
    min_depth: 0,
    tolerance: 9999,
    min_values: [-9999; 2],
    weighs_counts: false,
};

pub fn clean(text: &str) -> Book {
    db::parse(text, &mut |place, cause| panic!("{place:?}: {cause}")).unwrap()
}

fn start_entry(lines: &str) -> Entry {
    clean(&format!("{START} 1\n{lines}")).entries.into_values().next().unwrap()
}

pub fn game(text: &str) -> Game {
    parse_game(text).unwrap()
}

pub fn names(moves: &[BookMove]) -> String {
    moves.iter().map(|listed| listed.mv.to_string()).collect::<Vec<_>>().join(" ")
}

pub fn random_book(seed: u64) -> Book {
    let mut counter = MoveCounter::new(60);
    for number in 0..4 {
        let mut game = Game::new(Position::start(), 1);
        playout(&Position::start(), seed ^ number, 60).into_iter().for_each(|(_, mv)| game.play(mv).unwrap());
        counter.count(&game).unwrap();
    }
    counter.finish(1)
}

#[test]
fn every_form_of_a_move_line_is_read() {
    for (written, standard) in [
        ("7g7f", "7g7f none none none 1"),
        ("7g7f None -3", "7g7f none -3 none 1"),
        ("  7g7f   3c3d \t 5  20  0 ", "7g7f 3c3d 5 20 0"),
        ("7g7f resign none none 7 a remark", "7g7f none none none 7"),
        ("7g7f none   8", "7g7f none none none 8"),
        ("7g7f none 12  8 #remark", "7g7f none 12 none 8"),
        ("7g7f 3c3d 12 // remark", "7g7f 3c3d 12 none 1"),
        ("resign none 0 0 1\n7g7f 3c3d 1 2 3\n7g7f 8c8d 4 5 6", "7g7f 8c8d 4 5 9"),
    ] {
        assert_eq!(
            start_entry(written).moves.iter().map(BookMove::to_string).collect::<Vec<_>>(),
            [standard]
        );
    }
}

#[test]
fn a_book_reads_the_same_however_it_is_saved() {
    let text =
        format!("#YANEURAOU-DB2016 1.00\n#表題\n{START} 1\n#初手の局面\n7g7f 3c3d 5 20 2\n#角道を開ける\n");
    let (folder, book) = (tempfile::tempdir().unwrap(), clean(&text));
    assert_eq!(book.to_string(), text);
    let path = folder.path().join("私の 定跡.db");
    for bytes in saved_variously(&text) {
        fs::write(&path, bytes).unwrap();
        assert_eq!(read(&path, |fault| panic!("{fault}")).unwrap(), book);
        let source = Source::open(&path, true, |fault| panic!("{fault}")).unwrap();
        assert_eq!(source.look_up(&Position::start(), false, drop).as_ref(), book.entries.values().next());
    }
}

#[test]
fn a_bad_line_is_reported_by_number_and_the_rest_is_used() {
    let text = format!("2g2f\n{START} x\n7g7x\n7g7f none many\n5g5f\nsfen 9/9 b - 1\n1g1f\n{START}\n9g9f");
    let mut lines = Vec::new();
    let book = db::parse(&text, &mut |line, _| lines.push(line)).unwrap();
    assert_eq!((lines, book.positions()), ([1, 3, 4, 6].map(Place::Line).into(), 1));
    assert_eq!(names(&book.entries.values().next().unwrap().moves), "5g5f 9g9f");
}

#[test]
fn a_position_too_long_for_a_search_on_disk_is_never_cut_short_in_silence() {
    let padding = format!("# {}\n", "x".repeat(1000)).repeat(1100);
    let key = Position::start().to_string();
    for text in [format!("{START} 1\n7g7f\n{padding}2g2f\n"), format!("{padding}{START} 1\n7g7f\n")] {
        assert!(!db_search::looks_sorted(&mut Cursor::new(&text)).unwrap());
        let error = db_search::find(&mut Cursor::new(&text), &key, &mut |_, _| {}).unwrap_err();
        assert!(error.to_string().contains("at most 1 MB"));
    }
}

#[test]
fn merging_adds_counts_and_keeps_comments_once() {
    let mut book = clean(&format!("{START} 5\n#both\n7g7f 3c3d 1 2 3 #first\n2g2f"));
    book.merge(clean(&format!("{START} 1\n#both\n7g7f none 9 none 4 #second"))).unwrap();
    let expected = format!("{START} 1\n#both\n7g7f 3c3d 9 2 7\n#first\n#second\n2g2f none none none 1\n");
    assert!(book.to_string().ends_with(&expected), "{book}");
}

#[test]
fn a_book_for_one_colour_serves_the_other_when_flipped() {
    let source = Source::Loaded(clean("sfen 4k4/9/9/9/9/9/2P6/9/4K4 b G 1\n7g7f 5a4a\nG*1b"));
    let turned = position("4k4/9/6p2/9/9/9/9/9/4K4 w g 1");
    let entry = source.look_up(&turned, true, drop).unwrap();
    assert_eq!((names(&entry.moves), entry.moves[0].reply), ("3c3d G*9h".into(), Some(moves("5i6i")[0])));
    assert_eq!(source.look_up(&turned, false, drop), None);
}

#[test]
fn illegal_moves_and_repeated_checks_are_not_playable() {
    let mut faults = Vec::new();
    let listed = playable(&start_entry("7g7e\n2g2f 2f2e"), &game("startpos"), |fault| faults.push(fault));
    assert_eq!((names(&listed), listed[0].reply, faults.len()), ("2g2f".into(), None, 1));

    let checks =
        Entry { moves: moves("2c1c 2c3c").into_iter().map(BookMove::new).collect(), ..Entry::new(1) };
    let start = "sfen 8k/9/7R1/9/9/9/9/9/K8 b - 1";
    assert_eq!(names(&playable(&checks, &game(start), drop)), "2c1c 2c3c");
    let again = game(&format!("{start} moves 2c1c 1a2a 1c2c 2a1a"));
    assert_eq!(names(&playable(&checks, &again, drop)), "2c3c");
}

#[test]
fn each_option_narrows_the_choice_in_its_own_way() {
    let entry = start_entry("5g5f none 90 9 1\n7g7f none 20 20 30\n2g2f none 50 20 60\n1g1f none -5 20 9");
    let candidates = |rules: ChoiceRules, mover| {
        rules.candidates(playable(&entry, &game("startpos"), drop), mover).map(|kept| names(&kept))
    };
    assert_eq!(candidates(ANY, Color::Black).unwrap(), "2g2f 7g7f 1g1f 5g5f");
    assert_eq!(candidates(ChoiceRules { is_narrow: true, ..ANY }, Color::Black).unwrap(), "2g2f 7g7f");
    assert_eq!(
        candidates(ChoiceRules { tolerance: 29, min_depth: 20, ..ANY }, Color::Black).unwrap(),
        "2g2f 5g5f"
    );
    assert_eq!(
        candidates(ChoiceRules { min_values: [99, 20], ..ANY }, Color::White).unwrap(),
        "2g2f 7g7f 5g5f"
    );
    assert!(
        candidates(ChoiceRules { min_values: [99, 20], ..ANY }, Color::Black)
            .unwrap_err()
            .contains("BlackLimit")
    );
    assert!(
        candidates(ChoiceRules { min_depth: 21, ..ANY }, Color::Black)
            .unwrap_err()
            .contains("BookDepthLimit")
    );
}

#[test]
fn counts_weigh_only_when_asked_and_when_some_are_not_zero() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (counts, weighs_counts, expected) in [
        ([3, 1], true, 700..800),
        ([3, 1], false, 450..550),
        ([3, 0], true, 1000..1001),
        ([0, 0], true, 450..550),
    ] {
        let listed = start_entry(&format!("7g7f none 0 0 {}\n2g2f none 0 0 {}", counts[0], counts[1])).moves;
        let rules = ChoiceRules { weighs_counts, ..ANY };
        let firsts = (0..1000).filter(|_| rules.pick(&listed, &mut random) == listed.first()).count();
        assert!(expected.contains(&firsts), "{counts:?} {firsts}");
    }
}

#[test]
fn games_are_counted_across_transpositions() {
    let mut counter = MoveCounter::new(4);
    for line in ["7g7f 3c3d 2g2f 8c8d 2f2e", "2g2f 3c3d 7g7f 8c8d 2f2e", "7g7f 8c8d"] {
        counter.count(&game(&format!("startpos moves {line}"))).unwrap();
    }
    let listed: Vec<_> = counter.finish(2).entries.into_values().flat_map(|entry| entry.moves).collect();
    assert_eq!(names(&listed), "8c8d 7g7f");
}

#[test]
#[cfg(feature = "cli")]
fn a_grown_book_follows_its_lines_backs_up_values_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let (work, evaluation) = (folder.path().join("work"), Evaluation { network: None, scale: 16 });
    let settings = GrowthSettings { positions: 12, depth: 2, lines: 2, plies: 10 };
    let openings = [game("startpos moves 7g7f 3c3d 8h3c+")];
    let book = grow(&settings, &openings, evaluation, &work, drop).unwrap().0;
    let entry = |book: &Book, line: &str| book.entries[&game(line).position().to_string()].clone();
    let blunder = entry(&book, "startpos moves 7g7f 3c3d").ranked()[2].clone();
    let answer = entry(&book, "startpos moves 7g7f 3c3d 8h3c+").ranked()[0].clone();
    assert_eq!((book.positions(), blunder.mv), (12, moves("8h3c+")[0]));
    assert!(blunder.value_or_zero() < -500 && blunder.value_or_zero() == -answer.value_or_zero());

    let header = "#Kyogeki searches, version 1: depth 2, 2 lines, net 00000000/16";
    fs::write(&work, format!("{header}\n{START} 1\n9i9h none 777 2 1\n")).unwrap();
    let resumed =
        grow(&GrowthSettings { positions: 1, ..settings }, &[game("startpos")], evaluation, &work, drop)
            .unwrap()
            .0;
    assert_eq!(entry(&resumed, "startpos").moves[0].value, Some(777));
    assert!(grow(&GrowthSettings { depth: 3, ..settings }, &openings, evaluation, &work, drop).is_err());
}

#[test]
fn the_least_value_that_a_file_can_hold_is_backed_up_without_overflow() {
    let after = game("startpos moves 7g7f").position().to_string();
    let mut book = clean(&format!("{START} 1\n7g7f\nsfen {after} 2\n3c3d none {}", i32::MIN));
    negamax::back_up(&mut book, [Position::start()]).unwrap();
    assert_eq!(book.entries[&Position::start().to_string()].moves[0].value, Some(i32::MAX));
}

#[test]
fn the_built_in_book_is_sorted_legal_and_covers_both_colours_and_both_rooks() {
    let text = str::from_utf8(built_in_file()).unwrap();
    let book = clean(text);
    assert!(book.positions() >= 5000 && book.to_string().lines().eq(text.lines()));
    let mut counts = [[0; 2]; 2];
    for (key, entry) in &book.entries {
        let position = position(key);
        assert!(entry.moves.iter().all(|listed| position.is_legal(listed.mv)), "{key}");
        let mover = position.side_to_move();
        let ranges = |square| position.kind_on(square) == Kind::Rook && square.seen_by(mover).file() >= 4;
        counts[mover.index()][usize::from(position.pieces(mover).into_iter().any(ranges))] += 1;
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 200), "{counts:?}");
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_search_on_disk_finds_what_the_loaded_book_holds(seed: u64, has_crlf: bool) {
        let book = random_book(seed);
        let text = book.to_string().replace('\n', if has_crlf { "\r\n\r\n" } else { "\n" });
        prop_assert_eq!(&clean(&text).to_string(), &book.to_string());
        let damaged = text.replacen("sfen l", "sfen ~\n7g7f\nsfen l", 40);
        let file = &mut Cursor::new(damaged.trim_end());
        prop_assert!(db_search::looks_sorted(file).unwrap());
        for key in book.entries.keys().chain(random_book(!seed).entries.keys()) {
            let found = db_search::find(file, key, &mut |_, cause| panic!("{cause}")).unwrap();
            prop_assert_eq!(found.as_ref().map(Entry::ranked), book.entries.get(key).map(Entry::ranked));
        }
        let appended = format!("{text}sfen 4k4/9/9/9/9/9/9/9/4K4 b - 1\n5i5h\n");
        prop_assert!(!db_search::looks_sorted(&mut Cursor::new(appended)).unwrap());
    }
}
