//! The history heuristic for proof numbers: what has come of a move in similar positions.
//!
//! A long problem goes round the same cycle many times with one piece changed, so the table knows none of its side
//! lines again. But they end as they did before. Each of several contexts holds, for each move, a correction to the
//! logarithms of its first values, and their sum is drawn toward each result of searching that move.
//!
//! A search under a limit of plies does without it: there a move's result depends on the plies left, and the history
//! would lead it back to the line that it is meant to shorten.
//!
//! The corrections only steer the search, so workers share them without locks, and collisions do no harm.

use super::logarithm::{log_of, scaled};
use super::tuning::*;
use crate::mate::outcome::{Disproof, Numbers, Outcome, Solution};
use crate::memory::prefetch;
use crate::rules::{Color, Move, Position, attacks};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub const MOST_WORDS: usize = 1 << 17;
/// The king's square with the last move, the last three, the last seven, and the pieces around it.
const CONTEXTS: usize = 4;
/// The moves of one context share this many entries, which is two cache lines.
const ROW: usize = 32;
/// The context by which a move is known to be on the path already.
const PATH_CONTEXT: usize = 1;
const PATH_COUNTS: usize = 1 << 14;
const MAX_CORRECTION: i32 = 4000;

/// The moves that led to a node, the last in the low bits.
#[derive(Clone, Copy, Default)]
pub struct RecentMoves(u128);

impl RecentMoves {
    #[inline(always)]
    pub fn then(self, mv: Move) -> Self {
        Self(self.0 << 16 | u128::from(mv.bits()))
    }

    #[inline(always)]
    pub fn last(self) -> Option<Move> {
        Move::from_bits(self.0 as u16)
    }
}

/// Where a node's contexts are in the history, or one of its moves.
#[derive(Clone, Copy, Default)]
pub struct Places([u32; CONTEXTS]);

impl Places {
    #[inline(always)]
    pub fn of_move(self, position: &Position, mv: Move) -> Self {
        let captured = position.captured_by(mv).map_or(0, |kind| kind.index() as u64);
        let hash = mix(u64::from(mv.bits()) | (position.kind_moved(mv).index() as u64) << 16, captured << 24);
        // Each context takes other bits, so two moves seldom collide in more than one.
        Self(std::array::from_fn(|context| {
            self.0[context] ^ (hash >> (59 - 5 * context)) as u32 & (ROW as u32 - 1)
        }))
    }
}

#[inline(always)]
fn mix(first: u64, second: u64) -> u64 {
    (first.rotate_left(32) ^ second).wrapping_mul(0x9fb2_1c65_1e98_df25)
}

/// A word is two entries. Each is two corrections of 16 bits, in the units of [`log_of`]: to the proof number and to
/// the disproof number.
#[derive(Clone, Copy)]
pub struct History<'a> {
    words: &'a [AtomicU64],
}

impl<'a> History<'a> {
    /// Their number must be a power of two, and they start as zeros.
    pub fn new(words: &'a [AtomicU64]) -> Self {
        assert!(words.len().is_power_of_two() && 2 * words.len() >= ROW);
        Self { words }
    }

