//! The requests as the page sends them.

use super::files::{MAX_MEGABYTES, MAX_MOVES, MAX_RECORDS};
use super::*;
use crate::notation::saved_variously;
use proptest::prelude::*;
use std::cell::{Cell, RefCell};

const PROBLEM: &str = include_str!("../../../samples/problem.kif");
const COOKED: &str = "sfen 6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1 moves G*2b 1b1c 3a1a";
const MATE_IN_ONE: &str = "4k4/9/4P4/9/9/9/9/9/4K4 b G2r2b3g4s4n4l17p 1";
const HOUR: u32 = 3_600_000;

thread_local! {
    static REPLIES: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
    /// The request counts as stopped once it has had this many replies.
    static STOPS_AFTER: Cell<usize> = const { Cell::new(usize::MAX) };
}

fn replies(mut request: Value, file: &[u8]) -> Vec<Value> {
    request["language"] = "en".into();
    let host = Host {
        reply: |json| REPLIES.with_borrow_mut(|replies| replies.push(serde_json::from_str(json).unwrap())),
        is_stopped: || REPLIES.with_borrow(Vec::len) >= STOPS_AFTER.get(),
    };
    answer(&[format!("{request}\n").as_bytes(), file].concat(), host);
    REPLIES.take()
}

/// The result, or the error in English.
fn outcome(request: Value, file: &[u8]) -> Result<Value, String> {
    let mut last = replies(request, file).pop().unwrap();
    last["error"]["en"].as_str().map(String::from).map_or(Ok(last["result"].take()), Err)
}

fn ask(request: Value) -> Value {
    outcome(request, &[]).unwrap()
}

fn read(file: impl AsRef<[u8]>) -> Result<Value, String> {
    outcome(json!({ "kind": "read" }), file.as_ref())
}

fn view(text: &str) -> Value {
    ask(json!({ "kind": "show", "record": read(text).unwrap()[0]["record"] }))
}

fn at(view: &Value, path: &[usize]) -> Value {
    json!({ "record": view["record"], "path": path })
}

/// A view is also the place that it shows.
fn add(view: &Value, steps: &str) -> Result<Value, String> {
    steps
        .split(' ')
        .try_fold(view.clone(), |at, step| outcome(json!({ "kind": "add", "at": at, "step": step }), &[]))
}

fn last_node(view: &Value) -> &Value {
    view["nodes"].as_array().unwrap().last().unwrap()
}

fn solve(at: Value, cooks: bool, rest_to_defender: bool) -> Value {
    ask(json!({
        "kind": "solve", "at": at, "cooks": cooks, "variations": false, "needless": false,
        "restToDefender": rest_to_defender, "milliseconds": HOUR,
    }))
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = read(PROBLEM).unwrap();
    for file in saved_variously(PROBLEM) {
        assert_eq!(read(file).unwrap(), clean);
    }
}

#[test]
fn each_record_of_a_file_is_given_or_has_its_fault() {
    let entries = read(format!("startpos moves 7g7f\nstartpos moves 7g7x\n{MATE_IN_ONE}\n")).unwrap();
    assert_eq!(entries.as_array().unwrap().len(), 3);
    assert!(entries[0]["record"].is_string() && entries[2]["record"].is_string());
    assert!(entries[1]["error"]["en"].as_str().unwrap().starts_with("line 2: '7g7x'"), "{entries}");
    assert!(entries[1]["error"]["ja"].as_str().unwrap().starts_with("2 行目"));
}

#[test]
fn what_cannot_be_used_is_refused_with_its_cause() {
    let shuffle = " 5i5h 5a5b 5h5i 5b5a".repeat(MAX_MOVES / 4 + 1);
    for (file, cause) in [
        (" \n".into(), "empty"),
        ("Dear Sir,\nthank you".into(), "not KIF"),
        ("9/9/9/9/9 b - 1".into(), "5 rank"),
        ("4k4/9/9/9/P8/P8/9/9/4K4 b - 1".into(), "file 9"),
        (" ".repeat((MAX_MEGABYTES << 20) + 1), "4 MB"),
        ("startpos\n".repeat(MAX_RECORDS + 1), "2000 records"),
        (format!("startpos moves{shuffle}"), "20000 moves"),
    ] {
        let said = read(file).map_or_else(|error| error, |entries| entries[0]["error"]["en"].to_string());
        assert!(said.contains(cause), "{said} lacks {cause}");
    }
    let long = view(&format!("startpos moves{}", &shuffle[..5 * (reviewing::MAX_PLIES + 1)]));
    let refusal = outcome(json!({ "kind": "review", "record": long["record"], "milliseconds": HOUR }), &[]);
    assert!(refusal.unwrap_err().contains("1000 moves"));
    assert!(outcome(json!({ "kind": "position", "at": at(&long, &[1]) }), &[]).is_err());
    assert!(outcome(json!({ "kind": "dance" }), &[]).unwrap_err().contains("dance"));
}

