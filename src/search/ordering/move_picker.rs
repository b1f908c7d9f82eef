//! Staged move generation: hands out a node's legal moves, likely best first, and generates each group only when it
//! is reached.

use super::scoring::MoveScorer;
use super::see::see_with_threats;
use crate::rules::{Move, MoveList};
use crate::search::tuning::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Everything,
    /// In check, every evasion instead.
    Captures,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    /// The move from the transposition table (the TT move or hash move).
    #[default]
    TableMove,
    Generate,
    GoodCaptures,
    GoodQuiets,
    BadCaptures,
    BadQuiets,
    /// The remaining ranked moves, with no stage after them.
    Last,
}

/// A rank is a move's score above its index in the list, so that the greatest rank names the best move.
const INDEX_BITS: u32 = 10;
/// Makes every rank positive.
const SCORE_OFFSET: i32 = 1 << 19;
/// Ranks are scanned this many at a time, so as many zeros follow the last.
const LANES: usize = 8;
const MAX_BAD_CAPTURES: usize = 32;

pub struct MovePicker {
    stage: Stage,
    scope: Scope,
    table_move: Option<Move>,
    moves: MoveList,
    ranks: [i32; MoveList::MOST_MOVES + LANES],
    ranked: usize,
    bad_captures: [Move; MAX_BAD_CAPTURES],
    bad_count: usize,
    bad_given: usize,
}

impl Default for MovePicker {
    fn default() -> Self {
        Self {
            stage: Stage::default(),
            scope: Scope::Everything,
            table_move: None,
            moves: MoveList::default(),
            ranks: [0; MoveList::MOST_MOVES + LANES],
            ranked: 0,
            bad_captures: [Move::FILLER; MAX_BAD_CAPTURES],
            bad_count: 0,
            bad_given: 0,
        }
    }
}

impl MovePicker {
    /// `table_move` need not be legal.
    #[inline(always)]
    pub fn start(&mut self, scope: Scope, table_move: Option<Move>) {
        (self.stage, self.scope, self.table_move) = (Stage::TableMove, scope, table_move);
    }

    #[inline(always)]
    pub fn next(&mut self, scorer: &MoveScorer, wants_quiets: bool) -> Option<Move> {
        let position = scorer.position;
        loop {
            let mv = match self.stage {
                Stage::TableMove => {
                    self.stage = Stage::Generate;
                    match self.table_move {
                        Some(mv) if position.is_legal(mv) => return Some(mv),
                        _ => continue,
                    }
                }
                Stage::Generate => {
                    self.generate_first(scorer);
                    continue;
                }
                Stage::GoodCaptures => match self.take_best(i32::MIN) {
                    Some((mv, score)) if self.defer_if_bad(scorer, mv, score) => continue,
                    Some((mv, _)) => mv,
                    None => {
                        if wants_quiets {
                            self.generate_quiets(scorer);
                        }
                        self.stage = Stage::GoodQuiets;
                        continue;
                    }
                },
                Stage::GoodQuiets => match wants_quiets.then(|| self.take_best(bad_quiet())).flatten() {
                    Some((mv, _)) => mv,
                    None => {
                        self.stage = Stage::BadCaptures;
                        continue;
                    }
                },
                Stage::BadCaptures if self.bad_given < self.bad_count => {
                    self.bad_given += 1;
                    self.bad_captures[self.bad_given - 1]
                }
                Stage::BadCaptures => {
                    self.stage = Stage::BadQuiets;
                    continue;
                }
                Stage::BadQuiets if !wants_quiets => return None,
                Stage::BadQuiets | Stage::Last => self.take_best(i32::MIN)?.0,
            };
            if Some(mv) != self.table_move && position.keeps_king_safe(mv) {
                return Some(mv);
            }
        }
    }

