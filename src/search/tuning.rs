//! The search's tuned numbers. Margins are scores; reductions are in 1024ths of a ply.

use super::score::Score;
use super::tunable::tunables;
use crate::split::{Order, Policy, Waiting};

pub const PLY: i32 = 1024;

/// The default policy of the parallel search. USI options replace the first four fields.
pub const SPLIT_POLICY: Policy = Policy {
    waiting: Waiting::Abort,
    order: Order::Probability,
    eldest_brothers: 1,
    min_depth: 2,
    speculates: true,
    least_chance: 0.5,
    certainty: 0.75,
    preempting_depth: 6,
    expendable: 0.5,
    full_depth: 16,
};

pub const ASPIRATION_MIN_DEPTH: i32 = 4;
pub const REVERSE_FUTILITY_MAX_DEPTH: i32 = 13;
pub const IIR_MIN_DEPTH: i32 = 6;
pub const PROBCUT_MIN_DEPTH: i32 = 3;
pub const PROBCUT_REDUCTION: i32 = 5;
pub const SINGULAR_MIN_DEPTH: i32 = 6;
pub const QUIET_FUTILITY_MAX_DEPTH: i32 = 11;
pub const CAPTURE_FUTILITY_MAX_DEPTH: i32 = 6;
pub const REDUCTION_PER_MOVE_LIMIT: i32 = 40;
/// After this many captures only checks and recaptures are tried.
pub const QUIESCENCE_FREE_MOVES: usize = 2;
pub const CAPTURE_ORDER_WEIGHT: i32 = 4;
/// A reduced search this near the best score loses a ply.
pub const SHALLOWER_MARGIN: Score = 9;
/// The plies back at which continuation history is kept, with the 1024ths of a bonus that each gets.
pub const CONTINUATION_WEIGHTS: [(usize, i32); 5] = [(1, 1130), (2, 660), (3, 290), (4, 550), (6, 440)];

tunables! {
    aspiration_width = 27, 6..=66;
    razoring_base = 395, 0..=1200;
    razoring_slope = 264, 50..=650;
    reverse_futility_step = 92, 30..=230;
    /// The step is this much smaller at a node that is not in the table.
    reverse_futility_discount = 17, -40..=80;
    null_move_base = 342, -100..=700;
    probcut_base = 237, 100..=500;
    /// ProbCut from the table: a shallower entry this far above beta cuts the node.
    shallow_cut_margin = 411, 150..=950;
    /// Late move pruning, in 16ths of a move.
    late_move_base = 60, 16..=176;
    late_move_slope = 19, 6..=46;
    quiet_futility_base = 5, -100..=400;
    quiet_futility_slope = 96, 40..=280;
    capture_futility_base = 297, 0..=700;
    capture_futility_slope = 218, 60..=460;
    /// SEE pruning: what a move may lose. It grows with the square of the depth for a quiet move, else with the
    /// depth.
    quiet_exchange_slope = 31, 0..=80;
    capture_exchange_slope = 177, 0..=400;
    check_exchange_slope = 168, 0..=400;
    history_pruning_per_ply = -4916, -9000..=-1000;
    /// This much history counts as a ply when a quiet move is pruned.
    history_per_ply = 3115, 1500..=6500;
    /// Late move reductions: this times the logarithms of depth and of move number, plus the terms that follow.
    reduction_slope = 453, 200..=800;
    reduction_base = 1476, -500..=3000;
    reduction_per_move = -83, -140..=20;
    reduction_at_cut_node = 3260, 500..=4500;
    reduction_without_table_move = 1033, -500..=2500;
    reduction_on_former_pv = -2015, -3500..=0;
    reduction_on_pv = -1550, -3000..=500;
    reduction_under_table_capture = 1297, -500..=3000;
    reduction_after_many_cuts = 1073, -500..=2500;
    reduction_per_1024_history = -107, -220..=-20;
    reduction_of_check = -1147, -2500..=500;
    reduction_of_drop = 559, -1000..=2000;
    /// Pruning looks at a smaller reduction than the search applies.
    pruning_reduction_base = 560, -1500..=2500;
    /// A reduced search this far above the best score earns an extra ply.
    deeper_margin = 37, 0..=200;
    quiescence_futility_margin = 338, 50..=750;
    quiescence_exchange_allowance = 93, 0..=300;
    check_order_bonus = 16_920, 0..=40_000;
    promotion_order = 7760, 0..=20_000;
    /// Times the value of a piece that leaves an attacked square, and against one that goes to such a square.
    exposure_order = 9, 0..=30;
    /// The same again where a pawn attacks, times what the piece is worth more than the pawn.
    pawn_exposure_order = 6, 0..=18;
    /// A capture is tried late if it loses more than its ordering score divided by this.
    bad_capture_divisor = 22, 6..=46;
    /// Quiet moves scored below this come after the bad captures.
    bad_quiet = -16_070, -30_000..=0;
    history_bonus_slope = 187, 80..=380;
    history_malus_slope = 979, 250..=1450;
    /// The sum of the corrections times this, in 1024ths, is added to the static value.
    correction_weight = 76, 0..=200;
}

