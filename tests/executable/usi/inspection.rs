//! `go perft`, `eval` and `d`.

use crate::common::{Host, assert_notice, starting_with};

#[test]
fn perft_matches_every_reference_position() {
    let mut host = Host::start();
    let rows: Vec<Vec<_>> = include_str!("../../data/positions.tsv")
        .lines()
        .skip(1)
        .map(|row| row.split('\t').collect())
        .collect();
    assert_eq!(rows.len(), 300);
    for row in rows {
        for depth in 1..=3 {
            let total = host.ask(format!("position sfen {}\ngo perft {depth}", row[0]), "Nodes searched");
            assert_eq!(total, format!("Nodes searched: {}", row[depth]), "{}", row[0]);
        }
    }
}

#[test]
fn perft_divides_its_total_among_the_root_moves_of_the_start_position() {
    let mut host = Host::start();
    host.send("go perft 5");
    let lines = host.until("Nodes searched");
    let counts: Vec<u64> =
        lines.iter().map(|line| line.split_once(": ").unwrap().1.parse().unwrap()).collect();
    assert_eq!((counts.len(), counts[..30].iter().sum(), counts[30]), (31, 19_861_490, 19_861_490));
}

#[test]
fn a_stopped_perft_gives_no_count_and_spares_the_next() {
    let mut host = Host::start();
    let lines = host.exchange("go perft 16\nstop\ngo perft 2");
    assert_notice(&lines, "stopped");
    assert_eq!(starting_with(&lines, "Nodes searched"), ["Nodes searched: 0", "Nodes searched: 900"]);
}

#[test]
fn eval_is_for_the_side_to_move() {
    let mut host = Host::start();
    let mut value = |side| -> i32 {
        let reply = host.ask(format!("position sfen 4k4/9/9/9/9/9/9/9/4K4 {side} 2R 1\neval"), "eval = ");
        reply["eval = ".len()..].parse().unwrap()
    };
    assert!(value("b") > 0 && value("w") < 0);
}

#[test]
fn d_draws_the_board_and_ends_with_the_sfen() {
    let mut host = Host::start();
    host.send("position startpos moves 7g7f 3c3d 8h2b+\nd");
    let lines = host.until("sfen");
    assert_eq!(lines[0], "  9  8  7  6  5  4  3  2  1");
    assert_eq!(lines[2], "  .  r  .  .  .  .  . +B  .  b");
    assert_eq!(lines[10], "sfen lnsgkgsnl/1r5+B1/pppppp1pp/6p2/9/2P6/PP1PPPPPP/7R1/LNSGKGSNL w B 4");
}
