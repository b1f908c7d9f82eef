//! The engine on several ranks of real MPI, all on this machine.

use crate::common::*;
use std::process::Command;
use std::time::{Duration, Instant};

/// Shared memory and loopback only, on any number of cores and as any user.
const OPEN_MPI: [(&str, &str); 7] = [
    ("OMPI_MCA_pml", "ob1"),
    ("OMPI_MCA_btl", "self,vader"),
    ("OMPI_MCA_oob_tcp_if_include", "lo"),
    ("OMPI_MCA_rmaps_base_oversubscribe", "1"),
    ("OMPI_MCA_hwloc_base_binding_policy", "none"),
    ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
    ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
];
/// Each rank notes its process, and takes up its own variables and its own folder if there are any.
const RANK_SCRIPT: &str = r#"r=$OMPI_COMM_WORLD_RANK; echo $$ > $r.pid
if [ -f $r.env ]; then . ./$r.env; fi; if [ -d rank$r ]; then cd rank$r; fi; exec "$0" "$@""#;
/// No solver decides it in any time that a test has.
const ENDLESS_PROBLEM: &str = "4k4/9/9/9/9/9/9/9/9 b B4G2S9P2rb2s4n4l9p 1";

fn mpirun(folder: &Folder, ranks: usize, line: &str) -> Command {
    let mut command = crate::common::command_for("mpirun");
    command.current_dir(folder.path("")).envs(OPEN_MPI).args([
        "-n",
        &ranks.to_string(),
        "sh",
        "-c",
        RANK_SCRIPT,
        EXECUTABLE,
    ]);
    command.args(shlex::split(line).unwrap());
    command
}

fn cluster(folder: &Folder, ranks: usize, flags: &str) -> Host {
    let mut host = Host::spawn(&mut mpirun(folder, ranks, &format!("cluster -o USI_OwnBook=false {flags}")));
    // On a busy machine a rank may miss the first call.
    while host.exchange("").iter().any(|line| line.contains("is not ready")) {}
    host
}

fn signal(folder: &Folder, rank: usize, name: &str) {
    let process = folder.read(&format!("{rank}.pid"));
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status().unwrap().success());
}

#[track_caller]
fn eventually(condition: impl Fn() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < Duration::from_secs(120), "it never happens");
        std::thread::sleep(Duration::from_millis(20));
    }
}

fn all_have_exited(folder: &Folder, ranks: usize) -> bool {
    let state =
        |rank| std::fs::read_to_string(format!("/proc/{}/stat", folder.read(&format!("{rank}.pid")).trim()));
    (0..ranks).all(|rank| state(rank).map_or(true, |state| state.contains(") Z ")))
}

fn last_score(host: &mut Host, position: &str, go: &str) -> String {
    host.send(format!("position {position}\n{go}"));
    let lines = host.until("bestmove");
    let line = *starting_with(&lines, "info depth").last().unwrap();
    format!("{:?}", line.split(' ').skip_while(|&word| word != "score").take(3).collect::<Vec<_>>())
}

/// `(sfen, verdict, length)`
fn problems(step: usize) -> Vec<(&'static str, &'static str, &'static str)> {
    let rows = include_str!("../data/selfplay.tsv").lines().skip(1).step_by(step);
    rows.map(|row| row.split('\t').collect::<Vec<_>>()).map(|cells| (cells[1], cells[2], cells[3])).collect()
}

#[test]
fn without_pruning_any_number_of_ranks_gives_the_serial_score() {
    let rows = include_str!("../data/positions.tsv").lines().skip(1).step_by(60);
    let mut games: Vec<_> = rows.map(|row| format!("sfen {}", row.split('\t').next().unwrap())).collect();
    // White is a rook down, and the worker must know that 5b5a draws.
    games.push(format!(
        "sfen 4k4/9/9/9/9/9/9/9/R3K4 b - 1 moves {}5i5h 5a5b 5h5i",
        "5i5h 5a5b 5h5i 5b5a ".repeat(2)
    ));
    let scores = |mut host: Host| -> Vec<_> {
        host.exchange("setoption name Pruning value false");
        games.iter().map(|game| last_score(&mut host, game, "go depth 4")).collect()
    };
    let (serial, folder) = (scores(Host::start()), Folder::with(&[]));
    for (ranks, flags) in
        [(1, ""), (2, "--task-depth 1"), (3, "--task-depth 2 -o Threads=2"), (5, "--task-depth 3")]
    {
        assert_eq!(scores(cluster(&folder, ranks, flags)), serial, "{ranks} ranks");
    }
}

