//! One iteration at the root: aspiration windows, and several lines (MultiPV).

use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::ordering::Scope;
use crate::search::root_line::{ProvenMove, RootLine};
use crate::search::score::*;
use crate::search::state::{Hooks, Search, Searcher};
use crate::search::tuning::*;
use crate::split::{Aborted, Game as _, Window};
use std::sync::atomic::Ordering::Relaxed;

/// Each of a search's first nodes may take milliseconds, to fault in a huge page of a large new table.
const SLOW_NODES: u64 = 1 << 14;
/// The workers' first windows have this many different widths.
const WIDTHS: Score = 8;
/// A window is widened by the square of its score over this, up to a limit.
const SQUARE_DIVISOR: Score = 12_000;
const MAX_WIDENING: Score = 2000;
/// Each fail high costs a ply, up to this many.
const MAX_FAIL_HIGHS: i32 = 3;

pub struct Root<'a> {
    pub searcher: Searcher<'a>,
    /// Best first.
    pub lines: Vec<RootLine>,
}

impl<'a> Root<'a> {
    pub fn new(search: &'a Search<'a>, id: usize, hooks: Option<&'a dyn Hooks>) -> Self {
        let mut root = Self { searcher: Searcher::new(search, id, hooks), lines: Vec::new() };
        let score =
            root.searcher.evaluator.evaluate(0, search.game.position()).clamp(-MAX_STATIC, MAX_STATIC);
        root.order_moves(0);
        let moves = vec![root.searcher.root_moves[0]];
        root.lines.push(RootLine { moves, depth: 0, selective_depth: 0, score });
        root
    }

    pub fn deepen(&mut self, depth: u32) -> Result<(), Aborted> {
        self.searcher.search.depths[self.searcher.id].store(depth, Relaxed);
        self.searcher.extension_horizon = 2 * depth as usize;
        // The first iteration is left to finish, so that the move has been searched.
        self.searcher.watch_clock_until = if depth > 1 { SLOW_NODES } else { 0 };
        let plan = &self.searcher.search.plan;
        for rank in 0..plan.lines.min(plan.moves.len()) {
            self.searcher.selective_depth = 0;
            self.aspiration_search(rank, depth)?;
            self.lines[..=rank].sort_by_key(|line| -line.score);
        }
        Ok(())
    }

    /// Takes in a proven result. Returns whether the search is over.
    pub fn apply_proof(&mut self, proven: &ProvenMove, depth: u32) -> bool {
        let (moves, score) = (proven.moves.clone(), proven.outcome.score());
        let line = RootLine { depth, selective_depth: moves.len() as u32, moves, score };
        self.searcher.search.keep_proven_line(line.clone());
        if score > self.lines[0].score || score < 0 {
            self.put(0, line);
        }
        proven.is_final
    }

    /// Finds the best line among the moves that start no line above `rank`.
    fn aspiration_search(&mut self, rank: usize, depth: u32) -> Result<(), Aborted> {
        let expected = self
            .lines
            .get(rank)
            .map(|line| line.score)
            .filter(|_| self.searcher.prunes && depth as i32 >= ASPIRATION_MIN_DEPTH);
        // Under Lazy SMP the workers' windows differ a little, so that they search different nodes.
        let mut width = aspiration_width()
            + self.searcher.id as Score % WIDTHS
            + expected.map_or(0, |score| (score * score / SQUARE_DIVISOR).min(MAX_WIDENING));
        let around = |score: Score, width: Score| Window {
            alpha: (score - width).max(-INFINITY),
            beta: (score + width).min(INFINITY),
        };
        let (mut window, mut fail_highs) = (expected.map_or(Window::FULL, |score| around(score, width)), 0);
        loop {
            self.order_moves(rank);
            // A move that keeps failing high is good already; its exact score can come from a shallower search.
            let result = self.searcher.search(0, window, (depth as i32 - fail_highs).max(1), NodeType::Pv);
            let Ok(score) = result else {
                let unfinished = self.searcher.worker().unfinished();
                if self.searcher.plies[0].move_count > 0 && unfinished.mv.is_some() {
                    self.record(rank, depth, unfinished.score);
                }
                return Err(Aborted);
            };
            if score <= window.alpha {
                (window, fail_highs) = (
                    Window {
                        alpha: around(score, width).alpha,
                        beta: window.alpha + width.min(window.beta - window.alpha) / 2 + 1,
                    },
                    0,
                );
            } else {
                self.record(rank, depth, score);
                if score < window.beta {
                    return Ok(());
                }
                (window.beta, fail_highs) = (around(score, width).beta, (fail_highs + 1).min(MAX_FAIL_HIGHS));
            }
            width = (width + width / 2).min(INFINITY);
        }
    }

    /// The previous best first, then as at any node.
    fn order_moves(&mut self, rank: usize) {
        let searcher = &mut self.searcher;
        let allowed = |mv: &Move| !self.lines.iter().take(rank).any(|line| line.moves[0] == *mv);
        let mut remaining: Vec<_> = searcher.search.plan.moves.iter().copied().filter(allowed).collect();
        let here = &mut searcher.plies[0];
        let stored = searcher.table.probe(here.position.key(), 0).and_then(|entry| entry.mv);
        here.compute_threats();
        here.move_count = 0;
        here.picker.start(Scope::Everything, self.lines.get(rank).map(|line| line.moves[0]).or(stored));
        searcher.root_moves.clear();
        while let Some(mv) = searcher.pick(0, true) {
            if let Some(index) = remaining.iter().position(|&candidate| candidate == mv) {
                searcher.root_moves.push(remaining.swap_remove(index));
            }
        }
        searcher.root_moves.append(&mut remaining);
    }

    /// Keeps the line just found.
    fn record(&mut self, rank: usize, depth: u32, score: Score) {
        let found = self.searcher.worker().line(0).to_vec();
        let proven = self.searcher.search.proven_line(found[0]).filter(|proven| proven.score == score);
        let moves = proven.map_or(found, |proven| proven.moves);
        let selective_depth = self.searcher.selective_depth.max(moves.len()) as u32;
        self.put(rank, RootLine { moves, depth, selective_depth, score });
    }

    /// The line replaces an older one for the same move, or else the worst one.
    fn put(&mut self, rank: usize, line: RootLine) {
        self.lines.retain(|old| old.moves[0] != line.moves[0]);
        self.lines.insert(rank, line);
        self.lines.truncate(self.searcher.search.plan.lines);
    }
}
