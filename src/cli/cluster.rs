//! `kyogeki cluster`: one engine on several processes.

use super::{Settings, solve};
use std::io;
use std::process::ExitCode;

const DEFAULT_TASK_DEPTH: i32 = 24;

const EXAMPLES: &str = "\
Examples:
  mpirun -n 4 kyogeki cluster --option Threads=8
  mpirun -n 4 kyogeki cluster solve problems/ --output solved/

It needs a build with `--features cluster`. Each rank uses `Threads` threads and `USI_Hash` megabytes.";

/// Speak USI, or solve problems, on all the ranks of an MPI job
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    /// g: subtrees with at most this depth left are sent to other ranks
    #[arg(long, value_name = "G", default_value_t = DEFAULT_TASK_DEPTH, value_parser = clap::value_parser!(i32).range(1..=64))]
    task_depth: i32,
    #[command(flatten)]
    settings: Settings,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    Solve(solve::Arguments),
}

#[cfg(not(feature = "cluster"))]
pub fn run(_: &Arguments) -> io::Result<ExitCode> {
    Err(io::Error::other("this build has no MPI; make one with `cargo build --release --features cluster`"))
}

#[cfg(feature = "cluster")]
pub use with_mpi::{run, solve};

#[cfg(feature = "cluster")]
mod with_mpi {
    use super::*;
    use crate::cli::{Faults, warn};
    use crate::cluster::{BatchSolver, Master, join};
    use crate::engine::{Engine, Event, Options};
    use crate::study::{BlockingEngine, SolveResult, TsumeProblem};
    use crate::usi;
    use std::sync::Arc;
    use std::time::Duration;

    pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
        if let Some(Command::Solve(arguments)) = &arguments.command {
            return solve(arguments);
        }
        as_master(arguments.task_depth, |master| {
            let (options, notices) = arguments.settings.load();
            let (mut engine, events) = Engine::with_events(options);
            engine.set_remote_workers(master.clone());
            usi::serve((engine, events), &notices).map(|()| ExitCode::SUCCESS)
        })
    }

    /// The ranks share several problems, and race for a single one.
    pub fn solve(arguments: &solve::Arguments) -> io::Result<ExitCode> {
        as_master(DEFAULT_TASK_DEPTH, |master| {
            solve::run_with(arguments, |options: &Options, several| -> Box<dyn solve::Solvers> {
                if several {
                    return Box::new(BatchSolver::new(master, options));
                }
                let mut engine = BlockingEngine::new(options.clone());
                engine.set_remote_workers(master.clone());
                Box::new(solve::LocalSolvers::of([engine]))
            })
        })
    }

    fn as_master(
        task_depth: i32,
        lead: impl FnOnce(&Arc<Master>) -> io::Result<ExitCode>,
    ) -> io::Result<ExitCode> {
        join(task_depth, lead)?.unwrap_or(Ok(ExitCode::SUCCESS))
    }

    impl solve::Solvers for BatchSolver<'_> {
        fn workers(&self) -> usize {
            self.ranks()
        }

        fn solve_and_check(
            &self,
            _: usize,
            problem: &TsumeProblem,
            time: Duration,
            faults: &Faults,
        ) -> SolveResult {
            let result = self.solve_and_check(problem, time);
            self.events().for_each(|event| match event {
                Event::Fault(text) => faults.report_once(text),
                Event::Notice(text) => warn(&text),
                _ => {}
            });
            result
        }
    }
}
