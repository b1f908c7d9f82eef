//! `kyogeki lab mate`: AOHPAS and AAA-Search against the serial solver, in lock-step.

use super::flags::{Named, one_of, within};
use super::problems::{self, verdict_name};
use super::report::{Flags, Report};
use crate::chart::{Chart, Scale};
use crate::cli::Faults;
use crate::cli::batch::{Jobs, on_threads};
use crate::cli::inputs::Inputs;
use crate::lab::mates::{Bench, Comparison, Pair, verdict};
use crate::lab::statistics::geometric_mean;
use crate::mate::{Core, LockStepRun, Style};
use serde_json::json;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

pub const CORES: [Named<Core>; 2] = [("pds", Core::Pds), ("df-pn", Core::DfPn)];
const CLASSES: [&str; 3] = ["short", "middle", "long"];

const EXAMPLES: &str = "\
Examples:
  kyogeki lab mate problems.sfen --graph speed.svg
  kyogeki lab mate problems/ --core df-pn --rules tuned --workers 2,32

Time is simulated: every worker makes one node in each unit.";

/// Compare the solver's schedulers with more workers than there are cores
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of SFEN lines, a quoted SFEN, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Numbers of workers, with the leader
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "2,6,10,14", value_parser = within(2..=1024))]
    workers: Vec<usize>,
    /// The search that each worker runs
    #[arg(long, default_value = "pds", value_parser = one_of(CORES))]
    core: Named<Core>,
    /// How followers choose their work: as in the papers, or as the engine does by default
    #[arg(long, default_value = "published", value_parser = one_of([("published", Style::Published), ("tuned", Style::Tuned)]))]
    rules: Named<Style>,
    /// The time limit of each run, in nodes of one worker
    #[arg(long, value_name = "N", default_value_t = 3_600_000, value_parser = clap::value_parser!(u64).range(1000..))]
    nodes: u64,
    /// The table of each run
    #[arg(long, value_name = "MB", default_value = "1024", value_parser = within(1..=1 << 20))]
    hash: usize,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    report: Flags,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let Arguments { core: (_, core), rules: (_, style), nodes: limit, hash: megabytes, .. } = *arguments;
    let (bench, faults) = (Bench { core, style, limit, megabytes }, Faults::default());
    let inputs = Inputs::find(&arguments.inputs, &faults);
    let problems = problems::read(&inputs, &faults)?;
    let (x, y) = (("Workers", Scale::Linear), ("Speed-up, geometric mean", Scale::Linear));
    let chart = Chart::new("Tsume in lock-step, simulated", x, y);
    let mut report = Report::new(&arguments.report, chart, (problems.len(), "problems"), inputs.files())?;
    let (mut solved, width) = (Vec::new(), problems::width(&problems));
    for (source, problem) in &problems {
        let comparison = on_threads(arguments.jobs.count(), || bench.compare(problem, &arguments.workers))?;
        let verdict =
            verdict(comparison.findings()).map_err(|cause| io::Error::other(format!("{source}: {cause}")))?;
        report.bar.inc(1);
        for pair in &comparison.pairs {
            report.row(&[
                ("source", width, json!(source)),
                ("verdict", 0, json!(verdict_name(verdict))),
                ("workers", 0, json!(pair.workers)),
                ("serial_time", 0, json!(comparison.serial.time)),
                ("aohpas_time", 0, json!(pair.aohpas.time)),
                ("aaa_time", 0, json!(pair.aaa.time)),
                ("aohpas_idle", 0, json!(idle_share(pair, &pair.aohpas))),
                ("aaa_idle", 0, json!(idle_share(pair, &pair.aaa))),
            ])?;
        }
        solved.extend(verdict.map(|_| comparison));
    }
    for (class, name) in CLASSES.into_iter().enumerate() {
        let members: Vec<_> =
            solved.iter().filter(|comparison| bench.class_of(comparison) == class).collect();
        sum_up(&mut report, name, &members)?;
    }
    sum_up(&mut report, "all", &solved.iter().collect::<Vec<_>>())?;
    report.finish().map(|()| faults.status())
}

fn idle_share(pair: &Pair, trial: &LockStepRun) -> f64 {
    trial.idle as f64 / (trial.time * (pair.workers as u64 - 1)) as f64
}

fn sum_up(report: &mut Report, class: &str, members: &[&Comparison]) -> io::Result<()> {
    let Some(first) = members.first() else { return Ok(()) };
    for (index, &Pair { workers, .. }) in first.pairs.iter().enumerate() {
        let pairs = || members.iter().map(|member| (member.serial.time as f64, &member.pairs[index]));
        let speed_up = |trial: fn(&Pair) -> &LockStepRun| {
            geometric_mean(pairs().map(|(serial, pair)| serial / trial(pair).time as f64))
        };
        let idle = |trial: fn(&Pair) -> &LockStepRun| {
            pairs().map(|(_, pair)| idle_share(pair, trial(pair))).sum::<f64>() / members.len() as f64
        };
        let (aohpas, aaa) = (speed_up(|pair| &pair.aohpas), speed_up(|pair| &pair.aaa));
        if matches!(class, "long" | "all") {
            report.chart.add(&format!("AAA-Search, {class} problems"), (workers as f64, aaa));
            report.chart.add(&format!("AOHPAS, {class} problems"), (workers as f64, aohpas));
        }
        report.row(&[
            ("class", 6, json!(class)),
            ("problems", 0, json!(members.len())),
            ("workers", 0, json!(workers)),
            ("aohpas_over_serial", 0, json!(aohpas)),
            ("aaa_over_serial", 0, json!(aaa)),
            ("aaa_over_aohpas", 0, json!(aaa / aohpas)),
            ("aohpas_idle", 0, json!(idle(|pair| &pair.aohpas))),
            ("aaa_idle", 0, json!(idle(|pair| &pair.aaa))),
        ])?;
    }
    Ok(())
}
