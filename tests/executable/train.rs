//! `train`.

use crate::common::{Folder, Host, assert_notice};
use std::fs;

const GENERATE: &str = "train generate --positions 20000 --depth 1 --branches 4";

#[test]
fn data_is_the_same_after_a_kill_and_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    folder.run(&format!("{GENERATE} --jobs 3 --output whole.bin")).succeeds();
    let mut run = folder.command(&format!("{GENERATE} --jobs 1 --output killed.bin")).spawn().unwrap();
    while !fs::metadata(folder.path("killed.bin.part")).is_ok_and(|part| part.len() > 0)
        && run.try_wait().unwrap().is_none()
    {
        std::thread::yield_now();
    }
    run.kill().and_then(|()| run.wait()).unwrap();
    if !folder.path("killed.bin").exists() {
        folder.run(&format!("{GENERATE} --seed 2 --output killed.bin")).exits(1, "seed 1, not 2");
        folder.run(&format!("{GENERATE} --output killed.bin")).succeeds();
    }
    let whole = fs::read(folder.path("whole.bin")).unwrap();
    assert!(whole.len() == 40 * 20_000 && whole == fs::read(folder.path("killed.bin")).unwrap());
    folder.run(&format!("{GENERATE} --output whole.bin")).exits(1, "never overwritten");
}

#[test]
fn a_fitted_net_loads_and_a_cut_one_gives_way_to_the_built_in_net() {
    let folder = Folder::with(&[]);
    folder.run("train generate --positions 3000 --depth 1 --branches 4 --output data.bin").succeeds();
    folder.write("torn.bin", &fs::read(folder.path("data.bin")).unwrap()[..100_007]);
    folder.run("train fit torn.bin --output torn.bin").exits(1, "also reads");
    let run = folder
        .run("train fit torn.bin --epochs 2 --output nn.bin --graph loss.svg --json")
        .exits(0, "torn after 7 bytes");
    assert!(run.json()[0]["positions"] == 2 * 2375 && folder.read("loss.svg").contains("Training"));
    folder.run("train fit data.bin --from nn.bin --epochs 1 --rate 0 --output same.bin").succeeds();
    let net = fs::read(folder.path("nn.bin")).unwrap();
    assert!(net == fs::read(folder.path("same.bin")).unwrap());

    folder.write("cut.bin", &net[..net.len() - 1]);
    let mut host = Host::spawn(&mut folder.command(""));
    let built_in = host.ask("position startpos moves 7g7f 3c3d 8h2b+\neval", "eval");
    assert_notice(&host.exchange("setoption name EvalDir value nn.bin"), "loaded a K-P 256x2-32-32 net");
    assert_ne!(host.ask("eval", "eval"), built_in);
    assert_notice(&host.exchange("setoption name EvalDir value cut.bin"), "using the built-in net");
    assert_eq!(host.ask("eval", "eval"), built_in);
}

#[test]
fn a_distilled_net_is_the_same_after_a_pause_and_a_kill_and_it_loads() {
    const DISTIL: &str = "train distil --shape ka2-256-8-32 --positions 2000 --batch 250 --jobs 1 --json";
    let folder = Folder::with(&[]);
    folder.write("teacher.bin", include_bytes!("../../net/nn.bin"));
    let line = |scale, rest| format!("{DISTIL} --teacher teacher.bin:{scale} {rest}");
    folder.run(&line(16, "--output teacher.bin")).exits(1, "also reads");
    folder.run(&line(0, "--output nn.bin")).exits(2, "from 1 to 128");
    assert_eq!(folder.run(&line(16, "--output whole.bin")).succeeds().json()[0]["finished"], true);

    let paused = folder.run(&line(16, "--output nn.bin --time 0.001")).exits(0, "the time is up");
    assert!(paused.json()[0]["positions"] == 250 && paused.json()[0]["finished"] == false);
    let mut run = folder.command(&line(16, "--output nn.bin --graph loss.svg")).spawn().unwrap();
    while !folder.path("loss.svg").exists() && run.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    run.kill().and_then(|()| run.wait()).unwrap();
    folder.run(&line(20, "--output nn.bin")).exits(1, "a run with teachers");
    folder.run(&line(16, "--output nn.bin")).exits(0, "resuming after");
    assert!(fs::read(folder.path("nn.bin")).unwrap() == fs::read(folder.path("whole.bin")).unwrap());
    let mut host = Host::spawn(&mut folder.command(""));
    assert_notice(&host.exchange("setoption name EvalDir value nn.bin"), "SFNN ka2 256-8-32 net");
}
