//! The solver's tuned numbers. The weights were fitted by SPSA to the nodes that composed problems and mates from
//! games take.

use crate::mate::outcome::{Number, Numbers};

/// About what one unsearched node counts for.
pub const UNIT: Number = 128;

/// What PDS adds to a child's threshold at a time.
pub const PDS_STEP: Number = UNIT / 2;
/// The cost that is not stepped may fall by one part in this many.
pub const PDS_SLACK: Number = 4;

/// What differs between the attacker's nodes and the defender's. Fractions are in 64ths.
pub struct NodeTuning {
    /// A move that is not the hardest to refute adds at most this much, and this fraction of its cost.
    pub share_base: u64,
    pub share_slope: u64,
    /// The fraction of that which a minor move adds.
    pub minor_share: u64,
    /// Added for a move that has others queued behind it, or the search would go deep into chains of interpositions.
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

impl NodeTuning {
    #[inline(always)]
    pub fn of(attacks: bool) -> &'static Self {
        if attacks { &ATTACK } else { &DEFENCE }
    }
}

const ATTACK: NodeTuning = NodeTuning {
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

const DEFENCE: NodeTuning = NodeTuning {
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
