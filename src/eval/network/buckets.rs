//! Which layer stack a position gets: by the hands, the kings' squares and the game's progress.

use super::PIECE_CODES;
use crate::rules::Kind::{Bishop, Gold, Knight, Lance, Pawn, Rook, Silver};
use crate::rules::{Color, Hand, Kind, Position, Square};
use std::fmt;

/// A way to sort one player's king or hand into classes.
pub struct Classes<Class> {
    pub name: &'static str,
    pub count: usize,
    class: Class,
}

/// They take the rank, where the home rank is 8, and the file, as the king's owner sees them.
type KingClasses = Classes<fn(usize, usize) -> usize>;
type HandClasses = Classes<fn(Hand) -> usize>;

pub static KING_CLASSES: [KingClasses; 6] = [
    Classes { name: "k3k3", count: 3, class: |r, _| r / 3 },
    Classes { name: "k9k9", count: 9, class: |r, _| r },
    Classes { name: "k9k9z", count: 9, class: |r, f| if r < 7 { r / 3 } else { 3 + 3 * (r - 7) + f / 3 } },
    Classes { name: "k13k13z", count: 13, class: |r, f| if r < 7 { r } else { 7 + 3 * (r - 7) + f / 3 } },
    Classes { name: "k21k21", count: 21, class: |r, f| if r < 7 { r / 3 } else { 3 + 9 * (r - 7) + f } },
    Classes { name: "k29k29", count: 29, class: |r, f| if r < 6 { r / 3 } else { 2 + 9 * (r - 6) + f } },
];

const SMALL: &[Kind] = &[Pawn, Lance, Knight];

pub static HAND_CLASSES: [HandClasses; 6] = [
    Classes { name: "hand4", count: 2, class: |hand| held(hand, &[&[Bishop]]) },
    Classes { name: "hand16", count: 4, class: |hand| held(hand, &[&[Pawn], &[Bishop]]) },
    Classes {
        name: "hand64",
        count: 8,
        class: |hand| held(hand, &[SMALL, &[Silver, Gold, Rook], &[Bishop]]),
    },
    Classes { name: "hand64z", count: 8, class: |hand| points(hand).div_ceil(4).min(7) },
    Classes {
        name: "hand256",
        count: 16,
        class: |hand| held(hand, &[SMALL, &[Silver, Gold], &[Bishop], &[Rook]]),
    },
    Classes {
        name: "hand1024",
        count: 32,
        class: |hand| held(hand, &[&[Pawn], &[Lance, Knight], &[Silver, Gold], &[Bishop], &[Rook]]),
    },
];

/// A bit for each group of which the hand has a piece, lowest first.
fn held(hand: Hand, groups: &[&[Kind]]) -> usize {
    groups.iter().rfold(0, |bits, kinds| bits << 1 | usize::from(kinds.iter().any(|&kind| hand.has(kind))))
}

fn points(hand: Hand) -> usize {
    Kind::IN_HAND
        .iter()
        .zip([1, 2, 2, 3, 3, 5, 5])
        .map(|(&kind, points)| hand.count(kind) as usize * points)
        .sum()
}

/// A linear estimate of how far the game has gone: a logit in 65,536ths.
pub struct Progress {
    /// By HalfKP feature.
    pub weights: Vec<i32>,
    /// The least sum of the weights for each bucket after the first.
    thresholds: Vec<i64>,
}

impl Progress {
    pub const WEIGHTS: usize = Square::COUNT * PIECE_CODES;
    pub const BUCKET_COUNTS: [usize; 6] = [2, 3, 4, 8, 16, 32];

    pub fn new(bias: i32, weights: Vec<i32>, buckets: usize) -> Self {
        let threshold = |bucket: usize| {
            let step = (256 * bucket).div_ceil(buckets) as f64;
            (65_536.0 * (step / (256.0 - step)).ln()).round() as i64 - i64::from(bias)
        };
        Self { weights, thresholds: (1..buckets).map(threshold).collect() }
    }

    fn buckets(&self) -> usize {
        self.thresholds.len() + 1
    }
}

/// With no part there is one stack.
#[derive(Default)]
pub struct StackRule {
    pub hands: Option<&'static HandClasses>,
    pub kings: Option<&'static KingClasses>,
    pub progress: Option<Progress>,
    /// Whether the stack after the progress buckets is for positions where both kings have entered.
    pub has_entered_kings_stack: bool,
}

impl StackRule {
    /// `progress` is the sum of both sides' progress weights.
    #[inline(always)]
    pub fn stack(&self, position: &Position, progress: i64) -> usize {
        let (mover, mut index) = (position.side_to_move(), 0);
        if let Some(hands) = self.hands {
            index = hands.count * (hands.class)(position.hand(mover)) + (hands.class)(position.hand(!mover));
        }
        if let Some(kings) = self.kings {
            for side in [mover, !mover] {
                let (rank, file) = king_rank_and_file(position, side);
                index = index * kings.count + (kings.class)(rank, file);
            }
        }
        if let Some(rule) = &self.progress {
            let has_entered = |&side: &Color| king_rank_and_file(position, side).0 <= 4;
            if self.has_entered_kings_stack && Color::BOTH.iter().all(has_entered) {
                return rule.buckets();
            }
            index =
                index * rule.buckets() + rule.thresholds.iter().filter(|&&least| least <= progress).count();
        }
        index
    }
}

#[inline(always)]
fn king_rank_and_file(position: &Position, side: Color) -> (usize, usize) {
    let square = position.king(side).map_or(0, |king| king.seen_by(side).index());
    (square % 9, square / 9)
}

/// In YaneuraOu's words, such as `k3k3_progress4`.
impl fmt::Display for StackRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = if self.has_entered_kings_stack { "ek" } else { "" };
        let parts = [
            self.hands.map(|hands| hands.name.to_owned()),
            self.kings.map(|kings| kings.name.to_owned()),
            self.progress.as_ref().map(|progress| format!("progress{}{suffix}", progress.buckets())),
        ];
        f.write_str(&parts.into_iter().flatten().collect::<Vec<_>>().join("_"))
    }
}
