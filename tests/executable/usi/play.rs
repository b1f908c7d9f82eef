//! What `go` decides and reports.

use crate::common::{Host, MIDDLE_GAME, field, starting_with};

fn search(host: &mut Host, commands: &str) -> Vec<String> {
    host.send(commands);
    host.until("bestmove")
}

#[test]
fn every_kind_of_limit_gives_a_legal_move() {
    let mut host = Host::start();
    host.send(format!("position {MIDDLE_GAME}"));
    for limit in [
        "depth 3",
        "nodes 1",
        "movetime 0",
        "byoyomi 50",
        "btime 900 wtime 900",
        "btime 0 wtime -300 binc 100 winc 100",
        "btime 900 wtime 900 movestogo 9",
        "btime 9223372036854775807 wtime 9223372036854775807 byoyomi 9223372036854775807 depth 2",
        "movetime 18446744073709551615 depth 4294967295 nodes 500",
    ] {
        let reply = host.ask(format!("go {limit}"), "bestmove");
        host.legal_move_in(&reply);
    }
}

#[test]
fn an_empty_clock_with_an_increment_leaves_time_to_search() {
    let lines = search(&mut Host::start(), "go btime 0 wtime 0 binc 600000 winc 600000 depth 6");
    assert_eq!(field(starting_with(&lines, "info depth").last().unwrap(), "depth"), Some("6"));
}

#[test]
fn the_line_before_bestmove_gives_its_score_and_a_legal_variation() {
    let mut host = Host::start();
    let lines = search(&mut host, "go depth 5");
    let [.., info, reply] = &lines[..] else { panic!("{lines:?}") };
    assert_eq!(
        (field(info, "depth"), field(info, "score"), field(info, "multipv")),
        (Some("5"), Some("cp"), None)
    );
    assert_eq!(field(info, "pv"), field(reply, "bestmove"));
    let (_, variation) = info.split_once(" pv ").unwrap();
    assert_eq!(host.exchange(format!("position startpos moves {variation}")), [""; 0]);
}

#[test]
fn multipv_ranks_different_moves() {
    let lines = search(&mut Host::start(), "setoption name USI_MultiPV value 3\ngo depth 4");
    let last = &lines[lines.len() - 4..][..3];
    assert_eq!(last.iter().map(|line| field(line, "multipv").unwrap()).collect::<Vec<_>>(), ["1", "2", "3"]);
    let moves: std::collections::HashSet<_> = last.iter().map(|line| field(line, "pv").unwrap()).collect();
    assert_eq!(moves.len(), 3);
}

#[test]
fn a_standing_depth_limit_ends_a_bare_go() {
    let lines = search(&mut Host::start(), "setoption name DepthLimit value 2\ngo");
    assert_eq!(field(starting_with(&lines, "info depth").last().unwrap(), "depth"), Some("2"));
}

#[test]
fn a_mated_engine_resigns() {
    let lines = search(&mut Host::start(), "position sfen 4k4/4G4/4P4/9/9/9/9/9/4K4 w - 2\ngo byoyomi 100");
    assert_eq!(lines.last().unwrap(), "bestmove resign");
    assert!(lines.iter().all(|line| field(line, "mate").is_none_or(|plies| plies == "-1")), "{lines:?}");
}

#[test]
fn a_mate_in_one_is_played_and_scored() {
    let lines = search(&mut Host::start(), "position sfen 4k4/9/4P4/9/9/9/9/9/4K4 b G 1\ngo depth 3");
    let [.., info, reply] = &lines[..] else { panic!("{lines:?}") };
    assert_eq!((field(info, "mate"), reply.as_str()), (Some("1"), "bestmove G*5b"));
}

#[test]
fn a_win_is_declared_only_where_the_rule_allows_it() {
    let mut host = Host::start();
    host.send("position sfen 1+R2K2+B1/GGSS1+P+P+P+P/9/9/9/9/9/9/4k4 b RB2N2g2s2n4l14p 1");
    assert_eq!(host.ask("go depth 2", "bestmove"), "bestmove win");
    let reply = host.ask("setoption name EnteringKingRule value NoEnteringKing\ngo depth 2", "bestmove");
    host.legal_move_in(&reply);
}

#[test]
fn a_game_of_ten_thousand_plies_is_searched() {
    let mut host = Host::start();
    host.send(format!("position startpos moves {}", "5i5h 5a5b 5h5i 5b5a ".repeat(2500)));
    let reply = host.ask("go depth 3", "bestmove");
    host.legal_move_in(&reply);
}
