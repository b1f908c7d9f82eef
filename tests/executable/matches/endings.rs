//! Each way that a game can end on the board.

use super::{MatchFolder, fake};
use serde_json::{Value, json};

/// The winning colour, the reason and the number of moves, which must be the same in both games of a pair.
#[track_caller]
fn ending(opening: &str, script: &str, flags: &str) -> Value {
    let (folder, engine) = (MatchFolder::new(), fake(script));
    folder.write("openings", opening);
    folder.play([&engine, &engine], &format!("--pairs 1 --nodes 1 --openings openings {flags}"));
    assert_eq!(folder.column("black"), json!(["a", "b"]));
    let summary = |game: &Value| {
        let color =
            game["winner"].as_str().map(|winner| if game["black"] == winner { "black" } else { "white" });
        json!([color, game["reason"], game["moves"].as_array().unwrap().len()])
    };
    let games = folder.games();
    assert_eq!(summary(&games[0]), summary(&games[1]));
    summary(&games[0])
}

const MATE_IN_ONE: &str = "4k4/9/4P4/9/9/9/9/9/4K4 b G 1";

#[test]
fn a_side_with_no_legal_move_loses_in_check_or_not() {
    assert_eq!(ending(MATE_IN_ONE, "G*5b", ""), json!(["black", "mate", 1]));
    assert_eq!(ending("8k/6G2/9/7G1/9/9/9/9/K8 b - 1", "2d2c", ""), json!(["black", "no_legal_move", 1]));
}

#[test]
fn resignation_loses_whoever_moves_first() {
    assert_eq!(ending("startpos", "7g7f resign", ""), json!(["black", "resignation", 1]));
    let handicap = "lnsgkgsnl/9/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1";
    assert_eq!(ending(handicap, "3c3d resign", ""), json!(["white", "resignation", 1]));
}

#[test]
fn the_fourth_occurrence_is_a_draw_counting_those_in_the_opening() {
    let cycle = "5i5h 5a5b 5h5i 5b5a ";
    assert_eq!(ending("startpos", &cycle.repeat(4), ""), json!([null, "repetition", 12]));
    assert_eq!(
        ending(&format!("startpos moves {cycle}"), &cycle.repeat(4), ""),
        json!([null, "repetition", 8])
    );
}

#[test]
fn perpetual_check_loses() {
    let checks = "2i1i 1a2a 1i2i 2a1a ".repeat(4);
    assert_eq!(ending("8k/9/9/9/9/9/9/9/K6R1 b - 1", &checks, ""), json!(["white", "perpetual_check", 12]));
}

#[test]
fn a_declaration_is_judged_by_the_rule_of_the_match() {
    // Each has 18 points and its pawns. White's set lacks only a rook and a bishop.
    let black = |pawns| format!("K+R+BGGSS2/+P+P+P+P5/9/9/9/9/9/9/8k b {pawns}P 1");
    let white = |pawns| format!("K8/9/9/9/9/9/9/5+p+p+p+p/2ssgg+p+pk w R2G2S4N4L{}Pb{pawns}p 1", 12 - pawns);
    for (rule, opening, winner, reason) in [
        ("CSARule27", black(10), Some("black"), "declaration"),
        ("CSARule27", black(9), Some("white"), "false_declaration"),
        ("CSARule27", white(2), Some("black"), "false_declaration"),
        ("CSARule27H", white(2), Some("white"), "declaration"),
        ("CSARule27H", white(1), Some("black"), "false_declaration"),
        ("CSARule24", black(13), Some("black"), "declaration"),
        ("CSARule24", black(12), None, "declaration"),
        ("CSARule24", black(6), None, "declaration"),
        ("CSARule24", black(5), Some("white"), "false_declaration"),
        ("CSARule24H", white(6), Some("white"), "declaration"),
        ("CSARule24H", white(5), None, "declaration"),
        ("TryRule", black(14), Some("white"), "false_declaration"),
        ("NoEnteringKing", black(14), Some("white"), "false_declaration"),
    ] {
        let flags = format!("--entering-king {rule}");
        assert_eq!(ending(&opening, "win", &flags), json!([winner, reason, 0]), "{rule} {opening}");
    }
}

#[test]
fn a_try_wins_only_under_its_rule() {
    let opening = "9/4K4/9/9/9/9/9/9/8k b - 1";
    assert_eq!(ending(opening, "5b5a 1i1h", "--entering-king TryRule"), json!(["black", "try", 1]));
    assert_eq!(ending(opening, "5b5a 1i1h", ""), json!(["white", "resignation", 2]));
}

#[test]
fn the_move_limit_counts_from_the_opening_and_yields_to_a_mate() {
    assert_eq!(ending("startpos moves 7g7f", "- 3c3d 2g2f", "--max-plies 2"), json!([null, "move_limit", 2]));
    assert_eq!(ending(MATE_IN_ONE, "G*5b", "--max-plies 1"), json!(["black", "mate", 1]));
}

#[test]
fn agreeing_scores_end_a_game_only_when_asked() {
    let engine = fake("7g7f 3c3d 2g2f 8c8d");
    let agreeing = "--pairs 1 --nodes 1 --option Score=-600 --a-option score=600";
    let (adjudicated, played_out) = (MatchFolder::new(), MatchFolder::new());
    adjudicated.play([&engine, &engine], &format!("{agreeing} --adjudicate 600 --adjudicate-plies 3"));
    assert_eq!(adjudicated.column("winner"), json!(["a", "a"]));
    assert_eq!(adjudicated.column("scores"), json!([[600, -600, 600], [-600, 600, -600]]));
    played_out.play([&engine, &engine], agreeing);
    assert_eq!(played_out.column("reason"), json!(["resignation", "resignation"]));
}
