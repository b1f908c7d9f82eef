//! Records as other programs, servers and people write them.

use super::*;
use std::path::Path;

const OPENING: &str = "1 ７六歩(77)\n2 ３四歩(33)\n";
const CSA_OPENING: &str = "N+a\nN-b\nPI\n+\n+7776FU\n-3334FU\n";

fn sample(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/records").join(name);
    decode_file(&std::fs::read(path).unwrap()).into_owned()
}

fn last_step(record: &Record) -> Step {
    record.nodes[record.main_line().last().unwrap()].step.clone()
}

fn noted_lines(text: &str) -> Vec<usize> {
    read_one(text).unwrap().notes.iter().map(|note| note.line).collect()
}

#[test]
fn an_annotation_after_a_move_is_kept_as_a_comment() {
    assert_eq!(steps(&sample("kif/drop-origin-00.kif")), "7g7f 3c3d 8h2b+ 3a2b B*4e End(Resigns)");
    for (text, comment) in [
        ("1 ７六歩(77)!?", "!?"),
        ("1 ７六歩(77) 上手い ( 0:01/00:00:01)+", "上手い"),
        ("1 ７六歩(77)（0:01/00:00:01） 定跡", "定跡"),
        ("▲７六歩？（第１図）、", "？（第１図）"),
    ] {
        assert_eq!(
            (steps(text).as_str(), &record(text).nodes[1].comments[..]),
            ("7g7f", &[comment.into()][..])
        );
    }
    assert!(read_one(&format!("{OPENING}3 ２二角 威(88)")).is_err());
}

#[test]
fn servers_own_words_for_an_ending_are_known() {
    assert_eq!(steps(&sample("kif/time-up.kif")), "7g7f 3c3d 8h2b+ 3a2b End(OutOfTime)");
    let usi_ending = |line| last_step(&read_usi_line(1, line).unwrap().unwrap().record);
    assert_eq!(
        sample("usi/ending-words.sfen").lines().map(usi_ending).collect::<Vec<_>>(),
        [Ending::Repetition, Ending::Draw, Ending::OutOfTime, Ending::Suspended].map(Step::End)
    );
    for (text, ending) in [
        (format!("{OPENING}3 反則手"), Ending::WinsByFoul),
        (format!("{OPENING}3 引き分け"), Ending::Draw),
        (format!("{CSA_OPENING}#TIME_UP\n#LOSE"), Ending::OutOfTime),
        (format!("{CSA_OPENING}%TORYO,T1\n#RESIGN\n#WIN"), Ending::Resigns),
        (format!("{CSA_OPENING}%KACHI\n#JISHOGI"), Ending::Declares),
        (format!("{CSA_OPENING}%KACHI\n#ILLEGAL_MOVE"), Ending::LosesByFoul),
        (format!("{CSA_OPENING}+8833UM\n#OUTE_SENNICHITE"), Ending::WinsByFoul),
    ] {
        assert_eq!((last_step(&record(&text)), noted_lines(&text)), (Step::End(ending), vec![]), "{text}");
    }
}

#[test]
fn floodgates_summary_decides_the_result() {
    for name in ["csa/false-declaration.csa", "csa/summary-only.csa"] {
        assert_eq!(steps(&sample(name)), "2g2f 8c8d End(LosesByFoul)");
        assert_eq!(record(&sample(name)).header("終了日時"), Some("2024/01/01 12:00:09"));
    }
    for (lines, ending) in [
        ("'summary:time up:a lose:b win", Ending::OutOfTime),
        ("'summary:toryo:b win:a lose", Ending::Resigns),
        ("%TORYO\n'summary:abnormal:a win:b lose", Ending::WinsByFoul),
        ("%TSUMI\n'summary:toryo:a lose:b win", Ending::Mated),
        ("%JISHOGI\n'summary:max_moves:a draw:b draw", Ending::MoveLimit),
    ] {
        assert_eq!(last_step(&record(&format!("{CSA_OPENING}{lines}"))), Step::End(ending), "{lines}");
    }
}

#[test]
fn the_side_that_made_a_recorded_foul_loses() {
    let usi = read_usi_line(1, &sample("usi/win-after-foul.sfen")).unwrap().unwrap().record;
    let foul = "▲７六歩△３四歩▲３三角成△８四歩\n";
    let others = ["▲反則負け", "まで4手で先手の勝ち"].map(|ending| record(&format!("{foul}{ending}")));
    for record in others.iter().chain([&usi]) {
        assert_eq!(last_step(record), Step::End(Ending::WinsByFoul));
    }
    assert_eq!(noted_lines(&format!("{OPENING}3 反則負け\nまで2手で先手の反則勝ち")), [4]);
}

