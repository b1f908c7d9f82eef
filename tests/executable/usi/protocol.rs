//! The handshake, and one reply for each `go` at the right moment.

use crate::common::{Host, MIDDLE_GAME, starting_with};

fn replies(lines: &[String]) -> usize {
    starting_with(lines, "bestmove").len()
}

#[test]
fn the_greeting_names_the_engine_and_declares_the_usual_options() {
    let lines = Host::start().exchange("usi");
    assert!(lines[0].starts_with("id name Kyogeki ") && lines[1].starts_with("id author "));
    assert_eq!(lines.last().unwrap(), "usiok");
    for declaration in [
        "option name Threads type spin default 1 min 1 max 1024",
        "option name MultiPV type spin default 1 min 1 max 600",
        "option name USI_Ponder type check default false",
        "option name EvalDir type string default <empty>",
        "option name BookFile type filename default <empty>",
        "option name DebugLogFile type filename default <empty>",
        "option name SplitWaiting type combo default Abort var Abort var Adaptive var Basic",
    ] {
        assert!(lines.iter().any(|line| line == declaration), "{declaration}");
    }
    assert_eq!(starting_with(&lines, "option name USI_MultiPV"), [""; 0]);
}

#[test]
fn a_host_may_send_back_every_declared_default() {
    let mut host = Host::start();
    for line in starting_with(&host.exchange("usi"), "option name ") {
        let words: Vec<_> = line.split(' ').collect();
        host.send(format!("setoption name {} value {}", words[2], words[6]));
    }
    let lines = host.exchange("");
    assert!(lines.iter().all(|line| !line.contains(" takes ") && !line.contains("no option")), "{lines:?}");
}

#[test]
fn a_position_that_is_already_mate_gets_checkmate_and_a_space() {
    let reply = Host::start().ask("position sfen 4k4/4G4/4P4/9/9/9/9/9/9 w - 1\ngo mate", "checkmate");
    assert_eq!(reply, "checkmate ");
}

#[test]
fn windows_line_ends_and_loose_spacing_are_read() {
    let mut host = Host::start();
    let reply = host.ask("\u{feff}  position \t startpos  moves 7g7f \r\n\r\n d\r", "sfen");
    assert_eq!(reply, "sfen lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2");
}

#[test]
fn an_infinite_search_answers_isready_and_replies_only_when_ended() {
    let mut host = Host::start();
    for ending in ["stop", "gameover", "gameover lose", "usinewgame", "eval"] {
        assert_eq!(replies(&host.exchange("go infinite depth 1")), 0);
        assert_eq!(replies(&host.exchange("setoption name PvInterval value 50")), 0);
        assert_eq!(replies(&host.exchange(ending)), 1, "{ending}");
    }
}

#[test]
fn stop_and_ponderhit_are_ignored_when_idle() {
    let mut host = Host::start();
    host.exchange("");
    assert_eq!(host.exchange("stop\nponderhit\ngameover win"), [""; 0]);
}

#[test]
fn a_ponder_search_replies_after_the_hit_or_the_miss() {
    let mut host = Host::start();
    for (go, ending) in [
        ("go ponder btime 0 wtime 0 byoyomi 100", "ponderhit"),
        ("go ponder", "ponderhit btime 0 wtime 0 byoyomi 100"),
        ("go ponder", "ponderhit"),
        ("go ponder btime 0 wtime 0 byoyomi 100", "stop"),
    ] {
        assert_eq!(replies(&host.exchange(go)), 0);
        let reply = host.ask(ending, "bestmove");
        host.legal_move_in(&reply);
    }
}

#[test]
fn a_new_go_first_gives_the_old_searchs_reply() {
    let mut host = Host::start();
    let lines = host.exchange(
        "go infinite searchmoves 1g1f\nposition startpos moves 7g7f\ngo infinite searchmoves 9c9d\nstop",
    );
    let moves: Vec<_> =
        starting_with(&lines, "bestmove").iter().map(|line| line.split(' ').nth(1).unwrap()).collect();
    assert_eq!(moves, ["1g1f", "9c9d"]);
}

#[test]
fn every_go_of_a_burst_gets_exactly_one_reply() {
    for threads in [1, 2] {
        let mut host = Host::start();
        host.send(format!("setoption name Threads value {threads}\nposition {MIDDLE_GAME}"));
        let lines =
            host.exchange("go infinite\ngo ponder\nstop\ngo mate\ngo depth 1\nstop\nstop\n".repeat(20));
        let answers: String =
            lines.iter().filter(|line| !line.starts_with("info")).map(|line| &line[..1]).collect();
        assert_eq!(answers, "bbcb".repeat(20));
    }
}

#[test]
fn quit_and_the_end_of_input_end_any_job() {
    for go in ["go infinite", "go ponder", "go", "go mate infinite", "go perft 16"] {
        for quits in [true, false] {
            let mut host = Host::start();
            host.send(go);
            if quits {
                host.send("quit")
            } else {
                host.close_input()
            }
            let lines = host.wait_for_exit();
            assert_eq!(lines.iter().filter(|line| !line.starts_with("info")).count(), 1, "{go}: {lines:?}");
        }
    }
}
