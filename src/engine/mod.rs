//! The engine that every front end drives: typed requests in, typed events out. Each part imports only from those
//! listed after it.
//!
//! - `blocking`: the calls that wait for a reply, with their `results` and their `error`.
//! - `play`: choosing a move, from the book or by search, at full strength or at a level.
//! - `soundness`: examining a tsume problem's line.
//! - `solve`: answering a tsume problem. `brinkmate` goes on from one with no mate.
//! - `job`: the background thread on which either runs. `request` is what it reads, and `mate_limits` what ends a solve.
//! - `state`: the threads, tables, book and histories that last between jobs.
//! - `net`: the net that the options name.
//! - `remote`: what the engine asks of a cluster.
//! - `options`: the table of options, and `engine.toml`.
//! - `event`: what the engine reports. `paths` finds the files that options name.

mod blocking;
mod brinkmate;
mod error;
mod event;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
pub mod fuzz;
mod job;
mod mate_limits;
mod net;
mod options;
mod paths;
mod play;
mod remote;
mod request;
mod results;
mod solve;
mod soundness;
mod state;

pub use crate::search::{Clocks, Limits, StopToken};
pub use error::{EngineError, EngineErrorKind};
pub use event::*;
pub use mate_limits::MateLimits;
pub use net::Net;
pub use options::*;
pub use paths::resolve_path;
pub use remote::{Race, RemoteWorkers};
pub use results::{Answer, SearchResult};

use crate::mate::{Examination, Report};
use crate::platform::Instant;
use crate::rules::{Game, Position};
use crate::search::Budget;
use crossbeam_channel::{Receiver, Sender};
use job::Job;
use play::Timing;
use remote::ClusterRole;
use request::Request;
use state::EngineState;
use std::fmt;
use std::time::Duration;

/// The longest that `prepare` spends on touching the table's pages. Hosts wait 5 s for `readyok`.
const MAX_TOUCH_TIME: Duration = Duration::from_secs(2);

/// The search and the tsume solver, with the threads, the tables, the net and the book that they share.
///
/// It loads and allocates at the first search, and again when an option has changed. Engines are independent of one
/// another, and none prints.
///
/// ```
/// use kyogeki::{Engine, Game, Limits};
///
/// let (mut engine, mut game) = (Engine::default(), Game::default());
/// while game.moves().len() < 10 && game.outcome().is_none() {
///     let result = engine.search(&game, Limits::default().with_depth(2))?;
///     let Some(mv) = result.best_move() else { break };
///     game.play(mv)?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Engine {
    options: Options,
    events: Sender<Event>,
    /// Read by the calls that wait, or else by the front end that has a clone of it.
    receiver: Receiver<Event>,
    cluster: ClusterRole,
    simulates_threads: bool,
    /// `None` while a job has it.
    state: Option<Box<EngineState>>,
    job: Option<Job>,
    /// The timing of the running ponder search, kept for `ponder_hit`.
    pondering: Option<Timing>,
    ponder_stopped: Option<Instant>,
    last_clocks: Option<Clocks>,
}