#[test]
fn ponder_multipv_and_stop_work_as_on_one_machine_and_quit_ends_every_rank() {
    let folder = Folder::with(&[]);
    let mut host = cluster(&folder, 3, "-o MultiPV=3");
    host.send(format!("position {MIDDLE_GAME}\ngo depth 9"));
    let lines = host.until("bestmove");
    let last: Vec<_> = lines
        .iter()
        .rev()
        .skip(1)
        .take(3)
        .map(|line| (field(line, "depth"), field(line, "multipv")))
        .collect();
    assert_eq!(last, ["3", "2", "1"].map(|rank| (Some("9"), Some(rank))));
    assert!(starting_with(&host.exchange("go ponder btime 0 wtime 0 byoyomi 100"), "bestmove").is_empty());
    for ending in ["ponderhit", "go infinite\nstop", "go nodes 20000"] {
        let reply = host.ask(ending, "bestmove");
        host.legal_move_in(&reply);
    }
    host.send("go infinite\nquit");
    assert_eq!(starting_with(&host.wait_for_exit(), "bestmove").len(), 1);
    assert!(all_have_exited(&folder, 3));
}

#[test]
fn a_race_gives_the_right_verdicts_and_an_endless_one_can_be_stopped() {
    let folder = Folder::with(&[]);
    let mut host = cluster(&folder, 3, "-o MateLine=Shortest -o OmitFutileInterpositions=false");
    for (sfen, verdict, length) in problems(12) {
        let reply = host.ask(format!("position sfen {sfen}\ngo mate infinite"), "checkmate");
        match verdict {
            "mate" => assert_eq!((reply.split(' ').count() - 1).to_string(), length, "{sfen}: {reply}"),
            _ => assert_eq!(reply, "checkmate nomate", "{sfen}"),
        }
    }
    assert_eq!(
        host.ask(format!("position sfen {ENDLESS_PROBLEM}\ngo mate 50"), "checkmate"),
        "checkmate timeout"
    );
}

#[test]
fn a_rank_with_another_net_is_named_and_the_rest_play() {
    // One bias of the first layer differs. Rank 1 finds no net at all.
    let (folder, mut net) =
        (Folder::with(&[("rank1/empty", "")]), include_bytes!("../../net/nn.bin").to_vec());
    folder.write("eval/nn.bin", &net);
    net[400] ^= 1;
    folder.write("rank2/eval/nn.bin", &net);
    let mut host = cluster(&folder, 3, "");
    let lines = host.exchange("setoption name EvalDir value eval");
    let of_rank = |rank| starting_with(&lines, &format!("info string rank {rank} on ")).join("\n");
    assert!(of_rank(1).contains("cannot load the net") && !of_rank(1).contains("another net"), "{lines:?}");
    assert!(of_rank(2).contains("has another net than rank 0"), "{lines:?}");
    let reply = host.ask("go depth 10", "bestmove");
    host.legal_move_in(&reply);
}

