//! Whole matches: openings, jobs, the report and the SPRT.

use super::{MatchFolder, assert_says, fake};
use crate::common::{EXECUTABLE, run_to_the_end};
use serde_json::{Value, json};
use std::os::unix::fs::symlink;

#[test]
fn the_real_engine_plays_from_a_path_with_spaces_and_japanese() {
    let folder = MatchFolder::new();
    symlink(EXECUTABLE, folder.path("挟撃 v1")).unwrap();
    let flags = "--pairs 1 --depth 2 --max-plies 30 --option USI_Hash=16 --jobs 2";
    let report = folder.play(["挟撃 v1", "'./挟撃 v1' --option Threads=1"], flags);
    assert_eq!([&report["games"], &report["forfeits_a"], &report["forfeits_b"]], [2, 0, 0]);
    for game in folder.games() {
        let length = |field: &str| game[field].as_array().unwrap().len();
        assert!(length("moves") > 4 && length("times_ms") >= length("moves") && game["scores"][4].is_i64());
    }
    let description: Value = serde_json::from_str(&folder.read("out/match.json")).unwrap();
    assert!(description["version"] == 1 && description["names"]["b"].as_str().unwrap().contains("Kyogeki"));
}

#[test]
fn each_opening_is_played_with_both_colours_and_a_bad_one_is_reported() {
    let folder = MatchFolder::new();
    let text = "\u{feff}startpos moves 7g7f\r\n\r\nnonsense\r\nposition startpos moves 2g2f\r\n";
    folder.write("o", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let output = folder.run([&fake(""), &fake("")], "--pairs 3 --nodes 1 --openings o --skip 1");
    assert_says(&output, 1, "o:3: bad SFEN");
    assert_says(&output, 1, "3 pairs shared 2 opening(s)");
    let [first, second] = ["startpos moves 7g7f", "startpos moves 2g2f"];
    assert_eq!(folder.column("opening"), json!([second, second, first, first, second, second]));
    assert!(String::from_utf8_lossy(&output.stdout).contains("A in 6 games: +3 -3 =0, Elo +0.0 ["));
}

#[test]
fn side_by_side_every_game_is_played_once() {
    let folder = MatchFolder::new();
    let report = folder.play([&fake("7g7f 3c3d"), &fake("")], "--pairs 10 --nodes 1 --jobs 4");
    let mut numbers: Vec<_> = folder.games().iter().map(|game| game["game"].as_u64().unwrap()).collect();
    numbers.sort_unstable();
    assert_eq!(numbers, (1..=20).collect::<Vec<_>>());
    assert_eq!([&report["wins"], &report["losses"], &report["draws"]], [20, 0, 0]);
    assert_eq!(report["pentanomial"], json!([0, 0, 0, 0, 10]));
    assert_eq!(["elo_low", "elo"].map(|field| report[field].as_f64().unwrap().round()), [301.0, 1200.0]);
}

#[test]
fn the_sprt_stops_the_match_and_its_verdict_outlives_a_rerun() {
    let (strong, weak) = (fake("7g7f 3c3d"), fake(""));
    for (engines, accepted) in [([&*strong, &*weak], "H1"), ([&*weak, &*strong], "H0")] {
        let folder = MatchFolder::new();
        let report = folder.play(engines, "--nodes 1 --sprt -100,100");
        // Each sweep adds ln(0.64 / 0.36) to a ratio that must reach ln(19).
        assert!(report["sprt"]["accepted"] == accepted && report["games"] == 12, "{report}");
        assert_eq!(folder.play(engines, "--nodes 1 --sprt -100,100"), report);
    }
}

#[test]
fn each_game_gets_a_record_file_and_a_missing_one_is_written_on_resuming() {
    let folder = MatchFolder::new();
    let flags = "--pairs 1 --depth 1 --max-plies 9 --option USI_Hash=16";
    folder.play([EXECUTABLE; 2], flags);
    folder.play([EXECUTABLE; 2], &format!("{flags} --record csa"));
    let moves: Vec<_> = folder.games()[1]["moves"]
        .as_array()
        .unwrap()
        .iter()
        .map(|mv| mv.as_str().unwrap().to_owned())
        .collect();
    for name in ["out/games/0002.kif", "out/games/0002.csa"] {
        let converted = run_to_the_end(&["convert", folder.path(name).to_str().unwrap(), "--to", "usi"]);
        assert_eq!(converted.stdout, format!("position startpos moves {}\n", moves.join(" ")).as_bytes());
    }
    let text = folder.read("out/games/0002.csa");
    assert!(text.contains("N+Kyogeki") && text.contains("(B)\nN-") && text.contains("%MAX_MOVES"), "{text}");
}

#[test]
fn each_share_of_the_clock_is_reported_and_a_far_lower_one_is_warned_of() {
    let (folder, engine) = (MatchFolder::new(), fake("7g7f 3c3d"));
    let (engines, flags) = ([&*engine; 2], "--pairs 1 --byoyomi 100000");
    folder.play(engines, flags);
    let rerun_with = |[a, b]: [u32; 2]| {
        let mut games = folder.games();
        (games[0]["times_ms"], games[1]["times_ms"]) = (json!([a, b, 0]), json!([b, a, 0]));
        folder.write("out/games.jsonl", games.iter().map(|game| format!("{game}\n")).collect::<String>());
        folder.run(engines, flags)
    };
    assert!(rerun_with([90_000, 70_000]).stderr.is_empty());
    let unfair = rerun_with([90_000, 10_000]);
    assert_says(&unfair, 0, "engine B used 10% of its clock and engine A 90%");
    assert_says(&unfair, 0, "--b-option with NetworkDelay=0");
    assert!(String::from_utf8_lossy(&unfair.stdout).contains("clock used: 90% by A, 10% by B"));
    let report = folder.play(engines, flags);
    assert_eq!([&report["clock_share_a"], &report["clock_share_b"]], [0.9, 0.1]);
}

#[test]
fn a_game_that_is_played_again_gets_a_new_record_file_and_the_old_one_is_kept() {
    let (folder, engine, flags) = (MatchFolder::new(), fake("7g7f"), "--pairs 1 --nodes 1 --record csa");
    folder.play([&engine, &engine], flags);
    folder.write("out/games.jsonl", format!("{}\n", folder.games()[0]));
    folder.write("out/games/0002.csa", "my notes");
    assert_says(&folder.run([&engine, &engine], flags), 0, "is kept as out/games/0002.old.csa");
    assert_eq!(folder.read("out/games/0002.old.csa"), "my notes");
    assert!(folder.read("out/games/0002.csa").contains("+7776FU"));
}
