//! Distillation: a source for the trainer that is made as the run goes on, and never stored.
//!
//! `positions` samples what searches evaluate, and `teachers` labels it.

mod positions;
mod teachers;
#[cfg(test)]
mod tests;

pub use teachers::Teacher;

use super::fit::{Example, Source};
use crate::notation::PackedError;
use crate::rules::scramble;
use crate::search::Standalone;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use serde::Serialize;
use std::io;
use std::sync::{Mutex, PoisonError};
use teachers::Labeller;

/// The positions that are shuffled together: 352 MB.
const MAX_WINDOW: u64 = 1 << 22;
/// A short run has smaller windows, so that its loss is still measured this often.
const LEAST_WINDOWS: u64 = 8;
const HELD_OUT_SHARE: u64 = 20;
const MOST_HELD_OUT: u64 = 1 << 16;
/// Few, so that the held-out positions come from many games.
const HELD_OUT_A_SEARCH: usize = 8;
/// About how many searches a game has, so that the last round of games has few too many.
const USUAL_PLIES: usize = 128;
const ROUND_GAMES_A_THREAD: usize = 32;
const TABLE_MEGABYTES: usize = 1;

#[derive(Clone, Copy, Serialize)]
pub struct StreamSettings {
    pub positions: u64,
    /// The positions taken from each search. Fewer cost more searching, and more are more alike.
    pub per_search: usize,
}

#[derive(Serialize)]
struct Recipe {
    /// The checksum and the scale of each.
    teachers: Vec<(u32, f32)>,
    #[serde(flatten)]
    settings: StreamSettings,
}

pub struct Stream<'a> {
    teachers: &'a [Teacher],
    settings: StreamSettings,
    /// One for each thread.
    players: Vec<Mutex<Standalone<'a>>>,
    held_out: Vec<Example>,
}

impl<'a> Stream<'a> {
    /// The first teacher, which there must be, also plays the games. They run on the current rayon pool.
    pub fn new(teachers: &'a [Teacher], settings: StreamSettings) -> io::Result<Self> {
        let player = |_| Standalone::new(teachers[0].evaluation(), TABLE_MEGABYTES).map(Mutex::new);
        let players = (0..rayon::current_num_threads()).map(player).collect::<io::Result<_>>()?;
        let (stream, mut held_out) = (Self { teachers, settings, players, held_out: Vec::new() }, Vec::new());
        // The same games for every seed, so that the losses of different runs can be compared.
        stream.fill(
            &mut held_out,
            settings.positions.div_ceil(HELD_OUT_SHARE).min(MOST_HELD_OUT),
            0,
            HELD_OUT_A_SEARCH,
        );
        Ok(Self { held_out, ..stream })
    }

    /// Takes `count` examples from the games that are seeded from `first_seed` on.
    fn fill(&self, examples: &mut Vec<Example>, count: u64, first_seed: u64, per_search: usize) {
        let (count, threads, mut games) = (count as usize, self.players.len(), 0);
        examples.clear();
        examples.reserve_exact(count);
        while examples.len() < count {
            let wanted = (count - examples.len()).div_ceil(USUAL_PLIES * per_search);
            let round = wanted.next_multiple_of(threads).min(ROUND_GAMES_A_THREAD * threads);
            let play = |game: usize| self.play(first_seed.wrapping_add(game as u64), per_search);
            for game in (games..games + round).into_par_iter().with_max_len(1).map(play).collect::<Vec<_>>() {
                examples.extend(game.into_iter().take(count - examples.len()));
            }
            games += round;
        }
    }

    fn play(&self, seed: u64, per_search: usize) -> Vec<Example> {
        let player = &self.players[rayon::current_thread_index().unwrap_or(0)];
        let mut player = player.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut random, mut labeller) =
            (Xoshiro256PlusPlus::seed_from_u64(seed), Labeller::new(self.teachers));
        let mut examples = Vec::new();
        positions::play(&mut player, &mut random, per_search, |position| {
            examples.push(Example::new(position, labeller.value(position)));
        });
        for example in examples.iter_mut().filter(|_| random.random()) {
            *example = example.mirrored();
        }
        examples
    }
}

impl Source for Stream<'_> {
    type Record = Example;

    fn recipe(&self) -> impl Serialize {
        let teachers = self.teachers.iter().map(|teacher| (teacher.network.checksum(), teacher.scale));
        Recipe { teachers: teachers.collect(), settings: self.settings }
    }

    fn positions(&self) -> u64 {
        self.settings.positions
    }

    fn held_out(&self) -> &[Example] {
        &self.held_out
    }

    fn read_window(&self, seed: u64, number: u64, into: &mut Vec<Example>) -> io::Result<()> {
        let size = self.settings.positions.div_ceil(LEAST_WINDOWS).min(MAX_WINDOW);
        // The top bit keeps these games apart from those that are held out.
        let seed = scramble(scramble(seed) ^ number) >> 2 | 1 << 63;
        self.fill(
            into,
            size.min(self.settings.positions.saturating_sub(number * size)),
            seed,
            self.settings.per_search,
        );
        into.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed - 1));
        Ok(())
    }

    fn epoch(&self, _: u64) -> u64 {
        0
    }

    fn example(&self, record: &Example, _: u64) -> Result<Option<Example>, PackedError> {
        Ok(Some(*record))
    }
}
