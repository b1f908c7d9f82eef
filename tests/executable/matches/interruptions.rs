//! Matches that are killed, resumed and extended.

use super::{MatchFolder, assert_says, fake};
use serde_json::json;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

/// A match whose engine has stopped answering, and has a child of its own.
struct Stalled {
    runner: Child,
    /// Ends when that engine and its child are both dead.
    alive: BufReader<File>,
}

impl Stalled {
    fn in_game(game: &str, folder: &MatchFolder, flags: &str) -> Self {
        assert!(Command::new("mkfifo").arg(folder.path("alive")).status().unwrap().success());
        let mut command = folder.command([&fake("7g7f"), &fake("7g7f")], flags);
        let runner =
            command.env("STALL_IN_GAME", game).process_group(0).stderr(Stdio::null()).spawn().unwrap();
        let mut alive = BufReader::new(File::open(folder.path("alive")).unwrap());
        alive.read_line(&mut String::new()).unwrap();
        Self { runner, alive }
    }

    /// Signals the runner's whole group, as a terminal or a service manager would.
    fn assert_all_die_of(mut self, signal: &str) {
        let kill = format!("kill -s {signal} -- -{}", self.runner.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!self.runner.wait().unwrap().success());
        let mut last_output = String::new();
        self.alive.read_to_string(&mut last_output).unwrap();
        assert_eq!(last_output, "");
    }
}

#[test]
fn no_process_outlives_the_runner_and_the_broken_game_is_not_a_forfeit() {
    for signal in ["TERM", "KILL"] {
        let folder = MatchFolder::new();
        Stalled::in_game("1", &folder, "--nodes 1").assert_all_die_of(signal);
        assert_eq!(folder.read("out/games.jsonl"), "");
    }
}

#[test]
fn a_killed_match_resumes_with_no_game_lost_or_counted_twice() {
    let (folder, engine, flags) = (MatchFolder::new(), fake("7g7f"), "--pairs 3 --nodes 1");
    let stalled = Stalled::in_game("4", &folder, flags);
    let rival = folder.run([&engine, &engine], flags);
    stalled.assert_all_die_of("KILL");
    assert_says(&rival, 1, "out: another match is running in it");
    let before = folder.read("out/games.jsonl");
    assert_eq!(folder.column("game"), json!([1, 2, 3]));

    folder.write("out/games.jsonl", before.clone() + "{\"game\":4,\"bla");
    let report = folder.play([&engine, &engine], flags);
    assert_eq!([&report["wins"], &report["losses"]], [3, 3]);
    assert_eq!(folder.column("game"), json!([1, 2, 3, 4, 5, 6]));
    assert!(folder.read("out/games.jsonl").starts_with(&before));
}

#[test]
fn more_pairs_extend_a_match_fewer_lose_nothing_and_gaps_are_filled() {
    let (folder, engine) = (MatchFolder::new(), fake(""));
    let games = |flags| folder.play([&engine, &engine], &format!("--nodes 1 {flags}"))["games"].clone();
    assert_eq!(["--pairs 1", "--pairs 2", "--pairs 1 --jobs 2"].map(games), [2, 4, 4]);
    folder.write("out/games.jsonl", folder.read("out/games.jsonl").split_once('\n').unwrap().1);
    assert_eq!(games("--pairs 2"), 4);
    assert_eq!(folder.column("game"), json!([2, 3, 4, 1]));
}

#[test]
fn resuming_with_other_settings_is_refused_with_the_cause() {
    let folder = MatchFolder::new();
    folder.write("o", "startpos");
    folder.write("other", "startpos moves 7g7f");
    let engines = [&*fake(""), &*fake("")];
    folder.play(engines, "--pairs 1 --nodes 1 --openings o");
    let stored = || (folder.read("out/match.json"), folder.read("out/games.jsonl"));
    let before = stored();
    for (flags, cause) in [
        ("--nodes 2 --openings o", "(nodes was 1, now 2)"),
        ("--nodes 1 --openings o --b-option Score=5", "(b.options.Score was unset, now \"5\")"),
        ("--nodes 1 --openings other", "(openings.checksum was"),
    ] {
        assert_says(&folder.run(engines, flags), 1, cause);
    }
    assert_eq!(stored(), before);

    folder.write("out/match.json", before.0.replace("\"version\": 1", "\"version\": 2"));
    assert_says(&folder.run(engines, "--nodes 1 --openings o"), 1, "it has version 2");
    File::create(folder.path("out/match.json")).unwrap().set_len(5 << 20).unwrap();
    assert_says(&folder.run(engines, "--nodes 1 --openings o"), 1, "match.json: it is larger than 4 MB");
    fs::remove_file(folder.path("out/match.json")).unwrap();
    assert_says(&folder.run(engines, "--nodes 1 --openings o"), 1, "its match.json is missing");
}

#[test]
fn resuming_with_a_rebuilt_engine_is_refused() {
    let folder = MatchFolder::new();
    let link = |target| std::os::unix::fs::symlink(target, folder.path("engine")).unwrap();
    link("/bin/sh");
    folder.play(["engine fake.sh", &fake("")], "--pairs 1 --nodes 1");
    fs::remove_file(folder.path("engine")).unwrap();
    link("fake.sh");
    assert_says(&folder.run(["engine fake.sh", &fake("")], "--nodes 1"), 1, "(a.program_checksum was");
}
