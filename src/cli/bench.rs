//! `kyogeki bench`: a fixed search, whose one-thread node count fingerprints the engine.

use super::{Settings, warn};
use crate::engine::{Engine, Limits, Options};
use crate::notation::parse_game;
use indicatif::ProgressBar;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

const POSITIONS: &str = include_str!("bench.sfen");

const EXAMPLES: &str = "\
Examples:
  kyogeki bench
  kyogeki bench --depth 14 --option Threads=2 --option EvalDir=eval --json";

/// Search built-in positions to a fixed depth, and print the node count and speed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The depth of each search, in plies
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u32).range(1..=64))]
    depth: u32,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

#[derive(serde::Serialize)]
struct Report {
    positions: usize,
    depth: u32,
    nodes: u64,
    time_ms: u128,
    nps: u128,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (options, mut faults) = arguments.settings.load();
    let games: Vec<_> =
        POSITIONS.lines().map(parse_game).collect::<Result<_, _>>().map_err(io::Error::other)?;
    let mut engine = Engine::new(Options { own_book: false, ..options });
    let bar = ProgressBar::new(games.len() as u64);
    let (mut nodes, mut elapsed) = (0, Duration::ZERO);
    for game in bar.wrap_iter(games.iter()) {
        engine.new_game();
        engine.prepare();
        let began = Instant::now();
        let limits = Limits::default().with_depth(arguments.depth);
        nodes += engine.run_search(game, limits, &mut |_| {}, &mut faults).progress().nodes();
        elapsed += began.elapsed();
    }
    bar.finish_and_clear();
    faults.dedup();
    faults.iter().for_each(warn);
    let nps = u128::from(nodes) * 1_000_000 / elapsed.as_micros().max(1);
    let report =
        Report { positions: games.len(), depth: arguments.depth, nodes, time_ms: elapsed.as_millis(), nps };
    print(&report, arguments.json)?;
    Ok(if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn print(report: &Report, json: bool) -> io::Result<()> {
    let Report { positions, depth, nodes, time_ms, nps } = report;
    if json {
        writeln!(io::stdout(), "{}", serde_json::to_string(report)?)
    } else {
        writeln!(
            io::stdout(),
            "{positions} positions to depth {depth}: {nodes} nodes, {time_ms} ms, {nps} nps"
        )
    }
}
