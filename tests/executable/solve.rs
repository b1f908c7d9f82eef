//! `solve`.

use crate::common::Folder;
use serde_json::{Value, json};

const SOUND: &str = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1";
const COOKED: &str = "6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1";
const SOLVE: &str = "solve --option USI_Hash=16";

#[test]
fn a_problem_is_shown_with_its_board_and_its_line_in_japanese() {
    let folder = Folder::with(&[]);
    let text = folder.run(&format!("{SOLVE} '{SOUND}' --cooks")).succeeds().out;
    for part in [
        "v玉|一",
        "Mate in 5, nothing left over",
        "▲１二歩 △同\u{3000}玉 ▲２三成銀 △１一玉 ▲２二成銀",
        "No cooks.",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert!(folder.run(&format!("{SOLVE} '{SOUND}' --usi")).out.contains("P*1b 1a1b 1d2c 1b1a 2c2b"));
    assert!(
        folder
            .run(&format!("{SOLVE} '4k4/9/4P4/9/9/9/9/9/9 b 2G 1'"))
            .out
            .contains("Mate in 1, left over: 金")
    );
}

#[test]
fn the_status_of_the_line_and_a_longer_defence_are_in_the_text_and_the_json() {
    let problems =
        format!("{SOUND}\n7nl/5+R3/7k1/6p1p/9/6P1P/9/9/9 b 2GSr2b2g3s3n3l14p 1\n4k4/9/9/9/9/9/9/9/9 b - 1");
    let folder = Folder::with(&[("all.sfen", &problems)]);
    let answers = folder.run(&format!("{SOLVE} all.sfen --json")).json();
    let fields: Vec<_> =
        answers.iter().map(|answer| json!([answer["line_status"], answer["longer_defence"]])).collect();
    assert_eq!(
        fields,
        [json!(["shortest", null]), json!(["refined", { "ply": 4, "move": "2c1c" }]), json!([null, null])]
    );
    let text = folder.run(&format!("{SOLVE} all.sfen --usi")).out;
    for part in ["Line status: shortest", "Line status: refined", "Move 4, 変長 (longer defence): 2c1c"] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn each_kind_of_cook_is_listed_in_the_order_of_the_input() {
    let problems = [
        (SOUND, None),
        (COOKED, Some("cook")),
        ("5+N3/5+R3/6S1k/9/9/9/9/9/9 b r2b4g3s3n4l18p 1", Some("last-move")),
        ("7R1/8k/9/8B/7g1/9/9/9/9 b Lrb3g4s4n3l18p 1", Some("free-choice")),
        ("5B3/9/8k/7b1/9/9/9/9/9 b SP2r4g3s4n4l17p 1", Some("detour")),
        ("7g1/8k/7P1/7G1/9/9/9/9/9 b SP2r2b2g3s4n4l16p 1", Some("move-order")),
    ];
    let folder = Folder::with(&[("all.sfen", &problems.map(|problem| problem.0).join("\n"))]);
    let run = folder.run(&format!("{SOLVE} all.sfen --cooks --json --jobs 3")).exits(0, "6 mate, 0 no mate");
    assert_eq!(run.json().len(), problems.len());
    for (line, (answer, (sfen, kind))) in (1..).zip(run.json().iter().zip(problems)) {
        assert_eq!(
            [&answer["source"], &answer["sfen"], &answer["verdict"]],
            [&format!("all.sfen:{line}"), sfen, "mate"]
        );
        let cooks = answer["cooks"].as_array().unwrap();
        assert!(
            kind.map_or(cooks.is_empty(), |kind| cooks.iter().any(|cook| cook["kind"] == kind)),
            "{answer}"
        );
    }
}

#[test]
fn the_output_holds_the_line_and_the_cooks_and_is_found_right() {
    let folder = Folder::with(&[]);
    folder.run(&format!("{SOLVE} '{COOKED}' --cooks --output out.kifu")).succeeds();
    let text = folder.read("out.kifu");
    assert!(text.contains("変化：1手\n   1 ３二龍(31)\n*余詰"), "{text}");
    assert!(folder.run(&format!("{SOLVE} out.kifu")).out.contains("The given solution is right."));
}

#[test]
fn a_given_solution_must_force_mate_and_reach_it() {
    let folder = Folder::with(&[]);
    let verdict = |sfen: &str, moves: &str| {
        folder.run(&format!("convert 'sfen {sfen} moves {moves}' --to kif --output a.kif")).succeeds();
        folder.run(&format!("{SOLVE} a.kif --json")).json()[0]["solution"].clone()
    };
    assert_eq!(verdict(SOUND, ""), Value::Null);
    assert_eq!(verdict(SOUND, "P*1b 1a1b 1d2c"), "wrong");
    assert_eq!(verdict(SOUND, "1d2c P*9a P*1c P*8a 2c2b"), "wrong");
    // It ends in mate, but only because the king runs the wrong way.
    assert_eq!(verdict("8k/9/8P/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1", "S*2b 1a2b G*3b"), "wrong");
    assert_eq!(verdict("4k4/9/4P4/9/9/9/9/9/9 b GS2r2b3g3s4n4l17p 1", "S*4b 5a6a G*7b"), "wrong");
    assert_eq!(verdict("8k/9/7PP/9/9/9/9/9/9 b G2r2b3g4s4n4l16p 1", "G*2b"), "right");
    assert_eq!(verdict("8k/9/7PP/9/9/9/9/9/9 b G2r2b3g4s4n4l16p 1", "G*2a"), "wrong");
    assert_eq!(verdict("8k/9/7+P1/9/9/9/9/9/9 b 2G2r2b2g4s4n4l17p 1", "G*2a 1a2a G*2b"), "longer");
}

#[test]
fn missing_pieces_are_remarked_on_or_given_to_the_defender() {
    let (folder, command) = (Folder::with(&[]), format!("{SOLVE} '8k/6+P2/7+P1/9/9/9/9/9/9 b L 1' --json"));
    let bare = &folder.run(&command).exits(0, "hands are taken as written").json()[0];
    assert_eq!(bare["sfen"], "8k/6+P2/7+P1/9/9/9/9/9/9 b L 1");
    let run = folder.run(&format!("{command} --rest-to-defender")).succeeds();
    assert_eq!(
        (&run.json()[0]["sfen"], run.errors.as_str()),
        (&json!("8k/6+P2/7+P1/9/9/9/9/9/9 b L2r2b4g4s4n3l16p 1"), "")
    );
}

#[test]
fn no_mate_no_verdict_and_no_problem_are_told_apart() {
    let folder = Folder::with(&[("a", &format!("startpos\n{SOUND}\n4k4/9/4P4/4P4/9/9/9/9/9 b G 1"))]);
    let run = folder.run(&format!("{SOLVE} a --json")).exits(1, "a:3: the start is impossible");
    assert_eq!(
        run.json().iter().map(|answer| answer["verdict"].clone()).collect::<Value>(),
        json!(["nomate", "mate"])
    );
    let wide_open = "'4k4/9/9/9/9/9/9/9/9 b B4G2S9P2rb2s4n4l9p 1'";
    assert_eq!(
        folder.run(&format!("{SOLVE} {wide_open} --json --option NodesLimit=1")).json()[0]["verdict"],
        "unknown"
    );
    folder.run("solve a --time 0").exits(2, "seconds");
}
