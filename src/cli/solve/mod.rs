//! `kyogeki solve`: tsume problems, one or thousands. `solvers` solve them, and `solved` is one with its answer.
//! That is printed as `json`, or as `text` with its `brinkmate`. A `summary` follows several.

mod brinkmate;
mod json;
mod solved;
mod solvers;
mod summary;
mod text;

pub use solvers::{LocalSolvers, Solvers};

use super::batch::{Jobs, progress_bar, seconds};
use super::common::language;
use super::destination::Destination;
use super::in_order::{Results, work_in_order};
use super::inputs::{Inputs, Item, has_several};
use super::{Faults, Settings, warn};
use crate::engine::{MateGoal, Options};
use crate::mate::Scope;
use crate::messages::{Message, message};
use crate::study::{Judgement, TsumeProblem, solution_record};
use indicatif::{ProgressBar, ProgressStyle};
use solved::Solved;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use summary::Summary;

const EXAMPLES: &str = "\
Examples:
  kyogeki solve problem.kif --cooks --variations --needless --output solved.kif
  kyogeki solve problems/ --time 60 --json
  kyogeki solve \"8k/9/9/8+S/7L1/9/9/9/9 b P 1\" --rest-to-defender";

/// Solve tsume problems, and check the solutions that they come with
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of SFEN lines, a quoted SFEN, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The most time for each problem, and as much again for checking its given solution and its soundness
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time: Duration,
    /// Also list the other mating moves at each attacking move, of the given solution if there is one
    #[arg(long)]
    cooks: bool,
    /// Also list the other defences, and mark those that last as long or longer
    #[arg(long)]
    variations: bool,
    /// Also list the pieces that can be taken off the board
    #[arg(long)]
    needless: bool,
    /// Where there is no mate, look for a brinkmate
    #[arg(long)]
    brinkmate: bool,
    /// In a problem with one king, give the defender the pieces that are nowhere else
    #[arg(long)]
    rest_to_defender: bool,
    /// Write the line, with what was found as variations and comments, to this KIF file, or for several problems to this folder
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Show moves as USI writes them, and not in Japanese
    #[arg(long)]
    usi: bool,
    /// Print one JSON object for each problem
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    run_with(arguments, |options, several| {
        Box::new(LocalSolvers::for_cores(arguments.jobs.count(), options, several))
    })
}

/// `make_solvers` is told whether there are several problems.
pub fn run_with<'a>(
    arguments: &Arguments,
    make_solvers: impl FnOnce(&Options, bool) -> Box<dyn Solvers + 'a>,
) -> io::Result<ExitCode> {
    let faults = &Faults::default();
    let (mut options, inputs) = (arguments.settings.options(faults), Inputs::find(&arguments.inputs, faults));
    let (several, items) = has_several(inputs.playable_items(faults));
    let open = |path: &PathBuf| Destination::by_extension(path, several, &inputs);
    let records = Records(Mutex::new(arguments.output.as_ref().map(open).transpose()?), faults);
    // The option would have the solver examine its own line first.
    let cooks = std::mem::take(&mut options.mate_cooks) | arguments.cooks;
    let scope = Scope { cooks, variations: arguments.variations, needless: arguments.needless };
    if arguments.brinkmate {
        options.mate_goal = MateGoal::Brinkmate;
    }
    let solvers = make_solvers(&options, several);
    let bar = if io::stderr().is_terminal() {
        let length = several.then(|| inputs.estimate()).flatten();
        let bar = length.map_or_else(message_line, |length| progress_bar(length, message!("solve-unit")));
        solvers.show_progress(&bar);
        bar
    } else {
        ProgressBar::hidden()
    };
    let new_worker = |worker| {
        let (solvers, records, bar) = (&*solvers, &records, &bar);
        move |(file, item): (Option<PathBuf>, Item)| {
            let solved = solve(arguments, scope, (solvers, worker), item, faults);
            // At once, so that it is not lost behind a slow problem if the run is cut short.
            file.iter().for_each(|file| bar.suspend(|| records.put(Some(file), &solved)));
            (solved, file.is_some())
        }
    };
    let consume = |results: &mut Results<(Solved, bool)>| {
        let mut summary = Summary::new(scope);
        while let Some((solved, is_saved)) = results.next() {
            summary.count(&solved);
            bar.set_message("");
            bar.inc(1);
            bar.suspend(|| {
                if !is_saved {
                    records.put(None, &solved);
                }
                results.print(&describe(arguments, &solved));
            });
        }
        bar.finish_and_clear();
        records.finish(results.is_cut_short())?;
        if results.is_cut_short() && arguments.output.is_some() {
            faults.report(message!("solve-stopped", count = bar.position()));
        }
        match several {
            true if arguments.json => summary.lines().iter().filter(|line| !line.is_empty()).for_each(warn),
            true => results.print(&summary.lines().join("\n")),
            false => {}
        }
        Ok(())
    };
    let tasks = items.map(|item| (records.reserve(&item.name), item));
    faults.status_after(work_in_order(solvers.workers(), tasks, new_worker, consume))
}

/// A bar that shows only its message.
fn message_line() -> ProgressBar {
    ProgressBar::no_length()
        .with_style(ProgressStyle::with_template("{wide_msg}").expect("the template is fixed"))
}

fn describe(arguments: &Arguments, solved: &Solved) -> String {
    if solved.lacks_pieces {
        warn(&Message::at(&solved.item.source, message!("solve-lacks-pieces")));
    }
    if arguments.json { json::object(solved).to_string() } else { text::text(solved, arguments.usi) }
}

fn solve(
    arguments: &Arguments,
    scope: Scope,
    (solvers, worker): (&dyn Solvers, usize),
    item: Item,
    faults: &Faults,
) -> Solved {
    let mut problem = TsumeProblem { scope, ..TsumeProblem::of(&item.record, item.is_usi_line) };
    let filled = problem.with_rest_to_defender();
    let lacks_pieces = filled.is_some() && !arguments.rest_to_defender;
    problem.position = filled.filter(|_| arguments.rest_to_defender).unwrap_or(problem.position);
    let mut result = solvers.solve_and_check(worker, &problem, arguments.time, faults);
    result.faults.drain(..).for_each(|fault| faults.report_once(fault));
    Solved { judgement: Judgement::of(&problem, &result), item, problem, lacks_pieces, result }
}

/// The `--output`, if there is one.
struct Records<'a>(Mutex<Option<Destination>>, &'a Faults);

impl Records<'_> {
    fn with<R>(&self, work: impl FnOnce(&mut Destination) -> R) -> Option<R> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map(work)
    }

    fn reserve(&self, name: &Path) -> Option<PathBuf> {
        self.with(|destination| destination.reserve(name)).flatten()
    }

    fn put(&self, file: Option<&Path>, Solved { item, problem, result, .. }: &Solved) {
        let put = |destination: &mut Destination| {
            destination.put_in(
                file,
                &solution_record(&item.record, problem, result, language::current()),
                &item.source,
            )
        };
        if let Some(Err(cause)) = self.with(put) {
            self.1.report(cause);
        }
    }

    fn finish(&self, is_partial: bool) -> io::Result<()> {
        let destination = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        destination.map_or(Ok(()), |destination| destination.finish(is_partial))
    }
}
