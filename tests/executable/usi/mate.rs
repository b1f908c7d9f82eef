//! `go mate`.

use crate::common::{Host, assert_notice, field, starting_with};

const MATE_IN_THREE: &str = "sfen 3sks3/9/4S4/9/9/8B/9/9/9 b S2rb4g4n4l18p 1";

#[test]
fn a_mate_is_answered_with_a_line_that_leaves_no_move() {
    let mut host = Host::start();
    for go in ["go mate", "go mate infinite", "go mate 100000", "go mate nodes 1000000"] {
        let reply = host.ask(format!("position {MATE_IN_THREE}\n{go}"), "checkmate");
        let line = reply.strip_prefix("checkmate ").unwrap();
        assert_eq!(line.split(' ').count(), 3, "{reply}");
        assert_eq!(
            host.exchange(format!("position {MATE_IN_THREE} moves {line}\ngo perft 1")),
            ["Nodes searched: 0"]
        );
    }
}

#[test]
fn a_proved_escape_is_nomate() {
    let reply =
        Host::start().ask("position sfen 4k4/9/9/9/9/9/9/9/9 b G2r2b3g4s4n4l18p 1\ngo mate", "checkmate");
    assert_eq!(reply, "checkmate nomate");
}

#[test]
fn a_spent_limit_is_a_timeout_and_never_a_bestmove() {
    let mut host = Host::start();
    host.send("position sfen 4k4/9/9/9/9/9/9/9/9 b B4G2S9P2rb2s4n4l9p 1\ngo mate nodes 1");
    assert_eq!(host.until("checkmate").last().unwrap(), "checkmate timeout");
    assert_eq!(starting_with(&host.exchange("stop"), "bestmove"), [""; 0]);
}

const SOUND_MATE_IN_FIVE: &str = "sfen 8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1";
const COOKED: &str = "sfen 6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1";

fn solve(options: &[&str], position: &str) -> Vec<String> {
    let mut host = Host::start();
    for option in ["MateCheckProof=true"].iter().chain(options) {
        host.send(format!("setoption name {}", option.replace('=', " value ")));
    }
    host.send(format!("position {position}\ngo mate"));
    host.until("checkmate")
}

#[test]
fn every_method_gives_the_line_and_a_checked_proof() {
    for core in ["MateCore=DfPn", "MateCore=Pds"] {
        for scheduler in ["MateScheduler=Aaa", "MateScheduler=Aohpas", "MateScheduler=Dovetail"] {
            let options = [core, scheduler, "Threads=3", "MateLine=Shortest"];
            let lines = solve(&options, SOUND_MATE_IN_FIVE);
            assert_notice(&lines, "proof checked");
            assert_eq!(lines.last().unwrap(), "checkmate P*1b 1a1b 1d2c 1b1a 2c2b");
            // The check may store bounds that count futile interpositions, and no line is then called shortest.
            let unchecked = [&options[..], &["MateCheckProof=false"]].concat();
            assert_notice(&solve(&unchecked, SOUND_MATE_IN_FIVE), "is proved shortest");
        }
    }
}

#[test]
fn the_status_of_the_line_and_a_longer_defence_are_told() {
    assert_notice(&solve(&["MateCheckProof=false"], SOUND_MATE_IN_FIVE), "line_status shortest");
    let position = "sfen 7nl/5+R3/7k1/6p1p/9/6P1P/9/9/9 b 2GSr2b2g3s3n3l14p 1";
    assert_notice(&solve(&["MateLine=First"], position), "line_status unfinished");
    let lines = solve(&[], position);
    assert_notice(&lines, "line_status refined");
    assert_notice(&lines, "longer_defence ply 4 move 2c1c");
}

#[test]
fn futile_interpositions_count_only_on_request() {
    let position = "sfen 7lk/7p1/7G1/8B/8L/9/9/9/9 b 2rb3g4s4n2l17p 1";
    let plies = |options| solve(options, position).last().unwrap().split(' ').count() - 1;
    assert_eq!([plies(&[]), plies(&["OmitFutileInterpositions=false"])], [1, 7]);
}

#[test]
fn multipv_lists_the_mating_first_moves() {
    let lines = solve(&["MultiPV=5"], COOKED);
    let listed = &lines[lines.len() - 3..lines.len() - 1];
    let first_moves: Vec<_> = listed.iter().map(|line| (field(line, "multipv"), field(line, "pv"))).collect();
    assert_eq!(first_moves, [(Some("1"), Some("G*2b")), (Some("2"), Some("3a3b"))]);
}

#[test]
fn cooks_are_listed_on_request() {
    assert_notice(&solve(&["MateCooks=true"], COOKED), "cook ply 1 move 3a3b kind cook line 3a3b ");
    assert_notice(&solve(&["MateCooks=true"], SOUND_MATE_IN_FIVE), "no cooks");
}

#[test]
fn a_mover_in_check_defends_if_it_has_no_king_to_attack_or_the_option_says_so() {
    let reply = |options, attackers_king| {
        let position = format!("sfen 8k/8P/9/8+S/7L1/9/9/9/{attackers_king} w 2r2b4g3s4n3l17p 2");
        solve(options, &position).pop().unwrap()
    };
    assert_eq!(reply(&[], "9"), "checkmate 1a1b 1d2c 1b1a 2c2b");
    assert_eq!(reply(&[], "K8"), "checkmate nomate");
    assert_eq!(reply(&["RootIsAndNodeIfChecked=true"], "K8"), "checkmate 1a1b 1d2c 1b1a 2c2b");
}

#[test]
fn a_position_with_no_king_to_mate_is_explained_and_answered() {
    let lines = solve(&[], "sfen 9/9/9/9/9/9/9/9/4K4 b G 1");
    assert_notice(&lines, "no king to mate");
    assert_eq!(lines.last().unwrap(), "checkmate nomate");
}

#[test]
fn a_long_search_shows_its_nodes_table_and_line_and_can_be_stopped() {
    let mut host = Host::start();
    host.send("setoption name Threads value 2\nsetoption name PvInterval value 0");
    let line = host.ask("position sfen 4k4/9/9/9/9/9/9/9/9 b B4G2S9P2rb2s4n4l9p 1\ngo mate", "info depth");
    assert!(["nodes", "hashfull", "pv"].iter().all(|name| field(&line, name).is_some()), "{line}");
    assert_eq!(host.ask("stop", "checkmate"), "checkmate timeout");
}