#[test]
fn a_move_is_followed_if_the_record_has_it_and_is_otherwise_a_variation() {
    let game = view("startpos moves 7g7f 3c3d");
    let followed = add(&game, "7g7f").unwrap();
    assert_eq!((&followed["record"], &followed["path"]), (&game["record"], &json!([0])));
    let branched = add(&followed, "8c8d 2g2f").unwrap();
    assert_eq!(branched["path"], json!([0, 1, 0]));
    assert_eq!(last_node(&branched)["text"], "▲２六歩");
    let cut = |child: Option<usize>| ask(json!({ "kind": "cut", "at": at(&branched, &[0]), "child": child }));
    assert_eq!(cut(Some(1))["nodes"], game["nodes"]);
    assert_eq!(cut(None)["nodes"], view("startpos moves 7g7f")["nodes"]);
}

#[test]
fn an_illegal_move_is_refused_with_the_rule_that_it_breaks() {
    let refusal = |sfen, step| add(&view(sfen), step).unwrap_err();
    assert_eq!(refusal("4k4/9/9/9/9/9/P8/9/4K4 b P 1", "P*9e"), message!("rules-two-pawns").to_string());
    assert_eq!(
        refusal("4k4/P8/9/9/4r4/9/9/9/4K4 b - 1", "9b9a"),
        message!("rules-king-in-check").to_string()
    );
    assert!(refusal("startpos", "win").contains("declaration"));
}

#[test]
fn the_rules_end_a_game() {
    let ending = |start, steps: &str| last_node(&add(&view(start), steps).unwrap())["text"]["en"].clone();
    assert_eq!(ending(MATE_IN_ONE, "G*5b"), "White is mated.");
    assert_eq!(ending("startpos", &["5i5h 5a5b 5h5i 5b5a"; 3].join(" ")), "The game ends by repetition.");
    let checks = ["4e5e 5a4a 5e4e 4a5a"; 3].join(" ");
    assert_eq!(ending("4k4/9/9/9/5R3/9/9/9/K8 b - 1", &checks), "Black loses by an illegal move.");
    assert_eq!(ending("RBGGKGGBR/SS7/9/9/9/9/9/9/4k4 b 2S4N4L18P 1", "win"), "Black wins by declaration.");
    assert_eq!(ending("startpos", "7g7f resign"), "White resigns.");
}

#[test]
fn a_level_plays_a_legal_move_from_any_start() {
    let starts = ask(json!({ "kind": "starts" }));
    assert_eq!(starts[6]["name"], json!({ "en": "Two pieces (二枚落ち)", "ja": "二枚落ち" }));
    for start in [starts[0]["sfen"].as_str().unwrap(), PROBLEM, starts[6]["sfen"].as_str().unwrap()] {
        let game = ask(json!({ "kind": "begin", "at": view(start), "names": ["A", "B"] }));
        assert_eq!(game["board"]["ja"]["players"], json!(["A", "B"]));
        let legal = ask(json!({ "kind": "position", "at": game }));
        let after = ask(json!({ "kind": "play", "at": game, "level": 1, "milliseconds": HOUR }));
        assert!(legal["moves"].as_array().unwrap().contains(&after["nodes"][1]["step"]), "{after}");
    }
    let refusal =
        outcome(json!({ "kind": "play", "at": view("startpos"), "level": 0, "milliseconds": 1 }), &[]);
    assert!(refusal.unwrap_err().contains("USI_Strength"));
}

#[test]
fn a_cook_is_found_along_the_given_line() {
    let solution = solve(view(COOKED), true, false);
    assert_eq!(solution["soundness"]["kind"], "flawed");
    assert_eq!(solution["trunks"][1][0], json!({ "usi": "G*2b", "text": "▲２二金" }));
    let cook =
        solution["findings"].as_array().unwrap().iter().find(|it| it["branch"]["isFlaw"] == true).unwrap();
    assert!(cook["text"]["ja"].as_str().unwrap().contains("余詰"), "{cook}");
    assert!(solution["record"].as_str().unwrap().contains("*余詰"));
}

