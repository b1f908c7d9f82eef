//! A node of the full-width search, up to and after its move loop.

use super::exchange::wins_at_least;
use super::picker::Scope;
use super::prediction::Shallow;
use super::score::*;
use super::searcher::Searcher;
use super::table::{Bound, Entry, News, UNSEARCHED};
use super::tuning::*;
use crate::rules::{CheckSquares, Move};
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
#[derive(Clone, Copy, Debug, Default)]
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

    fn search_without(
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

    /// Quiescence does not look for a mate in one: that costs more there than it brings.
    #[inline(always)]
    fn mate_at_once(&mut self, ply: usize, node: &Node, entry: Option<Entry>) -> Option<Score> {
        if node.expect == Expect::Pv || entry.is_some_and(|entry| entry.depth > 0) {
            return None;
        }
        let position = &self.plies[ply].position;
        let (mv, score) = (Some(position.mate_in_one()?), mate_in(ply + 1));
        let depth = MAX_PLY as i32;
        self.table.store(
            position.key(),
            ply,
            Entry { mv, score, bound: Bound::Exact, depth, static_value: None, was_pv: false },
        );
        Some(score)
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
    fn prune_before_moves(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        appraisal: Appraisal,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let (Window { alpha, beta }, Appraisal { corrected, estimate, .. }) = (window, appraisal);
        if ply == 0 || node.excluded.is_some() {
            return Ok(None);
        }
        if appraisal.raw.is_some() {
            self.learn_from_static_change(ply, entry.is_some());
            // The sum is the mover's gain over the last move. It shows whether that move's reduction was right.
            let (parent, gain) = (self.earlier(ply, 1), corrected + self.earlier(ply, 1).static_value);
            node.depth += i32::from(parent.reduction >= 3 && gain <= 0);
            node.depth -= i32::from(parent.reduction >= 2 && node.depth >= 2 && gain > 170);

            if !node.was_pv
                && node.depth <= STATIC_CUT_MAX_DEPTH
                && (node.table_move.is_none() || node.table_move_captures)
                && estimate - static_cut_margin(node.depth, entry.is_some(), node.improving, gain > 0).max(0)
                    >= beta
                && !is_loss(beta)
                && !is_win(estimate)
            {
                return Ok(Some((2 * beta + estimate) / 3));
            }
        }
        if let Some(score) = self.mate_at_once(ply, node, entry) {
            return Ok(Some(score));
        }
        if appraisal.raw.is_some() {
            if node.expect != Expect::Pv && estimate < alpha - razoring_margin(node.depth) && !is_win(alpha) {
                return self.quiesce(ply, window, false).map(Some);
            }
            if let Some(score) = self.try_null_move(ply, node, beta, appraisal)? {
                return Ok(Some(score));
            }
            node.improving |= corrected >= beta;
            if node.expect != Expect::All
                && node.table_move.is_none()
                && node.depth >= NO_MOVE_REDUCTION_MIN_DEPTH
            {
                node.depth -= 1;
            }
            if let Some(score) = self.try_probcut(ply, node, beta, appraisal, entry)? {
                return Ok(Some(score));
            }
        }
        let far_above = beta + shallow_cut_margin();
        let trusted = |entry: Entry| {
            entry.is_lower_bound()
                && entry.depth >= node.depth - 4
                && entry.score >= far_above
                && !is_decisive(entry.score)
        };
        Ok((node.expect != Expect::Pv && !is_decisive(beta) && entry.is_some_and(trusted))
            .then_some(far_above))
    }

    /// If passing still reaches beta, a move surely will: shogi has next to no zugzwang.
    #[inline(always)]
    fn try_null_move(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        appraisal: Appraisal,
    ) -> Result<Option<Score>, Aborted> {
        if node.expect != Expect::Cut
            || appraisal.corrected < beta + null_move_margin(node.depth)
            || self.earlier(ply, 1).mv.is_none()
            || is_loss(beta)
        {
            return Ok(None);
        }
        self.pass(ply);
        let score = -self.search(
            ply + 1,
            Window::above(-beta),
            node.depth - null_move_reduction(node.depth),
            Expect::All,
        )?;
        Ok((score >= beta).then_some(if is_win(score) { beta } else { score }))
    }

    /// A capture that is far above beta in a shallow search is taken to reach beta in a deep one.
    #[inline(always)]
    fn try_probcut(
        &mut self,
        ply: usize,
        node: &Node,
        beta: Score,
        appraisal: Appraisal,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let raised = beta + probcut_margin(node.improving);
        if node.depth < PROBCUT_MIN_DEPTH
            || node.expect == Expect::Pv
            || is_decisive(beta)
            || is_decisive(raised)
            || entry.is_some_and(|entry| entry.bound != Bound::None && entry.score < raised)
        {
            return Ok(None);
        }
        let (window, depth) = (Window::above(-raised), (node.depth - PROBCUT_REDUCTION).max(0));
        self.plies[ply].picker.start(Scope::Captures, node.table_move.filter(|_| node.table_move_captures));
        while let Some(mv) = self.pick(ply, false) {
            if !wins_at_least(&self.plies[ply].position, mv, raised - appraisal.corrected) {
                continue;
            }
            self.make(ply, mv, 0);
            let mut score = -self.quiesce(ply + 1, window, false)?;
            if score >= raised && depth > 0 {
                score = -self.search(ply + 1, window, depth, node.expect.of_child())?;
            }
            if score >= raised {
                let (static_value, was_pv) = (appraisal.raw, node.was_pv);
                let entry = Entry {
                    mv: Some(mv),
                    score,
                    bound: Bound::Lower,
                    depth: depth + 1,
                    static_value,
                    was_pv,
                };
                self.table.store(self.plies[ply].position.key(), ply, entry);
                return Ok(Some(if is_decisive(score) { score } else { score - (raised - beta) }));
            }
        }
        Ok(None)
    }

    /// Searches the other moves against a bound just under the table move's score. If all fail, that move is
    /// extended. If one even reaches beta, two moves do, and the node is cut.
    #[inline(always)]
    fn test_singularity(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let Some(entry) = entry.filter(|entry| {
            node.depth >= SINGULAR_MIN_DEPTH + i32::from(node.was_pv)
                && entry.is_lower_bound()
                && entry.depth >= node.depth - 3
                && !is_decisive(entry.score)
                && entry.mv.is_some()
                && node.excluded.is_none()
                && (1..self.extension_horizon).contains(&ply)
        }) else {
            return Ok(None);
        };
        let is_pv = node.expect == Expect::Pv;
        let bound = entry.score - singular_margin(node.depth, node.was_pv && !is_pv);
        let expect = if is_pv { Expect::All } else { node.expect };
        let others =
            self.search_without(entry.mv, ply, Window::above(bound - 1), (node.depth - 1) / 2, expect)?;
        if others < bound {
            let by_far = others < bound - double_extension_margin(is_pv, !node.table_move_captures);
            node.table_move_extension = 1 + i32::from(by_far);
        } else if others >= window.beta && !is_decisive(others) && !is_pv {
            return Ok(Some(others));
        } else if entry.score >= window.beta || node.expect == Expect::Cut {
            node.table_move_extension = -2;
        }
        Ok(None)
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
            (here.checks, here.threats) = (CheckSquares::new(&here.position), here.position.threats());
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
