//! `kyogeki lab threads`: the engine's search on more threads than there are cores.

use super::flags::within;
use super::games::Games;
use super::report::{Flags, Report};
use super::variants::{Variant, VariantFlags};
use crate::chart::{Chart, Scale};
use crate::cli::batch::{Jobs, LoadedSettings, on_threads};
use crate::cli::{Faults, Settings};
use crate::lab::shogi_threads::{Effort, Shares, simulate};
use crate::lab::statistics::{geometric_mean, mean_and_deviation};
use crate::rules::Game;
use crate::search::{SPLIT_POLICY, Standalone};
use rayon::prelude::*;
use serde_json::json;
use std::io;
use std::process::ExitCode;

const TABLE_MEGABYTES: usize = 64;
/// The deviations on either side of a mean that hold 95% of a normal distribution.
const NINETY_FIVE: f64 = 1.96;

const EXAMPLES: &str = "\
Example:
  kyogeki lab threads --threads 8,32 --order none,probability --eldest-brothers 1,2

Time is simulated: a node takes one tick. The last six columns are shares of all the threads' ticks.
Of the options, EvalDir and FV_SCALE apply.";

/// Simulate the time that the engine's search takes to a depth, on any number of threads
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    games: Games,
    /// The depth of each search
    #[arg(long, value_name = "D", default_value = "14", value_parser = within(1..=64))]
    depth: usize,
    /// Numbers of threads
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "2,8,32", value_parser = within(1..=1024))]
    threads: Vec<usize>,
    #[command(flatten)]
    variants: VariantFlags,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    report: Flags,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (faults, jobs, variants) =
        (Faults::default(), arguments.jobs.count(), arguments.variants.combinations());
    let (loaded, inputs) =
        (LoadedSettings::load(&arguments.settings, &faults)?, arguments.games.inputs(&faults));
    let chart =
        Chart::new("Time to depth, simulated", ("Threads", Scale::Counts), ("Speed-up", Scale::Linear));
    let mut report = Report::new(&arguments.report, chart, (0, "searches"), inputs.files())?;
    let (games, bar) = (arguments.games.gather(&inputs, &loaded, jobs, &faults)?, report.bar.clone());
    bar.set_length(((variants.len() * arguments.threads.len() + 1) * games.len()) as u64);
    let efforts = |workers, policy| -> io::Result<Vec<Effort>> {
        let effort = |game: &Game| {
            let mut standalone = Standalone::new(loaded.evaluation(), TABLE_MEGABYTES)?;
            simulate(&mut standalone, game, arguments.depth as u32, workers, policy).inspect(|_| bar.inc(1))
        };
        on_threads(jobs, || games.par_iter().with_max_len(1).map(effort).collect())
    };
    let serial = efforts(1, SPLIT_POLICY)?;
    for variant in &variants {
        for &workers in &arguments.threads {
            let parallel = efforts(workers, variant.policy())?;
            report_ratios(&mut report, variant, workers, &serial, &parallel)?;
        }
    }
    report.finish().map(|()| faults.status())
}

fn report_ratios(
    report: &mut Report,
    variant: &Variant,
    workers: usize,
    serial: &[Effort],
    parallel: &[Effort],
) -> io::Result<()> {
    let ratios = |of: fn(&Effort) -> u64| {
        serial.iter().zip(parallel).map(move |(one, many)| of(many).max(1) as f64 / of(one).max(1) as f64)
    };
    let (log_time, deviation) =
        mean_and_deviation(&ratios(|effort| effort.ticks).map(f64::ln).collect::<Vec<_>>());
    let speed_up = (-log_time).exp();
    report.chart.add(&variant.to_string(), (workers as f64, speed_up));
    let cells = [
        ("threads", 0, json!(workers)),
        ("node_growth", 0, json!(geometric_mean(ratios(|effort| effort.nodes)))),
        ("speed_up", 0, json!(speed_up)),
        ("uncertainty", 0, json!((NINETY_FIVE * deviation / (serial.len() as f64).sqrt()).exp_m1())),
    ];
    let shares = Shares::of(serial, parallel);
    let shares = [
        ("useful", shares.useful),
        ("beyond_serial", shares.beyond_serial),
        ("aborted", shares.aborted),
        ("splitting", shares.splitting),
        ("idle_at_eldest", shares.idle_at_eldest),
        ("idle_otherwise", shares.idle_otherwise),
    ];
    report.row(&[&variant.cells()[..], &cells, &shares.map(|(name, share)| (name, 0, json!(share)))].concat())
}
