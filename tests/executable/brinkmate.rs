//! `solve --brinkmate`, and `go mate` under `MateGoal`.

use crate::common::{Folder, Host, assert_notice};
use serde_json::json;

/// The pawn's check adds two plies.
const IN_THREE: &str = "8k/9/9/7P1/9/9/9/4p4/K8 b Gp 1";
const MATE: &str = "4k4/9/4P4/9/9/9/9/9/9 b G 1";
const NONE: &str = "7k1/9/9/9/9/9/9/9/8L b - 1";
const SOLVE: &str = "solve --brinkmate --option USI_Hash=16";

#[test]
fn a_mate_is_still_a_mate_and_only_an_exhausted_search_says_nomate() {
    let folder = Folder::with(&[("all.sfen", &format!("{IN_THREE}\n{MATE}\n{NONE}"))]);
    let answers = |flags: &str| -> Vec<_> {
        let answers = folder.run(&format!("{SOLVE} all.sfen --json {flags}")).succeeds().json();
        answers
            .iter()
            .map(|answer| json!([answer["verdict"], answer["moves"], answer["no_brinkmate_within"]]))
            .collect()
    };
    assert_eq!(
        answers(""),
        [
            json!(["brinkmate", ["2d2c+", "P*9h", "9i9h"], null]),
            json!(["mate", ["G*5b"], null]),
            json!(["nomate", [], null])
        ]
    );
    assert_eq!(answers("-o BrinkmateMaxPlies=1")[0], json!(["unknown", [], 1]));
}

#[test]
fn the_text_shows_the_threat_and_the_defences_in_either_language() {
    let folder = Folder::with(&[]);
    for (flags, parts) in [
        ("", ["Brinkmate in 3", "Move 3 threatens: ▲", "Move 4, defence: △"]),
        ("--lang ja", ["3手必至", "3手目の狙い: ▲", "4手目の受け: △"]),
        ("-o BrinkmateMaxPlies=1", ["No mate", "no brinkmate within 1 ply", "a longer one is not ruled out"]),
    ] {
        let text = folder.run(&format!("{SOLVE} '{IN_THREE}' {flags}")).succeeds().out;
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
}

#[test]
fn the_record_has_the_threat_and_the_defences_and_can_be_solved_again() {
    let folder = Folder::with(&[]);
    folder.run(&format!("{SOLVE} '{IN_THREE}' --lang ja --output solved.kifu")).succeeds();
    let record = folder.read("solved.kifu");
    for part in ["*3手必至", "*必至。狙いは ▲", "変化：4手", "*以下1手詰", "*詰めろを放置した場合"]
    {
        assert!(record.contains(part), "{part}: {record}");
    }
    let again = &folder.run(&format!("{SOLVE} solved.kifu --json")).succeeds().json()[0];
    assert_eq!(json!([again["verdict"], again["solution"]]), json!(["brinkmate", null]));
}

#[test]
fn go_mate_gives_a_brinkmate_only_when_that_is_the_goal() {
    let mut host = Host::start();
    assert_eq!(host.ask(format!("position sfen {IN_THREE}\ngo mate"), "checkmate"), "checkmate nomate");
    host.send("setoption name MateGoal value Brinkmate\nsetoption name Threads value 2\ngo mate");
    let lines = host.until("checkmate");
    assert_eq!(lines.last().unwrap(), "checkmate 2d2c+ P*9h 9i9h");
    assert_notice(&lines, "threat ply 3 line G*");
    host.send("setoption name BrinkmateMaxPlies value 1\ngo mate");
    let lines = host.until("checkmate");
    assert_eq!(lines.last().unwrap(), "checkmate timeout");
    assert_notice(&lines, "a longer one is not ruled out");
}
