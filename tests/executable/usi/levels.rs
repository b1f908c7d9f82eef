//! `USI_LimitStrength` and `USI_Strength`.

use crate::common::*;
use std::collections::HashSet;

const MATE_IN_FIVE: &str = "sfen 8k/9/9/8+S/7L1/9/9/9/K8 b P2r2b4g3s4n3l17p 1";

fn at_level(strength: u32) -> Host {
    let mut host = Host::start();
    host.send(format!(
        "setoption name USI_LimitStrength value true\nsetoption name USI_Strength value {strength}"
    ));
    host
}

#[test]
fn a_weak_level_varies_its_move_and_reports_that_move_alone() {
    let (mut host, mut played) = (at_level(1), HashSet::new());
    for _ in 0..20 {
        host.send("position startpos moves 7g7f 3c3d\ngo byoyomi 100000");
        let lines = host.until("bestmove");
        let [info, reply] = &lines[..] else { panic!("{lines:?}") };
        assert_eq!((field(info, "pv"), field(info, "multipv")), (field(reply, "bestmove"), None));
        played.insert(host.legal_move_in(reply));
    }
    assert!(played.len() > 1);
}

#[test]
fn a_weak_level_misses_a_mate_that_analysis_and_the_solver_still_find() {
    let mut host = at_level(1);
    let info = host.ask(format!("position {MATE_IN_FIVE}\ngo byoyomi 100000"), "info depth");
    assert_eq!(field(&info, "score"), Some("cp"));
    assert!(host.ask("go mate infinite", "checkmate").starts_with("checkmate P*1b "));
    host.send("go infinite");
    while !host.until("info depth").last().unwrap().contains("score mate 5") {}
}

#[test]
fn the_top_level_is_the_engine_itself() {
    let last_line = |mut host: Host| {
        host.send(format!("position {MIDDLE_GAME}\ngo nodes 20000"));
        let lines = host.until("bestmove");
        lines[lines.len() - 2].split_once(" pv ").unwrap().1.to_owned()
    };
    assert_eq!(last_line(at_level(12)), last_line(Host::start()));
}
