//! Matches that must not begin.

use super::{MatchFolder, assert_says, fake};

#[test]
fn an_engine_that_cannot_start_is_an_error_and_leaves_the_folder_usable() {
    let (folder, sound) = (MatchFolder::new(), fake(""));
    for (engine, cause) in [
        ("./absent", "engine B (./absent) cannot start: No such file"),
        ("fake.sh", "engine B (./fake.sh) cannot start: Permission denied"),
        ("sh -c 'echo no net >&2; exit 4'", "cannot start: it ended (exit status: 4) after writing: no net"),
    ] {
        let output = folder.run([&sound, engine], "--nodes 1");
        assert_says(&output, 1, cause);
        assert!(output.stdout.is_empty() && folder.games().is_empty());
    }
    let silent = folder.run(["sleep 120", &sound], "--ready-timeout 30");
    assert_says(&silent, 1, "engine A (sleep) cannot start: no 'usiok' within 30 ms");
    assert_eq!(folder.play([&sound, &sound], "--pairs 1 --depth 1")["games"], 2);
}

#[test]
fn an_engine_that_cannot_restart_ends_the_match_with_the_games_so_far() {
    let folder = MatchFolder::new();
    let once = "sh -c 'mkdir started && exec sh fake.sh crash'";
    let output = folder.run([once, &fake("")], "--nodes 1");
    assert_says(&output, 1, "engine A (sh) cannot start");
    assert!(folder.games().len() == 1 && String::from_utf8_lossy(&output.stdout).contains("+0 -1 =0"));
}

#[test]
fn wrong_usage_exits_with_2_and_names_the_cause() {
    for (flags, cause) in [
        ("--b-option Threads=2", "engine B (sh): it declares no option named 'Threads'"),
        ("--option Log=x\nquit", "line break"),
        ("--option Log=x\rquit", "line break"),
        ("--option Log", "Threads=2"),
        ("--byoyomi 100 --increment 100", "cannot be used with"),
        ("--sprt 5,0", "the lower first"),
        ("--pairs 0", "--pairs"),
        ("--seed 1", "--openings"),
        ("--entering-king Always", "TryRule"),
    ] {
        assert_says(&MatchFolder::new().run([&fake(""), &fake("")], flags), 2, cause);
    }
}

#[test]
fn unusable_files_are_named() {
    let (folder, engine) = (MatchFolder::new(), fake(""));
    assert_says(&folder.run([&engine, &engine], "--openings absent.sfen"), 1, "absent.sfen: No such file");
    folder.write("out", "");
    assert_says(&folder.run([&engine, &engine], ""), 1, "out: this is a file");
}
