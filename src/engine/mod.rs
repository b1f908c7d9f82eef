//! The engine that every front end drives: typed requests in, typed events out.

mod allies;
mod equipment;
mod event;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod hand_off;
mod job;
mod level;
mod net;
mod opening;
mod options;
mod paths;
mod play;
mod pool;
mod settings_file;
mod solve;
mod timing;

pub use crate::search::{Clocks, Limits};
pub use allies::{Allies, Race};
pub use event::*;
pub use net::Net;
pub use options::*;
pub use paths::resolve_path;
pub use settings_file::load_settings;
pub use solve::MateLimits;

use crate::rules::{Game, Position};
use crate::search::Budget;
use crossbeam_channel::{Receiver, Sender};
use equipment::Equipment;
use job::{Assignment, Company, Job};
use std::time::{Duration, Instant};
use timing::Timing;

/// The longest that `prepare` spends on claiming the table's memory. Hosts wait 5 s for it.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Engine {
    options: Options,
    events: Sender<Event>,
    company: Company,
    /// Empty while a job has it.
    equipment: Option<Box<Equipment>>,
    job: Option<Job>,
    /// Of the running ponder search, for its hit.
    pondering: Option<Timing>,
    ponder_stopped: Option<Instant>,
    last_clocks: Option<Clocks>,
}

impl Engine {
    /// Loads and allocates nothing.
    pub fn new(options: Options) -> (Self, Receiver<Event>) {
        let (events, receiver) = crossbeam_channel::unbounded();
        (
            Self {
                options,
                events,
                company: Company::default(),
                equipment: None,
                job: None,
                pondering: None,
                ponder_stopped: None,
                last_clocks: None,
            },
            receiver,
        )
    }

    /// They share every search and every problem from now on.
    #[cfg(feature = "cluster")]
    pub fn ally_with(&mut self, allies: std::sync::Arc<dyn Allies>) {
        self.company.allies = Some(allies);
    }