#[test]
fn a_missing_position_or_turn_line_is_worked_out() {
    assert_eq!(steps(&sample("csa/no-position.csa")), "2g2f 8c8d End(Resigns)");
    assert_eq!(steps(&sample("kif/no-turn-line.kif")), "4a3b 7g7f");
    assert_eq!(steps(&sample("kif/white-first-no-diagram.kifu")), "3c3d");
    assert_eq!(steps(&from_sfen("4k4/9/9/9/9/9/9/9/4K4 b - 1", "△５二玉")), "5a5b");
    let problem = from_sfen("4k4/9/4P4/9/9/9/9/9/9 b Gs 1", "1 ５二銀打");
    assert!(read_one(&problem).unwrap_err().text.to_string().contains("no Black silver in hand"));
}

#[test]
fn variations_may_come_earliest_first() {
    assert_eq!(steps(&sample("kif/ascending-variations.kif")), "(2g2f 8c8d (2f2e)(6i7h))(7g7f)");
    let main_line =
        "1 ２六歩(27)+\n2 ８四歩(83)+\n変化：1手\n1 ７六歩(77)\n2 ３四歩(33)\n変化：2手\n2 ５四歩(53)";
    assert_eq!(steps(main_line), "(2g2f (8c8d)(5c5d))(7g7f 3c3d)");
    assert_eq!(steps(&main_line.replace('+', "")), "(2g2f 8c8d)(7g7f (3c3d)(5c5d))");
    let only_fits_the_main_line =
        "▲２六歩△８四歩▲７八金\n変化：1手\n▲７六歩△３四歩▲６六歩\n変化：3手\n▲２五歩";
    assert_eq!(steps(only_fits_the_main_line), "(2g2f 8c8d (6i7h)(2f2e))(7g7f 3c3d 6g6f)");
}

#[test]
fn a_line_that_holds_a_move_is_read_or_named() {
    for (text, moves, noted) in [
        (sample("kif/prefix-drops-moves.ki2"), "7g7f 3c3d 2g2f 8c8d", &[1][..]),
        (sample("kif/fullwidth-number.kif"), "7g7f 3c3d 2g2f", &[]),
        ("1. ７六歩(77)\n2手目 △３四歩".into(), "7g7f 3c3d", &[]),
        ("７六歩 △３四歩 ２六歩".into(), "7g7f 3c3d 2g2f", &[]),
        (format!("{OPENING}２六歩(27)"), "7g7f 3c3d", &[3]),
        (format!("{OPENING}+2726FU"), "7g7f 3c3d", &[3]),
        (format!("{OPENING}3 六歩"), "7g7f 3c3d End(Other(\"六歩\"))", &[3]),
        ("▲７六歩\n続き：△３四歩".into(), "7g7f", &[2]),
        ("▲７六歩\n注：変化：1手\n△３四歩".into(), "7g7f 3c3d", &[2]),
        ("急所は ▲４五角\n戦型：▲４五角戦法\n▲７六歩".into(), "7g7f", &[1]),
    ] {
        assert_eq!((steps(&text).as_str(), &noted_lines(&text)[..]), (moves, noted), "{text}");
    }
    assert!(
        read_one("1 ７六歩(77)\nx ３四歩(33)\n3 ２六歩(27)")
            .unwrap_err()
            .text
            .to_string()
            .contains("line 2 was not")
    );
}

#[test]
fn names_are_read_from_one_line_and_from_euc_jp() {
    let both = read_one(&sample("kif/two-names-on-a-line.ki2")).unwrap();
    assert_eq!((both.record.names(), both.notes), ([Some("先手太郎"), Some("後手花子")], vec![]));
    assert_eq!(record(&sample("csa/euc-jp.csa")).names(), [Some("Black"), Some("後手花子")]);
}

#[test]
fn characters_with_two_mappings_are_kept_in_shift_jis() {
    let (again, losses) = rewritten(&record(&(sample("kif/wave-dash.kifu") + "*‖—¢£¬")), Format::Kif);
    assert_eq!((again.nodes[2].comments.join(" "), losses), ("波～ －100 ∥―￠￡￢".into(), vec![]));
}

#[test]
fn csa_3_has_fields_for_the_clock_the_rules_and_a_note() {
    let original = record(&sample("kif/headers.kifu"));
    let fields = "$TIME:900+0+5\n$MAX_MOVES:320\n$JISHOGI:27\n$NOTE:C:\\\\new\n$START_TIME:2024/05/05\n";
    assert!(Format::Csa.write(&original).text.to_string().contains(fields));
    let (again, losses) = rewritten(&original, Format::Csa);
    assert_eq!((&again.headers[..4], losses), (&original.headers[..4], vec![]));
    let note = |version| record(&format!("{version}\n$NOTE:a\\nb\nPI\n+")).headers.remove(0).1;
    assert_eq!([note("V3.0"), note("V2.2")], ["a\nb", "a\\nb"]);
}
