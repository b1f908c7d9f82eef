use crate::{any_game, seeded};
use kyogeki::*;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::time::Duration;

const FORMATS: [Format; 10] = {
    use Format::*;
    [Kif, Kifu, Ki2, Ki2u, Bod, Csa, Csa22, Jkf, Usi, Sfen]
};

/// Texts that a reader could take for something else, and any others.
fn awkward_text() -> impl Strategy<Value = String> {
    let words = "手合割|香落ち|先手の持駒|後手番|変化|手数|先手|持ち時間|開始日時|まで|投了|▲７六歩|同歩|パス|\\+7776FU|PI|startpos|TORYO";
    prop::string::string_regex(&format!("({words}|[\\n\\r\\x00：:=,/ *#%'\"1]|.){{0,4}}")).unwrap()
}

fn any_record() -> impl Strategy<Value = Record> {
    let headers = prop::collection::vec((awkward_text(), awkward_text()), 0..4);
    let time = prop_oneof![(0..100_000u64).prop_map(Duration::from_millis), Just(Duration::MAX)];
    let notes = prop::collection::vec((0..64usize, awkward_text(), time), 0..4);
    let known =
        select(vec![Ending::Resigns, Ending::Mated, Ending::Draw, Ending::WinsByFoul, Ending::Declares]);
    let endings = prop::collection::vec(prop_oneof![known, awkward_text().prop_map(Ending::Other)], 0..3);
    (any_game(), headers, notes, endings).prop_map(|(game, headers, notes, endings)| {
        let mut record = Record::from(&game);
        headers.iter().for_each(|(key, value)| record.set_header(key, value));
        let last = game.moves().len() + usize::from(!endings.is_empty());
        endings.into_iter().for_each(|ending| record.set_ending(ending));
        for (ply, text, time) in notes {
            assert_eq!(record.add_comment(ply, &text), ply <= last);
            assert_eq!(record.set_time(ply, time), (1..=last).contains(&ply));
        }
        record
    })
}

#[test]
fn a_game_reads_the_same_in_every_encoding() {
    let record = Record::read(include_bytes!("../../samples/game.kif")).unwrap();
    assert!(record.moves().len() > 100 && record.player(Color::White).is_some());
    let written = Format::Kif.write(&record);
    let text = written.text();
    let wide = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let euc = encoding_rs::EUC_JP.encode(text).0.into_owned();
    let marked = format!("\u{feff}{text}").into_bytes();
    for bytes in [written.bytes(), text.into(), marked, euc, wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
        assert_eq!(Record::read(&bytes).as_ref(), Ok(&record));
    }
}

#[test]
fn a_fault_has_its_kind_and_its_line() {
    let fault = |text: &str| {
        let error = Record::read(text.as_bytes()).unwrap_err();
        (format!("{:?}", error.kind()), error.line())
    };
    let deep = format!("{{\"header\":{{}},\"moves\":{}", "[".repeat(1000));
    for (text, kind, line) in [
        ("", "UnknownFormat", 1),
        ("PI\n+\n+7776FU\nnonsense", "Syntax", 4),
        ("\n9/9/9/9/9/9/9/9/KK7 b -", "ImpossibleStart", 2),
        ("PI\n+\n+7776FU\n+2726FU", "BadMove { ply: 2 }", 4),
        ("▲７六歩 △３四歩\n▲５八金", "BadMove { ply: 3 }", 2),
        ("startpos moves 7g7f 5e5d", "BadMove { ply: 2 }", 1),
        (r#"{"header":{},"moves":[{},{"move":{"to":{"x":0,"y":0}}}]}"#, "BadMove { ply: 1 }", 1),
        (&deep, "TooLarge", 1),
    ] {
        assert_eq!(fault(text), (kind.to_owned(), line), "{text}");
    }
}

#[test]
fn a_diagram_that_breaks_the_rules_is_converted_but_gives_no_position() {
    let record = Record::read(b"P3k4/9/9/9/9/9/9/9/4K4 b - 1 moves 5i5h").unwrap();
    assert!(matches!(record.start(), Err(SetupError::DeadPiece { kind: Kind::Pawn, .. })));
    assert_eq!(record.to_game().err(), record.start().err());
    assert_eq!(Record::read(&Format::Kif.write(&record).bytes()), Ok(record));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_header_comment_time_or_ending_changes_the_moves_that_are_read_back(record in any_record()) {
        let game = record.to_game().unwrap();
        for format in FORMATS {
            let written = format.write(&record);
            let read = Record::read(&written.bytes()).map(|again| again.to_game().unwrap());
            let Ok(again) = read else { panic!("{format:?}: {read:?}\n{}", written.text()) };
            prop_assert_eq!(again.position(), game.position(), "{}", written.text());
            prop_assert!(matches!(format, Format::Bod | Format::Sfen) || again.moves() == game.moves());
        }
    }

    #[test]
    fn damaged_bytes_are_refused_or_give_legal_moves(
        record in any_record(),
        format in select(&FORMATS[..]),
        edits in prop::collection::vec(any::<(Index, u8)>(), 0..3),
        end in any::<Option<Index>>(),
    ) {
        let mut bytes = format.write(&record).bytes();
        edits.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
        bytes.truncate(end.map_or(usize::MAX, |end| end.index(bytes.len())));
        for reading in Record::read_all(&bytes) {
            match reading.map(Reading::into_record) {
                Ok(read) => {
                    prop_assert!(read.start().ok().is_none_or(|start| start.japanese_line(&read.moves()).is_ok()));
                    prop_assert!(FORMATS.iter().all(|format| !format.write(&read).bytes().is_empty()));
                }
                Err(error) => prop_assert!((1..=bytes.len() + 1).contains(&error.line()), "{error}"),
            }
        }
    }
}
