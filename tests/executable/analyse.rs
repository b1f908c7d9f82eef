//! `analyse`.

use crate::common::Folder;
use serde_json::{Value, json};

const START: &str = "4k4/9/4P4/9/9/9/9/9/4K4 b G2r2b3g4s4n4l17p 1";
/// The depth ends each search, so the time need not be short.
const ANALYSE: &str =
    "analyse --time 100 --option DepthLimit=3 --option USI_Hash=16 --option NodesLimit=20000";

#[test]
fn a_missed_mate_and_a_threat_are_marked_and_scores_are_blacks() {
    let (folder, game) = (Folder::with(&[]), format!("'sfen {START} moves 5i5h P*1a G*5b'"));
    let rows = folder.run(&format!("{ANALYSE} {game} --json")).succeeds().json();
    let column = |field: &str| rows.iter().map(|row| row[field].clone()).collect::<Value>();
    assert_eq!((column("ply"), column("move")), (json!([1, 2, 3]), json!(["5i5h", "P*1a", "G*5b"])));
    assert_eq!([&rows[0]["missed_mate"], &rows[2]["missed_mate"], &rows[0]["threat"]], [true, false, true]);
    assert_eq!([&rows[0]["best"], &rows[0]["mistake"], &rows[1]["mistake"]], ["G*5b", "blunder", "blunder"]);
    assert!(rows[0]["score"].as_i64().unwrap() < -1000);
    assert_eq!(
        [&rows[1]["score"], &rows[1]["mate"], &rows[2]["score"], &rows[2]["mate"]],
        [30_000, 1, 30_000, 0]
    );
    assert!(folder.run(&format!("{ANALYSE} {game}")).out.contains("1手詰逃し"));
}

#[test]
fn a_win_without_a_mate_is_shown_as_a_word() {
    let checks = " 2i1i 1a2a 1i2i 2a1a".repeat(3);
    let game = format!("'sfen 8k/9/9/9/9/9/9/9/K6R1 b - 1 moves{checks}'");
    let table = Folder::with(&[]).run(&format!("{ANALYSE} {game}")).out;
    assert!(table.lines().any(|row| row.starts_with("  12") && row.contains("-win")), "{table}");
}

#[test]
fn the_output_keeps_the_record_and_the_graph_keeps_names_as_text() {
    let game = "先手：<script>&\n▲７六歩\n*my note\n△３四歩 ▲３三角成\n変化：3手\n▲２六歩\n";
    let folder = Folder::with(&[("game.ki2", game)]);
    folder.run(&format!("{ANALYSE} game.ki2 --output out.kifu --graph out.svg")).succeeds();
    let (text, graph) = (folder.read("out.kifu"), folder.read("out.svg"));
    assert_eq!(text.matches("\n**解析 0 ").count(), 4);
    for part in ["*my note", "変化：3手", "悪手。最善は▲", "読み筋 △３三"] {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert!(graph.contains("&lt;script&gt;&amp;") && !graph.contains("<script"));
}

#[test]
fn every_game_of_a_folder_gets_its_rows_its_record_and_its_graph() {
    let folder = Folder::with(&[
        ("in/a.ki2", "▲７六歩 △３四歩"),
        ("in/b.kif", "\n▲５五銀"),
        ("in/x/c.ki2", "▲２六歩"),
    ]);
    let run =
        folder.run(&format!("{ANALYSE} in --json --jobs 2 --output out --graph out")).exits(1, "b.kif:2: ");
    let rows: Vec<_> = run
        .json()
        .iter()
        .map(|row| json!([row["source"].as_str().unwrap().replace('\\', "/"), row["move"]]))
        .collect();
    assert_eq!(json!(rows), json!([["in/a.ki2", "7g7f"], ["in/a.ki2", "3c3d"], ["in/x/c.ki2", "2g2f"]]));
    for (name, positions) in [("a", 3), ("x/c", 2)] {
        let text = folder.run(&format!("convert out/{name}.kif --to kifu")).succeeds().out;
        assert_eq!(text.matches("**解析 0 ").count(), positions);
        assert!(folder.read(&format!("out/{name}.svg")).contains("Score for Black"));
    }
    assert_eq!(folder.run(&format!("{ANALYSE} in")).out.matches("Scores are for Black").count(), 2);
    folder.run(&format!("{ANALYSE} in --graph all.svg")).exits(1, "name a folder with --graph");
}

/// Otherwise the first positions spend their time on page faults.
#[cfg(target_os = "linux")]
#[test]
fn the_whole_table_is_in_memory_before_the_first_position_is_searched() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;
    // With one legal move and one ply the search itself touches almost nothing. The open input keeps it running.
    let forced = "'sfen 8k/9/9/9/9/9/9/1r7/K8 b - 1'";
    let folder = Folder::with(&[]);
    let mut command =
        folder.command(&format!("analyse {forced} {forced} - --jobs 1 -o DepthLimit=1 -o USI_Hash=128"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("(start)")));
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    let kilobytes = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1).unwrap();
    assert!(kilobytes.parse::<u32>().unwrap() >= 128 << 10, "{status}");
}