#[test]
fn a_later_position_is_solved_without_the_records_moves() {
    let entered = add(&view(PROBLEM), "P*1b 1a1b").unwrap();
    assert_eq!(solve(entered.clone(), false, false)["verdict"]["ja"], "3手詰、駒余りなし");
    assert_eq!(solve(at(&entered, &[]), false, false)["verdict"]["en"], "Mate in 5, nothing left over");
}

#[test]
fn the_defender_gets_the_missing_pieces_only_if_asked() {
    let bare = view("8k/9/9/8+S/7L1/9/9/9/9 b P 1");
    assert_eq!(bare["lacksPieces"], true);
    let start = |rest_to_defender| solve(bare.clone(), false, rest_to_defender)["start"].clone();
    assert_eq!([start(false), start(true)], [bare["start"].clone(), view(PROBLEM)["start"].clone()]);
}

#[test]
fn a_review_reports_each_position_and_keeps_those_before_a_stop() {
    let game = view("startpos moves 7g7f 3c3d 2g2f");
    let review = || replies(json!({ "kind": "review", "record": game["record"], "milliseconds": 1 }), &[]);
    let plies = |replies: &[Value]| {
        replies.last().unwrap()["result"]["review"]["ja"]["plies"].as_array().map(Vec::len)
    };
    let whole = review();
    assert_eq!((whole.len(), plies(&whole)), (5, Some(4)));
    STOPS_AFTER.set(2);
    let stopped = review();
    assert_eq!(plies(&stopped), Some(2));
    assert!(stopped[2]["result"]["review"]["en"]["ending"].as_str().unwrap().contains("stopped"));
    STOPS_AFTER.set(0);
    assert_eq!(review(), [json!({ "result": null })]);
}

#[test]
fn a_record_is_saved_in_shift_jis_unless_that_would_lose_a_character() {
    for (name, extension) in [("羽生", "kif"), ("𠮷田", "kifu")] {
        let game = view(&format!("先手：{name}\n▲７六歩\n"));
        let saved = ask(json!({ "kind": "save", "record": game["record"] }));
        assert_eq!(saved["extension"], extension);
        let bytes: Vec<u8> = serde_json::from_value(saved["bytes"].clone()).unwrap();
        assert_eq!(read(bytes).unwrap()[0]["record"], game["record"]);
    }
}

#[test]
fn every_record_that_is_read_can_be_shown_and_gone_through() {
    let folders = ["tests/data/records", "fuzz/seeds/records", "fuzz/seeds/jkf", "samples"];
    let walk = |folder| walkdir::WalkDir::new(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let files = folders.into_iter().flat_map(walk).filter_map(|entry| std::fs::read(entry.ok()?.path()).ok());
    let entries = files.filter_map(|file| read(file).ok()).flat_map(|it| it.as_array().unwrap().clone());
    let mut count = 0;
    for entry in entries.filter(|entry| entry["record"].is_string()) {
        let view = ask(json!({ "kind": "show", "record": entry["record"] }));
        let first_child = |&node: &u64| view["nodes"][node as usize]["children"][0].as_u64();
        let path = vec![0; std::iter::successors(Some(0), first_child).count() - 1];
        ask(json!({ "kind": "begin", "at": at(&view, &path), "names": ["A", "B"] }));
        count += 1;
    }
    assert!(count > 20, "{count}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    /// Each choice goes back some moves and plays a legal one, so that variations nest.
    #[test]
    fn a_path_leads_to_the_same_position_after_later_moves_are_added(choices in prop::collection::vec((0..3usize, 0..600usize), 1..25)) {
        let (mut view, mut seen) = (view("startpos"), Vec::new());
        for (back, choice) in choices {
            let mut path: Vec<usize> = serde_json::from_value(view["path"].clone()).unwrap();
            path.truncate(path.len().saturating_sub(back));
            let position = ask(json!({ "kind": "position", "at": at(&view, &path) }));
            let moves = position["moves"].as_array().unwrap();
            view = add(&at(&view, &path), moves[choice % moves.len()].as_str().unwrap()).unwrap();
            seen.push((path, position));
        }
        for (path, position) in seen {
            prop_assert_eq!(ask(json!({ "kind": "position", "at": at(&view, &path) })), position);
        }
    }
}
