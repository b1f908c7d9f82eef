//! How promising a move looks before it is searched.

use super::exchange::{capture_value, wins_at_least_under};
use super::history::{Exposure, FollowUps, Histories, Placement, QUIET_WEIGHT};
use super::tuning::*;
use crate::rules::{
    Bitboard, CheckSquares, Kind, Motion, Move, MoveList, Piece, Position, Promotions, Square,
};

/// Puts an evasion that captures before all that do not.
const CAPTURING_EVASION: i32 = 1 << 19;
/// Among those the victim's value is multiplied by this, and the capturer's divided by this.
const VICTIM_WEIGHT: i32 = 4;
const CAPTURER_DIVISOR: i32 = 8;

/// What the order depends on.
pub struct Guide<'a> {
    pub position: &'a Position,
    pub checks: &'a CheckSquares,
    pub threats: Bitboard,
    pub histories: &'a Histories,
    /// The placements 1, 2, 3, 4 and 6 plies ago.
    pub earlier: [Placement; 5],
    pub promotions: Promotions,
}

impl Guide<'_> {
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
                    + histories.follow_ups(self.earlier[0])[placement(position, mv).index()].get()
            }
        }
    }

    #[inline(always)]
    pub fn score_capture(&self, mv: Move) -> i32 {
        self.position.captured_by(mv).map_or(0, |kind| {
            CAPTURE_ORDER_WEIGHT * capture_value(kind)
                + self.histories.capture(placement(self.position, mv), kind).get()
        })
    }

    /// Fills `moves` with the moves that capture nothing, and `scores` to match. A node has about a hundred, so
    /// these are the hottest loops.
    #[inline(always)]
    pub fn list_quiets(&self, moves: &mut MoveList, scores: &mut [i32]) {
        let Self { position, histories, threats, .. } = *self;
        let them = !position.side_to_move();
        let pawn_threats = (position.pieces(them) & position.moving_as(Motion::Pawn)).forward(them);
        let dangers = Bitboard::census([threats, pawn_threats]);
        let follow_ups = self.earlier.map(|earlier| histories.follow_ups(earlier));
        moves.clear();
        position.add_quiet_board_moves(self.promotions, moves);
        self.score_board_moves(moves, scores, follow_ups, &dangers);
        for kind in Kind::IN_HAND {
            if position.hand(!them).has(kind) {
                self.add_drops(kind, moves, scores, follow_ups, &dangers);
            }
        }
    }

    #[inline(always)]
    fn score_board_moves(
        &self,
        moves: &[Move],
        scores: &mut [i32],
        follow_ups: [&FollowUps; 5],
        dangers: &Dangers,
    ) {
        let Self { position, histories, checks, .. } = *self;
        // These tables are seldom in the cache. In a short loop of their own, many misses overlap.
        for (&mv, score) in moves.iter().zip(&mut *scores) {
            let placement = placement(position, mv).index();
            *score = follow_ups.iter().map(|row| row[placement].get()).sum();
        }
        let (us, near_king) = (position.side_to_move(), checks.destinations(position));
        let surroundings = histories.surroundings(position, false);
        for (&mv, score) in moves.iter().zip(scores) {
            let (before, after) = (dangers[mv.origin()], dangers[mv.to().index()]);
            let (exposure, costs) =
                (Exposure { before: before > 0, after: after > 0 }, danger_costs(position.kind_moved(mv)));
            *score += QUIET_WEIGHT * histories.quiet(us, mv, exposure).get()
                + surroundings
                    .of(position.piece_placed(mv), mv.to())
                    .iter()
                    .map(|average| average.get())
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
        follow_ups: [&FollowUps; 5],
        dangers: &Dangers,
    ) {
        let Self { position, histories, checks, .. } = *self;
        let (us, costs) = (position.side_to_move(), danger_costs(kind));
        let (piece, surroundings) = (Piece::new(us, kind), histories.surroundings(position, true));
        let mut add = |to: Square, bonus: i32| {
            let (mv, danger, placement) =
                (Move::drop(kind, to), dangers[to.index()], Placement::new(piece, to));
            scores[moves.len()] = follow_ups.iter().map(|row| row[placement.index()].get()).sum::<i32>()
                + QUIET_WEIGHT * histories.quiet(us, mv, Exposure { before: false, after: danger > 0 }).get()
                + surroundings.of(piece, to).iter().map(|average| average.get()).sum::<i32>()
                - costs[usize::from(danger & 3)]
                + bonus;
            moves.push(mv);
        };
        let (targets, checking) = (position.drop_squares(kind), checks.of(position, kind));
        (targets - checking).for_each(
            #[inline(always)]
            |to| add(to, 0),
        );
        for to in targets & checking {
            add(to, self.check_bonus(Move::drop(kind, to)));
        }
    }

    #[inline(always)]
    fn check_bonus(&self, mv: Move) -> i32 {
        let is_sound = wins_at_least_under(self.threats, self.position, mv, -CHECK_EXCHANGE_ALLOWANCE);
        check_order_bonus() * i32::from(is_sound)
    }
}

/// By square: 1 if the opponent attacks it, and 2 if with a pawn.
type Dangers = [u8; Move::ORIGINS];

/// What standing on a square of each danger counts against a piece.
#[inline(always)]
fn danger_costs(kind: Kind) -> [i32; 4] {
    let attacked = exposure_order() * capture_value(kind);
    [0, attacked, attacked + pawn_exposure_order() * (capture_value(kind) - capture_value(Kind::Pawn)), 0]
}

#[inline(always)]
pub fn placement(position: &Position, mv: Move) -> Placement {
    Placement::new(position.piece_placed(mv), mv.to())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{playout, position, seeded, skirmish};
    use proptest::prelude::*;

    /// By their scores under empty histories.
    fn quiets(position: &Position) -> Vec<(Move, i32)> {
        static HISTORIES: std::sync::LazyLock<Histories> = std::sync::LazyLock::new(Histories::default);
        let guide = Guide {
            position,
            checks: &CheckSquares::new(position),
            threats: position.threats(),
            histories: &HISTORIES,
            earlier: [Placement::NONE; 5],
            promotions: Promotions::All,
        };
        let (mut moves, mut scores) = (MoveList::default(), [0; MoveList::MOST_MOVES]);
        guide.list_quiets(&mut moves, &mut scores);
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
            for (position, _) in playout(&skirmish(seed), seed, 30).into_iter().filter(|(position, _)| !position.in_check()) {
                let (mut listed, mut expected): (Vec<_>, _) = (quiets(&position).iter().map(|(mv, _)| *mv).collect(), MoveList::default());
                position.add_quiets(Promotions::All, &mut expected);
                listed.sort();
                expected.sort();
                prop_assert_eq!(&listed[..], &expected[..], "{}", position);
            }
        }
    }
}
