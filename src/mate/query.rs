//! What a worker is asked.

use super::knowledge::Plies;
use super::spot::{Spot, Terms};

/// Is there a mate from `spot` within `limit` plies?
#[derive(Clone, Debug)]
pub struct Query {
    pub spot: Spot,
    pub terms: Terms,
    pub limit: Plies,
    /// How far `spot` is from the problem's start.
    pub depth: Plies,
    /// Whether to stop once every way to a mate leads through a node that is fenced off.
    pub gives_up_at_fences: bool,
}

impl Query {
    pub fn new(spot: &Spot, terms: Terms, limit: Plies, depth: Plies) -> Self {
        Self { spot: spot.clone(), terms, limit, depth, gives_up_at_fences: false }
    }
}
