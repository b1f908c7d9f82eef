//! `kyogeki lab steps`: the step simulation on shogi positions.

use super::flags::{MOST_PROCESSES, Named, ORDERS, PROCESSES, one_of, refuse, within};
use super::games::Games;
use super::report::{Cell, Flags, Report};
use crate::chart::{Chart, Scale};
use crate::cli::batch::{Jobs, LoadedSettings, on_threads};
use crate::cli::{Faults, Settings};
use crate::lab::shogi_top::{Shape, simulate};
use crate::lab::statistics::mean_and_deviation;
use crate::rules::Game;
use crate::search::Standalone;
use crate::split::Order;
use rayon::prelude::*;
use serde_json::json;
use std::io;
use std::process::ExitCode;

const TABLE_MEGABYTES: usize = 16;
const ALL_MOVES: usize = 600;
/// About as many as a middle game has.
const USUAL_MOVES: usize = 100;
/// Of moves^(plies / 2), for the plies that the master keeps in memory.
const MOST_TASKS: f64 = 2e6;

const EXAMPLES: &str = "\
Examples:
  kyogeki lab steps --positions 30 --graph steps.svg
  kyogeki lab steps middle-games.sfen --depth 7 --width 8 --processes 1,64,512

Of the options, EvalDir and FV_SCALE apply.";

/// Count the steps that best-first search takes on shogi positions, with the real search at the leaves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    games: Games,
    /// The depth of the whole search
    #[arg(long, value_name = "D", default_value = "5", value_parser = within(2..=32))]
    depth: usize,
    /// g: a node with at most this depth left is one task
    #[arg(long, value_name = "G", default_value = "1", value_parser = within(1..=31))]
    task_depth: usize,
    /// Above the tasks, search only this many moves of a node [default: all]
    #[arg(long, value_name = "N", value_parser = within(2..=ALL_MOVES))]
    width: Option<usize>,
    /// The tasks that are searched in one step
    #[arg(long, value_name = "P,...", value_delimiter = ',', default_value = PROCESSES, value_parser = within(1..=MOST_PROCESSES))]
    processes: Vec<usize>,
    /// Which tasks go first
    #[arg(long, value_name = "ORDER,...", value_delimiter = ',', value_parser = one_of(ORDERS))]
    #[arg(default_value = "probability,no-distribution,depth-first")]
    order: Vec<Named<Order>>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    report: Flags,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (shape, faults, jobs) = (arguments.shape(), Faults::default(), arguments.jobs.count());
    let (loaded, inputs) =
        (LoadedSettings::load(&arguments.settings, &faults)?, arguments.games.inputs(&faults));
    let standalone = || Standalone::new(loaded.evaluation(), TABLE_MEGABYTES);
    let mut report =
        Report::new(&arguments.report, steps_chart("Shogi, simulated"), (0, "searches"), inputs.files())?;
    let games = arguments.games.gather(&inputs, &loaded, jobs, &faults)?;
    report.bar.set_length((arguments.order.len() * arguments.processes.len() * games.len()) as u64);
    for &(name, order) in &arguments.order {
        for &processes in &arguments.processes {
            let steps = |game: &Game| {
                let (steps, _) = simulate(&mut standalone()?, game, shape, order, processes);
                report.bar.inc(1);
                Ok(steps as f64)
            };
            let steps = on_threads(jobs, || games.par_iter().with_max_len(1).map(steps).collect())?;
            let cells = steps_cells(&mut report, name, processes, steps);
            report.row(&cells)?;
        }
    }
    report.finish().map(|()| faults.status())
}

impl Arguments {
    fn shape(&self) -> Shape {
        let (depth, task_depth, width) = (self.depth, self.task_depth, self.width.unwrap_or(ALL_MOVES));
        let plies = depth.saturating_sub(task_depth);
        let tasks = (width.min(USUAL_MOVES) as f64).powi(plies.div_ceil(2) as i32);
        if plies == 0 {
            refuse("--task-depth must be less than --depth");
        } else if tasks > MOST_TASKS {
            refuse(format!(
                "such a search has over {tasks:.1e} tasks, and the limit is {MOST_TASKS:.0e}: raise --task-depth or lower --width"
            ));
        }
        Shape { depth: depth as i32, task_depth: task_depth as i32, width }
    }
}

pub fn steps_chart(title: &str) -> Chart<'_> {
    Chart::new(title, ("Processes", Scale::Counts), ("Mean steps", Scale::Logarithmic))
}

/// Sums up the steps of each tree, and enters their mean in the chart.
pub fn steps_cells(report: &mut Report, order: &str, processes: usize, steps: Vec<f64>) -> Vec<Cell> {
    let (mean, deviation) = mean_and_deviation(&steps);
    report.chart.add(order, (processes as f64, mean));
    vec![
        ("order", 15, json!(order)),
        ("processes", 0, json!(processes)),
        ("mean_steps", 0, json!(mean)),
        ("deviation", 0, json!(deviation)),
    ]
}
