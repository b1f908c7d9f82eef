//! A node of the full-width search: its steps in their order, and what it leaves in the table.

use super::picker::Scope;
use super::prediction::Shallow;
use super::score::*;
use super::searcher::Searcher;
use super::table::{Bound, Entry, News, UNSEARCHED};
use crate::rules::Move;
use crate::split::{Aborted, Best, Outlook, Window, poll, search_children};

/// What the search expects of a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Expect {
    /// An exact score.
    #[default]
    Pv,
    /// A move that reaches beta.
    Cut,
    /// No move above alpha.
    All,
}

impl Expect {
    /// For a child searched with a null window and no reduction.
    pub fn of_child(self) -> Self {
        if self == Self::Cut { Self::All } else { Self::Cut }
    }
}

/// What is settled about a node before its moves are searched.
#[derive(Clone, Copy, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Node {
    pub depth: i32,
    pub expect: Expect,
    pub was_pv: bool,
    /// The static value is better than two plies ago.
    pub improving: bool,
    pub table_move: Option<Move>,
    pub table_move_captures: bool,
    pub table_move_extension: i32,
    /// The move left out to see whether it is singular.
    pub excluded: Option<Move>,
    /// Alpha on entry.
    pub alpha: Score,
    /// Only for predictions, which another process does not make.
    #[serde(skip)]
    pub shallow: Shallow,
}

/// A node's static values.
#[derive(Clone, Copy)]
pub struct Appraisal {
    /// As the evaluation gave it. `None` in check.
    pub raw: Option<Score>,
    pub corrected: Score,
    /// The table's score where that says more.
    pub estimate: Score,
}