impl Engine {
    /// An engine with these options. It loads and allocates nothing yet.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut options = Options::default();
    /// options.set("USI_Hash", 64)?;
    /// let engine = Engine::new(options);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(options: Options) -> Self {
        let (events, receiver) = crossbeam_channel::unbounded();
        Self {
            options,
            events,
            receiver,
            cluster: ClusterRole::default(),
            simulates_threads: false,
            state: None,
            job: None,
            pondering: None,
            ponder_stopped: None,
            last_clocks: None,
        }
    }

    /// For a front end that reads the events itself, while it takes further commands.
    pub(crate) fn with_events(options: Options) -> (Self, Receiver<Event>) {
        let engine = Self::new(options);
        let receiver = engine.receiver.clone();
        (engine, receiver)
    }

    /// They take part in every later search and problem.
    #[cfg(feature = "cluster")]
    pub(crate) fn set_remote_workers(&mut self, remote: std::sync::Arc<dyn RemoteWorkers>) {
        self.cluster.remote = Some(remote);
    }

    /// Makes its solver break ties differently from those of the other ranks.
    #[cfg(feature = "cluster")]
    pub(crate) fn perturb(&mut self, perturbation: crate::mate::Perturbation) {
        self.cluster.perturbation = Some(perturbation);
    }

    /// From now on a search's workers take turns on one thread, and its node limit counts ticks of virtual time.
    pub(crate) fn simulate_threads(&mut self) {
        self.simulates_threads = true;
    }

    /// Its options.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(*Engine::default().options(), Options::default());
    /// ```
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Its options, to be changed. That takes effect from the next search.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut engine = Engine::default();
    /// engine.options_mut().set("Threads", 2)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn options_mut(&mut self) -> &mut Options {
        &mut self.options
    }

    /// Loads and allocates what the options call for, ahead of the first request. A running job is left alone.
    pub(crate) fn prepare(&mut self) {
        if self.job.as_ref().is_none_or(Job::has_replied) {
            let events = self.events.clone();
            let state = self.updated_state(MAX_TOUCH_TIME);
            state.clear_solver_entries();
            state.nets.announce(&events);
            if let Some(remote) = self.cluster.remote.clone() {
                let net = self.net_checksum();
                remote.configure(&self.options, net, &self.events);
                remote.wait_until_ready();
            }
        }
    }

    /// Ends any running job, and touches all the table's pages however long that takes.
    pub(crate) fn prepare_fully(&mut self) {
        self.updated_state(Duration::MAX).clear_solver_entries();
    }

    /// Forgets what earlier searches have learnt. On one thread, a search by depth or nodes then gives the same result
    /// each time.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// let first = engine.search(&Game::default(), Limits::default().with_depth(4))?;
    /// engine.new_game();
    /// let second = engine.search(&Game::default(), Limits::default().with_depth(4))?;
    /// assert_eq!(first.line(), second.line());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new_game(&mut self) {
        self.stop();
        (self.last_clocks, self.ponder_stopped) = (None, None);
        self.cluster.remote.iter().for_each(|remote| remote.new_game());
        if let Some(state) = &mut self.state {
            state.start_new_game();
        }
    }

    /// Ends any running job and starts to choose a move. Exactly one [`Event::Decision`] follows.
    pub(crate) fn go(&mut self, game: &Game, limits: Limits) {
        self.stop();
        let since_ponder = self.ponder_stopped.take().map(|stopped| stopped.elapsed());
        let timing = Timing::new(game, &limits, &self.options).after_ponder_miss(since_ponder);
        let next_clocks = |clocks| if limits.ponder { clocks } else { timing.clocks_after(clocks) };
        self.last_clocks = limits.clocks.map(next_clocks).or(self.last_clocks);
        let budget = if limits.ponder { None } else { timing.budget(limits.clocks) };
        self.pondering = limits.ponder.then_some(timing);
        let any_move = game.position().legal_moves().first().map(|&mv| Decision::Play { mv, ponder: None });
        let fallback = Event::Decision(any_move.unwrap_or(Decision::Resign));
        let stop = limits.stop.clone();
        self.start(game, budget, stop, limits.ponder || limits.infinite, fallback, move |request, state| {
            Event::Decision(play::decide(request, state, &limits))
        });
    }

    /// Ends any running job and starts a mate search. Exactly one [`Event::Verdict`] follows.
    pub(crate) fn start_solve(&mut self, game: &Game, limits: MateLimits) {
        self.stop();
        self.start(
            game,
            limits.time.map(Budget::exactly),
            limits.stop,
            false,
            Event::Verdict(Verdict::Unknown),
            move |request, state| Event::Verdict(solve::answer(request, state, limits.nodes)),
        );
    }

    /// Ends any running job and starts to examine a problem. Exactly one [`Event::Soundness`] follows.
    pub(crate) fn examine(&mut self, game: &Game, examination: Examination, time: Duration) {
        self.stop();
        let fallback = Event::Soundness(Report::unsettled(&examination).into());
        self.start(game, Some(Budget::exactly(time)), None, false, fallback, move |request, state| {
            Event::Soundness(soundness::examine(request, state, &examination).into())
        });
    }

    /// Turns a ponder search into the real one. With no `clocks`, the last ones given are used.
    pub(crate) fn ponder_hit(&mut self, clocks: Option<Clocks>) {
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
    pub(crate) fn stop(&mut self) {
        if self.pondering.take().is_some() {
            self.ponder_stopped = Some(Instant::now());
        }
        if let Some(job) = self.job.take() {
            self.state = job.finish();
        }
    }

    /// Ends any running job, and frees the memory that a hard problem has used.
    pub(crate) fn free_large_table(&mut self) {
        self.stop();
        if let Some(state) = &mut self.state {
            state.free_large_table();
        }
    }

    /// Ends any running job, and frees the threads, the tables, the net and the book.
    #[cfg(feature = "cluster")]
    pub(crate) fn release_memory(&mut self) {
        self.stop();
        self.state = None;
    }

    /// Calls `work` on every worker, each with its own search of `game`, for the tasks of a cluster's master.
    #[cfg(feature = "cluster")]
    pub(crate) fn serve_remote_search(&mut self, game: &Game, work: impl Fn(&crate::search::Search) + Sync) {
        let options = self.options.clone();
        play::serve_remote_search(game, &options, self.updated_state(Duration::ZERO), work);
    }

    #[cfg(feature = "cluster")]
    pub(crate) fn workers(&mut self) -> usize {
        self.updated_state(Duration::ZERO).pool().workers()
    }

    pub(crate) fn net_checksum(&mut self) -> u32 {
        self.updated_state(Duration::ZERO).nets.checksum()
    }

    /// The static value for the side to move, where a pawn is 90.
    pub(crate) fn evaluate(&mut self, position: &Position) -> i32 {
        self.updated_state(Duration::ZERO).nets.evaluation().of(position)
    }

    fn updated_state(&mut self, touch_time: Duration) -> &mut EngineState {
        self.stop();
        let state = self.state.get_or_insert_default();
        state.apply_options(&self.options, self.simulates_threads, touch_time, &self.events);
        state.nets.update(&self.options, !touch_time.is_zero(), &self.events);
        state
    }

    fn start(
        &mut self,
        game: &Game,
        budget: Option<Budget>,
        stop: Option<StopToken>,
        holds_reply: bool,
        fallback: Event,
        work: impl FnOnce(&Request, &mut EngineState) -> Event + Send + 'static,
    ) {
        let request = Request::new(
            game.clone(),
            self.options.clone(),
            self.cluster.clone(),
            self.simulates_threads,
            budget,
            stop,
            self.events.clone(),
        );
        self.job = Some(Job::start(request, self.state.take(), holds_reply, fallback, work));
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new(Options::default())
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("options", &self.options).finish_non_exhaustive()
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.stop();
    }
}
