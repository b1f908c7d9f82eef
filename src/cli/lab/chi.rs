//! `kyogeki lab chi`: what dovetailing saves, when no client shares its table.

use super::flags::{Named, one_of, within};
use super::mate::CORES;
use super::problems::{self, verdict_name};
use super::report::{Flags, Report};
use crate::chart::{Chart, Scale};
use crate::cli::Faults;
use crate::cli::batch::{Jobs, on_threads};
use crate::cli::inputs::Inputs;
use crate::lab::mates::{Bench, verdict};
use crate::mate::{Core, Finding, PERTURBATION, Perturbation, Style};
use crate::rules::scramble;
use rayon::prelude::*;
use serde_json::json;
use std::cmp::Reverse;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Example:
  kyogeki lab chi problems.sfen --clients 8 --probability 0.05 --graph chi.svg

χ is 1 - (the nodes of the quickest client) / (the nodes of the original).";

/// Measure χ: the share of nodes that the quickest of several perturbed solvers saves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of SFEN lines, a quoted SFEN, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The solvers, with the original
    #[arg(long, value_name = "N", default_value = "8", value_parser = within(1..=4096))]
    clients: usize,
    /// p: how often a new node's proof number is raised, and how often its disproof number
    #[arg(long, short, value_name = "P", default_value_t = PERTURBATION, value_parser = probability)]
    probability: f64,
    /// Take only this many problems: those on which the original needs most nodes
    #[arg(long, value_name = "N", default_value = "10", value_parser = within(1..=1_000_000))]
    costliest: usize,
    /// The search that each client runs
    #[arg(long, default_value = "df-pn", value_parser = one_of(CORES))]
    core: Named<Core>,
    /// The limit of each client
    #[arg(long, value_name = "N", default_value_t = 100_000_000, value_parser = clap::value_parser!(u64).range(1000..))]
    nodes: u64,
    /// The table of each client
    #[arg(long, value_name = "MB", default_value = "1024", value_parser = within(1..=1 << 20))]
    hash: usize,
    /// The same seed gives the same clients
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    report: Flags,
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|probability| (0.0..=0.5).contains(probability))
        .ok_or("it must be a number from 0 to 0.5")
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { core: (_, core), nodes: limit, hash: megabytes, probability, seed, .. } = *arguments;
    let (bench, faults) = (Bench { core, style: Style::Tuned, limit, megabytes }, Faults::default());
    let (inputs, jobs) = (Inputs::find(&arguments.inputs, &faults), arguments.jobs.count());
    let problems = problems::read(&inputs, &faults)?;
    let chart = Chart::new(
        "Dovetailing",
        ("Thousands of nodes of the original", Scale::Logarithmic),
        ("χ", Scale::Linear),
    );
    let runs = problems.len() + problems.len().min(arguments.costliest);
    let mut report = Report::new(&arguments.report, chart, (runs, "runs"), inputs.files())?;
    let original = |(_, problem): &(String, _)| bench.original(problem).inspect(|_| report.bar.inc(1));
    let originals: Vec<_> = on_threads(jobs, || problems.par_iter().with_max_len(1).map(original).collect())?;
    let mut ranking: Vec<_> = originals.into_iter().zip(&problems).collect();
    ranking.sort_by_key(|(original, _)| Reverse(original.nodes));
    // With seed 1 they are the ranks of a cluster.
    let others: Vec<_> = (1..arguments.clients as u64)
        .map(|client| Perturbation::new(scramble(seed) ^ scramble(1) ^ client, probability))
        .collect();
    for (original, (source, problem)) in ranking.into_iter().take(arguments.costliest) {
        let quickest = on_threads(jobs, || bench.dovetail(problem, original, &others))
            .map_err(|cause| io::Error::other(format!("{source}: {cause}")))?;
        let chi =
            (quickest.finding != Finding::Open).then(|| 1.0 - quickest.nodes as f64 / original.nodes as f64);
        report.chart.add(
            &format!("{} clients", arguments.clients),
            (original.nodes as f64 / 1000.0, chi.unwrap_or(f64::NAN)),
        );
        report.bar.inc(1);
        report.row(&[
            ("source", problems::width(&problems), json!(source)),
            ("verdict", 0, json!(verdict_name(verdict([quickest.finding].into_iter())?))),
            ("original_solved", 0, json!(original.finding != Finding::Open)),
            ("original_nodes", 0, json!(original.nodes)),
            ("least_nodes", 0, json!(quickest.nodes)),
            ("chi", 5, json!(chi)),
        ])?;
    }
    report.finish().map(|()| faults.status())
}