#[test]
fn the_tasks_of_a_stopped_rank_are_finished_by_others() {
    let (folder, mut serial) = (Folder::with(&[]), Host::start());
    serial.send("setoption name Pruning value false");
    let mut host = cluster(&folder, 3, "--task-depth 3 -o Pruning=false");
    let (expected, go) =
        (last_score(&mut serial, "startpos", "go depth 6"), "position startpos\ngo infinite");
    host.ask(go, "info depth 4");
    (1..3).for_each(|rank| signal(&folder, rank, "STOP"));
    let line = host.until("info depth 6").pop().unwrap();
    assert!(expected.contains(&format!("\"{}\"", field(&line, "cp").unwrap())), "{line} {expected}");
    host.ask("stop", "bestmove");
    assert_notice(&host.exchange(""), "is not ready");
    (1..3).for_each(|rank| signal(&folder, rank, "CONT"));
    while !host.exchange("").is_empty() {}
    host.send("quit");
    host.wait_for_exit();
}

#[test]
fn with_a_rank_stopped_in_a_timed_search_that_move_and_the_next_are_legal() {
    let folder = Folder::with(&[]);
    let mut host = cluster(&folder, 2, "-o PvInterval=0");
    // The clock starts only once the rank is stopped, so the search is sure to be running then.
    host.ask(format!("position {MIDDLE_GAME}\ngo ponder btime 0 wtime 0 byoyomi 200"), "info depth 8");
    signal(&folder, 1, "STOP");
    let replies = ["ponderhit", "go btime 0 wtime 0 byoyomi 200"].map(|go| host.ask(go, "bestmove"));
    signal(&folder, 1, "CONT");
    for reply in replies {
        host.legal_move_in(&reply);
    }
    host.send("quit");
    host.wait_for_exit();
}

#[test]
#[cfg(debug_assertions)]
fn a_rank_that_panics_is_named_its_task_is_finished_and_it_joins_again_at_isready() {
    let (folder, mut serial) = (Folder::with(&[("1.env", "export KYOGEKI_TASKS_PANIC=1")]), Host::start());
    serial.send("setoption name Pruning value false");
    let expected = last_score(&mut serial, "startpos", "go depth 5");
    let mut host = cluster(&folder, 2, "-o Threads=2 -o Pruning=false");
    for _ in 0..2 {
        assert!(host.ask("go infinite", "info string rank 1").contains("has failed (panic)"));
        let reply = host.ask("stop", "bestmove");
        assert_eq!(last_score(&mut host, "startpos", "go depth 5"), expected);
        host.legal_move_in(&reply);
    }
}

#[test]
fn a_batch_comes_out_once_and_in_order_under_either_command() {
    let problems = problems(10);
    let folder = Folder::with(&[(
        "all.sfen",
        &problems.iter().map(|problem| problem.0).collect::<Vec<_>>().join("\n"),
    )]);
    for command in ["solve", "cluster solve"] {
        let output =
            mpirun(&folder, 3, &format!("{command} all.sfen --json -o USI_Hash=16")).output().unwrap();
        let run = Run {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            errors: String::new(),
        };
        let verdicts: Vec<_> = run.succeeds().json().iter().map(|row| row["verdict"].to_string()).collect();
        assert_eq!(verdicts, problems.iter().map(|problem| format!("{:?}", problem.1)).collect::<Vec<_>>());
    }
}

#[test]
fn when_a_rank_dies_all_end_and_the_finished_problems_are_on_disk() {
    let folder = Folder::with(&[
        ("in/a.sfen", ENDLESS_PROBLEM),
        ("in/b.sfen", "4k4/9/4P4/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1"),
    ]);
    let job = Host::spawn(&mut mpirun(&folder, 3, "solve in -o MateLine=Shortest --time 1000 --output out/"));
    eventually(|| folder.path("out/b-0001.kif").exists());
    signal(&folder, 1, "KILL");
    eventually(|| all_have_exited(&folder, 3));
    drop(job);
    assert_eq!(
        folder.run("convert out/b-0001.kif --to usi").succeeds().out.trim().rsplit(' ').next(),
        Some("G*5b")
    );
}

#[test]
fn no_rank_outlives_a_launcher_that_is_killed() {
    let folder = Folder::with(&[]);
    let mut host = cluster(&folder, 3, "");
    host.ask("go infinite", "info depth 5");
    drop(host);
    eventually(|| all_have_exited(&folder, 3));
}
