//! The solver's tuned numbers. The weights were fitted by SPSA to the nodes that composed problems and mates from
//! games take.

use super::knowledge::{Number, Numbers, Plies};

/// About what one unsearched node counts for.
pub const UNIT: Number = 128;

/// What PDS adds to a child's threshold at a time.
pub const PDS_STEP: Number = UNIT / 2;
/// The cost that is not stepped may fall by one part in this many.
pub const PDS_SLACK: Number = 4;

/// What differs between the attacker's nodes and the defender's. Fractions are in 64ths.
pub struct Habits {
    /// A move that is not the dearest to refute adds at most this much, and this fraction of its cost.
    pub share_base: u64,
    pub share_slope: u64,
    /// The fraction of that which a minor move adds.
    pub minor_share: u64,
    /// Added for a move that has others queued behind it, or the search would sink into chains of interpositions.
    pub queue_cost: u64,
    /// Added at every ply, so that of two equal lines the shorter is tried first.
    pub ply_cost: Number,
    /// A child is searched past the runner-up by this much and this fraction, which saves going back and forth.
    pub overshoot_base: Number,
    pub overshoot_slope: u64,
    /// A drop farther than this from the king is minor: it is nearly the same move as a nearer one.
    pub minor_distance: u8,
    /// A follower takes a move that costs at most this much of the leader's, in per cent.
    pub follower_reach: u64,
}

impl Habits {
    #[inline(always)]
    pub fn of(attacks: bool) -> &'static Self {
        if attacks { &ATTACK } else { &DEFENCE }
    }
}

const ATTACK: Habits = Habits {
    share_base: 79,
    share_slope: 18,
    minor_share: 4,
    queue_cost: 0,
    ply_cost: 2,
    overshoot_base: 22,
    overshoot_slope: 17,
    minor_distance: 2,
    follower_reach: 115,
};

const DEFENCE: Habits = Habits {
    share_base: 153,
    share_slope: 51,
    minor_share: 27,
    queue_cost: 16,
    ply_cost: 3,
    overshoot_base: 13,
    overshoot_slope: 12,
    minor_distance: 1,
    follower_reach: 130,
};

/// A follower searches a move until it costs this much of what it or the leader's did, in per cent.
pub const FOLLOWER_STRIDE: u64 = 115;

/// First values are sums of these: [proof, disproof], in 32nds of a doubling.
pub type Weight = [i32; 2];

pub const CHECK: Weight = [26, 15];
pub const PER_FLIGHT: Weight = [22, -7];
pub const PER_GUARD: Weight = [14, -3];
pub const SACRIFICE: Weight = [33, 36];
pub const HEAVY_SACRIFICE: Weight = [23, 0];
pub const DISTANT_CHECK: Weight = [5, -18];
pub const CAPTURING_CHECK: Weight = [-10, -5];
pub const PER_SQUARE_OF_A_FAR_DROP: Weight = [12, 0];
/// For each piece in hand and each neighbour of the king that is attacked, beyond the usual number.
pub const PER_ASSET: Weight = [-7, 11];
pub const USUAL_ASSETS: i32 = 5;
/// No more of the pieces in hand count, and the pawns count as one.
pub const MOST_HELD: u32 = 6;
/// Added to the proof number of a pawn, bishop or rook that declines to promote.
pub const NON_PROMOTION_COST: Number = 400;

pub const KING_CAPTURES: Weight = [27, 50];
pub const KING_FLEES: Weight = [31, 24];
pub const PER_EMPTY_NEIGHBOUR: Weight = [-6, -4];
pub const PER_NEARBY_ATTACKER: Weight = [-1, -6];
pub const MOST_NEARBY_ATTACKERS: u32 = 6;
pub const CHECKER_IS_CAPTURED: Weight = [34, -4];
pub const GUARDED_INTERPOSITION: Weight = [17, 4];
pub const LOOSE_INTERPOSITION: Weight = [-7, 32];

/// What other paths are told of a node that failed by repetition on one.
pub const AFTER_A_LOOP: Numbers = Numbers { proof: 107, disproof: 44 };

/// The probability with which a dovetailing follower raises each of a node's two first values.
pub const PERTURBATION: f64 = 0.05;

/// A proof is kept in preference to other entries of this many times its work, since the line is read from it.
pub const PROOF_WORK_WEIGHT: u32 = 8;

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
