//! Iterative deepening: the leading worker searches the root one ply deeper each time, until a limit is reached.

use super::aspiration::Root;
use crate::search::root_line::{ProvenMove, RootLine};
use crate::search::score::Outcome;
use crate::search::state::{Hooks, Search};
use crate::search::time::TimeManager;

pub const MAX_DEPTH: u32 = 128;

/// The state of the search after an iteration, best line first.
pub type Iteration = [RootLine];

impl Search<'_> {
    /// Returns the final lines, of which there is at least one. `after_iteration` sees the lines so far, and may
    /// return a proven result for a move.
    pub fn lead(&self, after_iteration: impl FnMut(&Iteration) -> Option<ProvenMove>) -> Vec<RootLine> {
        self.lead_with(None, after_iteration)
    }

    pub fn lead_with(
        &self,
        hooks: Option<&dyn Hooks>,
        mut after_iteration: impl FnMut(&Iteration) -> Option<ProvenMove>,
    ) -> Vec<RootLine> {
        let _stop_guard = self.team.stop_on_drop();
        let (mut root, mut time_manager, mut depth) = (Root::new(self, 0, hooks), TimeManager::default(), 1);
        while depth <= self.plan.depth.unwrap_or(MAX_DEPTH).clamp(1, MAX_DEPTH) {
            if root.deepen(depth).is_err() {
                break;
            }
            root.searcher.publish_counts();
            match after_iteration(&root.lines) {
                Some(proven) if root.apply_proof(&proven, depth) => break,
                // The best move is proven to lose. A shallow iteration finds another before time runs out.
                Some(ProvenMove { outcome: Outcome::LossIn(_), .. }) => depth = depth.div_ceil(2),
                _ if self.is_over_limit()
                    || time_manager.should_stop(self.resources.clock, &self.plan, &root.lines[0]) =>
                {
                    break;
                }
                _ => depth += 1,
            }
        }
        root.searcher.publish_counts();
        root.lines
    }
}
