//! Each way that an engine can fail. Where a time limit runs out, both engines fail on the first move,
//! so that no sound engine has to beat that limit.

use super::{MatchFolder, assert_says, fake};
use serde_json::json;

/// Black forfeits both games of a pair.
#[track_caller]
fn assert_forfeit(script: &str, flags: &str, reason: &str, detail: &str) {
    let (folder, engine) = (MatchFolder::new(), fake(script));
    let output = folder.run([&engine, &engine], &format!("--pairs 1 {flags}"));
    assert_says(&output, 0, "game 2: engine B forfeits");
    assert_eq!(
        (folder.column("winner"), folder.column("reason")),
        (json!(["b", "a"]), json!([reason, reason]))
    );
    assert!(
        folder.games().iter().all(|game| game["detail"].as_str().unwrap().contains(detail)),
        "{output:?}"
    );
}

#[test]
fn an_illegal_or_unreadable_move_forfeits() {
    assert_forfeit("7g7f 3c3d P*5e", "--nodes 1", "illegal_move", "'P*5e': the mover has no such piece");
    assert_forfeit("７六歩", "--nodes 1", "illegal_move", "'７六歩': a move is written like");
    assert_forfeit("''", "--nodes 1", "illegal_move", "'': a move is written like");
}

#[test]
fn a_crash_forfeits_with_the_status_and_the_last_error_line() {
    assert_forfeit("crash", "--nodes 1", "crash", "(exit status: 3) after writing: out of cheese");
}

#[test]
fn closing_the_output_forfeits() {
    assert_forfeit("mute", "--nodes 1", "crash", "it closed its output");
}

#[test]
fn an_overrun_forfeits_on_every_kind_of_clock() {
    for clock in ["--byoyomi 20", "--time 20", "--time 15 --increment 5", "--time 15 --byoyomi 5"] {
        assert_forfeit("hang", &format!("{clock} --margin 10"), "time", "within 30 ms");
    }
}

#[test]
fn a_hang_is_caught_without_a_clock() {
    assert_forfeit("hang", "--depth 1 --move-timeout 30", "hang", "no 'bestmove' within 30 ms");
    assert_forfeit("flood_stderr", "--depth 1 --move-timeout 30", "hang", "no 'bestmove' within 30 ms");
}

#[test]
fn an_engine_that_stops_reading_cannot_block_the_match() {
    // Its input pipe is already full when the first `position` is sent.
    let folder = MatchFolder::new();
    let flags = format!("--pairs 1 --nodes 1 --move-timeout 30 --option USI_Hash={}", "1".repeat(100_000));
    folder.write("deaf.sh", "echo usiok; yes readyok | head -n 9; sleep 120");
    folder.play(["sh deaf.sh", "sh deaf.sh"], &flags);
    assert_eq!(folder.column("reason"), json!(["hang", "hang"]));
}

#[test]
fn a_flood_forfeits() {
    assert_forfeit("flood", "--nodes 1", "flood", "without answering");
}

#[test]
fn only_the_engine_at_fault_is_restarted() {
    let folder = MatchFolder::new();
    let flags = "--pairs 2 --nodes 1 --a-option Log=a --b-option Log=b";
    let report = folder.play([&fake("crash crash"), &fake("7g7f")], flags);
    assert_eq!([&report["losses"], &report["forfeits_a"], &report["forfeits_b"]], [4, 4, 0]);
    assert_eq!(["a", "b"].map(|log| folder.read(log).matches("started").count()), [4, 1]);
}

#[test]
fn exiting_between_games_forfeits_nothing() {
    let folder = MatchFolder::new();
    let report = folder.play([&fake("leave"), &fake("leave")], "--pairs 2 --nodes 1");
    assert_eq!(report["endings"], json!({ "resignation": { "wins": 2, "losses": 2, "draws": 0 } }));
}
