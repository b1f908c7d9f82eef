use super::*;
use crate::notation::saved_variously;
use crate::record::diagnostic::{MAX_LINES, MAX_STEPS};
use crate::record::jkf::MAX_NESTING;
use crate::rules::Handicap;
use serde_json::{Value, json};

const GAME: &str = include_str!("../../../fuzz/seeds/jkf/game.jkf");
const PAWN: &str = r#"{"move":{"from":{"x":7,"y":7},"to":{"x":7,"y":6}}}"#;

fn with_moves(entries: &str) -> String {
    format!(r#"{{"header":{{}},"moves":[{{}},{entries}]}}"#)
}

fn written(text: &str) -> Value {
    serde_json::from_str(&Format::Jkf.write(&record(text)).text).unwrap()
}

#[test]
fn jkf_gives_its_moves_forks_and_details_however_it_is_saved() {
    let clean = record(GAME);
    assert_eq!(steps(GAME), "7g7f (3c3d 8h2b+ (3a2b B*4e End(Resigns))(8b2b))(6a5b (2g2f)(6i5h))");
    assert_eq!(
        clean.headers,
        [("後手", "乙"), ("先手", "甲")].map(|(key, value)| (key.into(), value.into()))
    );
    assert_eq!((&clean.nodes[0].comments[0][..], clean.nodes[1].time.unwrap().as_secs()), ("始め", 63));
    for bytes in saved_variously(GAME) {
        assert_eq!(record(&decode_file(&bytes)), clean);
    }
}

#[test]
fn a_move_is_written_with_all_that_a_viewer_shows() {
    let moves = &written("▲７六歩△３四歩▲２二角不成△同銀▲５八金右\nまで5手で先手の勝ち")["moves"];
    let (from, to) = (json!({"x": 8, "y": 8}), json!({"x": 2, "y": 2}));
    let bishop =
        json!({"color": 0, "from": from, "to": to, "piece": "KA", "promote": false, "capture": "KA"});
    assert_eq!((&moves[0], &moves[3]["move"]), (&json!({}), &bishop));
    assert_eq!((&moves[4]["move"]["same"], &moves[5]["move"]["relative"]), (&json!(true), &json!("R")));
    assert_eq!(moves[6], json!({"special": "TORYO"}));
}

#[test]
fn a_handicap_that_tsshogi_cannot_name_is_written_with_its_board() {
    let drawn = ["三枚落ち", "五枚落ち", "左五枚落ち", "左七枚落ち", "右七枚落ち"];
    for handicap in Handicap::ALL {
        let text = format!("手合割：{}\n", handicap.name);
        let kif = Format::Kifu.write(&record(&text)).text;
        let has_board = [kif.contains("| 香 桂"), written(&text)["initial"]["preset"] == "OTHER"];
        assert!(kif.contains(&text) && has_board == [drawn.contains(&handicap.name); 2], "{kif}");
    }
    let left_five = record(r#"{"initial":{"preset":"5_L"},"moves":[{}]}"#);
    assert_eq!(left_five, record(r#"{"header":{"手合割":"左五枚落ち"},"moves":[]}"#));
}

#[test]
fn other_json_is_not_taken_for_jkf() {
    assert!(read(r#"{"game":1,"opening":"startpos","moves":["7g7f"]}"#).is_none());
}

#[test]
fn a_fault_in_jkf_names_its_move_or_its_line() {
    for (text, line, cause) in [
        (with_moves(&[PAWN, PAWN].join(",")), 1, "move 2: 7g is empty"),
        (with_moves(&PAWN.replace('6', "10")), 1, "move 1: x 7, y 10 is not a square"),
        (with_moves(r#"{"move":{"to":{"x":5,"y":5},"piece":"OU"}}"#), 1, "is not a move"),
        (with_moves(r#"{"special":"▲７六歩"}"#), 1, "is not an ending"),
        (with_moves(&format!(r#"{{"special":"TORYO"}},{PAWN}"#)), 1, "move 2: a move follows the end"),
        (with_moves("\n\n{\"move\":3}"), 3, "bad JKF"),
        (format!("{0}\n{0}", with_moves(PAWN)), 2, "trailing characters"),
        (r#"{"initial":{"preset":"9"},"moves":[{}]}"#.into(), 1, "the start '9' is unknown"),
    ] {
        let fault = read_one(&text).unwrap_err();
        assert!(fault.line == line && fault.text.to_string().contains(cause), "{text}: {fault:?}");
    }
}

#[test]
fn jkf_is_read_up_to_its_limits_and_refused_past_them() {
    let nested = |depth: usize| {
        let fork = format!(r#"{},"forks":[["#, PAWN.strip_suffix('}').unwrap());
        with_moves(&[&fork.repeat(depth), PAWN, &"]]}".repeat(depth)].concat())
    };
    assert_eq!(record(&nested(MAX_NESTING)).nodes.len(), MAX_NESTING + 2);
    for (text, cause) in [
        (nested(MAX_NESTING + 1), "may nest 200 deep"),
        (with_moves(&"{},".repeat(MAX_STEPS + 100)), "all variations together"),
        (with_moves(&format!(r#"{{"comments":[{}"#, "\"\",".repeat(MAX_LINES))), "list items"),
    ] {
        assert!(read_one(&text).unwrap_err().text.to_string().contains(cause), "{cause}");
    }
    let brackets = format!(r#"{{"comments":["\\","\"{}"]}}"#, "[".repeat(1000));
    assert_eq!(record(&with_moves(&brackets)).nodes[0].comments.len(), 2);
}

#[test]
fn variations_too_deep_to_read_back_are_reported_and_left_out() {
    for (depth, losses) in [(MAX_NESTING, 0), (MAX_NESTING + 1, 1)] {
        let (again, reported) = rewritten(&record(&nested_variations(depth)), Format::Jkf);
        assert_eq!((again.nodes.len(), reported.len()), (1 + 2 * depth - losses, losses));
    }
}
