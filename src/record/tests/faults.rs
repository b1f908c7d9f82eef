use super::diagnostic::MAX_LINES;
use super::*;
use crate::rules::testing::seeded;
use crate::rules::{MAX_GAME_PLIES, Position};
use proptest::prelude::*;

#[test]
fn a_fault_names_its_line_and_cause() {
    let board = from_sfen("4k4/9/9/9/9/9/9/9/4K4 b - 1", "");
    for (text, line, cause) in [
        ("▲７六歩\n△３四歩 ▲５五銀", 2, "no Black silver can reach 5e"),
        ("1 ５五銀(39)", 1, "no Black silver can reach 5e"),
        ("1 ７六金(77)", 1, "no Black gold on 7g"),
        ("▲５八金", 1, "ambiguous"),
        ("▲５八金引", 1, "no Black gold reaches 5h"),
        ("▲同\u{3000}歩", 1, "no move before it"),
        ("▲７六歩 ▲２六歩", 1, "White's turn"),
        ("1 ７六歩(77)\n3 ３四歩(33)", 2, "move 2 is due"),
        ("1 ７六歩(77)\n2 投了\n3 ３四歩(33)", 3, "follows the end"),
        ("1 ７六歩(77)\n変化：5手", 2, "does not reach"),
        ("1 ７六歩(77)\n2 ３四", 2, "is not a move"),
        ("1 ５五角打", 1, "no Black bishop in hand"),
        ("手合割：九枚落ち", 1, "unknown"),
        (&board.replacen("| ・", "|", 1), 4, "fewer than 9 squares"),
        (&board.replacen("なし", "飛三", 1), 14, "3 pieces of the kind Rook"),
        (&board.replacen("なし", "象", 1), 1, "not a list of pieces"),
        ("PI82KA\n+", 1, "does not fit the board"),
        ("PI\n+\n+7776FU\n-3334XX", 4, "not a CSA statement"),
        ("PI\n+\n%1 ILLEGAL_ACTION", 3, "not a CSA statement"),
        ("V2\nN+a", 1, "no position"),
    ] {
        let fault = read_one(text).unwrap_err();
        assert!(fault.line == line && fault.text.to_string().contains(cause), "{text}: {fault:?}");
    }
}

#[test]
fn a_last_foul_is_kept_and_reported_and_an_earlier_one_is_a_fault() {
    let two_pawns = from_sfen("4k4/9/9/9/9/9/4P4/9/4K4 b P 1", "▲５五歩");
    for text in [&two_pawns, "1 ２二角成(88)\n2 反則勝ち", "PI\n+\n+8822UM\n%ILLEGAL_MOVE"] {
        let Reading { record, notes } = read_one(text).unwrap();
        assert!(
            matches!(&notes[..], [note] if note.text.to_string().contains("foul"))
                && record.game().moves().is_empty()
        );
        for format in [Format::Kif, Format::Ki2, Format::Csa, Format::Jkf] {
            assert_eq!(rewritten(&record, format).0, record, "{format:?}");
        }
    }
    assert!(read_one(&format!("{two_pawns}\n△５二玉")).unwrap_err().text.to_string().contains("two pawns"));
}

#[test]
fn what_a_format_cannot_hold_is_reported() {
    let record =
        record("先手：𠮷田\n作者：誰か\n1 ７六歩(77) (0:01/0:0:1)\n&しおり\n変化：1手\n1 ２六歩(27)");
    for (format, losses) in [
        (Format::Kifu, &[][..]),
        (Format::Kif, &["Shift_JIS"]),
        (Format::Ki2u, &["times"]),
        (Format::Csa, &["作者", "variations", "bookmarks"]),
        (Format::Jkf, &["bookmarks"]),
        (Format::Usi, &["variations, headers, comments, times"]),
    ] {
        let reported = format.write(&record).losses;
        assert!(
            reported.len() == losses.len()
                && reported.iter().zip(losses).all(|(text, loss)| text.to_string().contains(loss)),
            "{reported:?}"
        );
    }
}

#[test]
fn names_and_comments_never_become_moves() {
    let mut record = Record::new(Position::start(), 1);
    let trap = "a\n1 ７六歩(77)\r▲７六歩\u{2028}+7776FU,+7776FU";
    record.headers = ["先手", "手合割", "1 ７六歩(77)", "変化", "▲７六歩", "X"]
        .map(|key| (key.into(), trap.into()))
        .into();
    record.nodes[0].comments.push(trap.into());
    for format in [Format::Kifu, Format::Ki2u, Format::Csa] {
        let again = rewritten(&record, format).0;
        assert!(again.nodes.len() == 1 && again.nodes[0].comments.len() == 4 && again.start == record.start);
        assert!(!format.write(&record).text.to_string().contains('\u{2028}'));
    }
}

#[test]
fn deep_nesting_is_read_and_an_endless_line_is_refused() {
    let (moves, nested) = (KING_MOVES, nested_variations(20_000));
    assert_eq!(rewritten(&record(&nested), Format::Kif).0.nodes.len(), 40_001);
    let longest = moves.concat().repeat(MAX_GAME_PLIES / 4);
    assert_eq!(record(&longest).game().moves().len(), MAX_GAME_PLIES);
    assert!(read_one(&(longest + moves[0])).unwrap_err().text.to_string().contains("50000 plies"));
}

#[test]
fn too_many_moves_are_refused_before_any_is_played() {
    let steps = diagnostic::MAX_STEPS + 1;
    for (text, line) in [("1 ５五玉(59)\n".repeat(steps), steps), ("▲５五玉".repeat(steps), 1)] {
        assert_eq!(read_one(&text).unwrap_err(), Diagnostic::too_many_steps(line));
    }
}

#[test]
fn a_record_of_too_many_lines_is_refused_and_the_next_one_is_read() {
    let blank = "\n".repeat(MAX_LINES - 1);
    assert!(read_one(&format!("▲７六歩\n{blank}")).is_ok());
    assert_eq!(
        read_one(&format!("▲７六歩\n{blank}*")).unwrap_err(),
        Diagnostic::too_many_lines(MAX_LINES + 1)
    );
    let faults: Vec<_> = read(&format!("PI\n{blank}+\n/\nPI\n+")).unwrap().map(Result::err).collect();
    assert_eq!(faults, [Some(Diagnostic::too_many_lines(MAX_LINES + 1)), None]);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_damaged_file_is_refused_or_read_and_then_written(
        seed in 0..8u64,
        format in prop::sample::select(vec![Format::Kifu, Format::Ki2u, Format::Csa, Format::Jkf]),
        edits in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..4),
    ) {
        let mut text: Vec<_> = format.write(&round_trips::random_record(seed, 12)).text.chars().collect();
        for [place, source] in edits {
            let place = place.index(text.len());
            text[place] = *source.get(&text);
        }
        for reading in read(&String::from_iter(text)).into_iter().flatten().flatten() {
            prop_assert_eq!(rewritten(&reading.record, Format::Kifu).0.game(), reading.record.game());
        }
    }
}
