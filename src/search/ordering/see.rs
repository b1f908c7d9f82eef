//! Static exchange evaluation (SEE): what a move wins if both sides go on capturing on its square.

use crate::eval::piece_value;
use crate::rules::{Bitboard, Kind, Motion, Move, Position, Square};

/// A capture takes a piece from the board and puts it in a hand, so it counts twice.
const CAPTURE_VALUES: [i32; Kind::SLOTS] = {
    let mut table = [0; Kind::SLOTS];
    let mut index = 1;
    while let Some(kind) = Kind::from_index(index) {
        table[index] = piece_value(kind) + piece_value(kind.unpromoted());
        index += 1;
    }
    table
};

#[inline(always)]
pub fn capture_value(kind: Kind) -> i32 {
    CAPTURE_VALUES[kind.index()]
}

/// Whether the exchange that `mv` begins wins at least `threshold`. Pins and promotions are ignored.
pub fn see_at_least(position: &Position, mv: Move, threshold: i32) -> bool {
    // What the side that has just captured can afford to lose and still be on its side of the threshold.
    let mut balance = position.captured_by(mv).map_or(0, capture_value) - threshold;
    if balance < 0 {
        return false;
    }
    balance = capture_value(position.kind_moved(mv)) - balance;
    if balance <= 0 {
        return true;
    }
    let (us, to) = (position.side_to_move(), mv.to());
    let mut occupied = position.occupied() - mv.from().map_or(Bitboard::EMPTY, Bitboard::of);
    let mut side = !us;
    loop {
        let capturers = position.attackers(side, to, occupied) & occupied;
        let Some((from, kind)) = cheapest(position, capturers) else { return side != us };
        occupied ^= Bitboard::of(from);
        if kind == Kind::King {
            let recapturers = position.attackers(!side, to, occupied) & occupied;
            return (side == us) == recapturers.is_empty();
        }
        balance = capture_value(kind) - balance;
        if balance < i32::from(side == us) {
            return side == us;
        }
        side = !side;
    }
}

/// The same as [`see_at_least`], but quicker where `threats`, the squares that the opponent attacks, show that
/// nothing can recapture.
#[inline(always)]
pub fn see_with_threats(threats: Bitboard, position: &Position, mv: Move, threshold: i32) -> bool {
    // An attack on the origin may run on to the destination.
    if threats.contains(mv.to()) || mv.from().is_some_and(|from| threats.contains(from)) {
        see_at_least(position, mv, threshold)
    } else {
        position.captured_by(mv).map_or(0, capture_value) >= threshold
    }
}

#[inline(always)]
fn cheapest(position: &Position, pieces: Bitboard) -> Option<(Square, Kind)> {
    use Motion::*;
    pieces.first()?;
    let from = if pieces.has_several() {
        [Pawn, Lance, Knight, Silver, Gold, Bishop, Rook, King]
            .into_iter()
            .find_map(|motion| (pieces & position.moving_as(motion)).first())?
    } else {
        pieces.first()?
    };
    Some((from, position.piece_on(from)?.kind()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{crowded_position, playout, position, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn knowing_the_threats_changes_no_answer(seed: u64, threshold in -900..900) {
            for (position, _) in playout(&crowded_position(seed), seed, 20) {
                for mv in position.legal_moves() {
                    let quick = see_with_threats(position.threats(), &position, mv, threshold);
                    prop_assert_eq!(quick, see_at_least(&position, mv, threshold), "{} {}", position, mv);
                }
            }
        }
    }

    fn worth(sfen: &str, mv: &str) -> i32 {
        let (position, mv) = (position(sfen), mv.parse().unwrap());
        (-5000..5000).rev().find(|&threshold| see_at_least(&position, mv, threshold)).unwrap()
    }

    #[test]
    fn exchange_counts_both_sides_best_captures() {
        let [pawn, silver, gold] = [Kind::Pawn, Kind::Silver, Kind::Gold].map(capture_value);
        assert_eq!(worth("k8/9/9/4p4/4S4/9/9/9/K8 b - 1", "5e5d"), pawn);
        assert_eq!(worth("k8/9/4g4/4p4/4S4/9/9/9/K8 b - 1", "5e5d"), pawn - silver);
        assert_eq!(worth("k8/9/4g4/9/9/9/9/9/K8 b G 1", "G*5d"), -gold);
    }

    #[test]
    fn slider_behind_a_capturer_joins_in() {
        assert_eq!(worth("k8/9/4g4/4p4/4S4/9/9/4L4/K8 b - 1", "5e5d"), capture_value(Kind::Pawn));
    }

    #[test]
    fn king_does_not_capture_a_guarded_piece() {
        assert_eq!(worth("4k4/9/9/9/9/9/9/9/K8 b G 1", "G*5b"), -capture_value(Kind::Gold));
        assert_eq!(worth("4k4/9/4P4/9/9/9/9/9/K8 b G 1", "G*5b"), 0);
    }
}
