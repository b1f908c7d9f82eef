use super::*;
use crate::notation::saved_variously;
use crate::rules::testing::position;
use std::time::Duration;

const KIF: &str = "\
先手：表 太郎
手合割：平手\u{3000}\u{3000}
手数----指手---------消費時間--
*始め
   1 ７六歩(77)   ( 0:16/00:00:16)
   2 ３四歩(33)   (61:3/1:1:3)+
&しおり
   3 ２二角成(88)
   4 同銀(31)
   5 45角打
   6 投了
まで5手で先手の勝ち

変化：4手
   4 同\u{3000}飛(82)
変化：2手
   2 ８四歩(83)
   3 ６八銀(79)
変化：3手
   3 パス
";

#[test]
fn kif_gives_its_moves_variations_and_remarks_however_it_is_saved() {
    let clean = record(KIF);
    assert_eq!(steps(KIF), "7g7f (3c3d 8h2b+ (3a2b B*4e End(Resigns))(8b2b))(8c8d (7i6h)(Pass))");
    assert_eq!(
        (clean.names(), &clean.nodes[0].comments[..]),
        ([Some("表 太郎"), None], &["始め".to_owned()][..])
    );
    assert_eq!((clean.nodes[2].time, clean.nodes[2].bookmarks.len()), (Some(Duration::from_secs(3663)), 1));
    for bytes in saved_variously(KIF) {
        assert_eq!(record(&decode_file(&bytes)), clean);
    }
}

#[test]
fn ki2_takes_its_ending_from_the_summary_or_from_a_move() {
    assert_eq!(
        steps("▲76歩☖３四歩▲２二角不成 △同\u{3000}銀\nまで、4手で後手の反則勝ち"),
        "7g7f 3c3d 8h2b 3a2b End(LosesByFoul)"
    );
    assert_eq!(steps("手合割：香落ち\n△３四歩 ▲投了"), "3c3d End(Resigns)");
    assert_eq!(steps("▲５八金右\nまで1手でトライ"), "4i5h End(Other(\"トライ\"))");
}

#[test]
fn words_are_read_as_the_owner_sees_the_board() {
    for (sfen, text, expected) in [
        ("4k4/9/9/9/9/9/9/9/3GGG2K b - 1", "▲５八金直", "5i5h"),
        ("4k4/9/9/9/9/9/9/9/3GGG2K b - 1", "▲５八金左", "6i5h"),
        ("k2ggg3/9/9/9/9/9/9/9/4K4 w - 1", "△５二金左", "4a5b"),
        ("k8/9/9/9/9/9/3S1S3/9/3S4K b S 1", "▲５八銀左引", "6g5h"),
        ("k8/9/9/9/9/9/3S1S3/9/3S4K b S 1", "▲５八銀行", "6i5h"),
        ("k8/9/9/9/9/9/3S1S3/9/3S4K b S 1", "▲５八銀打", "S*5h"),
        ("k8/9/9/9/9/9/3S1S3/9/3S4K b S 1", "▲１一銀", "S*1a"),
        ("k8/9/9/9/9/9/9/9/K6+R+R b - 1", "▲１八竜右", "1i1h"),
        // The gold on 5h is pinned.
        ("k3r4/9/9/9/9/9/9/2G1G4/4K4 b - 1", "▲６八金", "7h6h"),
    ] {
        assert_eq!(steps(&from_sfen(sfen, text)), expected, "{text}");
    }
}

#[test]
fn the_rest_goes_to_the_defender_only_where_the_file_says_so() {
    let (bare, full) =
        ("4k4/9/4P4/9/9/9/9/9/9 b G 1", position("4k4/9/4P4/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1"));
    let text = format!("手合割：平手\n{}", from_sfen(bare, ""));
    assert_eq!(record(&text).start, position(bare));
    assert_eq!(record(&text.replace("なし", "残り全部")).start, full);
    assert_eq!(record(&text.replace("なし", "飛二 角２\u{3000}金三銀四桂四香四歩十七")).start, full);
    assert_eq!(record("P-51OU\nP+53FU00KI\nP-00AL\n+").start, full);
}

#[test]
fn moves_after_a_diagram_count_from_one_or_from_the_game() {
    let start = from_sfen("4k4/9/9/9/9/9/9/9/4K4 w - 1", "手数＝71  ▲５九玉  まで\n");
    for first in [1, 72] {
        let text =
            format!("{start}{first} ５二玉(51)\n{0} ５八玉(59)\n変化：{0}手\n{0} ４八玉(59)", first + 1);
        assert_eq!((steps(&text), record(&text).first_move_number), ("5a5b (5i5h)(5i4h)".into(), 72));
    }
}

#[test]
fn a_diagram_may_break_the_rules_on_pawns() {
    let text = "P-11OU21FU22FU29FU\nP+00HI\n+\n+0013HI";
    assert_eq!(rewritten(&record(text), Format::Kif).0, record(text));
    assert!(record(text).start.setup().build().is_err());
}

#[test]
fn csa_is_read_with_joined_statements_and_several_records() {
    let text = "V3.0\nN+a,b\n$X:1\nPI82HI22KA\n-\n'skipped\n-3334FU,T6.125,'*kept, whole\n%TORYO\n$END_TIME:2024/05/05\n/\nPI\n+\n+7775FU,-3334FU\n/\nPI\n+7776FU";
    let [first, second, third] = read(text).unwrap().collect::<Vec<_>>().try_into().unwrap();
    let first = first.unwrap().record;
    assert_eq!(
        (first.names()[0], first.header("X"), first.header("終了日時")),
        (Some("a,b"), Some("1"), Some("2024/05/05"))
    );
    assert_eq!(
        outline(&first, 0, &|node| format!("{:?}{:?}", node.time, node.comments)),
        r#"3c3dSome(6.125s)["kept, whole"] End(Resigns)None[]"#
    );
    assert!(Format::Kifu.write(&first).text.to_string().contains("手合割：二枚落ち"));
    assert_eq!((second.unwrap_err().line, third.unwrap().record.game().moves().len()), (13, 1));
}

#[test]
fn usi_lines_are_told_from_records_and_from_prose() {
    for text in ["startpos", "position startpos moves 7g7f", "# title\n4k4/9/9/9/9/9/9/9/9 b G"] {
        assert!(is_usi_text(text) && read_usi_line(1, text.lines().last().unwrap()).unwrap().is_ok());
    }
    assert!(!is_usi_text(&format!("*position startpos\n備考：4k4/9/9/9/9/9/9/9/9 b G\n{KIF}")));
    assert!(read("Notes: 1 thing\n2 things\n* a list\n| a table |").is_none());
}

#[test]
fn the_first_line_that_belongs_to_one_format_decides() {
    let kif = "手合割：平手\n+2726FU：a\nposition startpos moves ：b\n1 ７六歩(77)";
    let csa = "V2.2\nN+a p/p/p/p/p/p/p/p\nPI\n+\n+7776FU";
    for text in [kif, csa] {
        assert_eq!((is_usi_text(text), steps(text).as_str()), (false, "7g7f"), "{text}");
    }
    assert!(is_usi_text("startpos\n+7776FU\n▲７六歩"));
}
