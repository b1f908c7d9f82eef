//! `kyogeki book`: making, reading and joining opening books.

mod build;
mod merge;
mod probe;
mod save;

use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki book build games/ --output mine.db
  kyogeki book probe mine.db \"startpos moves 7g7f\"
  kyogeki book merge mine.db other.db --output both.db";

/// Build, probe or merge opening books (.db, .ybb, Apery's .bin and .sbk are read; .db is written)
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    job: Job,
}

#[derive(clap::Subcommand)]
enum Job {
    Build(build::Arguments),
    Probe(Box<probe::Arguments>),
    Merge(merge::Arguments),
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    match &arguments.job {
        Job::Build(arguments) => build::run(arguments),
        Job::Probe(arguments) => probe::run(arguments),
        Job::Merge(arguments) => merge::run(arguments),
    }
}
