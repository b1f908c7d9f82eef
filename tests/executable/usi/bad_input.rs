//! Bad input is named and survived, and a `go` is answered whatever came before it.

use crate::common::{Host, assert_notice, field, starting_with};

const LINE_LIMIT: usize = 1 << 20;
const FOUL: &str = "position startpos moves 7g7f 1a1i";

#[test]
fn each_fault_is_named_and_the_engine_plays_on() {
    let mut host = Host::start();
    for (line, cause) in [
        (&b"frobnicate now"[..], "unknown command 'frobnicate'"),
        (b"\x8f\xab\x8a\xfb", r"'\u{5c06}\u{68cb}'"),
        (b"\xff\0\x1b", "unknown command"),
        (b"setoption", "setoption name"),
        (b"setoption name Nothing value 1", "no option named 'Nothing'"),
        (b"setoption name Threads value many", "not 'many'"),
        (b"setoption name Threads value 0", "0 becomes 1"),
        (b"setoption name DebugLogFile value no/such/folder/log", "cannot be opened"),
        (b"setoption name EvalDir value no-such-net", "no-such-net"),
        (b"position", "bad SFEN"),
        (b"position sfen lnsgkgsnl/9 b - 1", "2 rank(s)"),
        (FOUL.as_bytes(), "move 2 (1a1i)"),
    ] {
        assert_notice(&host.exchange(line), cause);
    }
    let reply = host.ask("position startpos\ngo depth 2", "bestmove");
    host.legal_move_in(&reply);
}

#[test]
fn a_refused_position_is_not_searched_until_a_good_one_comes() {
    let mut host = Host::start();
    host.exchange(format!("position startpos\n{FOUL}"));
    for (command, answers) in [
        ("go depth 1", &["bestmove resign"][..]),
        ("go mate infinite", &["checkmate timeout"]),
        ("go perft 1", &["Nodes searched: 0"]),
        ("eval", &[]),
        ("d", &[]),
    ] {
        let lines = host.exchange(command);
        assert_notice(&lines[..1], "move 2 (1a1i)");
        assert_eq!(lines[1..], *answers);
    }
    let reply = host.ask("position startpos\ngo depth 1", "bestmove");
    host.legal_move_in(&reply);
}

#[test]
fn the_resignation_of_a_refused_position_waits_like_any_reply() {
    let mut host = Host::start();
    host.send(FOUL);
    for (go, ending) in
        [("go infinite\nponderhit", "stop"), ("go ponder", "ponderhit"), ("go ponder", "gameover")]
    {
        assert_eq!(starting_with(&host.exchange(go), "bestmove"), [""; 0]);
        assert_eq!(host.exchange(format!("{ending}\nstop")), ["bestmove resign"]);
    }
}

#[test]
fn a_malformed_go_is_answered_once_without_a_stop() {
    let mut host = Host::start();
    for (go, cause, answer) in [
        ("go depth deep", "'depth'", "bestmove"),
        ("go mate soon", "'soon'", "checkmate"),
        ("go perft 99", "from 1 to 16", "Nodes searched"),
    ] {
        host.send(go);
        assert_notice(&host.until(answer), cause);
        assert_eq!(host.exchange("stop"), [""; 0]);
    }
}

#[test]
fn illegal_searchmoves_are_named_and_never_played() {
    let mut host = Host::start();
    host.send("go depth 2 searchmoves 1a1i 9g9f P*5e");
    let lines = host.until("bestmove");
    assert_notice(&lines, "1a1i");
    assert_eq!(field(lines.last().unwrap(), "bestmove"), Some("9g9f"));
}

#[test]
fn a_position_that_is_too_long_is_refused_before_it_ends() {
    let mut host = Host::start();
    host.send_unfinished(format!("position startpos{}", " ".repeat(LINE_LIMIT)));
    assert_notice(&host.until("info string"), "at most 1048576 bytes");
    assert_eq!(host.ask(" moves 7g7f\ngo depth 1", "bestmove"), "bestmove resign");
}

#[test]
fn a_go_that_is_too_long_is_still_answered() {
    let mut host = Host::start();
    for (go, answer) in [("go searchmoves", "bestmove"), ("go mate", "checkmate")] {
        host.send(format!("{go}{}", " 7g7f".repeat(LINE_LIMIT / 4)));
        assert_notice(&host.until(answer), "at most 1048576 bytes");
        assert_eq!(host.exchange("stop"), [""; 0]);
    }
}
