//! The mate solver in play.

use crate::common::{Host, field};

/// The positions from games whose shortest mate has `plies`.
fn mates_in(plies: &str) -> impl Iterator<Item = String> {
    let rows = include_str!("../../data/selfplay.tsv").lines().map(|row| row.split('\t').collect::<Vec<_>>());
    rows.filter(move |cells| cells[3] == plies).map(|cells| format!("sfen {}", cells[1]))
}

/// The move, and the plies to mate if it announces one.
fn think(host: &mut Host, game: &str, go: &str) -> (String, Option<i32>) {
    host.send(format!("position {game}\ngo {go}"));
    let lines = host.until("bestmove");
    let announced = field(&lines[lines.len() - 2], "mate").map(|plies| plies.parse().unwrap());
    (field(lines.last().unwrap(), "bestmove").unwrap().to_owned(), announced)
}

#[test]
fn the_solver_finds_mates_that_the_search_alone_does_not() {
    let announced = |hand_off| {
        let mut host = Host::start();
        host.send(format!("setoption name MateHandOff value {hand_off}"));
        mates_in("13")
            .filter(|game| think(&mut host, game, "nodes 30000").1.is_some_and(|plies| plies > 0))
            .count()
    };
    assert!(announced(true) >= announced(false) + 3, "{} against {}", announced(true), announced(false));
}

#[test]
fn an_announced_mate_gets_shorter_with_every_move_until_it_is_given() {
    for (threads, start) in [1, 2].into_iter().cycle().zip(mates_in("15")) {
        let (mut attacker, mut defender) = (Host::start(), Host::start());
        attacker.send(format!("setoption name Threads value {threads}"));
        let (mut game, mut promised) = (format!("{start} moves"), i32::MAX);
        loop {
            let (mv, announced) = think(&mut attacker, &game, "nodes 1000000");
            assert!((1..promised).contains(&announced.unwrap()), "{announced:?} after {promised} in {game}");
            (game, promised) = (format!("{game} {mv}"), announced.unwrap());
            match think(&mut defender, &game, "nodes 20000").0.as_str() {
                "resign" => break,
                reply => game = format!("{game} {reply}"),
            }
        }
    }
}

#[test]
fn a_mate_is_not_played_into_a_perpetual_check() {
    // Both 1d2c+ and, after a detour, 1d2c mate. Here 1d2c would make the same check stand for the fourth time.
    let cycle = "1b1c 2c1d 1c1b 1d2c ";
    let game = format!("sfen 5B3/8k/7S1/7b1/9/9/9/9/K8 w P 1 moves {}1b1c 2c1d 1c1b", cycle.repeat(2));
    assert_eq!(think(&mut Host::start(), &game, "nodes 100000").0, "1d2c+");
    // And here the only mate leads back through a position that has stood three times.
    let game = format!(
        "sfen 5B3/9/8k/7bS/9/9/9/9/K8 w P 1 moves {}1c1b 1d2c 1b1c",
        "1c1b 1d2c 1b1c 2c1d ".repeat(2)
    );
    assert_ne!(think(&mut Host::start(), &game, "nodes 100000").0, "2c1d");
}

#[test]
fn in_a_problem_the_defender_plays_the_longest_defence() {
    let game = "sfen 7g1/8k/7PS/7G1/9/9/9/9/9 w P2r2b2g3s4n4l16p 2";
    assert_eq!(think(&mut Host::start(), game, "nodes 5000"), ("1b1a".to_owned(), Some(-6)));
    let game = "sfen 6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1 moves 3a3b";
    assert_eq!(think(&mut Host::start(), game, "nodes 5000").1, Some(-4));
}
