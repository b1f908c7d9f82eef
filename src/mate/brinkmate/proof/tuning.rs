//! The tuned numbers of the brinkmate search. They steer it, and never change a verdict. Most were fitted by
//! SPSA to the nodes that endgames from self-play and random problems take.

/// The nodes that a mate query gets when its position is first met, and the most that it gets at a time later.
pub const FIRST_QUERY_NODES: u64 = 10;
pub const MOST_QUERY_NODES: u64 = 50_000;
/// The nodes that replaying a threat against one defence may take.
pub const REPLAY_NODES: u64 = 3000;

/// One job tries at most this many moves.
pub const ATTACKS_PER_JOB: usize = 6;
pub const DEFENCES_PER_JOB: usize = 40;
/// A job ends once it has found this many defences that are not mated at once.
pub const OPEN_DEFENCES_PER_JOB: usize = 5;
pub const OPEN_LAST_DEFENCES_PER_JOB: usize = 1;

/// Proof numbers of new nodes, in units of a position's difficulty.
pub const CHECK_PROOF: f32 = 0.76;
pub const PROOF_PER_EVASION: f32 = 1.1;
pub const THREAT_PROOF: f32 = 2.4;
pub const UNTRIED_ATTACK_PROOF: f32 = 1.2;
pub const UNTRIED_DEFENCES_PROOF: f32 = 1.1;
/// Added at every attacking move, so that of two equal lines the shorter is tried first.
pub const MOVE_PROOF: f32 = 0.17;
/// A quiet move whose rank is this much worse has twice the proof number.
pub const RANK_PER_DOUBLING: f32 = 7.7;
/// The same once it is known to be a threat.
pub const RANK_PER_DOUBLING_OF_A_THREAT: f32 = 120.0;
/// The proof number of a move that won after a similar defence is multiplied by this.
pub const KILLER_FACTOR: f32 = 0.61;

/// Disproof numbers estimate nodes: for a mate query, and for a last attacking move. Each earlier move multiplies that.
pub const QUERY_DISPROOF: f32 = 100.0;
pub const LAST_MOVE_DISPROOF: f32 = 2400.0;
pub const DISPROOF_GROWTH: f32 = 9.1;
/// Beyond this many attacking moves the limit is too far off to matter.
pub const MOST_COUNTED_MOVES: i16 = 6;
/// The share of the untried attacks that will need a search of their own.
pub const THREAT_SHARE: f32 = 0.05;
pub const UNTRIED_DEFENCES_DISPROOF: f32 = 0.42;
pub const UNTRIED_LAST_DEFENCES_DISPROOF: f32 = 0.59;
/// A defence whose rank is this much worse has twice the disproof number.
pub const RANK_PER_DOUBLING_OF_A_DEFENCE: f32 = 48.0;
/// After this many defences are tried, the rest are half as likely to hold.
pub const DEFENCES_PER_HALVING: f32 = 11.0;

/// The numbers of a mate query that its first nodes left open. Then the powers to which its nodes count in them, and
/// the ratio of the proof search's own numbers.
pub const OPEN_QUERY_PROOF: f32 = 1.2;
pub const OPEN_QUERY_DISPROOF: f32 = 710.0;
pub const QUERY_PROOF_GROWTH: f32 = 0.86;
pub const QUERY_DISPROOF_GROWTH: f32 = 0.98;
pub const ODDS_IN_PROOF: f32 = 0.45;
pub const ODDS_IN_DISPROOF: f32 = 0.3;

/// The terms of the base-two logarithm of a position's difficulty.
pub const PER_FLIGHT: f32 = 0.66;
pub const PER_ATTACKED_NEIGHBOUR: f32 = -0.36;
pub const PER_PIECE_IN_HAND: f32 = -0.66;
pub const PER_NEARBY_ATTACKER: f32 = -0.64;
pub const PER_NEARBY_DEFENDER: f32 = 0.17;
pub const ATTACKER_IN_CHECK: f32 = 0.21;

/// The terms of a move's rank, for the attacker's quiet moves and for defences. The least rank is tried first.
pub const QUIET_RANK: i32 = 29;
pub const QUIET_PER_SQUARE_FROM_THE_KING: i32 = 3;
pub const QUIET_PER_NEIGHBOUR_ATTACKED: i32 = -9;
pub const QUIET_ATTACKS_NEAR_THE_KING: i32 = -8;
pub const QUIET_CAPTURE: i32 = -24;
pub const QUIET_CAPTURE_OF_A_PAWN: i32 = 9;
pub const QUIET_OPENS_A_LINE: i32 = -10;
pub const DEFENCE_RANK: i32 = 41;
pub const DEFENCE_PER_SQUARE_FROM_THE_KING: i32 = 2;
pub const DEFENCE_CAPTURE: i32 = -12;
pub const DEFENCE_CAPTURE_NEAR_THE_KING: i32 = -15;
pub const DEFENCE_BY_THE_KING: i32 = -14;
pub const DEFENCE_CHECK: i32 = -32;
pub const DEFENCE_BLOCKS_THE_THREAT: i32 = -10;
pub const DEFENCE_GUARDS_THE_THREAT: i32 = -10;
pub const DEFENCE_PER_NEIGHBOUR_GUARDED: i32 = -3;
pub const DEFENCE_ATTACKS_AN_ATTACKER: i32 = -8;
pub const DEFENCE_OPENS_A_FLIGHT: i32 = -11;
pub const DEFENCE_LOSES_A_PIECE: i32 = 9;
pub const DECLINED_PROMOTION: i32 = 16;
