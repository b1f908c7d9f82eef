//! The solver's parallel methods with more workers than there are cores. Time is counted in nodes.

use crate::mate::{
    Core, Finding, Interrupted, LockStepRun, Method, Perturbation, Problem, Scheduler, SharedState, Solver,
    Status, Style, TableState, in_lock_step,
};
use crate::memory::Arena;
use rayon::prelude::*;
use std::io;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The published classes end at 10 s and 100 s, of a limit of 3,600 s.
const CLASS_ENDS: [u64; 2] = [360, 36];

#[derive(Clone, Copy)]
pub struct Bench {
    pub core: Core,
    pub style: Style,
    /// In nodes of one worker.
    pub limit: u64,
    /// For each table.
    pub megabytes: usize,
}

/// The two schedulers with one number of workers.
pub struct Pair {
    pub workers: usize,
    pub aohpas: LockStepRun,
    pub aaa: LockStepRun,
}

/// The serial solver and the parallel ones, on one problem.
pub struct Comparison {
    pub serial: LockStepRun,
    pub pairs: Vec<Pair>,
}

impl Comparison {
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        let parallel = self.pairs.iter().flat_map(|pair| [pair.aohpas.finding, pair.aaa.finding]);
        parallel.chain([self.serial.finding])
    }
}

/// How one client fared.
#[derive(Clone, Copy)]
pub struct Effort {
    pub finding: Finding,
    pub nodes: u64,
}

/// Mate or no mate, if any of the findings says so. Two that contradict each other are an error.
pub fn verdict(findings: impl Iterator<Item = Finding>) -> io::Result<Option<bool>> {
    let decided = findings.filter(|finding| matches!(finding, Finding::Mate(_) | Finding::NoMate));
    let mut verdicts = decided.map(|finding| finding != Finding::NoMate);
    let first = verdicts.next();
    verdicts
        .all(|other| Some(other) == first)
        .then_some(first)
        .ok_or_else(|| io::Error::other("the solvers disagree"))
}

impl Bench {
    fn with_shared_state<R>(
        &self,
        scheduler: Scheduler,
        workers: usize,
        work: impl FnOnce(SharedState) -> R,
    ) -> io::Result<R> {
        let (arena, table_state) = (Arena::new(self.megabytes)?, TableState::default());
        let method = Method { core: self.core, scheduler, style: self.style, workers };
        Ok(work(SharedState::new(arena.words(), &table_state, method)))
    }

    /// Runs on the current rayon pool.
    pub fn compare(&self, problem: &Problem, worker_counts: &[usize]) -> io::Result<Comparison> {
        let trial = |scheduler, workers| {
            self.with_shared_state(scheduler, workers, |solver_state| {
                in_lock_step(&solver_state, problem, self.limit)
            })
        };
        let pair = |&workers: &usize| {
            let (aohpas, aaa) =
                rayon::join(|| trial(Scheduler::Aohpas, workers), || trial(Scheduler::Aaa, workers));
            Ok(Pair { workers, aohpas: aohpas?, aaa: aaa? })
        };
        let pairs = || worker_counts.par_iter().map(pair).collect::<io::Result<_>>();
        let (pairs, serial) = rayon::join(pairs, || trial(Scheduler::Aaa, 1));
        Ok(Comparison { serial: serial?, pairs: pairs? })
    }

    /// 0, 1 or 2, by what the serial solver took.
    pub fn class_of(&self, comparison: &Comparison) -> usize {
        CLASS_ENDS.iter().filter(|&&divisor| comparison.serial.time >= self.limit / divisor).count()
    }

    /// One solver with a table of its own, which gives up after as many nodes as `limit` says at the time.
    fn client(
        &self,
        problem: &Problem,
        perturbation: Option<Perturbation>,
        limit: &AtomicU64,
    ) -> io::Result<Effort> {
        let watch =
            |status: &Status| if status.nodes() < limit.load(Relaxed) { Ok(()) } else { Err(Interrupted) };
        self.with_shared_state(Scheduler::Dovetail, 1, |solver_state| {
            let solver_state = solver_state.perturbed(perturbation);
            let mut solver = Solver::new(&solver_state, &watch);
            let finding = solver.decide(problem, u64::MAX).unwrap_or(Finding::Open);
            Effort { finding, nodes: solver.nodes() }
        })
    }

    pub fn original(&self, problem: &Problem) -> io::Result<Effort> {
        self.client(problem, None, &self.limit.into())
    }

    /// The client that finishes first, of the `original` and the perturbed ones. Runs on the current rayon pool.
    pub fn dovetail(
        &self,
        problem: &Problem,
        original: Effort,
        others: &[Perturbation],
    ) -> io::Result<Effort> {
        let least = AtomicU64::new(original.nodes);
        let run = |&perturbation: &Perturbation| {
            let effort = self.client(problem, Some(perturbation), &least)?;
            least.fetch_min(effort.nodes, Relaxed);
            Ok(effort)
        };
        let mut efforts: Vec<_> = others.par_iter().map(run).collect::<io::Result<_>>()?;
        efforts.push(original);
        verdict(efforts.iter().map(|effort| effort.finding))?;
        let finished = efforts.into_iter().filter(|effort| effort.finding != Finding::Open);
        Ok(finished
            .filter(|effort| effort.nodes <= original.nodes)
            .min_by_key(|effort| effort.nodes)
            .unwrap_or(original))
    }
}
