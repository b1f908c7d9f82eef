//! Which of a book's moves to play.

use super::entry::{BookMove, Entry};
use crate::rules::{Color, Game, Move, Repetition};
use rand::Rng;
use rand::seq::IndexedRandom;

/// A narrow book leaves out moves with less than the total count divided by this.
const NARROW_DIVISOR: u128 = 10;

/// The entry's moves, ranked, without those that cannot be played. Illegal ones are reported.
pub fn playable(entry: &Entry, game: &Game, mut report: impl FnMut(String)) -> Vec<BookMove> {
    let (position, mut moves) = (game.position(), Vec::new());
    for listed in entry.ranked() {
        match position.judge(listed.mv) {
            Err(foul) => report(format!("the book move {} is left out: {foul}", listed.mv)),
            Ok(()) if repeats_a_perpetual_check(game, listed.mv) => {}
            Ok(()) => {
                let reply = listed.reply.filter(|&reply| position.after(listed.mv).is_legal(reply));
                moves.push(BookMove { reply, ..listed.clone() });
            }
        }
    }
    moves
}

/// Even the first repetition is refused, since the opponent's move may complete the fourth.
fn repeats_a_perpetual_check(game: &Game, mv: Move) -> bool {
    let (mover, mut game) = (game.position().side_to_move(), game.clone());
    if game.play(mv).is_err() {
        return true;
    }
    let [.., previous, now] = game.repetition_states() else { return false };
    let plies = game.repetition_states().iter().rev().skip(1).position(|seen| seen.same_position(now));
    plies.is_some_and(|plies| {
        now.repetition(previous, !mover, plies + 1) == Repetition::PerpetualCheckBy(mover)
    })
}

/// The book options.
pub struct ChoiceRules {
    pub is_narrow: bool,
    pub min_depth: u32,
    /// How far a value may lie below the first move's.
    pub tolerance: i32,
    /// By colour.
    pub min_values: [i32; 2],
    pub weighs_counts: bool,
}

impl ChoiceRules {
    /// `moves` are ranked. An error says why none is good enough.
    pub fn candidates(&self, mut moves: Vec<BookMove>, mover: Color) -> Result<Vec<BookMove>, String> {
        moves.retain(|listed| !listed.is_marked_dubious_or_bad());
        let total: u128 = moves.iter().map(|listed| u128::from(listed.count)).sum();
        moves.retain(|listed| !self.is_narrow || u128::from(listed.count) * NARROW_DIVISOR >= total);
        let first = moves.first().ok_or("it has no move to play here")?;
        let depth = first.depth.unwrap_or(0);
        if depth < self.min_depth {
            return Err(format!("its depth of {depth} here is below BookDepthLimit"));
        }
        let least = first.value_or_zero().saturating_sub(self.tolerance).max(self.min_values[mover.index()]);
        moves.retain(|listed| listed.value_or_zero() >= least);
        if moves.is_empty() {
            Err(format!("its moves here are valued below BookEval{mover:?}Limit"))
        } else {
            Ok(moves)
        }
    }

    pub fn pick<'a>(&self, moves: &'a [BookMove], random: &mut impl Rng) -> Option<&'a BookMove> {
        let weighed =
            self.weighs_counts.then(|| moves.choose_weighted(random, |listed| listed.count as f64).ok());
        weighed.flatten().or_else(|| moves.choose(random))
    }
}
