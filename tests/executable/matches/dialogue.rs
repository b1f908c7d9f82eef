//! What the engines are told.

use super::{MatchFolder, assert_says, fake};
use serde_json::json;

/// The commands that A receives in a pair of games.
fn commands_received(script: &str, flags: &str) -> String {
    let (folder, engine) = (MatchFolder::new(), fake(script));
    folder.play([&engine, &engine], &format!("--pairs 1 --a-option Log=log {flags}"));
    assert_eq!(folder.column("reason"), json!(["resignation", "resignation"]));
    folder.read("log").replace('\n', "; ")
}

#[test]
fn one_process_plays_every_game_and_learns_each_result() {
    assert_eq!(
        commands_received("7g7f", "--byoyomi 90000 --depth 3"),
        "started; isready; \
         isready; usinewgame; position startpos; go btime 0 wtime 0 byoyomi 90000 depth 3; gameover win; \
         isready; usinewgame; position startpos moves 7g7f; go btime 0 wtime 0 byoyomi 90000 depth 3; \
         gameover lose; quit; "
    );
}

#[test]
fn a_predicted_move_is_a_ponder_hit() {
    let pondering = "position startpos moves 7g7f 3c3d; go ponder nodes 1; ponderhit; gameover lose";
    assert!(
        commands_received("7g7f 3c3d", "--nodes 1 --a-option PonderMove=3c3d --ponder").contains(pondering)
    );
    assert!(!commands_received("7g7f 3c3d", "--nodes 1 --a-option PonderMove=3c3d").contains("ponder"));
}

#[test]
fn a_missed_ponder_is_stopped_and_its_answer_discarded() {
    let flags = "--nodes 1 --a-option PonderMove=8c8d --ponder";
    assert!(
        commands_received("7g7f 3c3d", flags).contains("stop; position startpos moves 7g7f 3c3d; go nodes 1")
    );
    assert!(commands_received("7g7f", flags).contains("go ponder nodes 1; stop; gameover win"));
}

#[test]
fn engines_learn_the_entering_king_rule_unless_the_user_sets_it() {
    let flags = "--pairs 1 --nodes 1 --entering-king tryrule --b-option EnteringKingRule=CSARule27";
    let output = MatchFolder::new().run([&fake(""), &fake("")], flags);
    assert_says(&output, 0, "engine A: playing by TryRule\nkyogeki: engine B: playing by CSARule27\n");
}

#[test]
fn a_value_outside_the_declaration_is_sent_with_a_warning() {
    let folder = MatchFolder::new();
    let output = folder.run([&fake("7g7f"), &fake("7g7f")], "--pairs 1 --nodes 1 --b-option Score=9999");
    assert_says(&output, 0, "engine B: Score=9999 does not fit its declaration");
    assert_eq!(folder.column("scores"), json!([[0], [9999]]));
}
