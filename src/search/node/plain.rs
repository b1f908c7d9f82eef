//! Alpha-beta with no table, pruning or quiescence. Its score at a depth is the minimax of the static values,
//! whoever searches what and in whatever order, so it shows whether a parallel search is right.

use crate::rules::Move;
#[cfg(feature = "cluster")]
use crate::search::node_type::NodeType;
use crate::search::score::*;
use crate::search::state::{Node, Searcher};
use crate::split::{Aborted, Task, Window, poll};

impl Searcher<'_> {
    #[cold]
    pub fn search_plainly(&mut self, ply: usize, window: Window, depth: i32) -> Result<Score, Aborted> {
        poll(self)?;
        self.selective_depth = self.selective_depth.max(ply);
        if let Some(score) = (ply > 0).then(|| self.settled_by_rule(ply)).flatten() {
            return Ok(score);
        }
        if depth <= 0 {
            return Ok(self
                .evaluator
                .evaluate(ply, &self.plies[ply].position)
                .clamp(-MAX_STATIC, MAX_STATIC));
        }
        #[cfg(feature = "cluster")]
        if self.is_remote(ply, depth)
            && let Some(score) = self.delegate(ply, window, depth, NodeType::Pv)?
        {
            return Ok(score);
        }
        let node = Node { depth, alpha: window.alpha, ..Node::default() };
        let best = self.search_moves(ply, node, window)?;
        self.update_histories(ply, &node, best);
        Ok(if self.plies[ply].move_count == 0 { mated_in(ply) } else { best.score })
    }

    #[cold]
    pub fn search_child_plainly(&mut self, ply: usize, task: Task<Move>) -> Result<Score, Aborted> {
        let (window, depth) = (task.window, self.plies[ply].node.depth - 1);
        self.make(ply, task.mv, task.index);
        if task.index > 0 && !window.is_null() {
            let score = -self.search_plainly(ply + 1, Window::above(window.alpha).flipped(), depth)?;
            if score <= window.alpha {
                return Ok(score);
            }
        }
        Ok(-self.search_plainly(ply + 1, window.flipped(), depth)?)
    }
}