    fn generate_first(&mut self, scorer: &MoveScorer) {
        self.moves.clear();
        if scorer.position.in_check() {
            scorer.position.add_evasions(scorer.promotions, &mut self.moves);
            self.rank(
                #[inline(always)]
                |mv| scorer.score_evasion(mv),
            );
            self.stage = Stage::Last;
        } else {
            scorer.position.add_captures(scorer.promotions, &mut self.moves);
            self.rank(
                #[inline(always)]
                |mv| scorer.score_capture(mv),
            );
            (self.bad_count, self.bad_given) = (0, 0);
            self.stage = if self.scope == Scope::Captures { Stage::Last } else { Stage::GoodCaptures };
        }
    }

    fn generate_quiets(&mut self, scorer: &MoveScorer) {
        scorer.list_quiets(&mut self.moves, &mut self.ranks);
        self.turn_scores_into_ranks();
    }

    #[inline(always)]
    fn rank(&mut self, score: impl Fn(Move) -> i32) {
        self.moves.iter().zip(&mut self.ranks).for_each(|(&mv, rank)| *rank = score(mv));
        self.turn_scores_into_ranks();
    }

    #[inline(always)]
    fn turn_scores_into_ranks(&mut self) {
        self.ranked = self.moves.len();
        for (index, rank) in (0..).zip(&mut self.ranks[..self.ranked]) {
            *rank = (*rank + SCORE_OFFSET) << INDEX_BITS | index;
        }
        self.ranks[self.ranked..][..LANES].fill(0);
    }

    /// Most nodes try few of their moves, so picking each by a scan is cheaper than sorting.
    #[inline(always)]
    fn take_best(&mut self, least_score: i32) -> Option<(Move, i32)> {
        let last = self.ranked.checked_sub(1)?;
        let best = greatest(self.ranks[..last + LANES].as_chunks().0);
        let (score, index) = ((best >> INDEX_BITS) - SCORE_OFFSET, best & ((1 << INDEX_BITS) - 1));
        if score < least_score {
            return None;
        }
        self.ranks[index as usize] = self.ranks[last] >> INDEX_BITS << INDEX_BITS | index;
        (self.ranks[last], self.ranked) = (0, last);
        let mv = self.moves[index as usize];
        self.moves[index as usize] = self.moves[last];
        Some((mv, score))
    }

    #[inline(always)]
    fn defer_if_bad(&mut self, scorer: &MoveScorer, mv: Move, score: i32) -> bool {
        let bad = self.bad_count < MAX_BAD_CAPTURES
            && !see_with_threats(scorer.threats, scorer.position, mv, -score / bad_capture_divisor());
        if bad {
            self.bad_captures[self.bad_count] = mv;
            self.bad_count += 1;
        }
        bad
    }
}

/// Positive integers are in the same order as the floats with the same bits, and every x86-64 has a vector
/// maximum for those.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn greatest(ranks: &[[i32; LANES]]) -> i32 {
    let greater = |a: f32, b: f32| if a > b { a } else { b };
    let lanes = ranks.iter().fold([0.0; LANES], |best, ranks| {
        std::array::from_fn(|lane| greater(best[lane], f32::from_bits(ranks[lane].cast_unsigned())))
    });
    let [a, b, c, d] = std::array::from_fn(|lane| greater(lanes[lane], lanes[lane + LANES / 2]));
    greater(greater(a, c), greater(b, d)).to_bits().cast_signed()
}

#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn greatest(ranks: &[[i32; LANES]]) -> i32 {
    let lanes =
        ranks.iter().fold([0; LANES], |best, ranks| std::array::from_fn(|lane| ranks[lane].max(best[lane])));
    lanes.into_iter().fold(0, i32::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn scores_of_any_size_and_number_come_out_in_order(scores in prop::collection::vec(-400_000..600_000, 0..=MoveList::MOST_MOVES)) {
            let mut picker = MovePicker::default();
            scores.iter().for_each(|_| picker.moves.push(Move::FILLER));
            picker.ranks[..scores.len()].copy_from_slice(&scores);
            picker.turn_scores_into_ranks();
            let taken: Vec<_> = std::iter::from_fn(|| Some(picker.take_best(i32::MIN)?.1)).collect();
            let mut expected = scores;
            expected.sort_by(|a, b| b.cmp(a));
            prop_assert_eq!(taken, expected);
        }
    }
}
