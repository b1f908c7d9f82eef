//! What move pruning and late move reductions both read of a move.

use crate::rules::{Kind, Move};
use crate::search::ordering::{Exposure, piece_to};
use crate::search::state::{Node, Searcher};
use crate::split::Task;

/// Read once for each move, since the histories are seldom in the cache.
#[derive(Clone, Copy)]
pub struct MoveStats {
    pub captured: Option<Kind>,
    /// The capture history, or the continuation history of the last two plies.
    pub history: i32,
    /// The butterfly history; 0 for a capture.
    pub plain_history: i32,
    /// The late move reduction by depth and move number alone.
    pub base_reduction: i32,
}

impl Searcher<'_> {
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn move_stats(&self, ply: usize, node: &Node, task: &Task<Move>) -> MoveStats {
        let position = &self.plies[ply].position;
        let (captured, piece_to) = (position.captured_by(task.mv), piece_to(position, task.mv));
        let continuation_score =
            |back| self.histories.continuation(self.earlier(ply, back).piece_to)[piece_to.index()].get();
        let (history, plain_history) = match captured {
            Some(kind) => (self.histories.capture(piece_to, kind).get(), 0),
            None => (
                continuation_score(1) + continuation_score(2),
                self.histories
                    .quiet(position.side_to_move(), task.mv, Exposure::of(task.mv, self.plies[ply].threats))
                    .get(),
            ),
        };
        let base_reduction = self.search.lmr_table.product(node.depth, task.index + 1);
        MoveStats {
            captured,
            history,
            plain_history,
            base_reduction: if node.improving { base_reduction } else { base_reduction * 3 / 2 },
        }
    }
}
