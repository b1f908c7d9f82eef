//! The command line: USI by default, and a file or folder for each subcommand. `matches` is `match`, and `common` holds
//! the flags, inputs and outputs that they share. `usage` parses the arguments, and gives help in either language.

mod analyse;
mod bench;
mod book;
mod cluster;
mod common;
mod convert;
mod lab;
mod matches;
mod net;
mod solve;
mod train;
mod usage;

use crate::engine::Engine;
use crate::usi;
use clap::{Parser, Subcommand};
use common::faults::{Faults, warn};
use common::language::LanguageFlag;
use common::settings::Settings;
use common::{batch, destination, in_order, inputs, output};
use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki                                            speak USI, as a GUI starts it
  kyogeki --option Threads=4 --option EvalDir=eval   the same, with options set
  kyogeki net get tsuyoura11-micro                   install a strong net as the default
  kyogeki solve problem.kif                          solve a tsume problem
  kyogeki analyse game.kif                           review a game
  kyogeki bench                                      measure the search
  kyogeki match ./new ./old --pairs 100              play two engines against each other

Exit status: 0 done, 1 some input failed, 2 wrong usage.";

/// A shogi engine and tsume solver. With no command it speaks USI on standard input and output.
#[derive(Parser)]
#[command(name = "kyogeki", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    language: LanguageFlag,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Arguments),
    Analyse(analyse::Arguments),
    Convert(convert::Arguments),
    Bench(bench::Arguments),
    Match(Box<matches::Arguments>),
    Net(net::Arguments),
    Book(book::Arguments),
    Train(train::Arguments),
    Lab(lab::Arguments),
    Cluster(Box<cluster::Arguments>),
}

/// Runs the program on the process's arguments and standard streams, and returns its exit status.
///
/// With no arguments it speaks USI until `quit` or the end of input. Wrong usage, `--help` and `--version` exit the
/// process without returning.
///
/// ```
/// use std::process::ExitCode;
///
/// fn main() -> ExitCode {
///     kyogeki::run()
/// }
/// ```
pub fn run() -> ExitCode {
    crate::memory::share_heap_if_address_space_is_limited();
    let Arguments { settings, command, .. } = usage::parse();
    let outcome = match command {
        None => {
            let (options, notices) = settings.load();
            usi::serve(Engine::with_events(options), &notices).map(|()| ExitCode::SUCCESS)
        }
        #[cfg(feature = "cluster")]
        Some(Command::Solve(arguments)) if crate::cluster::is_launched() => cluster::solve(&arguments),
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Analyse(arguments)) => analyse::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Bench(arguments)) => bench::run(&arguments),
        Some(Command::Match(arguments)) => matches::run(&arguments),
        Some(Command::Net(arguments)) => net::run(&arguments),
        Some(Command::Book(arguments)) => book::run(&arguments),
        Some(Command::Train(arguments)) => train::run(&arguments),
        Some(Command::Lab(arguments)) => lab::run(&arguments),
        Some(Command::Cluster(arguments)) => cluster::run(&arguments),
    };
    match outcome {
        Ok(status) => status,
        // The reader, such as `head`, has closed the pipe.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            warn(&error);
            ExitCode::FAILURE
        }
    }
}
