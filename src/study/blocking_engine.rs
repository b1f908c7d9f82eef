//! An engine whose calls wait for the answer.

use crate::engine::{Engine, Event, Limits, MateGoal, MateLimits, Options, Progress, PvLine, Verdict};
use crate::mate::{BrinkmateFinding, Certainty, Examination, LineQuality, Report};
use crate::messages::Message;
use crate::rules::{Game, Position};
use crossbeam_channel::Receiver;
use serde::{Deserialize, Serialize};
use std::time::{Duration, Instant};

#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub verdict: Verdict,
    /// Of a mate.
    pub certainty: Option<Certainty>,
    /// If one was asked for, and there is no mate.
    pub brinkmate: Option<BrinkmateFinding>,
    pub notices: Vec<Message>,
    pub nodes: u64,
    pub time: Duration,
}

pub struct BlockingEngine {
    pub(super) engine: Engine,
    events: Receiver<Event>,
    /// Settings that could not be honoured.
    pub faults: Vec<Message>,
    on_progress: Box<dyn Fn(&Progress) + Send>,
}

impl BlockingEngine {
    pub fn new(options: Options) -> Self {
        // Only the last report is read, and a book cannot score a move that it lacks.
        let options = Options { own_book: false, multi_pv: 1, pv_interval: u32::MAX.into(), ..options };
        let (engine, events) = Engine::new(Options { limit_strength: false, ..options });
        Self { engine, events, faults: Vec::new(), on_progress: Box::new(|_| {}) }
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
        let began = Instant::now();
        self.engine.solve(&Game::new(position.clone(), 1), MateLimits { time: Some(time), nodes: None });
        let mut answer = Answer {
            verdict: Verdict::Unknown,
            certainty: None,
            brinkmate: None,
            notices: Vec::new(),
            nodes: 0,
            time,
        };
        for event in &self.events {
            match event {
                Event::Notice(text) => answer.notices.push(text),
                Event::Fault(text) => self.faults.push(text),
                Event::Progress(progress) => {
                    answer.nodes = progress.nodes;
                    (self.on_progress)(&progress);
                }
                Event::Certainty(certainty) => answer.certainty = Some(certainty),
                Event::Brinkmate(finding) => answer.brinkmate = Some(finding),
                Event::Verdict(verdict) => return Answer { verdict, time: began.elapsed(), ..answer },
                Event::Cooks(_) | Event::Soundness(_) | Event::Decision(_) => {}
            }
        }
        answer
    }

    /// Also returns the nodes searched.
    pub(super) fn examine(
        &mut self,
        position: &Position,
        examination: Examination,
        time: Duration,
        notices: &mut Vec<Message>,
    ) -> (Report, u64) {
        let (unsettled, mut nodes) = (Report::unsettled(&examination), 0);
        self.engine.examine(&Game::new(position.clone(), 1), examination, time);
        for event in &self.events {
            match event {
                Event::Notice(text) => notices.push(text),
                Event::Fault(text) => self.faults.push(text),
                Event::Progress(progress) => {
                    nodes = progress.nodes;
                    (self.on_progress)(&progress);
                }
                Event::Soundness(report) => return (*report, nodes),
                _ => {}
            }
        }
        (unsettled, nodes)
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

    /// The best line, and the nodes searched.
    pub fn search(&mut self, game: &Game, time: Duration) -> (Option<PvLine>, u64) {
        self.prepare();
        self.engine.go(game, Limits { move_time: Some(time), ..Limits::default() });
        let mut last = (None, 0);
        for event in &self.events {
            match event {
                Event::Fault(text) => self.faults.push(text),
                Event::Progress(progress) => last = (progress.lines.into_iter().next(), progress.nodes),
                Event::Decision(_) => break,
                _ => {}
            }
        }
        last
    }
}