    /// Takes over all that `other`, which is as large, has learnt.
    pub fn copy_from(&self, other: History) {
        self.words.iter().zip(other.words).for_each(|(word, other)| word.store(other.load(Relaxed), Relaxed));
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    fn word(&self, place: u32) -> &AtomicU64 {
        &self.words[(place as usize / 2) & (self.words.len() - 1)]
    }

    /// The contexts of a node, on their way into the cache.
    #[inline(always)]
    pub fn places(&self, position: &Position, attacker: Color, recent: RecentMoves) -> Places {
        let Some(king) = position.king(!attacker) else { return Places::default() };
        let base = king.index() as u64 * 2 + position.side_to_move().index() as u64 + 1;
        let (latest, earlier) = (recent.0 as u64, (recent.0 >> 64) as u64);
        let near = |color| (position.pieces(color) & attacks::approach(attacker, king)).hash();
        let hashes = [
            mix(base, latest << 48 >> 48),
            mix(mix(1, base), latest << 16),
            mix(mix(mix(2, base), latest), earlier << 16),
            mix(mix(mix(3, base), near(attacker)), near(!attacker)),
        ];
        let mut places = Places::default();
        for (place, hash) in places.0.iter_mut().zip(hashes) {
            *place = (mix(hash, 0) >> 32) as u32;
            prefetch(self.word(*place));
            prefetch(self.word(*place ^ (ROW as u32 / 2)));
        }
        places
    }

    #[inline(always)]
    fn corrections(&self, places: Places) -> [[i32; 2]; CONTEXTS] {
        let mut corrections = [[0; 2]; CONTEXTS];
        for (correction, place) in corrections.iter_mut().zip(places.0) {
            let entry = self.word(place).load(Relaxed) >> (place % 2 * 32);
            *correction = [i32::from(entry as i16), entry as i32 >> 16];
        }
        corrections
    }

    /// The first values of a move of the side that `attacks` or defends. A move that the path has already made in
    /// the same context is probably the way round the cycle.
    #[inline(always)]
    pub fn corrected(&self, first: Numbers, places: Places, attacks: bool, is_on_path: bool) -> Numbers {
        let (tuning, mut total) = (NodeTuning::of(attacks), total(self.corrections(places)));
        total[usize::from(!attacks)] -= tuning.repeated_move_bonus * i32::from(is_on_path);
        Numbers {
            proof: scaled(first.proof, total[0] * tuning.history_share[0] / 64),
            disproof: scaled(first.disproof, total[1] * tuning.history_share[1] / 64),
        }
    }

    /// Takes in what `nodes` of search have made of a move.
    #[inline(always)]
    pub fn learn(&self, places: Places, outcome: Outcome, nodes: u64) {
        let ((target, weight), corrections) = (target(outcome, nodes), self.corrections(places));
        let total = total(corrections);
        for ((place, old), rate) in places.0.into_iter().zip(corrections).zip(HISTORY_RATES) {
            let [proof, disproof] = [0, 1].map(|side| {
                let step = (target[side] - total[side]) * rate * weight / (256 * 64);
                (old[side] + step).clamp(-MAX_CORRECTION, MAX_CORRECTION)
            });
            let (entry, shift) = (u32::from(proof as u16) | (disproof as u32) << 16, place % 2 * 32);
            let other = self.word(place).load(Relaxed) & !(u64::from(u32::MAX) << shift);
            self.word(place).store(other | u64::from(entry) << shift, Relaxed);
        }
    }
}

#[inline(always)]
fn total(corrections: [[i32; 2]; CONTEXTS]) -> [i32; 2] {
    [0, 1].map(|side| corrections.iter().map(|correction| correction[side]).sum())
}

/// The corrections that would have foretold `outcome`, and its weight in 64ths.
#[inline(always)]
fn target(outcome: Outcome, nodes: u64) -> ([i32; 2], i32) {
    match outcome {
        Outcome::Solved(Solution::Mate(_)) => (AFTER_A_MATE, 64),
        Outcome::Solved(Solution::NoMate(disproof)) => {
            (AFTER_NO_MATE, if disproof.loops_to == Disproof::NO_LOOP { 64 } else { LOOP_WEIGHT })
        }
        Outcome::Open(numbers) => {
            let logs = [log_of(numbers.proof), log_of(numbers.disproof)];
            let [proof, disproof] = AFTER_A_VISIT.map(|row| (row[0] * logs[0] + row[1] * logs[1]) / 64);
            let target = [
                proof.clamp(AFTER_A_MATE[0], AFTER_NO_MATE[0]),
                disproof.clamp(AFTER_NO_MATE[1], AFTER_A_MATE[1]),
            ];
            (target, VISIT_WEIGHT + (nodes | 1).ilog2() as i32)
        }
    }
}

/// The moves of one worker's path, each with its context.
pub struct PathMoves {
    counts: Box<[u16; PATH_COUNTS]>,
    path: Vec<usize>,
}

impl Default for PathMoves {
    fn default() -> Self {
        Self { counts: Box::new([0; PATH_COUNTS]), path: Vec::new() }
    }
}

impl PathMoves {
    #[inline(always)]
    fn index(places: Places) -> usize {
        places.0[PATH_CONTEXT] as usize % PATH_COUNTS
    }

    #[inline(always)]
    pub fn push(&mut self, places: Places) {
        self.path.push(Self::index(places));
        self.counts[Self::index(places)] += 1;
    }

    /// Does nothing at the root, to which no move leads.
    #[inline(always)]
    pub fn pop(&mut self) {
        if let Some(index) = self.path.pop() {
            self.counts[index % PATH_COUNTS] -= 1;
        }
    }

    #[inline(always)]
    pub fn contains(&self, places: Places) -> bool {
        self.counts[Self::index(places)] > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mate::outcome::Proof;
    use crate::rules::Hand;

    const FIRST: Numbers = Numbers { proof: 4 * UNIT, disproof: 4 * UNIT };

    /// The first values of G*5b in `asked`, after it has often come to `outcome` in a position with a bare corner.
    fn taught(outcome: Solution, asked: &str) -> Numbers {
        let words: Vec<_> = (0..1 << 12).map(|_| AtomicU64::new(0)).collect();
        let history = History::new(&words);
        let places = |sfen: &str| {
            let position: Position = sfen.parse().unwrap();
            let mv = crate::rules::testing::moves("G*5b")[0];
            history.places(&position, Color::Black, RecentMoves::default()).of_move(&position, mv)
        };
        (0..8).for_each(|_| {
            history.learn(places("4k4/9/4P4/9/9/9/9/9/9 b G 1"), Outcome::Solved(outcome), 1);
        });
        history.corrected(FIRST, places(asked), true, false)
    }

    #[test]
    fn a_copy_starts_with_all_that_was_learnt_and_then_learns_alone() {
        let words: Vec<_> = (0..2 * ROW).map(|_| AtomicU64::new(0)).collect();
        let (original, copy) = (History::new(&words[..ROW]), History::new(&words[ROW..]));
        let (places, no_mate) = (Places([0, 5, 10, 15]), Outcome::Solved(Solution::too_short(5)));
        original.learn(places, no_mate, 1);
        let learnt = original.corrections(places);
        copy.copy_from(original);
        assert_eq!(copy.corrections(places), learnt);
        copy.learn(places, no_mate, 1);
        assert!(copy.corrections(places) != learnt && original.corrections(places) == learnt);
    }

    #[test]
    fn a_result_carries_over_to_a_position_that_differs_far_from_the_king() {
        let (mate, no_mate) = (Solution::Mate(Proof { hand: Hand::EMPTY, plies: 0 }), Solution::too_short(5));
        let similar = "4k4/9/4P4/9/9/9/9/9/+p8 b G 1";
        let (hopeful, hopeless) = (taught(mate, similar), taught(no_mate, similar));
        assert!(hopeful.proof * 2 < FIRST.proof && hopeful.disproof > FIRST.disproof);
        assert!(hopeless.proof > FIRST.proof * 2 && hopeless.disproof < FIRST.disproof);
        assert_eq!(taught(mate, "3k5/9/4P4/9/9/9/9/9/9 b G 1"), FIRST);
    }
}
