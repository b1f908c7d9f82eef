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

const BLUNDER: &str = "▲７六歩 △３四歩 ▲３三角成 △同　角";

#[test]
fn a_folder_ends_with_a_summary_by_player_and_json_keeps_one_kind_of_object() {
    let [a, b] =
        ["先手：Ann\n後手：Ben\n", "先手：Ann\n後手：Ann\n"].map(|names| format!("{names}{BLUNDER}"));
    let folder = Folder::with(&[("in/a.ki2", &a), ("in/b.ki2", &b), ("in/c.ki2", "▲７六歩")]);
    let run = |flags: &str| folder.run(&format!("{ANALYSE} in --jobs 1 {flags}")).succeeds();
    let (moves, players) = (run("--json").json(), run("--json --summary").json());
    let rows: Value =
        players.iter().map(|it| json!([it["player"], it["side"], it["games"], it["moves"]])).collect();
    let expected =
        json!([["Ann", null, 2, 6], ["Ben", null, 1, 2], [null, "black", 1, 1], [null, "white", 1, 0]]);
    assert_eq!((rows, moves.len(), &players[3]["match_rate"]), (expected, 9, &Value::Null));
    let anns = [0, 2, 4, 5, 6, 7].map(|index| &moves[index]);
    let matches = anns.iter().filter(|row| row["move"] == row["best"]).count();
    let losses: f64 = anns.iter().map(|row| row["loss"].as_f64().unwrap()).sum();
    for (field, total) in [("match_rate", 100.0 * matches as f64), ("mean_loss", losses)] {
        assert!(total > 0.0 && (players[0][field].as_f64().unwrap() - total / 6.0).abs() < 0.011, "{field}");
    }
    let table = run("--summary").out;
    assert!(table.starts_with("Player ") && table.contains("\n(Black, unnamed) "), "{table}");
    assert!(run("").out.ends_with(&table));
}

#[test]
fn reviewing_a_reviewed_file_changes_nothing_in_any_format_or_language() {
    let folder = Folder::with(&[("game.ki2", &format!("先手：Ann\n{BLUNDER}\n*mine\n変化：3手\n▲９六歩\n"))]);
    for format in ["kif", "ki2u", "jkf", "csa"] {
        let review = |input: &str, output: &str, language: &str| {
            folder
                .run(&format!("{ANALYSE} {input} --jobs 1 --output {output}.{format} --lang {language}"))
                .succeeds();
            std::fs::read(folder.path(&format!("{output}.{format}"))).unwrap()
        };
        let [english, japanese] = ["en", "ja"].map(|language| review("game.ki2", language, language));
        assert!(english != japanese && english == review(&format!("ja.{format}"), "again", "en"), "{format}");
    }
}

#[test]
fn in_japanese_nothing_that_analyse_writes_has_an_english_word() {
    let game = format!("sfen {START} moves 5i5h P*1a G*5b\n");
    let folder = Folder::with(&[("1", &game), ("2", BLUNDER)]);
    let mut text = folder.run(&format!("{ANALYSE} 1 2 --lang ja --output 3/ --graph 3/")).succeeds().out;
    text += &folder.run(&format!("{ANALYSE} 1 2 --lang ja --html 4.html")).exits(1, "フォルダー").errors;
    let record = folder.run("convert 3/1-0001.kif --to kifu").succeeds().out;
    text.extend(record.lines().filter(|line| line.starts_with('*')));
    text.extend(
        folder.read("3/1-0001.svg").split('<').filter_map(|element| Some(element.split_once('>')?.1)),
    );
    for name in ["**Engines 0 Kyogeki review", "[Kyogeki]", "kyogeki:", "--html"] {
        text = text.replace(name, "");
    }
    assert!(!text.contains(|c: char| c.is_ascii_alphabetic()), "{text}");
    for term in ["一致率", "平均損失", "疑問手", "詰み逃し", "必至逃し", "先手から見た評価値", "対局者"]
    {
        assert!(text.contains(term), "{term}: {text}");
    }
}

#[test]
fn a_page_overwrites_neither_an_input_nor_another_output() {
    let folder = Folder::with(&[("game.ki2", BLUNDER)]);
    for flags in ["--html game.ki2", "--html a --graph a", "--html a --output ./a"] {
        folder.run(&format!("{ANALYSE} game.ki2 {flags}")).exits(1, "also reads or writes");
    }
    assert!(folder.read("game.ki2") == BLUNDER && !folder.path("a").exists());
}

#[test]
fn a_better_line_that_the_search_left_short_is_lengthened() {
    let run = Folder::with(&[]).run("analyse 'startpos moves 9g9f' --json -o DepthLimit=1 -o USI_Hash=16");
    let row = run.succeeds().json().remove(0);
    assert!(row["best"] != "9g9f" && row["line"].as_array().unwrap().len() > 1, "{row}");
}

/// S*5c is a brinkmate.
const BARE_KING: &str = "4k4/9/9/9/9/9/9/9/4K4 b GS 1";

#[test]
fn a_brinkmate_is_missed_by_a_move_that_threatens_nothing_or_can_be_met() {
    let folder = Folder::with(&[]);
    // After G*5b the king takes the gold.
    for (played, is_missed) in [("5i5h", true), ("G*5b", true), ("S*5c", false)] {
        let command = format!("{ANALYSE} 'sfen {BARE_KING} moves {played}' --output out.kifu");
        let row = folder.run(&format!("{command} --json")).succeeds().json().remove(0);
        assert_eq!(
            (&row["missed_brinkmate"], &row["brinkmate"]),
            (&json!(is_missed), &json!(["S*5c"])),
            "{row}"
        );
        let (table, record) = (folder.run(&command).out, folder.read("out.kifu"));
        assert_eq!(table.contains("Missed brinkmate in 1: ▲５三銀"), is_missed, "{table}");
        assert_eq!(record.contains("変化：1手\n   1 ５三銀打\n"), is_missed, "{record}");
        assert_eq!(record.contains("] 必至\n"), !is_missed, "{record}");
    }
}
