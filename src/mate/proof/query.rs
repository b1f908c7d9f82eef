//! What a worker is asked.

use super::node::{Context, Edge, Node};
use crate::mate::outcome::Plies;

/// Is there a mate from `node` within `limit` plies?
#[derive(Clone, Debug)]
pub struct Query {
    pub node: Node,
    pub context: Context,
    pub limit: Plies,
    /// How far `node` is from the problem's start.
    pub depth: Plies,
    /// Whether to stop once every way to a mate leads through a node that is blocked.
    pub avoids_blocked: bool,
    /// Checks of the root that are not tried. Only a mate is then stored for the root.
    pub excluded: Vec<Edge>,
}

impl Query {
    pub fn new(node: &Node, context: Context, limit: Plies, depth: Plies) -> Self {
        Self { node: node.clone(), context, limit, depth, avoids_blocked: false, excluded: Vec::new() }
    }
}
