use super::writers::{self, message, numbers, sbk_code};
use super::*;
use crate::book::entry::Entry;
use crate::book::tests::{ANY, START, clean, game, names, random_book};
use crate::book::{Book, BookMove, Source};
use crate::rules::testing::{moves, position, seeded};
use crate::rules::{Color, Handicap, Position};
use proptest::prelude::*;
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;

struct Saved(PathBuf, #[expect(dead_code, reason = "dropping it removes the file")] TempDir);

impl Saved {
    fn new(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        Self(path, folder)
    }

    fn read(&self) -> (Book, Vec<String>) {
        let mut faults = Vec::new();
        (read(&self.0, |fault| faults.push(fault)).unwrap(), faults)
    }

    fn open(&self, prefers_disk: bool) -> Source {
        Source::open(&self.0, prefers_disk, |fault| panic!("{fault}")).unwrap()
    }
}

/// A book with a position for each line, which has the moves after the colon.
fn book_of(lines: &[&str]) -> Book {
    let entry = |line: &&str| {
        let (path, listed) = line.split_once(':').unwrap();
        let game = game(&format!("startpos moves {path}"));
        format!("sfen {} {}\n{}\n", game.position(), game.move_number(), listed.replace(',', "\n"))
    };
    clean(&lines.iter().map(entry).collect::<String>())
}

fn with_moves(mut book: Book, change: impl Fn(&mut BookMove)) -> Book {
    book.entries.values_mut().flat_map(|entry| &mut entry.moves).for_each(change);
    book
}

fn sbk_move(name: &str, mark: i64, next_state: i64) -> Vec<u8> {
    message(9, numbers(&[sbk_code(moves(name)[0], Color::Black), mark, 1, next_state]))
}

#[test]
fn the_start_has_its_published_apery_key() {
    assert_eq!(apery::key_of(&Position::start()), 0xeebe_8ee7_e1ad_7e15);
}

#[test]
fn an_apery_book_of_one_side_is_listed_and_what_no_line_reaches_is_counted() {
    let mut book = book_of(&["7g7f:3c3d none 5", "7g7f 3c3d 2g2f:8c8d none 6"]);
    let handicap = Handicap::ALL[5].position();
    book.merge(clean(&format!("sfen {handicap} 1\n5a4b none 7"))).unwrap();
    let expected = book.clone();
    book.merge(clean("sfen 4k4/9/9/9/9/9/9/9/4K4 b G 1\nG*5b")).unwrap();
    let file = Saved::new("book.bin", writers::apery(&book));
    let (listed, faults) = file.read();
    assert_eq!((listed, faults.len()), (expected, 1));
    assert!(faults[0].contains("1 of its 4 positions are left out"), "{faults:?}");
    let unlisted = file.open(false).look_up(&position("4k4/9/9/9/9/9/9/9/4K4 b G 1"), false, drop);
    assert_eq!(names(&unlisted.unwrap().moves), "G*5b");
}

#[test]
fn a_binary_book_out_of_order_is_loaded_and_so_loses_nothing() {
    let book = random_book(1);
    let (mut ybb, mut apery) = (writers::ybb(&book, false), writers::apery(&book));
    ybb[32..][..44 * book.positions()].rotate_left(44);
    apery.rotate_left(16 * 7);
    for file in [Saved::new("a.ybb", ybb), Saved::new("a.bin", apery)] {
        let source = file.open(true);
        assert!(book.entries.keys().all(|key| source.look_up(&position(key), false, drop).is_some()));
    }
}

#[test]
fn a_damaged_row_is_named_and_the_rest_is_used() {
    let book = book_of(&[":7g7f,2g2f", "7g7f:3c3d", "2g2f:8c8d"]);
    let damaged = |name, mut bytes: Vec<u8>, offset: usize, damage: &[u8]| {
        bytes[offset..][..damage.len()].copy_from_slice(damage);
        let (book, faults) = Saved::new(name, bytes).read();
        assert!(faults.len() == 1 && book.moves() >= 2, "{faults:?}");
        faults[0].clone()
    };
    for (offset, damage, cause) in [
        (76, &[0; 2][..], "a.ybb, the row at byte 76: its kings"),
        (76 + 32, &[0xff; 8], "its moves lie past the end"),
        (76 + 42, &[0xff; 2], "at most 1024 moves"),
        (32 + 3 * 44, &[0x7f; 2], "0x7f7f is not the code of a move"),
    ] {
        let fault = damaged("a.ybb", writers::ybb(&book, true), offset, damage);
        assert!(fault.contains(cause), "{fault}");
    }
    assert!(damaged("a.bin", writers::apery(&book), 24, &[0; 2]).contains("the row at byte 16: 0x0 is not"));
}

#[test]
fn a_file_that_is_cut_short_or_of_another_kind_is_refused_with_the_cause() {
    let book = book_of(&[":7g7f", "7g7f:3c3d"]);
    let (ybb, sbk) = (writers::ybb(&book, false), writers::sbk(&book));
    for (name, bytes, cause) in [
        ("a.ybb", &ybb[..100], "the index of its 2 positions is incomplete"),
        ("a.ybb", &ybb[..20], "cut short"),
        ("a.ybb", b"YANE-BINBOOK-V2\0", "known version"),
        ("a.ybb", &[&ybb[..24], &[2], &ybb[25..]].concat(), "unknown flags 0x2"),
        ("a.bin", &writers::apery(&book)[..31], "multiple of 16"),
        ("nn.bin", &[0xff; 64], "most of its rows hold no move"),
        ("a.sbk", &sbk[..sbk.len() - 1], "ends in the middle of a field"),
        ("a.sbk", &[0; 64], "not a Protocol Buffers message"),
        ("a.sbk", &message(7, "x"), "holds no position"),
        ("a.db", b"", "it is empty"),
        ("a.dat", &sbk, "is named .bin (Apery) or .sbk"),
    ] {
        for prefers_disk in [false, true] {
            let error =
                Source::open(&Saved::new(name, bytes).0, prefers_disk, drop).err().unwrap().to_string();
            assert!(error.contains(name) && error.contains(cause), "{error}");
        }
    }
}

#[test]
fn the_contents_decide_the_format_before_the_name_does() {
    let book = book_of(&[":7g7f none 5"]);
    for name in ["a.bin", "a.ybb", "a.sbk"] {
        assert_eq!(Saved::new(name, book.to_string()).read().0, book);
        assert_eq!(Saved::new(name, format!("\u{feff}\r\n{START} 1\r\n7g7f none 5")).read().0, book);
    }
    assert_eq!(Saved::new("a.db", writers::ybb(&book, true)).read().0, book);
    assert_eq!(Saved::new("BOOK.BIN", writers::apery(&book)).read().0, book);
}

#[test]
fn what_only_sbk_has_fields_for_is_kept_as_comments_and_a_bad_move_is_never_chosen() {
    let evaluation =
        [numbers(&[-30, 20, 25, 1 << 40]), message(5, "▲７六歩"), message(6, "an engine")].concat();
    let state = [
        numbers(&[0, -1, 7, 5, 3, 2]),
        message(8, "初手\r\nsfen 9"),
        message(10, evaluation),
        message(99, "an unknown field"),
        [("7g7f", 2), ("1g1f", 3), ("8g8f", 4), ("2g2f", 0)]
            .map(|(mv, mark)| sbk_move(mv, mark, -1))
            .concat(),
    ];
    let bytes = [message(1, "作者"), message(2, "a title"), message(3, state.concat())].concat();
    let text = Saved::new("a.sbk", bytes).read().0.to_string();
    let expected = format!(
        "#作者\n#a title\n{START} 1\n#初手\n#sfen 9\n\
         #evaluation -30, depth 20/25, nodes 1099511627776, engine an engine, line ▲７六歩\n\
         #games 5, Black won 3, White won 2\n7g7f none none none 1\n#marked good\n"
    );
    assert!(text.contains(&expected), "{text}");
    let listed = clean(&text).entries.into_values().next().unwrap().moves;
    assert_eq!(names(&ANY.candidates(listed, Color::Black).unwrap()), "7g7f 2g2f");
}

#[test]
fn an_sbk_graph_may_cycle_and_have_later_roots_and_what_it_cannot_reach_is_counted() {
    let root = |sfen| message(7, sfen);
    let states = [
        [sbk_move("5i5h", 0, 1), sbk_move("7g7e", 0, 4), sbk_move("2g2f", 0, 99)].concat(),
        sbk_move("5a5b", 0, 0),
        sbk_move("5a4a", 0, 3),
        [root("4k4/9/9/9/9/9/9/9/4K4 b G 9"), sbk_move("G*5c", 0, 2)].concat(),
        sbk_move("3c3d", 0, -1),
        root("9/9 b - 1"),
    ];
    let (book, faults) = Saved::new("a.sbk", states.map(|state| message(3, state)).concat()).read();
    let Entry { move_number, moves, .. } = &book.entries["4k4/9/4G4/9/9/9/9/9/4K4 w -"];
    assert_eq!((book.positions(), *move_number, names(moves)), (4, 10, "5a4a".into()));
    assert!(faults[0].contains("state 5: the board has 2") && faults[1].contains("1 of its 6"), "{faults:?}");
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn each_binary_format_gives_back_the_fields_that_it_has(seed: u64) {
        let book = with_moves(random_book(seed), |listed| {
            let number = listed.mv.bits();
            (listed.value, listed.depth) = (Some((number as i16 / 2).into()), Some(u32::from(number % 50) + 1));
        });
        let without = |change: fn(&mut BookMove)| with_moves(book.clone(), change);
        for (name, bytes, expected) in [
            ("a.ybb", writers::ybb(&book, true), without(|listed| listed.count = 1)),
            ("a.ybb", writers::ybb(&book, false), without(|listed| (listed.count, listed.depth) = (1, None))),
            ("a.bin", writers::apery(&book), without(|listed| listed.depth = None)),
            ("a.sbk", writers::sbk(&book), without(|listed| (listed.value, listed.depth) = (None, None))),
        ] {
            let file = Saved::new(name, bytes);
            let ((loaded, faults), on_disk) = (file.read(), file.open(true));
            prop_assert_eq!((loaded.positions(), faults), (book.positions(), vec![]));
            prop_assert_eq!(matches!(on_disk, Source::Sorted(..)), name != "a.sbk");
            let sources = [Source::Loaded(loaded), on_disk, file.open(false)];
            for key in book.entries.keys().chain(random_book(!seed).entries.keys()) {
                for source in &sources {
                    let found = source.look_up(&position(key), false, |fault| panic!("{fault}"));
                    prop_assert_eq!(found.as_ref().map(Entry::ranked), expected.entries.get(key).map(Entry::ranked));
                }
            }
        }
    }
}
