//! Singular extensions, with multi-cut and negative extensions.

use crate::search::node_type::NodeType;
use crate::search::score::*;
use crate::search::state::{Node, Searcher};
use crate::search::transposition::Entry;
use crate::search::tuning::*;
use crate::split::{Aborted, Window};

/// The table move is tested only if its entry is at most this much shallower than the node.
const SINGULAR_DEPTH_MARGIN: i32 = 3;
/// For a table move that is not singular, at a node that is expected to cut.
const NEGATIVE_EXTENSION: i32 = -2;

impl Searcher<'_> {
    /// Searches the other moves against a bound just under the table move's score. If all fail, that move is
    /// singular and is extended. If one reaches beta, then two moves do, and the node is cut (multi-cut).
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn try_singular_extension(
        &mut self,
        ply: usize,
        node: &mut Node,
        window: Window,
        entry: Option<Entry>,
    ) -> Result<Option<Score>, Aborted> {
        let Some(entry) = entry.filter(|entry| {
            node.depth >= SINGULAR_MIN_DEPTH + i32::from(node.was_pv)
                && entry.is_lower_bound()
                && entry.depth >= node.depth - SINGULAR_DEPTH_MARGIN
                && !is_decisive(entry.score)
                && entry.mv.is_some()
                && node.excluded.is_none()
                && (1..self.extension_horizon).contains(&ply)
        }) else {
            return Ok(None);
        };
        let is_pv = node.node_type == NodeType::Pv;
        let bound = entry.score - singular_margin(node.depth, node.was_pv && !is_pv);
        let node_type = if is_pv { NodeType::All } else { node.node_type };
        let others =
            self.search_without(entry.mv, ply, Window::above(bound - 1), (node.depth - 1) / 2, node_type)?;
        if others < bound {
            let by_far = others < bound - double_extension_margin(is_pv, !node.table_move_captures);
            node.table_move_extension = 1 + i32::from(by_far);
        } else if others >= window.beta && !is_decisive(others) && !is_pv {
            return Ok(Some(others));
        } else if entry.score >= window.beta || node.node_type == NodeType::Cut {
            node.table_move_extension = NEGATIVE_EXTENSION;
        }
        Ok(None)
    }
}
