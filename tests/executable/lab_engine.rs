//! `kyogeki lab engine`, as a host drives it.

use crate::common::*;

const SCHEDULERS: [&str; 2] = ["Ybwc", "LazySmp"];

/// What a search ends with, less what depends on real time.
#[derive(Debug, PartialEq)]
struct Ending {
    nodes: u64,
    score_and_line: String,
    reply: String,
}

fn start(folder: &Folder, arguments: &str) -> Host {
    let arguments = format!("{arguments} -o USI_OwnBook=false");
    Host::start_in(&folder.path(""), &arguments.split_whitespace().collect::<Vec<_>>())
}

/// With the ticks, if the engine reports any.
fn search(arguments: &str, position: &str, go: &str) -> (Ending, Option<u64>) {
    let folder = Folder::with(&[]);
    let mut host = start(&folder, arguments);
    host.send(format!("position {position}\ngo {go}"));
    let mut lines = host.until("bestmove");
    let (reply, info) = (lines.pop().unwrap(), *starting_with(&lines, "info depth").last().unwrap());
    let number = |line, name| field(line, name).unwrap().parse().unwrap();
    let (before, line) = (info.split(" nodes").next().unwrap(), info.split(" pv").last().unwrap());
    let ticks = starting_with(&lines, "info string ticks").pop().map(|line| number(line, "ticks"));
    (Ending { nodes: number(info, "nodes"), score_and_line: format!("{before}{line}"), reply }, ticks)
}

fn long_mates() -> impl Iterator<Item = String> {
    let rows = include_str!("../data/selfplay.tsv").lines().map(|row| row.split('\t').collect::<Vec<_>>());
    rows.filter(|cells| cells[3].parse().is_ok_and(|plies: u32| plies >= 9))
        .map(|cells| format!("sfen {}", cells[1]))
}

#[test]
fn one_worker_is_the_real_engine_node_for_node_and_takes_a_tick_a_node() {
    for position in long_mates().take(2).chain([MIDDLE_GAME.to_owned()]) {
        for go in ["depth 6", "nodes 5000"] {
            let (real, _) = search("", &position, go);
            let ticks = Some(real.nodes);
            assert_eq!(search("lab engine", &position, go), (real, ticks), "{position} {go}");
        }
    }
}

#[test]
fn many_workers_end_after_the_ticks_and_the_same_on_every_run() {
    for scheduler in SCHEDULERS {
        let arguments = format!("lab engine -o Threads=4 -o ParallelSearch={scheduler} -o MateHandOff=false");
        let (ending, ticks) = search(&arguments, MIDDLE_GAME, "nodes 3000");
        assert!((3000..3020).contains(&ticks.unwrap()), "{scheduler}: {ticks:?}");
        assert!((4000..4 * 3020).contains(&ending.nodes), "{scheduler}: {ending:?}");
        assert_eq!(search(&arguments, MIDDLE_GAME, "nodes 3000"), (ending, ticks));
    }
}

#[test]
fn the_options_of_the_parallel_search_change_the_ticks_to_a_depth() {
    let options =
        ["Threads=4", "Threads=2", "SplitWaiting=Basic", "MinSplitDepth=5", "ParallelSearch=LazySmp"];
    let mut ticks = Vec::from(options.map(|option| {
        let (ending, ticks) = search(&format!("lab engine -o Threads=4 -o {option}"), MIDDLE_GAME, "depth 7");
        assert!(ending.score_and_line.starts_with("info depth 7 "), "{ending:?}");
        ticks.unwrap()
    }));
    ticks.sort_unstable();
    ticks.dedup();
    assert_eq!(ticks.len(), options.len());
}

#[test]
fn idle_workers_follow_the_solver_in_virtual_time() {
    let run = |scheduler, position: &str| {
        search(&format!("lab engine -o Threads=4 -o MateScheduler={scheduler}"), position, "nodes 20000")
    };
    let differs = |position: String| {
        let first = run("Aaa", &position);
        assert!(first.0.score_and_line.contains("score mate") && first == run("Aaa", &position), "{first:?}");
        first != run("Dovetail", &position)
    };
    assert!(long_mates().any(differs));
}

#[test]
fn stop_ends_an_infinite_search_with_a_legal_move() {
    for scheduler in SCHEDULERS {
        let folder = Folder::with(&[]);
        let mut host = start(&folder, &format!("lab engine -o Threads=8 -o ParallelSearch={scheduler}"));
        host.ask("go infinite", "info depth 4");
        let reply = host.ask("stop", "bestmove");
        host.legal_move_in(&reply);
    }
}
