//! The scores that order moves before they are searched.

use super::history::{ContinuationHistory, Exposure, Histories, PieceTo, QUIET_WEIGHT, prefetch_unpromoted};
use super::see::{capture_value, see_with_threats};
use crate::rules::{
    Bitboard, CheckSquares, Kind, Motion, Move, MoveList, Piece, Position, Promotions, Square,
};
use crate::search::tuning::*;

/// Puts an evasion that captures before all that do not.
const CAPTURING_EVASION: i32 = 1 << 19;
/// Those are ordered by MVV-LVA: the victim's value times the weight, less the capturer's over the divisor.
const VICTIM_WEIGHT: i32 = 4;
const CAPTURER_DIVISOR: i32 = 8;

/// Everything that a move's score depends on.
pub struct MoveScorer<'a> {
    pub position: &'a Position,
    pub checks: &'a CheckSquares,
    pub threats: Bitboard,
    pub histories: &'a Histories,
    /// The moves 1, 2, 3, 4 and 6 plies ago, for continuation history.
    pub earlier: [PieceTo; 5],
    pub promotions: Promotions,
}

impl MoveScorer<'_> {
    #[inline(always)]
    pub fn score_evasion(&self, mv: Move) -> i32 {
        let Self { position, histories, .. } = *self;
        match position.captured_by(mv) {
            Some(kind) => {
                CAPTURING_EVASION + VICTIM_WEIGHT * capture_value(kind)
                    - capture_value(position.kind_moved(mv)) / CAPTURER_DIVISOR
            }
            None => {
                histories.quiet(position.side_to_move(), mv, Exposure::of(mv, self.threats)).get()
                    + histories.continuation(self.earlier[0])[piece_to(position, mv).index()].get()
            }
        }
    }

    #[inline(always)]
    pub fn score_capture(&self, mv: Move) -> i32 {
        self.position.captured_by(mv).map_or(0, |kind| {
            CAPTURE_ORDER_WEIGHT * capture_value(kind)
                + self.histories.capture(piece_to(self.position, mv), kind).get()
        })
    }

    /// Fills `moves` with the moves that capture nothing, and `scores` to match. A node has about a hundred, so
    /// these are the hottest loops.
    #[inline(always)]
    pub fn list_quiets(&self, moves: &mut MoveList, scores: &mut [i32]) {
        let Self { position, histories, threats, .. } = *self;
        let them = !position.side_to_move();
        let pawn_threats = (position.pieces(them) & position.moving_as(Motion::Pawn)).forward(them);
        let dangers = Bitboard::count_per_square([threats, pawn_threats]);
        let continuation = self.earlier.map(|earlier| histories.continuation(earlier));
        // The last move's history is the one that no earlier node has brought into the cache.
        prefetch_unpromoted(continuation[0], !them);
        moves.clear();
        position.add_quiet_board_moves(self.promotions, moves);
        self.score_board_moves(moves, scores, continuation, &dangers);
        for kind in Kind::IN_HAND {
            if position.hand(!them).has(kind) {
                self.add_drops(kind, moves, scores, continuation, &dangers);
            }
        }
    }

    #[inline(always)]
    fn score_board_moves(
        &self,
        moves: &[Move],
        scores: &mut [i32],
        continuation: [&ContinuationHistory; 5],
        dangers: &Dangers,
    ) {
        let Self { position, histories, checks, .. } = *self;
        // These tables are seldom in the cache. In a short loop of their own, many misses overlap.
        for (&mv, score) in moves.iter().zip(&mut *scores) {
            let piece_to = piece_to(position, mv).index();
            *score = continuation.iter().map(|row| row[piece_to].get()).sum();
        }
        let (us, near_king) = (position.side_to_move(), checks.destinations(position));
        let king_relative = histories.king_relative(position, false);
        for (&mv, score) in moves.iter().zip(scores) {
            let (before, after) = (dangers[mv.origin()], dangers[mv.to().index()]);
            let (exposure, costs) =
                (Exposure { before: before > 0, after: after > 0 }, danger_costs(position.kind_moved(mv)));
            *score += QUIET_WEIGHT * histories.quiet(us, mv, exposure).get()
                + king_relative
                    .of(position.piece_placed(mv), mv.to())
                    .iter()
                    .map(|entry| entry.get())
                    .sum::<i32>()
                + costs[usize::from(before & 3)]
                - costs[usize::from(after & 3)]
                + promotion_order() * i32::from(mv.promotes());
            if near_king.contains(mv.to()) && checks.gives_check(position, mv) {
                *score += self.check_bonus(mv);
            }
        }
    }

    #[inline(always)]
    fn add_drops(
        &self,
        kind: Kind,
        moves: &mut MoveList,
        scores: &mut [i32],
        continuation: [&ContinuationHistory; 5],
        dangers: &Dangers,
    ) {
        let Self { position, histories, checks, .. } = *self;
        let (us, costs) = (position.side_to_move(), danger_costs(kind));
        let piece = Piece::new(us, kind);
        let continuation = continuation.map(|row| &row.as_chunks::<{ Square::COUNT }>().0[piece.index()]);
        let butterfly = histories.drops(us, kind);
        let king_relative = histories.king_relative(position, true).by_square(piece);
        let (targets, checking) = (position.drop_squares(kind), checks.of(position, kind));
        let first = moves.len();
        moves.push_drops_of(kind, targets - checking);
        let first_check = moves.len();
        moves.push_drops_of(kind, targets & checking);
        for (&mv, score) in moves[first..].iter().zip(&mut scores[first..]) {
            let (to, danger) = (mv.to(), dangers[mv.to().index()]);
            *score = continuation.iter().map(|row| row[to.index()].get()).sum::<i32>()
                + QUIET_WEIGHT * butterfly[usize::from(danger > 0)][to.index()].get()
                + king_relative(to)
                - costs[usize::from(danger & 3)];
        }
        for (&mv, score) in moves[first_check..].iter().zip(&mut scores[first_check..]) {
            *score += self.check_bonus(mv);
        }
    }

    #[inline(always)]
    fn check_bonus(&self, mv: Move) -> i32 {
        let is_sound = see_with_threats(self.threats, self.position, mv, -CHECK_EXCHANGE_ALLOWANCE);
        check_order_bonus() * i32::from(is_sound)
    }
}