impl Searcher<'_> {
    #[inline(always)]
    pub(super) fn search(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        expect: Expect,
    ) -> Result<Score, Aborted> {
        if !self.prunes {
            self.search_plainly(ply, window, depth)
        } else if depth <= 0 {
            self.quiesce(ply, window, expect == Expect::Pv)
        } else {
            self.search_without(None, ply, window, depth.min(MAX_PLY as i32), expect)
        }
    }

    pub(super) fn search_without(
        &mut self,
        excluded: Option<Move>,
        ply: usize,
        mut window: Window,
        depth: i32,
        expect: Expect,
    ) -> Result<Score, Aborted> {
        poll(self)?;
        if ply > 0 {
            if let Some(score) = self.settled_by_rule(ply) {
                return Ok(score);
            }
            // No mate found here could be shorter than one already known.
            window =
                Window { alpha: window.alpha.max(mated_in(ply)), beta: window.beta.min(mate_in(ply + 1)) };
            if window.alpha >= window.beta {
                return Ok(window.alpha);
            }
        }
        let key = self.plies[ply].position.key();
        let entry = self.table.probe(key, ply);
        if let Some(entry) = entry.filter(|_| excluded.is_none() && expect != Expect::Pv)
            && entry.depth > depth - i32::from(entry.score < window.beta)
            && entry.is_beyond(window.beta)
        {
            self.learn_from_table_cut(ply, &entry, window, depth);
            return Ok(entry.score);
        }
        let appraisal = self.appraise(ply, entry);
        let mut node = self.describe(
            ply,
            entry,
            Node { depth, expect, excluded, alpha: window.alpha, ..Node::default() },
        );
        if entry.is_none() && excluded.is_none() {
            let static_only = Entry {
                mv: None,
                score: 0,
                bound: Bound::None,
                depth: UNSEARCHED,
                static_value: appraisal.raw,
                was_pv: node.was_pv,
            };
            self.table.store(key, ply, static_only);
        }
        self.plies[ply + 2].cuts = 0;
        if let Some(score) = self.prune_before_moves(ply, &mut node, window, appraisal, entry)? {
            return Ok(score);
        }
        if excluded.is_none()
            && let Some(score) = self.delegate(ply, window, depth, expect)?
        {
            return Ok(score);
        }
        if let Some(score) = self.test_singularity(ply, &mut node, window, entry)? {
            return Ok(score);
        }
        let best = self.search_moves(ply, node, window)?;
        Ok(self.conclude(ply, key, &node, window, appraisal, best))
    }

    #[inline(always)]
    pub(super) fn appraise(&mut self, ply: usize, entry: Option<Entry>) -> Appraisal {
        let position = &self.plies[ply].position;
        let appraisal = if position.in_check() {
            let inherited = self.earlier(ply, 2).static_value;
            Appraisal { raw: None, corrected: inherited, estimate: inherited }
        } else {
            let (stored, correction) = (entry.and_then(|entry| entry.static_value), self.correction(ply));
            let raw = stored.unwrap_or_else(|| self.evaluator.evaluate(ply, position));
            let corrected = (raw + correction()).clamp(-MAX_STATIC, MAX_STATIC);
            let telling = entry.filter(|entry| entry.is_beyond(corrected));
            Appraisal { raw: Some(raw), corrected, estimate: telling.map_or(corrected, |entry| entry.score) }
        };
        self.trail_mut(ply).static_value = appraisal.corrected;
        appraisal
    }

    #[inline(always)]
    fn describe(&self, ply: usize, entry: Option<Entry>, node: Node) -> Node {
        let position = &self.plies[ply].position;
        let table_move =
            if ply == 0 { self.root_moves.first().copied() } else { entry.and_then(|entry| entry.mv) };
        Node {
            was_pv: node.expect == Expect::Pv || entry.is_some_and(|entry| entry.was_pv),
            improving: self.trail(ply).static_value > self.earlier(ply, 2).static_value,
            table_move,
            shallow: Shallow::of(entry.filter(|_| node.excluded.is_none()), self.trail(ply).static_value),
            table_move_captures: table_move.is_some_and(|mv| position.captured_by(mv).is_some()),
            ..node
        }
    }

    #[inline(always)]
    pub(super) fn search_moves(
        &mut self,
        ply: usize,
        node: Node,
        window: Window,
    ) -> Result<Best<Move>, Aborted> {
        // At the root a move must beat the eldest, and not just alpha, before it may be played.
        let mut may_speculate = ply > 0;
        loop {
            let here = &mut self.plies[ply];
            (here.node, here.drawn, here.has_presumed) = (node, 0, false);
            here.survey();
            here.picker.start(Scope::Everything, node.table_move);
            here.failures.clear();
            let outlook = Outlook { depth: node.depth, scouts: true, may_speculate };
            let best = search_children(self, ply, window, outlook)?;
            // One of the moves that were pruned on a wrong presumption may be the only way out of a mate.
            if !(self.plies[ply].has_presumed && is_loss(best.score)) {
                return Ok(best);
            }
            may_speculate = false;
        }
    }

    #[inline(always)]
    fn conclude(
        &mut self,
        ply: usize,
        key: u64,
        node: &Node,
        window: Window,
        appraisal: Appraisal,
        best: Best<Move>,
    ) -> Score {
        let mut score = best.score;
        if self.plies[ply].drawn == 0 {
            score = if node.excluded.is_some() { window.alpha } else { mated_in(ply) };
        } else if score >= window.beta && !is_decisive(score) && !is_decisive(window.alpha) && ply > 0 {
            // A bound from one move overstates less the deeper it was searched.
            score = (score * node.depth + window.beta) / (node.depth + 1);
        }
        self.plies[ply].cuts += u32::from(score >= window.beta);
        self.learn_from_moves(ply, node, best);
        if node.excluded.is_none() && ply > 0 {
            let bound = match best.mv {
                _ if score >= window.beta => Bound::Lower,
                Some(_) => Bound::Exact,
                None => Bound::Upper,
            };
            let entry = Entry {
                mv: best.mv,
                score,
                bound,
                depth: node.depth,
                static_value: appraisal.raw,
                was_pv: node.was_pv,
            };
            self.table.store(key, ply, entry);
            if entry.depth >= self.terms.news_depth {
                self.news.push(News::of(key, ply, &entry));
            }
            self.learn_correction(ply, &entry, appraisal.corrected);
        }
        score
    }
}
