//! Matches that are killed, resumed and extended.

use super::{Venue, assert_says, fake};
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
    fn in_game(game: &str, venue: &Venue, flags: &str) -> Self {
        assert!(Command::new("mkfifo").arg(venue.path("alive")).status().unwrap().success());
        let mut command = venue.command([&fake("7g7f"), &fake("7g7f")], flags);
        let runner =
            command.env("STALL_IN_GAME", game).process_group(0).stderr(Stdio::null()).spawn().unwrap();
        let mut alive = BufReader::new(File::open(venue.path("alive")).unwrap());
        alive.read_line(&mut String::new()).unwrap();
        Self { runner, alive }
    }

    /// Signals the runner's whole group, as a terminal or a service manager would.
    fn assert_all_die_of(mut self, signal: &str) {
        let kill = format!("kill -s {signal} -- -{}", self.runner.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!self.runner.wait().unwrap().success());
        let mut last_words = String::new();
        self.alive.read_to_string(&mut last_words).unwrap();
        assert_eq!(last_words, "");
    }
}

#[test]
fn no_process_outlives_the_runner_and_the_broken_game_is_not_a_forfeit() {
    for signal in ["TERM", "KILL"] {
        let venue = Venue::new();
        Stalled::in_game("1", &venue, "--nodes 1").assert_all_die_of(signal);
        assert_eq!(venue.read("out/games.jsonl"), "");
    }
}

#[test]
fn a_killed_match_resumes_with_no_game_lost_or_counted_twice() {
    let (venue, engine, flags) = (Venue::new(), fake("7g7f"), "--pairs 3 --nodes 1");
    let stalled = Stalled::in_game("4", &venue, flags);
    let rival = venue.run([&engine, &engine], flags);
    stalled.assert_all_die_of("KILL");
    assert_says(&rival, 1, "out: another match is running in it");
    let before = venue.read("out/games.jsonl");
    assert_eq!(venue.column("game"), json!([1, 2, 3]));

    venue.write("out/games.jsonl", before.clone() + "{\"game\":4,\"bla");
    let report = venue.play([&engine, &engine], flags);
    assert_eq!([&report["wins"], &report["losses"]], [3, 3]);
    assert_eq!(venue.column("game"), json!([1, 2, 3, 4, 5, 6]));
    assert!(venue.read("out/games.jsonl").starts_with(&before));
}

#[test]
fn more_pairs_extend_a_match_fewer_lose_nothing_and_gaps_are_filled() {
    let (venue, engine) = (Venue::new(), fake(""));
    let games = |flags| venue.play([&engine, &engine], &format!("--nodes 1 {flags}"))["games"].clone();
    assert_eq!(["--pairs 1", "--pairs 2", "--pairs 1 --jobs 2"].map(games), [2, 4, 4]);
    venue.write("out/games.jsonl", venue.read("out/games.jsonl").split_once('\n').unwrap().1);
    assert_eq!(games("--pairs 2"), 4);
    assert_eq!(venue.column("game"), json!([2, 3, 4, 1]));
}

#[test]
fn resuming_with_other_settings_is_refused_with_the_cause() {
    let venue = Venue::new();
    venue.write("o", "startpos");
    venue.write("other", "startpos moves 7g7f");
    let engines = [&*fake(""), &*fake("")];
    venue.play(engines, "--pairs 1 --nodes 1 --openings o");
    let stored = || (venue.read("out/match.json"), venue.read("out/games.jsonl"));
    let before = stored();
    for (flags, cause) in [
        ("--nodes 2 --openings o", "(nodes was 1, now 2)"),
        ("--nodes 1 --openings o --b-option Score=5", "(b.options.Score was unset, now \"5\")"),
        ("--nodes 1 --openings other", "(openings.checksum was"),
    ] {
        assert_says(&venue.run(engines, flags), 1, cause);
    }
    assert_eq!(stored(), before);

    venue.write("out/match.json", before.0.replace("\"version\": 1", "\"version\": 2"));
    assert_says(&venue.run(engines, "--nodes 1 --openings o"), 1, "it has version 2");
    File::create(venue.path("out/match.json")).unwrap().set_len(5 << 20).unwrap();
    assert_says(&venue.run(engines, "--nodes 1 --openings o"), 1, "match.json: it is larger than 4 MB");
    fs::remove_file(venue.path("out/match.json")).unwrap();
    assert_says(&venue.run(engines, "--nodes 1 --openings o"), 1, "its match.json is missing");
}

#[test]
fn resuming_with_a_rebuilt_engine_is_refused() {
    let venue = Venue::new();
    let link = |target| std::os::unix::fs::symlink(target, venue.path("engine")).unwrap();
    link("/bin/sh");
    venue.play(["engine fake.sh", &fake("")], "--pairs 1 --nodes 1");
    fs::remove_file(venue.path("engine")).unwrap();
    link("fake.sh");
    assert_says(&venue.run(["engine fake.sh", &fake("")], "--nodes 1"), 1, "(a.program_checksum was");
}
