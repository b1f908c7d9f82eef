//! How a net other than the built-in one, or another scale, bears on play.

use crate::common::*;

/// The built-in net with the sign of its output's weights turned, which plays quite other moves.
fn contrary_net() -> Vec<u8> {
    let mut net = include_bytes!("../../../net/nn.bin").to_vec();
    net.iter_mut().rev().take(32).for_each(|weight| *weight = weight.wrapping_neg());
    net
}

/// The score in centipawns, the nodes and the line of a search from a quiet opening.
fn searched(host: &mut Host, go: &str) -> (i32, String, String) {
    host.exchange("usinewgame\nsetoption name USI_OwnBook value false");
    host.send(format!("position startpos moves 7g7f 3c3d 2g2f 2b8h+ 7i8h 9c9d 2f2e 9d9e 2e2d 1c1d\n{go}"));
    let lines = host.until("bestmove");
    let last = &lines[lines.len() - 2];
    let [score, nodes] = ["cp", "nodes"].map(|name| field(last, name).unwrap());
    (score.parse().unwrap(), nodes.into(), last.split_once(" pv ").unwrap().1.into())
}

#[test]
fn fv_scale_changes_the_scores_but_not_the_search() {
    let mut host = Host::start();
    host.send("setoption name DrawValueBlack value 0");
    let (score, nodes, line) = searched(&mut host, "go depth 9");
    assert!(score > 100, "{score}");
    for (scale, shown) in [(4, score * 4), (64, score / 4)] {
        let said = host.exchange(format!("setoption name FV_SCALE value {scale}"));
        assert_notice(&said, "the search divides by 16");
        assert_eq!(searched(&mut host, "go depth 9"), (shown, nodes.clone(), line.clone()));
    }
}

#[test]
fn a_level_plays_alike_whichever_net_is_loaded() {
    let folder = Folder::with(&[]);
    folder.write("other/nn.bin", contrary_net());
    let mut host = Host::start_in(&folder.path(""), &["-o", "USI_Strength=11"]);
    let mut search = |eval_dir: &str, is_limited: bool| {
        host.send(format!("setoption name EvalDir value {eval_dir}"));
        host.send(format!("setoption name USI_LimitStrength value {is_limited}"));
        searched(&mut host, "go depth 6")
    };
    assert_eq!(search("other", true), search("built-in", true));
    assert_ne!(search("other", false), search("built-in", false));
}

#[test]
fn the_installed_net_plays_when_eval_dir_is_empty_or_wrong() {
    let folder = Folder::with(&[("other/eval_options.txt", "FV_SCALE 24")]);
    folder.write("other/nn.bin", contrary_net());
    let command = |line: &str| {
        let mut command = folder.command(line);
        command.env("KYOGEKI_HOME", folder.path("home"));
        command
    };
    assert!(command("net install other").output().unwrap().status.success());
    let info = command("net info other --json").output().unwrap().stdout;
    let expected =
        r#"{"family":"classic","shape":"K-P 256x2-32-32","stacks":1,"stack_rule":null,"fv_scale":24}"#;
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&info).unwrap(),
        expected.parse::<serde_json::Value>().unwrap()
    );

    let mut host = Host::spawn(&mut command(""));
    let said = host.exchange(format!("position {MIDDLE_GAME}"));
    assert_notice(&said, "loaded a K-P 256x2-32-32 net from ");
    assert_notice(&said, "FV_SCALE is 24, from ");
    let installed = host.ask("eval", "eval");
    assert_notice(&host.exchange("setoption name EvalDir value mistyped"), "using the default net");
    assert_eq!(host.ask("eval", "eval"), installed);
    assert_notice(&host.exchange("setoption name EvalDir value built-in"), "the built-in net is in use");
    assert_ne!(host.ask("eval", "eval"), installed);
}

#[test]
fn the_variable_picks_the_instruction_set_or_is_refused_aloud() {
    let said = |value| Host::spawn(command_for(EXECUTABLE).env("KYOGEKI_INSTRUCTIONS", value)).exchange("");
    assert_notice(&said("portable"), "run with portable code");
    assert_notice(&said("mmx"), "KYOGEKI_INSTRUCTIONS is ignored: \"mmx\" is none of this CPU's");
}

#[test]
fn the_built_in_net_is_named_at_the_first_isready_and_again_with_the_first_search() {
    let folder = empty_folder();
    let mut host = Host::start_in(folder.path(), &[]);
    let times_named = ["isready", "isready", "go depth 1", "go depth 1", "isready"].map(|command| {
        host.send(command);
        let lines = host.until(if command == "isready" { "readyok" } else { "bestmove" });
        starting_with(&lines, BUILT_IN_NET_NOTICE).len()
    });
    assert_eq!(times_named, [1, 0, 1, 0, 0]);
}
