//! `kyogeki lab`: experiments on the engine's own code, one file each.

mod calibrate;
mod chi;
mod engine;
mod flags;
mod games;
mod mate;
mod othello;
mod problems;
mod report;
mod steps;
mod threads;
mod trees;
mod variants;

use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki lab othello --problem 40 --threads 2
  kyogeki lab trees --branching 5 --depth 10 --processes 1024 --order probability";

/// Run an experiment on the engine's own code
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    experiment: Experiment,
}

#[derive(clap::Subcommand)]
enum Experiment {
    Othello(othello::Arguments),
    Trees(trees::Arguments),
    Steps(steps::Arguments),
    Threads(threads::Arguments),
    Engine(engine::Arguments),
    Mate(mate::Arguments),
    Chi(chi::Arguments),
    Calibrate(calibrate::Arguments),
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    match &arguments.experiment {
        Experiment::Othello(arguments) => othello::run(arguments),
        Experiment::Trees(arguments) => trees::run(arguments),
        Experiment::Steps(arguments) => steps::run(arguments),
        Experiment::Threads(arguments) => threads::run(arguments),
        Experiment::Engine(arguments) => engine::run(arguments),
        Experiment::Mate(arguments) => mate::run(arguments),
        Experiment::Chi(arguments) => chi::run(arguments),
        Experiment::Calibrate(arguments) => calibrate::run(arguments),
    }
}
