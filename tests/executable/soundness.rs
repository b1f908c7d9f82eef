//! `solve --cooks`, `--variations` and `--needless`.

use crate::common::Folder;
use serde_json::{Value, json};

const SOLVE: &str = "solve --option USI_Hash=16";
const ALL: &str = "--cooks --variations --needless";
const SOUND: &str = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1";
const WITH_A_SPARE_PAWN: &str = "8k/9/9/8+S/7L1/9/p8/9/9 b P2r2b4g3s4n3l16p 1";
const COOKED: &str = "6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1";
const TWO_MATES: &str = "8k/9/7+P+P/9/9/9/9/9/9 b 2r2b4g4s4n4l16p 1";
const GIVEN: &str = include_str!("../data/records/kif/cook-in-given-line.kifu");

fn examined(line: &str, flags: &str) -> Value {
    Folder::with(&[]).run(&format!("{SOLVE} 'sfen {line}' {flags} --json")).succeeds().json().remove(0)
}

fn listed(answer: &Value, field: &str) -> Vec<String> {
    let describe =
        |entry: &Value| format!("{} {} {}", entry["ply"], entry["move"], entry["kind"]).replace('"', "");
    answer[field].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn the_files_line_is_examined() {
    let folder = Folder::with(&[("a.kifu", GIVEN)]);
    let answer = &folder.run(&format!("{SOLVE} a.kifu {ALL} --json")).json()[0];
    assert_eq!(answer["examined"], json!(["S*2c", "2b2a", "G*2b"]));
    assert_eq!(listed(answer, "cooks"), ["3 G*3b last-move"]);
    let equal = json!({ "ply": 2, "move": "2b1a", "kind": "equal", "length": 3, "leftover": "", "moves": ["2b1a", "G*2b"],
        "line_status": "shortest" });
    assert!(answer["variations"].as_array().unwrap().contains(&equal), "{answer}");
    let text = folder.run(&format!("{SOLVE} a.kifu {ALL} --lang ja")).out;
    for part in ["3手目 最終手余詰: ▲３二金", "2手目 変同: △１一玉 ▲２二金（3手）"]
    {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn the_solvers_first_move_is_the_cook_of_a_longer_given_line() {
    let cook = examined(COOKED, "--cooks")["cooks"][0]["moves"].as_array().unwrap().clone();
    let given = Vec::from_iter(cook.iter().map(|mv| mv.as_str().unwrap())).join(" ");
    let answer = examined(&format!("{COOKED} moves {given}"), "--cooks");
    assert_eq!(listed(&answer, "cooks")[0], "1 G*2b cook");
    assert_eq!(
        [&answer["solution"], &answer["soundness"], &answer["flaws"][0]],
        ["longer", "flawed", "quicker-mate"]
    );
}

#[test]
fn a_given_defence_that_is_not_the_longest_is_a_flaw_even_if_only_cooks_were_asked_for() {
    let answer = examined(
        "ln1g2s1l/2s1k1g2/p1pppp1lp/6p2/1P7/P1P3P2/1B1PPPN1P/2+n2KS2/+r1+b2G2L w RPgsn2p 52 moves N*5f 4h3i 7i5g",
        "--cooks -o NodesLimit=50000",
    );
    assert_eq!([&answer["solution"], &answer["soundness"]], ["shorter", "flawed"], "{answer}");
    assert!(listed(&answer, "variations").iter().any(|entry| entry.ends_with("longer")), "{answer}");
}

#[test]
fn a_line_that_fails_is_shown_its_escape() {
    let answer = examined("8k/9/8P/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1 moves S*2b 1a2b G*3b", "--cooks");
    assert_eq!(answer["failures"], json!([{ "moves": ["S*2b"], "escape": "1a2b" }]));
    assert_eq!(answer["soundness"], "flawed");
}

#[test]
fn a_problem_is_called_sound_only_if_its_cooks_were_sought_and_all_refuted() {
    assert_eq!(examined(SOUND, ALL)["soundness"], "sound");
    assert_eq!(examined(SOUND, "--needless")["soundness"], "unexamined");
    assert_eq!(examined(SOUND, "")["soundness"], Value::Null);
    assert_eq!(examined(SOUND, "-o MateCooks=true")["soundness"], "sound");
    assert_eq!(examined(SOUND, "--cooks -o MateLine=First")["soundness"], "unsettled");
    let answer = examined(WITH_A_SPARE_PAWN, "--needless");
    assert_eq!([&answer["needless"], &answer["flaws"]], [&json!(["9g"]), &json!(["needless-piece"])]);
}

#[test]
fn what_is_open_is_unsettled_in_the_text_the_record_and_the_table() {
    let open = "4k4/9/4P4/9/9/9/9/9/9 b RBGSrb3g3s4n4l17p 1 moves G*5b";
    let folder =
        Folder::with(&[("all.sfen", &format!("{TWO_MATES}\n{SOUND}\n{COOKED}\n4k4/9/9/9/9/9/9/9/9 b - 1"))]);
    let text = folder.run(&format!("{SOLVE} all.sfen --cooks")).out;
    for row in [
        "sound    all.sfen:2\n",
        "flawed   all.sfen:3  cook\n",
        "flawed   all.sfen:4  no mate\n",
        "1 sound, 3 flawed, 0 unsettled",
    ] {
        assert!(text.contains(row), "{row}: {text}");
    }
    let text = folder.run(&format!("{SOLVE} all.sfen --cooks -o NodesLimit=1 -o MateLine=First")).out;
    assert!(text.contains("0 sound") && text.contains("unsettled  all.sfen:2"), "{text}");
    let text = folder.run(&format!("{SOLVE} 'sfen {open}' --cooks -o NodesLimit=3000 --output a.kifu")).out;
    assert!(text.contains("Move 1, undecided: ") && !text.contains("No cooks"), "{text}");
    assert!(folder.read("a.kifu").contains("*[Kyogeki] Unsettled in place of this move: "));
}

#[test]
fn the_output_keeps_the_files_comments_and_variations_and_is_the_same_when_examined_again() {
    let source = format!("{GIVEN}\n変化：2手\n   2 １一玉(22)\n*作者の注\n   3 ２一金打\n");
    let folder = Folder::with(&[("a.kifu", &source)]);
    let text = folder.run(&format!("{SOLVE} a.kifu {ALL} --usi --output b.kifu")).succeeds().out;
    assert!(
        text.contains("Move 2, the file's variation: 2b1a G*2a\n  After move 3 the king escapes by 1a2a."),
        "{text}"
    );
    let written = folder.read("b.kifu");
    for part in [
        "   1 ２三銀打\n*作意の初手\n   2 ２一玉(22)",
        "３二金打\n*最終手余詰",
        "(22)+\n*作者の注",
        "*[Kyogeki] 変同 (equal), mate in 3",
    ] {
        assert!(written.contains(part), "{part}: {written}");
    }
    folder.run(&format!("{SOLVE} b.kifu {ALL} --output c.kifu")).succeeds();
    assert_eq!(folder.read("c.kifu"), written);
}

#[test]
fn a_line_that_stops_early_is_written_with_the_rest() {
    let folder = Folder::with(&[]);
    folder
        .run(&format!("convert 'sfen {SOUND} moves P*1b 1a1b resign' --to kifu --output a.kifu"))
        .succeeds();
    let answer = &folder.run(&format!("{SOLVE} a.kifu --cooks --json --output b.kifu")).json()[0];
    assert_eq!([&answer["soundness"], &answer["tolerated"][0]], ["sound", "unfinished-solution"]);
    assert_eq!(folder.run(&format!("{SOLVE} b.kifu --json")).json()[0]["solution"], "right");
}
