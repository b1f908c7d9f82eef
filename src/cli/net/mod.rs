//! `kyogeki net`: installing nets, and choosing the default one.
//!
//! `get`, `install` and `info` are one job each, and `manage` has the rest. `download` fetches a file, through a `proxy`
//! if one is set.

mod common;
mod download;
mod get;
mod info;
mod install;
mod manage;
mod proxy;
#[cfg(test)]
mod tests;

use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki net get tsuyoura11-micro
  kyogeki net install Suisho5.7z
  kyogeki net list
  kyogeki net use built-in";

/// Download, install and choose the nets that evaluate positions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    job: Job,
    /// Print one JSON object for each net
    #[arg(long, global = true)]
    json: bool,
}

#[derive(clap::Subcommand)]
enum Job {
    Get(get::Arguments),
    Install(install::Arguments),
    Info(info::Arguments),
    /// List the nets, with a star on the default one
    #[command(after_help = "Examples:\n  kyogeki net list --json")]
    List,
    /// Make a net the default, which plays when EvalDir is empty
    #[command(after_help = "Examples:\n  kyogeki net use tsuyoura11-micro\n  kyogeki net use built-in")]
    Use {
        /// A name that `net list` shows
        name: String,
    },
    /// Delete an installed net
    #[command(after_help = "Examples:\n  kyogeki net remove tsuyoura11-mini")]
    Remove {
        /// A name that `net list` shows
        name: String,
    },
}

pub fn run(Arguments { job, json }: &Arguments) -> io::Result<ExitCode> {
    let json = *json;
    match job {
        Job::Get(arguments) => get::run(arguments, json),
        Job::Install(arguments) => install::run(arguments, json),
        Job::Info(arguments) => info::run(arguments, json),
        Job::List => manage::list(json),
        Job::Use { name } => manage::choose(name, json),
        Job::Remove { name } => manage::remove(name, json),
    }
}
