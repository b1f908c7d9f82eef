//! A node of the main search: its steps in their order, and what it stores in the transposition table.

use super::static_eval::StaticEval;
use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::ordering::Scope;
use crate::search::prediction::ShallowScore;
use crate::search::score::*;
use crate::search::state::{Node, Searcher};
use crate::search::transposition::{Bound, Entry, UNSEARCHED};
use crate::split::{Aborted, Best, NodeHints, Window, poll, search_children};

impl Searcher<'_> {
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn search(
        &mut self,
        ply: usize,
        window: Window,
        depth: i32,
        node_type: NodeType,
    ) -> Result<Score, Aborted> {
        if !self.prunes {
            self.search_plainly(ply, window, depth)
        } else if depth <= 0 {
            self.quiesce(ply, window, node_type == NodeType::Pv)
        } else {
            self.search_without(None, ply, window, depth.min(MAX_PLY as i32), node_type)
        }
    }

    /// Searches every move but `excluded`, which only a singular extension sets.
    pub fn search_without(
        &mut self,
        excluded: Option<Move>,
        ply: usize,
        mut window: Window,
        depth: i32,
        node_type: NodeType,
    ) -> Result<Score, Aborted> {
        poll(self)?;
        if ply > 0 {
            if let Some(score) = self.settled_by_rule(ply) {
                return Ok(score);
            }
            // Mate distance pruning: no mate found here could be shorter than one already known.
            window =
                Window { alpha: window.alpha.max(mated_in(ply)), beta: window.beta.min(mate_in(ply + 1)) };
            if window.alpha >= window.beta {
                return Ok(window.alpha);
            }
        }
        let key = self.plies[ply].position.key();
        let corrections = self.prepare_evaluation(ply);
        let entry = self.table.probe(key, ply);
        // Transposition table cutoff.
        if let Some(entry) = entry.filter(|_| excluded.is_none() && node_type != NodeType::Pv)
            && entry.depth > depth - i32::from(entry.score < window.beta)
            && entry.is_beyond(window.beta)
        {
            self.update_after_table_cutoff(ply, &entry, window, depth);
            return Ok(entry.score);
        }
        let eval = self.evaluate_node(ply, entry, corrections);
        let mut node = self.describe(
            ply,
            entry,
            Node { depth, node_type, excluded, alpha: window.alpha, ..Node::default() },
        );
        if entry.is_none() && excluded.is_none() {
            let static_only = Entry {
                mv: None,
                score: 0,
                bound: Bound::None,
                depth: UNSEARCHED,
                static_value: eval.raw,
                was_pv: node.was_pv,
            };
            self.table.store(key, ply, static_only);
        }
        self.plies[ply + 2].cutoffs = 0;
        if let Some(score) = self.prune_before_moves(ply, &mut node, window, eval, entry)? {
            return Ok(score);
        }
        #[cfg(feature = "cluster")]
        if excluded.is_none()
            && self.is_remote(ply, depth)
            && let Some(score) = self.delegate(ply, window, depth, node_type)?
        {
            return Ok(score);
        }
        if let Some(score) = self.try_singular_extension(ply, &mut node, window, entry)? {
            return Ok(score);
        }
        let best = self.search_moves(ply, node, window)?;
        Ok(self.finish_node(ply, key, &node, window, eval, best))
    }

    #[inline(always)]
    fn describe(&self, ply: usize, entry: Option<Entry>, node: Node) -> Node {
        let position = &self.plies[ply].position;
        let table_move =
            if ply == 0 { self.root_moves.first().copied() } else { entry.and_then(|entry| entry.mv) };
        Node {
            was_pv: node.node_type == NodeType::Pv || entry.is_some_and(|entry| entry.was_pv),
            improving: self.stack(ply).static_value > self.earlier(ply, 2).static_value,
            table_move,
            shallow: ShallowScore::of(
                entry.filter(|_| node.excluded.is_none()),
                self.stack(ply).static_value,
            ),
            table_move_captures: table_move.is_some_and(|mv| position.captured_by(mv).is_some()),
            ..node
        }
    }

    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn search_moves(&mut self, ply: usize, node: Node, window: Window) -> Result<Best<Move>, Aborted> {
        // At the root a move must beat the eldest, and not just alpha, before it may be played.
        let mut may_speculate = ply > 0;
        loop {
            let here = &mut self.plies[ply];
            (here.node, here.move_count, here.has_presumed) = (node, 0, false);
            here.compute_threats();
            here.picker.start(Scope::Everything, node.table_move);
            here.failed.clear();
            let hints = NodeHints { depth: node.depth, scouts: true, may_speculate };
            let best = search_children(self, ply, window, hints)?;
            // A move that was pruned on a wrong assumption may be the only way out of a mate, so search again.
            if !(self.plies[ply].has_presumed && is_loss(best.score)) {
                return Ok(best);
            }
            may_speculate = false;
        }
    }

    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    fn finish_node(
        &mut self,
        ply: usize,
        key: u64,
        node: &Node,
        window: Window,
        eval: StaticEval,
        best: Best<Move>,
    ) -> Score {
        let mut score = best.score;
        if self.plies[ply].move_count == 0 {
            score = if node.excluded.is_some() { window.alpha } else { mated_in(ply) };
        } else if score >= window.beta && !is_decisive(score) && !is_decisive(window.alpha) && ply > 0 {
            // A fail-high score tends to be too high, so it is moved toward beta, the more so at a low depth.
            score = (score * node.depth + window.beta) / (node.depth + 1);
        }
        self.plies[ply].cutoffs += u32::from(score >= window.beta);
        self.update_histories(ply, node, best);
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
                static_value: eval.raw,
                was_pv: node.was_pv,
            };
            self.table.store(key, ply, entry);
            #[cfg(feature = "cluster")]
            self.share_entry(key, ply, &entry);
            self.update_correction(ply, &entry, eval.corrected);
        }
        score
    }
}
