//! Work that one process sends to another, with all that its search reads of the way down to it.

use super::history::Exposure;
use super::node::{Expect, Node};
use super::score::Score;
use super::searcher::{Searcher, Trail};
use super::table::News;
use super::{Escort, Search};
use crate::rules::Move;
use crate::split::{Aborted, Game as _, Task, Window, poll};
use serde::{Deserialize, Serialize};

/// A run ends after the move that takes it past so many nodes, since its other moves are kept from everyone else.
const RUN_NODES: u64 = 300;
/// A shallower errand ends sooner than it could be taken back and shared.
const LEAST_DIVISIBLE_DEPTH: i32 = 5;

/// What a [`Trail`] holds that does not follow from the moves.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Step {
    mv: Option<Move>,
    static_value: Score,
    index: u16,
    reduction: i8,
    exposure: Exposure,
}

/// A node is named by its path from the root, so repetitions are seen as its sender would see them.
#[derive(Clone, Serialize, Deserialize)]
pub struct Errand {
    path: Vec<Step>,
    work: Work,
    extension_horizon: usize,
    /// The keys of the node and of its parent, by which related errands are known.
    #[serde(skip)]
    pub kin: [u64; 2],
}

#[derive(Clone, Serialize, Deserialize)]
enum Work {
    Whole {
        window: Window,
        depth: i32,
        expect: Expect,
        entry: Option<News>,
    },
    /// Some of the node's moves. Most late ones are pruned or reduced to a few nodes, too little to send one by one.
    Run {
        tasks: Vec<Task<Move>>,
        node: Node,
        static_value: Score,
        childrens_cuts: u32,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Finding {
    /// That of a whole node, or those of a run as far as it came.
    scores: Vec<Option<Score>>,
    /// From the whole node, or after the last move of the run.
    line: Vec<Move>,
    selective_depth: usize,
    entry: Option<News>,
}

impl Searcher<'_> {
    /// The node's score, if the escort has had it searched.
    #[inline(always)]
    pub(super) fn delegate(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        expect: Expect,
    ) -> Result<Option<Score>, Aborted> {
        if ply > 0 && self.terms.errand_depths.contains(&depth) {
            self.delegate_whole(ply, window, depth, expect)
        } else {
            Ok(None)
        }
    }

    #[cold]
    fn delegate_whole(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        expect: Expect,
    ) -> Result<Option<Score>, Aborted> {
        let entry = self.table.news_of(self.plies[ply].position.key());
        let Some(finding) = self.send_out(ply, Work::Whole { window, depth, expect, entry })? else {
            return Ok(None);
        };
        self.worker().set_line(ply, &finding.line);
        self.plies[ply].cuts += u32::from(finding.scores[0] >= Some(window.beta));
        Ok(finding.scores[0])
    }

    /// The results of the first few, if the escort has had them searched.
    pub(super) fn delegate_run(
        &mut self,
        ply: usize,
        run: &[Task<Move>],
    ) -> Result<Option<Vec<Option<Score>>>, Aborted> {
        let (node, static_value, childrens_cuts) =
            (self.plies[ply].node, self.trail(ply).static_value, self.plies[ply + 1].cuts);
        let Some(finding) =
            self.send_out(ply, Work::Run { tasks: run.to_vec(), node, static_value, childrens_cuts })?
        else {
            return Ok(None);
        };
        self.worker().set_line(ply + 1, &finding.line);
        Ok(Some(finding.scores))
    }

    fn send_out(&mut self, ply: usize, work: Work) -> Result<Option<Finding>, Aborted> {
        let Some(escort) = self.escort else { return Ok(None) };
        let depth = match work {
            Work::Whole { depth, .. } => depth,
            Work::Run { node, .. } => node.depth - 1,
        };
        let is_divisible = depth >= LEAST_DIVISIBLE_DEPTH;
        let step = |ply| {
            let Trail { mv, static_value, index, reduction, exposure, .. } = *self.trail(ply);
            Step { mv, static_value, index, reduction, exposure }
        };
        let kin = [ply, ply - 1].map(|ply| self.trail(ply).footprint.board_key);
        let errand = Errand {
            path: (0..ply).map(step).collect(),
            work,
            extension_horizon: self.extension_horizon,
            kin,
        };
        self.attend();
        let mut look_up = || poll(self).map(|()| is_divisible && self.worker.is_help_at_hand());
        let Some(finding) = escort.delegate(errand, &mut look_up)? else { return Ok(None) };
        self.table.adopt(finding.entry.as_slice());
        self.selective_depth = self.selective_depth.max(finding.selective_depth);
        Ok(Some(finding))
    }
}

/// Searches errands, one after another. It has a search of the same game to itself.
pub struct Runner<'a> {
    searcher: Searcher<'a>,
    /// The moves that the searcher has made from the root.
    made: Vec<Option<Move>>,
}

