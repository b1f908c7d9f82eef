//! How many nodes go into a line.

use crate::mate::outcome::Plies;

/// The nodes for each question about a shorter mate in the first pass over a line, and their growth a pass.
pub const FIRST_EFFORT: u64 = 50;
pub const EFFORT_GROWTH: u64 = 4;

/// The same for the pass that looks for a line with no leftover, and the nodes for all of it.
pub const EMPTY_HAND_EFFORT: u64 = 500;
pub const EMPTY_HAND_NODES: u64 = 300_000;

/// A problem up to this length is worth proving shortest.
pub const SHORT_PLIES: Plies = 15;

/// For refining a line that is short, or looks wrong.
const GENEROUS_NODES: u64 = 3_000_000;
/// Any other gets this many for each ply, or this many times what its last gain took.
const NODES_PER_PLY: u64 = 3500;
const GAIN_FACTOR: u64 = 20;
/// A line that is still shortening gets this many times the nodes of its proof.
const IMPROVING_FACTOR: u64 = 3;

/// How the shortening of a line has gone so far.
#[derive(Clone, Copy, Default)]
pub struct Gains {
    /// The last pass shortened it.
    pub is_improving: bool,
    /// The nodes spent by the end of the last pass that did.
    pub nodes_to_the_last: u64,
}

/// The nodes that refining a line may take. Most lines are right at once, and get about as many as their proof. One
/// that was slow to shorten, or whose leftover piece hints that it is wrong, gets more; so does one that is short
/// enough to be proved shortest.
pub fn refining_nodes(proof_nodes: u64, plies: usize, has_leftover: bool, gains: Gains) -> u64 {
    let least = if plies <= SHORT_PLIES as usize || has_leftover {
        GENEROUS_NODES
    } else {
        (NODES_PER_PLY * plies as u64).max(GAIN_FACTOR * gains.nodes_to_the_last).min(GENEROUS_NODES)
    };
    least.max(proof_nodes * if gains.is_improving { IMPROVING_FACTOR } else { 1 })
}
