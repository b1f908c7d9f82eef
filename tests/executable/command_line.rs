//! Help, exit statuses and `bench`.

use crate::common::run_to_the_end;
use serde_json::Value;

fn bench_nodes(depth: &str, hand_off: bool) -> u64 {
    let hand_off = format!("MateHandOff={hand_off}");
    let output = run_to_the_end(&["bench", "--depth", depth, "--json", "-o", "USI_Hash=16", "-o", &hand_off]);
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(report["nps"].as_u64().unwrap() > 0);
    report["nodes"].as_u64().unwrap()
}

#[test]
fn every_help_page_has_examples() {
    for arguments in [&["--help"][..], &["bench", "--help"], &["match", "--help"]] {
        let output = run_to_the_end(arguments);
        assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("Examples:"));
    }
}

#[test]
fn wrong_usage_exits_with_2_and_names_the_cause() {
    for (arguments, cause) in [
        (&["frobnicate"][..], "frobnicate"),
        (&["--option", "Threads"], "--option Threads=2"),
        (&["--option", "Threads=many"], "whole number"),
        (&["bench", "--option", "Nothing=1"], "no option named"),
        (&["bench", "--depth", "0"], "--depth"),
    ] {
        let output = run_to_the_end(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}");
        assert!(
            output.stdout.is_empty() && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}

#[test]
fn bench_counts_the_same_nodes_each_time_and_more_when_deeper() {
    let nodes = bench_nodes("4", true);
    assert_eq!(bench_nodes("4", true), nodes);
    assert!(bench_nodes("2", true) < nodes);
}

/// A change that is meant to alter the search or the built-in net updates these numbers in the same commit. A change
/// to the solver may move only the second.
#[test]
fn bench_gives_the_recorded_node_count() {
    assert_eq!([false, true].map(|hand_off| bench_nodes("12", hand_off)), [390_826, 363_981]);
}

#[test]
fn bench_with_an_unusable_input_still_runs_but_exits_with_1() {
    for flags in [["--config", "absent.toml"], ["--option", "EvalDir=absent"]] {
        let output =
            run_to_the_end(&[&["bench", "--depth", "1", "--option", "USI_Hash=16"][..], &flags].concat());
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stdout).contains(" nodes, "));
        assert!(String::from_utf8_lossy(&output.stderr).contains("absent"));
    }
}
