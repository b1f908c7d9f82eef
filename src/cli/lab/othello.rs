//! `kyogeki lab othello`: the variants of YBWC on Othello endings.

use super::flags::{Named, one_of, refuse, within};
use super::report::{Cell, Flags, Report};
use super::variants::{Variant, VariantFlags};
use crate::chart::{Chart, Scale};
use crate::cli::batch::cores;
use crate::lab::othello::{
    Board, Method, NUMBERS, Scoring, Side, Solution, Time, problem, solve, solve_alone,
};
use serde_json::{Value, json};
use std::io;
use std::process::ExitCode;

/// Each empty square more takes about three times as long, and 27 take minutes.
const MOST_EMPTIES: u32 = 36;

const EXAMPLES: &str = "\
Examples:
  kyogeki lab othello --problem 40 --threads 2
  kyogeki lab othello --problem 40,41 --threads 2,8,40 --waiting abort,adaptive --compare --graph speed.svg
  kyogeki lab othello --side O --board XXXXXXX-XOOOOOX-XOXXOXX-XOXOXOX-XOOXOXX-XOXOOXX-XOOOOOX-XXXXXXX-

A flag that takes a list runs every combination.";

/// Solve Othello endings exactly, with the engine's parallel search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Problems of the FFO suite, 40 to 51
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = within(NUMBERS), required_unless_present = "board")]
    problem: Vec<usize>,
    /// 64 squares, each X, O or -, from a1 to h1 and on to h8
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "problem",
        requires = "side"
    )]
    board: Option<String>,
    /// Who moves on that board
    #[arg(long, value_parser = one_of([("X", Side::X), ("O", Side::O)]), conflicts_with = "problem")]
    side: Option<Named<Side>>,
    /// `winner` gives the winner the empty squares, and `plain` gives them to nobody
    #[arg(long, default_value = "plain", value_parser = one_of([("plain", Scoring::Plain), ("winner", Scoring::Winner)]))]
    scoring: Named<Scoring>,
    /// Numbers of workers; more than there are cores run in virtual time
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "1", value_parser = within(1..=1024))]
    threads: Vec<usize>,
    #[command(flatten)]
    variants: VariantFlags,
    /// Use virtual time for any number of workers
    #[arg(long)]
    simulate: bool,
    /// Also run the serial search and one worker, and give node growth, overhead, throughput and speed-up
    #[arg(long)]
    compare: bool,
    #[command(flatten)]
    report: Flags,
}

/// What runs cost, in seconds or in virtual time.
#[derive(Clone, Copy, Default)]
struct Cost {
    nodes: u64,
    time: f64,
}

impl Cost {
    fn of(solution: &Solution) -> Self {
        let time = match solution.time {
            Time::Real(time) => time.as_secs_f64(),
            Time::Ticks(ticks) => ticks as f64,
        };
        Self { nodes: solution.nodes, time }
    }

    /// One worker never waits, so in virtual time it takes a tick a node.
    fn simulated(self) -> Self {
        Self { time: self.nodes as f64, ..self }
    }
}

/// A run, then the serial search and one worker in the same kind of time.
type Costs = [Cost; 3];

struct Setting {
    method: Method,
    variant: Variant,
    total: Costs,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (boards, mut settings, scoring) = (arguments.boards(), arguments.settings(), arguments.scoring.1);
    let compares = arguments.compare || arguments.report.draws();
    let chart = Chart::new("Othello endings", ("Workers", Scale::Counts), ("True speed-up", Scale::Linear));
    let mut report = Report::new(&arguments.report, chart, (boards.len() * settings.len(), "runs"), None)?;
    for (name, board) in &boards {
        let (serial, alone) =
            if compares { baselines(*board, scoring, &settings)? } else { Default::default() };
        for setting in &mut settings {
            let solution = solve(*board, scoring, setting.method)?;
            let [serial, alone] =
                if setting.method.is_simulated { [serial.simulated(); 2] } else { [serial, alone] };
            let costs = [Cost::of(&solution), serial, alone];
            for (total, cost) in setting.total.iter_mut().zip(costs) {
                *total = Cost { nodes: total.nodes + cost.nodes, time: total.time + cost.time };
            }
            report.bar.inc(1);
            report.row(&setting.cells(name, Some(&solution), costs, compares))?;
        }
    }
    for setting in &settings {
        let ([run, serial, _], method) = (setting.total, setting.method);
        let curve = format!("{}{}", setting.variant, if method.is_simulated { ", simulated" } else { "" });
        report.chart.add(&curve, (method.workers as f64, serial.time / run.time));
        if boards.len() > 1 {
            report.row(&setting.cells(&json!("all"), None, setting.total, compares))?;
        }
    }
    report.finish().map(|()| ExitCode::SUCCESS)
}

/// The serial search, and one worker if any run is on real threads. With one worker all variants are the same.
fn baselines(board: Board, scoring: Scoring, settings: &[Setting]) -> io::Result<(Cost, Cost)> {
    let real = settings.iter().find(|setting| !setting.method.is_simulated);
    let alone = real.map(|real| solve(board, scoring, Method { workers: 1, ..real.method })).transpose()?;
    Ok((Cost::of(&solve_alone(board, scoring)), alone.as_ref().map(Cost::of).unwrap_or_default()))
}

impl Arguments {
    fn boards(&self) -> Vec<(Value, Board)> {
        let Some((text, (_, side))) = self.board.as_ref().zip(self.side) else {
            return self
                .problem
                .iter()
                .filter_map(|&number| Some((json!(number), problem(number)?)))
                .collect();
        };
        let board = Board::parse(text, side).unwrap_or_else(|cause| refuse(format!("--board: {cause}")));
        match board.empties().count_ones() {
            ..=MOST_EMPTIES => vec![(Value::Null, board)],
            empties => {
                refuse(format!("--board: {empties} squares are empty, and the limit is {MOST_EMPTIES}"))
            }
        }
    }

    fn settings(&self) -> Vec<Setting> {
        let setting = |variant: Variant, workers| {
            let is_simulated = self.simulate || workers > cores();
            let method =
                Method { policy: variant.policy(), predicts: variant.predicts(), workers, is_simulated };
            Setting { method, variant, total: Costs::default() }
        };
        let variants = self.variants.combinations().into_iter();
        variants
            .flat_map(|variant| self.threads.iter().map(move |&workers| setting(variant, workers)))
            .collect()
    }
}

impl Setting {
    fn cells(&self, problem: &Value, solution: Option<&Solution>, costs: Costs, compares: bool) -> Vec<Cell> {
        let ([run, serial, alone], method) = (costs, self.method);
        let mut cells = vec![("problem", 0, problem.clone())];
        cells.extend(self.variant.cells());
        cells.extend([
            ("threads", 0, json!(method.workers)),
            ("simulated", 0, json!(method.is_simulated)),
            ("score", 0, json!(solution.map(|solution| solution.score))),
            ("move", 0, json!(solution.and_then(|solution| solution.best.as_ref()))),
            ("nodes", 11, json!(run.nodes)),
            ("seconds", 0, json!((!method.is_simulated).then_some(run.time))),
        ]);
        let rate = |cost: Cost| cost.nodes as f64 / cost.time;
        let ratios = [
            ("node_growth", run.nodes as f64 / serial.nodes as f64),
            ("overhead", alone.time / serial.time),
            ("throughput", rate(run) / rate(alone)),
            ("speed_up", serial.time / run.time),
        ];
        cells.extend(ratios.into_iter().filter(|_| compares).map(|(key, ratio)| (key, 0, json!(ratio))));
        cells
    }
}