impl<'a> Runner<'a> {
    pub fn new(search: &'a Search<'a>, escort: &'a dyn Escort) -> Self {
        Self { searcher: Searcher::new(search, 0, Some(escort)), made: Vec::new() }
    }

    /// [`Search::stop`] aborts this errand, and not the next.
    pub fn run(&mut self, errand: &Errand) -> Result<Finding, Aborted> {
        self.searcher.search.team.restart();
        self.walk(&errand.path);
        let (searcher, ply) = (&mut self.searcher, errand.path.len());
        (searcher.extension_horizon, searcher.selective_depth) = (errand.extension_horizon, ply);
        let finding = match errand.work {
            Work::Whole { window, depth, expect, entry } => {
                searcher.table.adopt(entry.as_slice());
                searcher.run_whole(ply, window, depth, expect)
            }
            Work::Run { ref tasks, node, static_value, childrens_cuts } => {
                (searcher.plies[ply].node, searcher.trail_mut(ply).static_value) = (node, static_value);
                (searcher.plies[ply + 1].cuts, searcher.plies[ply + 2].cuts) = (childrens_cuts, 0);
                searcher.run_moves(ply, tasks)
            }
        };
        searcher.publish_counts();
        finding
    }

    /// What the escort has not taken.
    pub fn news(&mut self) -> &mut Vec<News> {
        &mut self.searcher.news
    }

    /// Makes only the moves in which `path` differs from the last one, and counts none of them.
    fn walk(&mut self, path: &[Step]) {
        let shared = self.made.iter().zip(path).take_while(|(made, step)| **made == step.mv).count();
        for (ply, step) in path.iter().enumerate() {
            match step.mv {
                _ if ply < shared => {}
                Some(mv) => self.searcher.enter(ply, mv, 0),
                None => self.searcher.pass(ply),
            }
            let trail = self.searcher.trail_mut(ply);
            (trail.static_value, trail.index) = (step.static_value, step.index);
            (trail.reduction, trail.exposure) = (step.reduction, step.exposure);
        }
        self.made.clear();
        self.made.extend(path.iter().map(|step| step.mv));
    }
}

impl Searcher<'_> {
    fn run_whole(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        expect: Expect,
    ) -> Result<Finding, Aborted> {
        self.plies[ply + 1].cuts = 0;
        self.worker().set_line(ply, &[]);
        let score = self.search(ply, window, depth, expect)?;
        Ok(self.finding(ply, vec![Some(score)]))
    }

    fn run_moves(&mut self, ply: usize, tasks: &[Task<Move>]) -> Result<Finding, Aborted> {
        self.plies[ply].survey();
        self.plies[ply].failures.clear();
        let (mut scores, last_node) = (Vec::new(), self.nodes + RUN_NODES);
        for &task in tasks {
            self.worker().set_line(ply + 1, &[]);
            let score = self.search_child(ply, task)?;
            scores.push(score);
            if score > Some(task.window.alpha) || self.nodes >= last_node {
                break;
            }
        }
        Ok(self.finding(ply + 1, scores))
    }

    /// `ply` is that of the last node searched.
    fn finding(&mut self, ply: usize, scores: Vec<Option<Score>>) -> Finding {
        let (line, entry) =
            (self.worker().line(ply).to_vec(), self.table.news_of(self.plies[ply].position.key()));
        Finding { scores, line, selective_depth: self.selective_depth, entry }
    }
}