/// Below alpha by this much, only the captures are searched.
pub fn razoring_margin(depth: i32) -> Score {
    razoring_base() + razoring_slope() * depth * depth
}

/// A static value this far above beta cuts the node without a search.
pub fn reverse_futility_margin(depth: i32, known: bool, improving: bool, opponent_worsening: bool) -> Score {
    let step = reverse_futility_step() - if known { 0 } else { reverse_futility_discount() };
    step * depth - i32::from(improving) * 2 * step - i32::from(opponent_worsening) * step / 3
}

/// How far above beta the static value must be for a null move.
pub fn null_move_margin(depth: i32) -> Score {
    null_move_base() - 18 * depth
}

pub fn null_move_reduction(depth: i32) -> i32 {
    6 + depth / 3
}

pub fn probcut_margin(improving: bool) -> Score {
    probcut_base() - if improving { 60 } else { 0 }
}

/// How far below the table's score every other move must stay.
pub fn singular_margin(depth: i32, former_pv: bool) -> Score {
    depth * if former_pv { 9 } else { 4 } / 4
}

/// How much further below for a second ply of extension.
pub fn double_extension_margin(is_pv: bool, table_move_is_quiet: bool) -> Score {
    if is_pv {
        260
    } else if table_move_is_quiet {
        10
    } else {
        120
    }
}

/// After this many moves the quiet ones are skipped.
pub fn late_move_count(depth: i32, improving: bool) -> usize {
    ((late_move_base() + late_move_slope() * depth * depth) / if improving { 16 } else { 32 }) as usize
}

pub fn quiet_futility_margin(depth: i32, has_best_move: bool) -> Score {
    quiet_futility_base() + quiet_futility_slope() * depth + if has_best_move { 0 } else { 160 }
}

pub fn capture_futility_margin(depth: i32, history: i32) -> Score {
    capture_futility_base() + capture_futility_slope() * depth + history / 8
}

pub fn quiet_exchange_allowance(depth: i32) -> i32 {
    quiet_exchange_slope() * depth * depth
}

/// For a capture, or for a check that captures nothing.
pub fn forcing_exchange_allowance(depth: i32, capture_history: Option<i32>) -> i32 {
    capture_history.map_or(check_exchange_slope() * depth, |history| {
        (capture_exchange_slope() * depth + history / 30).max(0)
    })
}

/// A check that loses no more than this in the exchange is tried early.
pub const CHECK_EXCHANGE_ALLOWANCE: i32 = 75;

pub fn history_bonus(depth: i32, was_table_move: bool) -> i32 {
    (history_bonus_slope() * depth - 75).min(1600) + 350 * i32::from(was_table_move)
}

pub fn history_malus(depth: i32, moves_tried: usize) -> i32 {
    ((history_malus_slope() * depth - 200).min(2300) - 20 * moves_tried as i32).max(100)
}

/// Logarithms for late move reductions, scaled by the root of the slope so that one table serves depth and move
/// number.
pub struct LmrTable([i32; 256]);

impl Default for LmrTable {
    fn default() -> Self {
        Self(std::array::from_fn(|n| (f64::from(reduction_slope()).sqrt() * (n.max(1) as f64).ln()) as i32))
    }
}

impl LmrTable {
    #[inline(always)]
    pub fn product(&self, depth: i32, number: usize) -> i32 {
        self.0[(depth as usize).min(255)] * self.0[number.min(255)]
    }
}