/// By square: 1 if the opponent attacks it, and 2 if with a pawn.
type Dangers = [u8; Move::ORIGINS];

/// The penalty for a piece on a square, by the square's entry in [`Dangers`].
#[inline(always)]
fn danger_costs(kind: Kind) -> [i32; 4] {
    let attacked = exposure_order() * capture_value(kind);
    [0, attacked, attacked + pawn_exposure_order() * (capture_value(kind) - capture_value(Kind::Pawn)), 0]
}

#[inline(always)]
pub fn piece_to(position: &Position, mv: Move) -> PieceTo {
    PieceTo::new(position.piece_placed(mv), mv.to())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{crowded_position, playout, position, seeded};
    use proptest::prelude::*;

    /// The quiet moves, with their scores under empty histories.
    fn quiets(position: &Position) -> Vec<(Move, i32)> {
        static HISTORIES: std::sync::LazyLock<Histories> = std::sync::LazyLock::new(Histories::default);
        let scorer = MoveScorer {
            position,
            checks: &CheckSquares::new(position),
            threats: position.threats(),
            histories: &HISTORIES,
            earlier: [PieceTo::NONE; 5],
            promotions: Promotions::All,
        };
        let (mut moves, mut scores) = (MoveList::default(), [0; MoveList::MOST_MOVES]);
        scorer.list_quiets(&mut moves, &mut scores);
        moves.iter().copied().zip(scores).collect()
    }

    #[test]
    fn a_safe_check_comes_first_and_a_drop_before_a_pawn_last() {
        for (sfen, [check, safe, attacked, before_a_pawn]) in [
            ("k8/9/4g4/8p/9/9/9/9/K8 b R 1", ["R*9e", "R*5f", "R*5d", "R*1e"]),
            ("8k/9/9/9/9/P8/4G4/9/8K w r 1", ["R*1e", "R*5d", "R*5f", "R*9e"]),
        ] {
            let scored = quiets(&position(sfen));
            let score = |mv: &str| scored.iter().find(|(quiet, _)| quiet.to_string() == mv).unwrap().1;
            assert!([before_a_pawn, attacked, safe, check].map(score).is_sorted_by(|a, b| a < b), "{sfen}");
        }
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn the_moves_listed_are_the_quiet_moves(seed: u64) {
            for (position, _) in playout(&crowded_position(seed), seed, 30).into_iter().filter(|(position, _)| !position.in_check()) {
                let (mut listed, mut expected): (Vec<_>, _) = (quiets(&position).iter().map(|(mv, _)| *mv).collect(), MoveList::default());
                position.add_quiets(Promotions::All, &mut expected);
                listed.sort();
                expected.sort();
                prop_assert_eq!(&listed[..], &expected[..], "{}", position);
            }
        }
    }
}