    /// Makes its solver break ties differently from that of the engine which it is an ally to.
    #[cfg(feature = "cluster")]
    pub fn perturb(&mut self, perturbation: crate::mate::Perturbation) {
        self.company.perturbation = Some(perturbation);
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Changes take effect from the next request.
    pub fn options_mut(&mut self) -> &mut Options {
        &mut self.options
    }

    /// Does ahead of time what the options call for and is not done yet. A running job is left alone.
    pub fn prepare(&mut self) {
        if self.job.as_ref().is_none_or(Job::has_replied) {
            let events = self.events.clone();
            let equipment = self.equipped(PATIENCE);
            equipment.tidy();
            equipment.nets.announce(&events);
            if let Some(allies) = self.company.allies.clone() {
                let net = self.net_checksum();
                allies.brief(&self.options, net, &self.events);
                allies.muster();
            }
        }
    }

    /// Ends any running job, and claims all the table's memory however long that takes.
    pub fn prepare_fully(&mut self) {
        self.equipped(Duration::MAX).tidy();
    }

    pub fn new_game(&mut self) {
        self.stop();
        (self.last_clocks, self.ponder_stopped) = (None, None);
        self.company.allies.iter().for_each(|allies| allies.new_game());
        if let Some(equipment) = &mut self.equipment {
            equipment.forget();
        }
    }

    /// Ends any running job and starts to choose a move. Exactly one [`Event::Decision`] follows.
    pub fn go(&mut self, game: &Game, limits: Limits) {
        self.stop();
        let since_ponder = self.ponder_stopped.take().map(|stopped| stopped.elapsed());
        let timing = Timing::new(game, &limits, &self.options).after_ponder_miss(since_ponder);
        let next_clocks = |clocks| if limits.ponder { clocks } else { timing.clocks_after(clocks) };
        self.last_clocks = limits.clocks.map(next_clocks).or(self.last_clocks);
        let budget = if limits.ponder { None } else { timing.budget(limits.clocks) };
        self.pondering = limits.ponder.then_some(timing);
        let any_move = game.position().legal_moves().first().map(|&mv| Decision::Play { mv, ponder: None });
        let fallback = Event::Decision(any_move.unwrap_or(Decision::Resign));
        self.start(game, budget, limits.ponder || limits.infinite, fallback, move |assignment, equipment| {
            Event::Decision(play::decide(assignment, equipment, &limits))
        });
    }

    /// Ends any running job and starts a mate search. Exactly one [`Event::Verdict`] follows.
    pub fn solve(&mut self, game: &Game, limits: MateLimits) {
        self.stop();
        self.start(
            game,
            limits.time.map(Budget::exactly),
            false,
            Event::Verdict(Verdict::Unknown),
            move |assignment, equipment| Event::Verdict(solve::answer(assignment, equipment, limits.nodes)),
        );
    }

    /// Turns a ponder search into the real one. With no `clocks`, the last that the engine saw serve.
    pub fn ponder_hit(&mut self, clocks: Option<Clocks>) {
        let (Some(timing), Some(job)) = (self.pondering.take(), &mut self.job) else { return };
        let clocks = clocks.or(self.last_clocks);
        self.last_clocks = clocks.map(|clocks| timing.clocks_after(clocks));
        if let Some(budget) = timing.budget_after_ponder(clocks) {
            job.clock().start(budget);
        }
        if !timing.is_infinite() {
            job.release_reply();
        }
    }

    /// Returns once the running job, if any, has sent its reply.
    pub fn stop(&mut self) {
        if self.pondering.take().is_some() {
            self.ponder_stopped = Some(Instant::now());
        }
        if let Some(job) = self.job.take() {
            self.equipment = job.finish();
        }
    }

    /// Ends any running job, and gives up the memory that a hard problem has claimed.
    pub fn shed_memory(&mut self) {
        self.stop();
        if let Some(equipment) = &mut self.equipment {
            equipment.shed();
        }
    }

    /// Ends any running job, and gives up all that the next will have to set up again.
    #[cfg(feature = "cluster")]
    pub fn release_memory(&mut self) {
        self.stop();
        self.equipment = None;
    }

    /// Calls `work` on every worker, with a search of `game` to itself, for tasks that another engine sets.
    #[cfg(feature = "cluster")]
    pub fn assist(&mut self, game: &Game, work: impl Fn(&crate::search::Search) + Sync) {
        let options = self.options.clone();
        play::assist(game, &options, self.equipped(Duration::ZERO), work);
    }

    #[cfg(feature = "cluster")]
    pub fn workers(&mut self) -> usize {
        self.equipped(Duration::ZERO).pool().workers()
    }

    pub fn net_checksum(&mut self) -> u32 {
        self.equipped(Duration::ZERO).nets.checksum()
    }

    /// The static value for the side to move, where a pawn is 90.
    pub fn evaluate(&mut self, position: &Position) -> i32 {
        self.equipped(Duration::ZERO).nets.evaluation().of(position)
    }

    fn equipped(&mut self, patience: Duration) -> &mut Equipment {
        self.stop();
        let equipment = self.equipment.get_or_insert_default();
        equipment.refit(&self.options, patience, &self.events);
        equipment.nets.update(&self.options, !patience.is_zero(), &self.events);
        equipment
    }

    fn start(
        &mut self,
        game: &Game,
        budget: Option<Budget>,
        holds_reply: bool,
        fallback: Event,
        work: impl FnOnce(&Assignment, &mut Equipment) -> Event + Send + 'static,
    ) {
        let assignment = Assignment::new(
            game.clone(),
            self.options.clone(),
            self.company.clone(),
            budget,
            self.events.clone(),
        );
        self.job = Some(Job::start(assignment, self.equipment.take(), holds_reply, fallback, work));
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.stop();
    }
}
