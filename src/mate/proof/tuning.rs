//! The solver's tuned numbers. The weights were fitted by SPSA to the nodes that composed problems, parts of
//! long works and mates from games take.

use crate::mate::outcome::{MAX_PLIES, Number, Numbers, Plies};

/// About what one unsearched node counts for.
pub const UNIT: Number = 128;

/// What PDS adds to a child's threshold at a time.
pub const PDS_STEP: Number = UNIT / 2;
/// The cost that is not stepped may fall by one part in this many.
pub const PDS_SLACK: Number = 4;
/// After this many nodes with no new one, it searches on until it reaches one.
pub const PDS_STALL: u64 = 200;

/// What differs between the attacker's nodes and the defender's. Fractions are in 64ths, and logarithms in
/// 256ths of a doubling.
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
    /// The logarithm of the factor by which a minor move ranks worse.
    pub minor_delay: i32,
    /// The fractions of the history's corrections that apply to the proof and the disproof number.
    pub history_share: [i32; 2],
    /// The logarithm of the factor by which a move that the path has made before looks easier to win by.
    pub repeated_move_bonus: i32,
    /// A child is searched past the runner-up by this much and this fraction, which saves going back and forth.
    pub overshoot_base: Number,
    pub overshoot_slope: u64,
    /// A drop farther than this from the king is minor: it is nearly the same move as a nearer one.
    pub minor_distance: u8,
}

impl NodeTuning {
    #[inline(always)]
    pub fn of(attacks: bool) -> &'static Self {
        if attacks { &ATTACK } else { &DEFENCE }
    }
}

const ATTACK: NodeTuning = NodeTuning {
    share_base: 59,
    share_slope: 13,
    minor_share: 8,
    queue_cost: 0,
    ply_cost: 2,
    minor_delay: 112,
    history_share: [81, 54],
    repeated_move_bonus: 190,
    overshoot_base: 2,
    overshoot_slope: 30,
    minor_distance: 2,
};

const DEFENCE: NodeTuning = NodeTuning {
    share_base: 192,
    share_slope: 45,
    minor_share: 12,
    queue_cost: 22,
    ply_cost: 2,
    minor_delay: 439,
    history_share: [93, 73],
    repeated_move_bonus: 214,
    overshoot_base: 35,
    overshoot_slope: 15,
    minor_distance: 1,
};

/// How much a long line is favoured over the alternatives along it.
pub struct DepthBias {
    /// At every ply this many 1024ths are taken off the cost of winning, where it is above [`UNDISCOUNTED`] units.
    pub discount: u64,
    /// To rank a move, its cost of winning is divided by this power of its cost of losing, in 64ths.
    pub resilience: i32,
}

impl DepthBias {
    /// Under a limit of plies, a long line is no better than a short one.
    #[inline(always)]
    pub fn of(attacks: bool, limit: Plies) -> &'static Self {
        match attacks {
            _ if is_limited(limit) => &NO_BIAS,
            true => &ATTACK_BIAS,
            false => &DEFENCE_BIAS,
        }
    }
}

/// Whether a search is for a mate within some length, rather than for any mate.
#[inline(always)]
pub fn is_limited(limit: Plies) -> bool {
    limit < MAX_PLIES / 4
}

const NO_BIAS: DepthBias = DepthBias { discount: 0, resilience: 0 };
const ATTACK_BIAS: DepthBias = DepthBias { discount: 22, resilience: 8 };
const DEFENCE_BIAS: DepthBias = DepthBias { discount: 7, resilience: 8 };
pub const UNDISCOUNTED: u64 = 8;
/// Only between these many doublings of a unit does the cost of losing bear on a rank.
pub const RESILIENT_DOUBLINGS: [i32; 2] = [3, 12];

/// A follower searches a move until it costs this much of what it or the leader's did, in per cent.
pub const FOLLOWER_STRIDE: u64 = 130;
/// It takes no move that ranks worse than this against the leader's, in per cent.
pub const FOLLOWER_REACH: u64 = 400;
/// When it chooses a node, that ratio counts this much more at an AND node, and for each 100 plies that it must walk.
pub const AND_NODE_HANDICAP: u64 = 20;
pub const WALK_HANDICAP: u64 = 10;

/// First values are sums of these: [proof, disproof], in 32nds of a doubling.
pub type Weight = [i32; 2];

pub const CHECK: Weight = [17, 21];
pub const PER_FLIGHT: Weight = [22, -4];
pub const PER_GUARD: Weight = [14, -5];
pub const SACRIFICE: Weight = [33, 38];
pub const HEAVY_SACRIFICE: Weight = [9, 10];
pub const DISTANT_CHECK: Weight = [2, -16];
pub const CAPTURING_CHECK: Weight = [-6, 22];
pub const PER_SQUARE_OF_A_FAR_DROP: Weight = [7, -10];
/// A check that takes the piece that the defender has just moved.
pub const RECAPTURE: Weight = [-15, -12];
pub const PROMOTION: Weight = [-2, 19];
pub const PAWN_DROP: Weight = [-4, 17];
pub const LAST_PIECE_DROP: Weight = [11, -2];
/// For each piece in hand and each neighbour of the king that is attacked, beyond the usual number.
pub const PER_ASSET: Weight = [-2, 10];
pub const USUAL_ASSETS: i32 = 5;
/// No more of the pieces in hand count, and the pawns count as one.
pub const MOST_HELD: u32 = 6;
/// Added to the proof number of a pawn, bishop or rook that declines to promote.
pub const NON_PROMOTION_COST: Number = 293;

pub const KING_CAPTURES: Weight = [30, 37];
pub const KING_FLEES: Weight = [52, 36];
pub const PER_EMPTY_NEIGHBOUR: Weight = [-12, -3];
pub const PER_NEARBY_ATTACKER: Weight = [-8, -5];
pub const MOST_NEARBY_ATTACKERS: u32 = 6;
pub const CHECKER_IS_CAPTURED: Weight = [22, -12];
pub const GUARDED_INTERPOSITION: Weight = [-1, -18];
pub const LOOSE_INTERPOSITION: Weight = [-6, 34];

/// The fractions of a better hand's proof number and of a worse hand's disproof number that a node has at least.
pub const FLOOR_SHARE: [u64; 2] = [98, 93];

/// The 256ths of its error by which each context of the history learns.
pub const HISTORY_RATES: [i32; 4] = [52, 38, 26, 34];
/// The logarithms that the history learns toward: [proof, disproof].
pub const AFTER_A_MATE: [i32; 2] = [-566, 487];
pub const AFTER_NO_MATE: [i32; 2] = [405, -548];
/// For a move that is still open, each is this mix of the logarithms of its two numbers.
pub const AFTER_A_VISIT: [[i32; 2]; 2] = [[29, -27], [-13, 12]];
/// How much an open move counts, and a disproof that rests on a repetition.
pub const VISIT_WEIGHT: i32 = 27;
pub const LOOP_WEIGHT: i32 = 51;

/// What other paths are told of a node that failed by repetition on one.
pub const AFTER_A_LOOP: Numbers = Numbers { proof: 114, disproof: 25 };

/// The probability with which a dovetailing follower raises each of a node's two first values.
pub const PERTURBATION: f64 = 0.05;
