//! The calls that start a job and wait for its reply.
//!
//! The public ones refuse a setting that cannot be honoured. The `run_` ones beneath them go on with a substitute, as
//! the subcommands do, and add the reason to `faults`.

use super::{
    Answer, Decision, Engine, EngineError, EngineErrorKind, Event, Limits, MateLimits, Progress,
    SearchResult, Verdict,
};
use crate::mate::{Examination, Report};
use crate::messages::Message;
use crate::platform::{self, Instant};
use crate::rules::{Game, Position};
use std::time::Duration;

/// The events of one job, but for its progress.
#[derive(Default)]
struct Gathered {
    /// The reply is the last.
    findings: Vec<Event>,
    last_progress: Option<Progress>,
    notices: Vec<Message>,
}

impl Engine {
    /// Chooses a move for the side to move, and returns when a limit is reached or the result is certain.
    ///
    /// It plays from the built-in book while that has the position, unless the option `USI_OwnBook` is off. The game's
    /// moves tell it of repetitions. It fails if there is no limit, or if an option cannot be honoured.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let game: Game = "startpos moves 7g7f 3c3d".parse()?;
    /// let result = Engine::default().search(&game, Limits::default().with_nodes(10_000))?;
    /// assert!(game.position().is_legal(result.best_move().unwrap()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search(&mut self, game: &Game, limits: Limits) -> Result<SearchResult, EngineError> {
        self.search_with_progress(game, limits, |_| {})
    }

    /// The same, calling `on_progress` on this thread: after an iteration, at most once in the option `PvInterval`, and
    /// at the end. The search goes on meanwhile.
    ///
    /// ```
    /// # use kyogeki::*;
    /// # let mut engine = Engine::default();
    /// # engine.options_mut().set("USI_OwnBook", false)?;
    /// engine.options_mut().set("PvInterval", 0)?;
    /// let mut depths = Vec::new();
    /// engine.search_with_progress(&Game::default(), Limits::default().with_depth(3), |progress| {
    ///     depths.push(progress.lines()[0].depth());
    /// })?;
    /// assert_eq!(depths, [1, 2, 3, 3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search_with_progress(
        &mut self,
        game: &Game,
        limits: Limits,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<SearchResult, EngineError> {
        let has_limit =
            limits != Limits::default() || self.options.depth_limit > 0 || self.options.nodes_limit > 0;
        self.load(has_limit, true)?;
        let mut faults = Vec::new();
        let mut result = self.run_search(game, limits, &mut on_progress, &mut faults);
        result.notices.append(&mut faults);
        Ok(result)
    }

    /// Solves a tsume problem: whether the side to move mates by checks alone. If that side is in check and the other
    /// has no king, it is the defender.
    ///
    /// The hands are taken as they are, so a defender that holds the rest of the set must be given it. It fails if there
    /// is no limit, or if the memory or the threads are refused. It needs no net.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let problem: Position = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p".parse()?;
    /// let answer = Engine::default().solve(&problem, MateLimits::default().with_nodes(100_000))?;
    /// assert_eq!(answer.line().len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve(&mut self, position: &Position, limits: MateLimits) -> Result<Answer, EngineError> {
        self.solve_with_progress(position, limits, |_| {})
    }

    /// The same, calling `on_progress` on this thread: once in the option `PvInterval`, and at the end.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let problem: Position = "4k4/9/4P4/9/9/9/9/9/9 b G".parse()?;
    /// let (limits, mut last_line) = (MateLimits::default().with_nodes(10_000), None);
    /// Engine::default().solve_with_progress(&problem, limits, |progress| last_line = progress.lines().first().cloned())?;
    /// assert_eq!(last_line.unwrap().score(), Some(Score::MateIn(1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve_with_progress(
        &mut self,
        position: &Position,
        limits: MateLimits,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<Answer, EngineError> {
        self.load(limits != MateLimits::default() || self.options.nodes_limit > 0, false)?;
        let mut faults = Vec::new();
        let mut answer = self.run_solve(position, limits, &mut on_progress, &mut faults);
        answer.notices.append(&mut faults);
        Ok(answer)
    }

    /// Loads what the options call for. After a failure nothing is kept, so that no substitute is ever used.
    fn load(&mut self, has_limit: bool, plays: bool) -> Result<(), EngineError> {
        // A job and its events may be left from a call whose `on_progress` panicked.
        self.stop();
        self.receiver.try_iter().for_each(drop);
        if !has_limit {
            return Err(EngineError::new(
                EngineErrorKind::NoLimit,
                "the search has no limit, and would never end",
            ));
        }
        let state = self.state.get_or_insert_default();
        // The book is opened for any job, but only play depends on it.
        state.apply_options(&self.options, self.simulates_threads, Duration::ZERO, &self.events);
        let mut check = state.check_resources(&self.options);
        if plays && check.is_ok() {
            state.nets.update(&self.options, false, &self.events);
            check = state.check_files();
        }
        check.inspect_err(|_| self.state = None)
    }

    pub(crate) fn run_search(
        &mut self,
        game: &Game,
        limits: Limits,
        on_progress: &mut dyn FnMut(&Progress),
        faults: &mut Vec<Message>,
    ) -> SearchResult {
        self.go(game, limits);
        let Gathered { findings, last_progress, notices } = self.wait(on_progress, faults);
        let decision =
            if let Some(&Event::Decision(decision)) = findings.last() { decision } else { Decision::Resign };
        let nothing = Progress { elapsed: Duration::ZERO, nodes: 0, table_use: 0, lines: Vec::new() };
        SearchResult { decision, progress: last_progress.unwrap_or(nothing), notices }
    }

    pub(crate) fn run_solve(
        &mut self,
        position: &Position,
        limits: MateLimits,
        on_progress: &mut dyn FnMut(&Progress),
        faults: &mut Vec<Message>,
    ) -> Answer {
        let began = Instant::now();
        self.start_solve(&position.clone().into(), limits);
        let Gathered { findings, last_progress, notices } = self.wait(on_progress, faults);
        let (nodes, time) = (last_progress.map_or(0, |progress| progress.nodes), began.elapsed());
        let mut answer =
            Answer { verdict: Verdict::Unknown, certainty: None, brinkmate: None, notices, nodes, time };
        for finding in findings {
            match finding {
                Event::Certainty(certainty) => answer.certainty = Some(certainty),
                Event::Brinkmate(finding) => answer.brinkmate = Some(finding),
                Event::Verdict(verdict) => answer.verdict = verdict,
                _ => {}
            }
        }
        answer
    }

    /// Also returns the nodes searched, and the notices.
    pub(crate) fn run_examination(
        &mut self,
        position: &Position,
        examination: Examination,
        time: Duration,
        on_progress: &mut dyn FnMut(&Progress),
        faults: &mut Vec<Message>,
    ) -> (Report, u64, Vec<Message>) {
        let unsettled = Report::unsettled(&examination);
        self.examine(&position.clone().into(), examination, time);
        let Gathered { mut findings, last_progress, notices } = self.wait(on_progress, faults);
        let report = if let Some(Event::Soundness(report)) = findings.pop() { *report } else { unsettled };
        (report, last_progress.map_or(0, |progress| progress.nodes), notices)
    }

    fn wait(&self, on_progress: &mut dyn FnMut(&Progress), faults: &mut Vec<Message>) -> Gathered {
        let mut gathered = Gathered::default();
        while let Some(event) = platform::receive(&self.receiver) {
            match event {
                Event::Notice(text) => gathered.notices.push(text),
                Event::Fault(text) => faults.push(text),
                Event::Progress(progress) => on_progress(gathered.last_progress.insert(progress)),
                Event::Certainty(_) | Event::Cooks(_) | Event::Brinkmate(_) => gathered.findings.push(event),
                Event::Decision(_) | Event::Verdict(_) | Event::Soundness(_) => {
                    gathered.findings.push(event);
                    break;
                }
            }
        }
        gathered
    }
}
