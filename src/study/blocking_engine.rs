//! The engine as studies use it: with no book and at full strength, keeping the faults of its settings for later.

use crate::engine::{Answer, Engine, Limits, MateGoal, MateLimits, Options, Progress, PvLine, Verdict};
use crate::mate::{Examination, LineQuality, Report};
use crate::messages::Message;
use crate::rules::{Game, Position};
use std::time::Duration;

pub struct BlockingEngine {
    pub(super) engine: Engine,
    /// Settings that could not be honoured.
    pub faults: Vec<Message>,
    on_progress: Box<dyn Fn(&Progress) + Send>,
}

impl BlockingEngine {
    pub fn new(options: Options) -> Self {
        // Only the last report is read, and a book cannot score a move that it lacks.
        let options = Options { own_book: false, multi_pv: 1, pv_interval: u32::MAX.into(), ..options };
        let engine = Engine::new(Options { limit_strength: false, ..options });
        Self { engine, faults: Vec::new(), on_progress: Box::new(|_| {}) }
    }

    /// Has the solver's progress passed to `show` at every `interval`.
    pub fn show_progress(&mut self, interval: Duration, show: impl Fn(&Progress) + Send + 'static) {
        self.engine.options_mut().pv_interval = interval.as_millis() as u64;
        self.on_progress = Box::new(show);
    }

    #[cfg(feature = "cluster")]
    pub fn set_remote_workers(&mut self, remote: std::sync::Arc<dyn crate::engine::RemoteWorkers>) {
        self.engine.set_remote_workers(remote);
    }

    /// Frees what a hard problem used, so that a long batch needs no more memory than a short one.
    pub(super) fn free_large_table(&mut self) {
        self.engine.free_large_table();
    }

    /// The clock starts with a request, so the net and all the table's memory must be ready before it.
    pub(super) fn prepare(&mut self) {
        self.engine.prepare_fully();
    }

    /// With the solver's options as the user set them.
    pub(super) fn solve(&mut self, position: &Position, time: Duration) -> Answer {
        let limits = MateLimits::default().with_time(time);
        self.engine.run_solve(position, limits, &mut self.on_progress, &mut self.faults)
    }

    /// Also returns the nodes searched.
    pub(super) fn examine(
        &mut self,
        position: &Position,
        examination: Examination,
        time: Duration,
        notices: &mut Vec<Message>,
    ) -> (Report, u64) {
        let (report, nodes, more_notices) =
            self.engine.run_examination(position, examination, time, &mut self.on_progress, &mut self.faults);
        notices.extend(more_notices);
        (report, nodes)
    }

    /// Whether the mover can mate.
    pub fn attack(&mut self, position: &Position, time: Duration) -> Verdict {
        let is_possible = position.king(!position.side_to_move()).is_some();
        if is_possible { self.verdict(position, false, LineQuality::Refined, time) } else { Verdict::NoMate }
    }

    /// Whether the mover is mated by checks alone, starting with one that it is in.
    pub fn defend(&mut self, position: &Position, line: LineQuality, time: Duration) -> Verdict {
        if position.in_check() { self.verdict(position, true, line, time) } else { Verdict::NoMate }
    }

    fn verdict(
        &mut self,
        position: &Position,
        defends: bool,
        mate_line: LineQuality,
        time: Duration,
    ) -> Verdict {
        let usual = self.engine.options().clone();
        *self.engine.options_mut() = Options {
            root_is_and_node_if_checked: defends,
            mate_cooks: false,
            mate_goal: MateGoal::Mate,
            mate_line,
            ..usual.clone()
        };
        let verdict = self.solve(position, time).verdict;
        *self.engine.options_mut() = usual;
        verdict
    }

    /// A move as an opponent of that `USI_Strength` makes it, book included.
    #[cfg(any(browser, test))]
    pub fn play(
        &mut self,
        game: &Game,
        level: usize,
        time: Duration,
    ) -> Result<crate::engine::Decision, crate::engine::OptionError> {
        let mut options = Options { own_book: true, limit_strength: true, ..self.engine.options().clone() };
        options.set("USI_Strength", level)?;
        let usual = std::mem::replace(self.engine.options_mut(), options);
        let limits = Limits::default().with_time(time);
        let decision = self.engine.run_search(game, limits, &mut |_| {}, &mut self.faults).decision;
        *self.engine.options_mut() = usual;
        Ok(decision)
    }

    /// The best line, and the nodes searched.
    pub fn search(&mut self, game: &Game, time: Duration) -> (Option<PvLine>, u64) {
        self.prepare();
        let limits = Limits::default().with_time(time);
        let last = self.engine.run_search(game, limits, &mut |_| {}, &mut self.faults).progress;
        (last.lines.into_iter().next(), last.nodes)
    }
}
