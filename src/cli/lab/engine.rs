//! `kyogeki lab engine`: the USI engine, with its threads in virtual time.

use crate::cli::Settings;
use crate::engine::Engine;
use crate::usi;
use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Example:
  kyogeki match 'kyogeki lab engine -o Threads=8' 'kyogeki lab engine' --nodes 10000

A node takes one tick, and `go nodes T` ends after T ticks. `info string ticks N` comes before each searched move.
Clocks run in real time, and `go mate` has one worker.";

/// Speak USI, with the search's `Threads` workers taking turns on one core in virtual time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (options, notices) = arguments.settings.load();
    let (mut engine, events) = Engine::with_events(options);
    engine.simulate_threads();
    usi::serve((engine, events), &notices).map(|()| ExitCode::SUCCESS)
}
