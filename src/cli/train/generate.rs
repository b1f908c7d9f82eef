//! `kyogeki train generate`: labelled positions from self-play.

use crate::cli::batch::{Jobs, LoadedSettings, on_threads, per_second, progress_bar};
use crate::cli::{Faults, Settings, output, warn};
use crate::train::generate::{Generated, SelfPlaySettings, generate};
use clap::value_parser;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

const EXAMPLES: &str = "\
Examples:
  kyogeki train generate --positions 1000000 --output data.bin
  kyogeki train generate --positions 50000000 --depth 2 --branches 24 --option EvalDir=eval --output cheap.bin

After an interruption, the same command goes on. Of the options, EvalDir and FV_SCALE apply.";

/// Play the engine against itself, and write the positions as PackedSfenValue records
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file to write, which must not exist
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// The records to write, of 40 bytes each
    #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = value_parser!(u64).range(1..=1_000_000_000_000))]
    positions: u64,
    /// The depth of the search for each move, in plies
    #[arg(long, value_name = "N", default_value_t = 6, value_parser = value_parser!(u32).range(1..=32))]
    depth: u32,
    /// For each position played, also write this many nearby ones with their static value and no move
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = value_parser!(u32).range(0..=1000))]
    branches: u32,
    /// The same seed gives the same file, on any number of threads
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { positions, depth, branches, seed, .. } = *arguments;
    output::check(&arguments.output, None::<&Path>)?;
    let faults = Faults::default();
    let loaded = LoadedSettings::load(&arguments.settings, &faults)?;
    let (bar, began) = (progress_bar(positions, "positions"), Instant::now());
    let Generated { games, resumed_at } = on_threads(arguments.jobs.count(), || {
        let parameters = SelfPlaySettings { positions, depth, branches, seed };
        generate(parameters, loaded.evaluation(), &arguments.output, |saved| bar.set_position(saved))
    })?;
    bar.finish_and_clear();
    if resumed_at > 0 {
        warn(&format!("resumed after {resumed_at} stored positions"));
    }
    let rate = per_second(positions - resumed_at, began);
    if arguments.json {
        let report =
            serde_json::json!({ "positions": positions, "games": games, "positions_per_second": rate });
        writeln!(io::stdout(), "{report}")?;
    } else {
        writeln!(io::stdout(), "{positions} positions from {games} games, {rate} a second")?;
    }
    Ok(faults.status())
}
