//! A subtree that one process sends to another, with all that its search reads of the way down to it.

use super::history::Exposure;
use super::node::Expect;
use super::score::Score;
use super::searcher::{Searcher, Trail};
use super::table::News;
use super::{Escort, Search};
use crate::rules::Move;
use crate::split::{Aborted, Game as _, Window, poll};
use serde::{Deserialize, Serialize};

/// What a [`Trail`] holds that does not follow from the moves.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Step {
    mv: Option<Move>,
    static_value: Score,
    index: u16,
    reduction: i8,
    exposure: Exposure,
}

/// The node is named by its path from the root, so repetitions are seen as its sender would see them.
#[derive(Clone, Serialize, Deserialize)]
pub struct Errand {
    path: Vec<Step>,
    window: Window,
    depth: i32,
    expect: Expect,
    extension_horizon: usize,
    entry: Option<News>,
    /// The keys of the node and of its parent, by which related errands are known.
    #[serde(skip)]
    pub kin: [u64; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Finding {
    score: Score,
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
        match self.escort {
            Some(escort) if ply > 0 && self.terms.errand_depths.contains(&depth) => {
                self.send_out(escort, ply, self.errand(ply, window, depth, expect))
            }
            _ => Ok(None),
        }
    }

    #[cold]
    fn errand(&self, ply: usize, window: Window, depth: i32, expect: Expect) -> Errand {
        let step = |ply| {
            let Trail { mv, static_value, index, reduction, exposure, .. } = *self.trail(ply);
            Step { mv, static_value, index, reduction, exposure }
        };
        let kin = [ply, ply - 1].map(|ply| self.plies[ply].position.key());
        let (path, entry) = ((0..ply).map(step).collect(), self.table.news_of(kin[0]));
        Errand { path, window, depth, expect, extension_horizon: self.extension_horizon, entry, kin }
    }

    #[cold]
    fn send_out(
        &mut self,
        escort: &dyn Escort,
        ply: usize,
        errand: Errand,
    ) -> Result<Option<Score>, Aborted> {
        let beta = errand.window.beta;
        self.attend();
        let Some(finding) = escort.delegate(errand, &mut || poll(self))? else { return Ok(None) };
        self.table.adopt(finding.entry.as_slice());
        self.worker().set_line(ply, &finding.line);
        self.selective_depth = self.selective_depth.max(finding.selective_depth);
        self.plies[ply].cuts += u32::from(finding.score >= beta);
        Ok(Some(finding.score))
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
        searcher.table.adopt(errand.entry.as_slice());
        (searcher.extension_horizon, searcher.selective_depth) = (errand.extension_horizon, ply);
        searcher.plies[ply + 1].cuts = 0;
        searcher.worker().set_line(ply, &[]);
        let score = searcher.search(ply, errand.window, errand.depth, errand.expect);
        searcher.publish_counts();
        Ok(Finding {
            score: score?,
            line: searcher.worker().line(ply).to_vec(),
            selective_depth: searcher.selective_depth,
            entry: searcher.table.news_of(searcher.plies[ply].position.key()),
        })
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
