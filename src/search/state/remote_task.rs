//! What one process of a cluster asks of another, and the answer.

use super::stack::Node;
use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::ordering::Exposure;
use crate::search::score::Score;
use crate::search::transposition::SharedEntry;
use crate::split::{Task, Window};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The fields of a stack entry that do not follow from the moves.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Step {
    pub(in crate::search) mv: Option<Move>,
    pub(in crate::search) static_value: Score,
    pub(in crate::search) index: u16,
    pub(in crate::search) reduction: i8,
    pub(in crate::search) exposure: Exposure,
}

/// A node is named by its path from the root, so repetitions are seen as its sender would see them.
#[derive(Clone, Serialize, Deserialize)]
pub struct RemoteTask {
    pub(in crate::search) path: Vec<Step>,
    pub(in crate::search) work: Work,
    pub(in crate::search) extension_horizon: usize,
    /// The keys of the node and of its parent, by which related tasks go to the same process.
    #[serde(skip)]
    pub related_keys: [u64; 2],
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Work {
    Subtree {
        window: Window,
        depth: i32,
        node_type: NodeType,
        entry: Option<SharedEntry>,
    },
    /// Some of the node's moves. Most late ones are pruned or reduced to a few nodes, too little to send one by one.
    Batch {
        tasks: Vec<Task<Move>>,
        node: Node,
        static_value: Score,
        child_cutoffs: u32,
    },
}

#[derive(Serialize, Deserialize)]
pub struct RemoteResult {
    /// The score of a subtree, or those of a batch as far as it came.
    pub(in crate::search) scores: Vec<Option<Score>>,
    /// The best line of the subtree, or the line after the last move of the batch.
    pub(in crate::search) line: Vec<Move>,
    pub(in crate::search) selective_depth: usize,
    pub(in crate::search) entry: Option<SharedEntry>,
}

/// A worker's settings in a cluster, copied from its hooks so that a node reads them without a call.
pub struct RemoteState {
    pub shared_depth: i32,
    pub depths: Range<i32>,
    /// The table entries that the hooks have not taken yet.
    pub entries: Vec<SharedEntry>,
}
