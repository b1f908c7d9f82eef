//! What a host may ask of one search.

use crate::rules::Move;
use std::time::Duration;

/// The clocks as a host reports them, in milliseconds and by colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clocks {
    /// Some hosts subtract the increment first, so this can be negative.
    pub time: [i64; 2],
    pub increment: [i64; 2],
    pub byoyomi: i64,
    pub moves_to_go: Option<u32>,
}

/// The search ends at the first limit it reaches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub clocks: Option<Clocks>,
    pub move_time: Option<Duration>,
    pub depth: Option<u32>,
    pub nodes: Option<u64>,
    /// The reply waits for `stop`.
    pub infinite: bool,
    /// The reply waits for `stop` or for the ponder hit, from which the clocks count.
    pub ponder: bool,
    /// If not empty, only these root moves are searched.
    pub search_moves: Vec<Move>,
}
