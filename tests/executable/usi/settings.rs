//! `engine.toml`, its place among the other sources of settings, and the debug log.

use crate::common::{
    EXECUTABLE, Folder, Host, MIDDLE_GAME, assert_notice, command_for, empty_folder, field, starting_with,
};
use std::fs;

/// How many lines a search shows, which is the `MultiPV` in force.
fn lines_shown(host: &mut Host) -> usize {
    host.send("go depth 1");
    let lines = host.until("bestmove");
    field(starting_with(&lines, "info depth").last().unwrap(), "multipv")
        .map_or(1, |rank| rank.parse().unwrap())
}

#[test]
fn setoption_beats_a_flag_which_beats_the_file() {
    let folder = empty_folder();
    fs::write(folder.path().join("engine.toml"), "MultiPV = 2").unwrap();
    fs::write(folder.path().join("other.toml"), "MultiPV = 3").unwrap();
    assert_eq!(lines_shown(&mut Host::start_in(folder.path(), &[])), 2);
    assert_eq!(lines_shown(&mut Host::start_in(folder.path(), &["--config", "other.toml"])), 3);
    let mut host = Host::start_in(folder.path(), &["--option", "MultiPV=4"]);
    assert_eq!(lines_shown(&mut host), 4);
    host.send("setoption name MultiPV value 5");
    assert_eq!(lines_shown(&mut host), 5);
}

#[test]
fn the_executables_folder_comes_first_for_settings_and_second_for_paths() {
    let (home, work) = (empty_folder(), empty_folder());
    let executable = home.path().join("kyogeki.exe");
    fs::hard_link(EXECUTABLE, &executable).unwrap();
    fs::write(home.path().join("engine.toml"), "MultiPV = 2\nDebugLogFile = 'usi.log'").unwrap();
    fs::write(home.path().join("usi.log"), "").unwrap();
    fs::write(work.path().join("engine.toml"), "MultiPV = 3").unwrap();
    assert_eq!(lines_shown(&mut Host::spawn(command_for(executable).current_dir(&work))), 2);
    assert!(fs::read_to_string(home.path().join("usi.log")).unwrap().contains("> go depth 1"));
}

#[test]
fn a_file_saved_on_windows_reads_the_same() {
    let text = "# 設定\r\nDebugLogFile = '表示 記録.log'\r\n";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}");
    for bytes in
        [encoding_rs::SHIFT_JIS.encode(text).0.into_owned(), utf16(text), utf16(&marked), marked.into_bytes()]
    {
        let folder = empty_folder();
        fs::write(folder.path().join("engine.toml"), bytes).unwrap();
        Host::start_in(folder.path(), &[]).exchange("");
        assert!(folder.path().join("表示 記録.log").exists());
    }
}

#[test]
fn a_broken_or_missing_file_is_reported_and_the_defaults_stand() {
    let folder = empty_folder();
    fs::write(folder.path().join("engine.toml"), "MultiPV = 2\nThreads 4\n").unwrap();
    for (arguments, cause) in [(&[][..], "engine.toml:2: "), (&["--config", "absent.toml"], "absent.toml: ")]
    {
        let mut host = Host::start_in(folder.path(), arguments);
        assert_notice(&host.exchange("usi"), cause);
        assert_eq!(lines_shown(&mut host), 1);
    }
}

#[test]
fn all_that_is_said_while_loading_is_said_again_with_the_first_search_only() {
    let folder = Folder::with(&[("engine.toml", "Thread = 2")]);
    folder.write("eval/nn.bin", include_bytes!("../../../net/nn.bin"));
    for (net, cause, go, reply) in
        [("evel", "evel", "go depth 1", "bestmove"), ("eval", "K-P", "go mate 1000", "checkmate")]
    {
        let mut host = Host::start_in(&folder.path(""), &[]);
        let loading =
            host.exchange(format!("setoption name EvalDir value {net}\nsetoption name BookFile value no.db"));
        for cause in ["'Thread'", cause, "no.db"] {
            assert_notice(&loading, cause);
        }
        host.send(format!("usinewgame\nposition startpos\n{go}\n{go}"));
        assert_eq!(host.until(reply)[..loading.len()], loading);
        assert!(host.until(reply).iter().all(|line| !loading.contains(line)));
    }
}

#[test]
fn the_debug_log_appends_both_directions_while_it_is_on() {
    let folder = empty_folder();
    fs::write(folder.path().join("first.log"), "kept\n").unwrap();
    let mut host = Host::start_in(folder.path(), &["--option", "DebugLogFile=first.log"]);
    host.exchange("go perft 1");
    host.exchange("setoption name DebugLogFile value second.log\ngo perft 2");
    host.send("setoption name DebugLogFile value <empty>\ngo perft 3\nquit");
    host.wait_for_exit();
    let [first, second] =
        ["first.log", "second.log"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert!(
        first.starts_with("kept\n")
            && first.contains(" > go perft 1\n")
            && first.contains(" < Nodes searched: 30\n")
    );
    assert!(
        second.contains(" < Nodes searched: 900\n")
            && !first.contains("perft 2")
            && !second.contains("perft 3")
    );
}

#[test]
fn a_nets_own_scale_wins_over_the_option_for_that_net_only() {
    let folder = Folder::with(&[("評価 関数/表/eval_options.txt", "FV_SCALE=32\r\n")]);
    folder.write("評価 関数/表/nn.bin", include_bytes!("../../../net/nn.bin"));
    let mut host = Host::start_in(&folder.path(""), &[]);
    let usual = host.ask(format!("position {MIDDLE_GAME}\neval"), "eval");
    let halved = host.ask("setoption name FV_SCALE value 32\neval", "eval");
    assert_ne!(usual, halved);
    let commands = "setoption name FV_SCALE value 16\nsetoption name EvalDir value \"評価 関数\\表\"";
    assert_notice(&host.exchange(encoding_rs::SHIFT_JIS.encode(commands).0), "FV_SCALE is 32, from ");
    assert_eq!(host.ask("eval", "eval"), halved);
    assert_eq!(host.ask("setoption name EvalDir value <empty>\neval", "eval"), usual);
}

#[test]
fn another_engines_option_is_obeyed_or_explained() {
    let folder = empty_folder();
    let mut host = Host::start_in(folder.path(), &[]);
    let lines =
        host.exchange("setoption name WriteDebugLog value true\nsetoption name NumaPolicy value auto");
    assert_notice(&lines, "NumaPolicy is ignored: ");
    assert!(folder.path().join("io_log.txt").exists());
}
