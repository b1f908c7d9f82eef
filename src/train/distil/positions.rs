//! A sample of the positions that the searches of one game evaluate.

use crate::rules::Position;
use crate::search::{Plan, Standalone};
use crate::train::generate::self_play::{WINNING_VALUE, ending};
use crate::train::generate::starts;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::sync::{Mutex, PoisonError};

const DEPTH: u32 = 3;
/// A long run plays millions of games, which would repeat each other if only their starts were random.
const RANDOM_MOVE_ODDS: f64 = 0.04;

/// Keeps up to `size` of the positions that it is offered, each with the same chance (reservoir sampling).
struct Reservoir {
    size: usize,
    offered: usize,
    kept: Vec<Position>,
    random: Xoshiro256PlusPlus,
}

impl Reservoir {
    fn offer(&mut self, position: &Position) {
        self.offered += 1;
        if self.kept.len() < self.size {
            self.kept.push(position.clone());
        } else if let Some(place) = self.kept.get_mut(self.random.random_range(0..self.offered)) {
            place.clone_from(position);
        }
    }
}

/// Gives `take` up to `per_search` positions of each search. None is in check, since a search evaluates no such one.
pub fn play(
    player: &mut Standalone,
    random: &mut Xoshiro256PlusPlus,
    per_search: usize,
    mut take: impl FnMut(&Position),
) {
    player.reset();
    let mut game = starts::choose(player, random);
    loop {
        let moves = game.position().legal_moves();
        if ending(&game, &moves).is_some() {
            return;
        }
        let kept = Vec::with_capacity(per_search);
        let reservoir = Mutex::new(Reservoir {
            size: per_search,
            offered: 0,
            kept,
            random: SeedableRng::from_rng(random),
        });
        let locked = || reservoir.lock().unwrap_or_else(PoisonError::into_inner);
        let sampler = |position: &Position| locked().offer(position);
        let line = player
            .search(&game, Plan::serial(moves, DEPTH))
            .sampled_by(&sampler)
            .lead(|_| None)
            .swap_remove(0);
        locked().kept.iter().for_each(&mut take);
        if line.score().abs() >= WINNING_VALUE {
            return;
        }
        if random.random_bool(RANDOM_MOVE_ODDS) {
            starts::play_safe(&mut game, random);
        } else {
            game.play(line.moves[0]).expect("the move is legal, and the game short");
        }
    }
}
