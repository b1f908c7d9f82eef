//! What a worker is asked.

use super::node::{Context, Edge, Node};
use crate::mate::outcome::{NO_THRESHOLD, Number, Plies};

/// Is there a mate from `node` within `limit` plies?
#[derive(Clone, Debug)]
pub struct Query {
    pub node: Node,
    pub context: Context,
    pub limit: Plies,
    /// How far `node` is from the problem's start.
    pub depth: Plies,
    /// The search gives up once the root's proof number reaches this. The attacker must be to move.
    pub proof_threshold: Number,
    /// Checks of the root that are not tried. Only a mate is then stored for the root.
    pub excluded: Vec<Edge>,
}

impl Query {
    pub fn new(node: &Node, context: Context, limit: Plies, depth: Plies) -> Self {
        Self {
            node: node.clone(),
            context,
            limit,
            depth,
            proof_threshold: NO_THRESHOLD,
            excluded: Vec::new(),
        }
    }
}
