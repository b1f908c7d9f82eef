//! The experiments of `kyogeki lab`, as a user runs them.

use crate::common::Folder;
use serde_json::Value;

const ENDING: &str = "OOOOOOOX-OOOOOOXOOXXOOOXOOXOOOXXOOOOOOXX---OOOOX----O--XXX--XX--";

fn rows(line: &str) -> Vec<Value> {
    Folder::with(&[]).run(&format!("lab {line} --json")).succeeds().json()
}

fn number(row: &Value, key: &str) -> f64 {
    row[key].as_f64().unwrap_or_else(|| panic!("{key} in {row}"))
}

/// Mates of nine plies, from games.
fn problems() -> Folder {
    let rows = include_str!("../data/selfplay.tsv").lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let sfens: Vec<_> = rows.filter(|cells| cells[3] == "9").map(|cells| cells[1]).take(6).collect();
    Folder::with(&[("mates.sfen", &sfens.join("\n"))])
}

#[test]
fn the_first_ffo_problem_has_its_published_score_move_and_size() {
    let [row] = &rows("othello --problem 40")[..] else { panic!("one run gives one row") };
    assert!(row["score"] == 38 && row["move"] == "a2", "{row}");
    assert!((number(row, "nodes") / 53e6 - 1.0).abs() < 0.1, "{row}");
}

#[test]
fn every_combination_gives_a_row_whose_ratios_agree() {
    let lists = "--threads 1,2,9 --waiting abort,basic --order none,probability";
    let rows = rows(&format!("othello --board {ENDING} --side O {lists} --simulate --compare"));
    assert_eq!(rows.len(), 12);
    for row in &rows {
        let expected = number(row, "throughput") / (number(row, "node_growth") * number(row, "overhead"));
        assert!((number(row, "speed_up") - expected).abs() < 1e-9 && row["simulated"] == true, "{row}");
        assert_eq!(row["score"], rows[0]["score"]);
    }
}

#[test]
fn artificial_trees_depend_on_the_seed_and_not_on_the_threads() {
    let steps = |flags| rows(&format!("trees --branching 4 --depth 6 --processes 1,32 --trees 5 {flags}"));
    let first = steps("--jobs 1");
    assert!(first == steps("--jobs 2") && first != steps("--seed 2"));
    for pair in first.chunks(2) {
        assert_eq!(pair[0]["mean_steps"], first[0]["mean_steps"]);
        assert!(number(&pair[1], "mean_steps") * 5.0 < number(&pair[0], "mean_steps"));
    }
}

#[test]
fn shogi_positions_take_fewer_steps_on_more_processes_and_the_chart_names_the_orders() {
    let folder = Folder::with(&[]);
    let run =
        folder.run("lab steps --positions 2 --depth 4 --width 6 --processes 1,16 --graph steps.svg --json");
    let rows = run.succeeds().json();
    assert_eq!(rows.len(), 6);
    assert!(rows.chunks(2).all(|pair| number(&pair[1], "mean_steps") * 3.0 < number(&pair[0], "mean_steps")));
    assert!(folder.read("steps.svg").contains("no-distribution"));
}

#[test]
fn simulated_threads_speed_the_search_up_by_the_same_amount_on_every_run() {
    let run = |jobs| rows(&format!("threads --positions 3 --depth 9 --threads 1,8 --jobs {jobs}"));
    let rows = run(1);
    assert!(
        rows == run(2) && number(&rows[0], "speed_up") == 1.0 && number(&rows[1], "speed_up") > 1.5,
        "{rows:?}"
    );
    let shares = ["useful", "beyond_serial", "aborted", "splitting", "idle_at_eldest", "idle_otherwise"];
    assert_eq!(shares.map(|key| number(&rows[0], key)), [1.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    assert!((shares.iter().map(|key| number(&rows[1], key)).sum::<f64>() - 1.0).abs() < 1e-9, "{rows:?}");
}

#[test]
fn lock_step_is_repeatable_and_aaa_search_leaves_fewer_followers_idle() {
    let folder = problems();
    for flags in ["--core pds", "--core df-pn"] {
        let run = |jobs| {
            folder
                .run(&format!("lab mate mates.sfen --workers 14 {flags} --jobs {jobs} --json"))
                .succeeds()
                .json()
        };
        let rows = run(1);
        assert!(rows == run(2) && rows[..6].iter().all(|row| row["verdict"] == "mate"));
        let all = rows.last().unwrap();
        assert!(
            all["class"] == "all"
                && all["problems"] == 6
                && number(all, "aaa_idle") < number(all, "aohpas_idle"),
            "{all}"
        );
    }
}

#[test]
fn chi_is_zero_without_perturbation_and_grows_with_the_clients() {
    let folder = problems();
    let chis = |flags: &str| -> Vec<_> {
        let rows = folder.run(&format!("lab chi mates.sfen --costliest 3 {flags} --json")).succeeds().json();
        rows.iter().map(|row| number(row, "chi")).collect()
    };
    assert_eq!(chis("--probability 0"), [0.0; 3]);
    let (few, many) = (chis("-p 0.3 --clients 2"), chis("-p 0.3 --clients 16"));
    assert!(
        few.iter().zip(&many).all(|(few, many)| (0.0..=*many).contains(few)) && few != many,
        "{few:?} {many:?}"
    );
}

#[test]
fn an_impossible_setting_is_refused_with_its_cause() {
    let folder = problems();
    for (line, status, cause) in [
        ("othello --problem 39", 2, "40..=51"),
        ("othello --board XO- --side X", 2, "64 squares, and this has 3"),
        ("othello --board X?O --side X", 2, "square 2 is '?'"),
        (&format!("othello --board {ENDING}"), 2, "--side"),
        (&format!("othello --board {:-<64} --side X", "--XO"), 2, "62 squares are empty"),
        ("othello --problem 40 --threads 0", 2, "--threads"),
        ("trees --branching 100 --depth 20", 2, "the limit is"),
        ("trees --branching 5 --depth 4 --processes 0", 2, "--processes"),
        ("trees --branching 5 --depth 4 --graph nowhere/steps.svg", 1, "its folder does not exist"),
        ("steps --depth 3 --task-depth 3", 2, "less than --depth"),
        ("steps --depth 20", 2, "lower --width"),
        ("steps missing.kif", 1, "missing.kif"),
        ("mate mates.sfen --graph mates.sfen", 1, "also reads"),
        ("mate '4K4/9/9/9/9/9/9/9/9 b - 1'", 1, "no king to mate"),
        ("chi mates.sfen --probability 0.6", 2, "from 0 to 0.5"),
    ] {
        folder.run(&format!("lab {line}")).exits(status, cause);
    }
}
