//! The parallel search, and the experiment that calibrates it.

use crate::common::{Host, MIDDLE_GAME, empty_folder, field, run_to_the_end, starting_with};
use rand::prelude::*;
use std::time::Duration;

const TEAMWORKS: [&str; 6] = [
    "SplitOrder value NoDistribution",
    "SplitOrder value DepthFirst",
    "SplitWaiting value Adaptive",
    "SplitWaiting value Basic",
    "ParallelSearch value LazySmp",
    "ParallelSearch value Ybwc",
];

#[test]
fn one_thread_searches_the_same_nodes_under_every_setting() {
    let nodes = |setting: &str| {
        let mut host = Host::start();
        host.send(format!("setoption name {setting}\nposition {MIDDLE_GAME}\ngo depth 8"));
        let lines = host.until("bestmove");
        field(&lines[lines.len() - 2], "nodes").unwrap().to_owned()
    };
    let serial = nodes("Threads value 1");
    assert_eq!(TEAMWORKS.map(nodes), [(); 6].map(|()| serial.clone()));
}

#[test]
fn every_go_on_eight_threads_gets_one_reply_whenever_it_is_stopped() {
    let (mut host, mut random) = (Host::start(), StdRng::seed_from_u64(1));
    host.send(format!("setoption name Threads value 8\nposition {MIDDLE_GAME}"));
    for setting in ["SplitOrder value Probability"].into_iter().chain(TEAMWORKS) {
        host.exchange(format!("setoption name {setting}"));
        for _ in 0..15 {
            host.send("go infinite");
            std::thread::sleep(Duration::from_micros(random.random_range(0..15_000)));
            let lines = host.exchange("stop");
            let [reply] = starting_with(&lines, "bestmove")[..] else { panic!("{setting}: {lines:?}") };
            assert_eq!(starting_with(&lines, "info string"), [""; 0], "{setting}");
            host.legal_move_in(reply);
        }
    }
}

#[test]
fn a_calibration_depends_on_its_seed_and_not_on_the_threads() {
    let folder = empty_folder();
    let (table, graph) = (folder.path().join("table.tsv"), folder.path().join("graph.svg"));
    let calibrate = |flags: &str| {
        let paths = ["--output", table.to_str().unwrap(), "--graph", graph.to_str().unwrap()];
        let words =
            "lab calibrate --games 2 --depth 4 --json".split(' ').chain(flags.split(' ')).chain(paths);
        let output = run_to_the_end(&words.collect::<Vec<_>>());
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(output.status.success() && report["positions"].as_u64() > Some(0), "{output:?}");
        std::fs::read_to_string(&table).unwrap().lines().skip(2).collect::<String>()
    };
    let first = calibrate("--seed 1");
    assert!(first == calibrate("--seed 1 --option Threads=2") && first != calibrate("--seed 2"));
    assert!(std::fs::read_to_string(&graph).unwrap().contains("Observed survival"));
}

#[test]
fn a_calibration_that_could_not_be_used_is_refused_before_it_starts() {
    for (flag, value, cause) in [
        ("--output", "nowhere/table.tsv", "its folder does not exist"),
        ("--option", "EvalDir=nowhere", "cannot load the net"),
    ] {
        let output = run_to_the_end(&["lab", "calibrate", flag, value]);
        assert!(
            output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
