//! `kyogeki lab calibrate`: the numbers by which the parallel search predicts scores.

use crate::cli::batch::{LoadedSettings, on_threads, progress_bar};
use crate::cli::{Faults, Settings, output};
use crate::lab::calibrate::{
    CalibrationReport, CalibrationSettings, LEAST_DEPTH, Reliability, calibrate, draw,
};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki lab calibrate --games 20 --graph survival.svg
  kyogeki lab calibrate --option EvalDir=eval --option Threads=4 --output calibration.tsv

Of the options, Threads, EvalDir and FV_SCALE apply.";

/// Measure how deep scores lie around shallow ones, and how well that predicts cuts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The games to play; about a fifth of their positions are measured
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(2..=10_000))]
    games: u32,
    /// The depth of each measuring search, in plies
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u32).range(i64::from(LEAST_DEPTH)..=20))]
    depth: u32,
    /// The same seed gives the same result, on any number of threads
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write the calibration to this file
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw predicted against observed survival, as SVG
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { games, depth, seed, .. } = *arguments;
    for path in [&arguments.output, &arguments.graph].into_iter().flatten() {
        output::check(path, None::<&Path>)?;
    }
    let faults = Faults::default();
    let loaded = LoadedSettings::load(&arguments.settings, &faults)?;
    let mut command = format!("kyogeki lab calibrate --games {games} --depth {depth} --seed {seed}");
    if !loaded.net.is_built_in() {
        command += &format!(" --option EvalDir=<a {} net>", loaded.net.network.name());
    }
    let bar = progress_bar(games.into(), "games");
    let report = on_threads(loaded.options.threads, || {
        calibrate(
            &CalibrationSettings { games, depth, seed },
            loaded.net.search_evaluation(loaded.options.fv_scale),
            command,
            || bar.inc(1),
        )
    })?;
    bar.finish_and_clear();
    arguments.output.iter().try_for_each(|path| output::save(path, report.calibration.to_string()))?;
    arguments.graph.iter().try_for_each(|path| output::save(path, draw(&report)?))?;
    print(&report, arguments.json)?;
    Ok(faults.status())
}

fn print(report: &CalibrationReport, json: bool) -> io::Result<()> {
    let (CalibrationReport { positions, plain, adjusted, .. }, mut out) = (report, io::stdout());
    if json {
        return writeln!(
            out,
            "{}",
            serde_json::json!({ "positions": positions, "plain": plain, "leaning": adjusted })
        );
    }
    writeln!(out, "{positions} positions")?;
    for (title, Reliability { bins, brier, brier_of_a_constant }) in
        [("Bias and deviation alone, eldest brothers", plain), ("With the leans, all moves", adjusted)]
    {
        writeln!(out, "\n{title}: Brier score {brier:.4} (a constant: {brier_of_a_constant:.4})")?;
        writeln!(out, "predicted  observed     moves")?;
        for bin in bins {
            writeln!(out, "{:9.3} {:9.3} {:9}", bin.predicted, bin.observed, bin.samples)?;
        }
    }
    Ok(())
}
