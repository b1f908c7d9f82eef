//! Seeded games of the engine against itself, for positions to experiment on.

use crate::rules::{Game, Position, scramble};
use crate::search::{Outcome, Plan, RootLine, Standalone};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;

/// In these first plies any of the best few moves is played, so that the games differ.
const VARIED_PLIES: u32 = 16;
const VARIED_LINES: usize = 4;
const PLAYING_DEPTH: u32 = 6;
const MAX_PLIES: u32 = 256;

pub struct SelfPlay {
    pub game: Game,
    pub random: Xoshiro256PlusPlus,
}

impl SelfPlay {
    pub fn new(seed: u64, number: u32) -> Self {
        let random = Xoshiro256PlusPlus::seed_from_u64(scramble(seed) ^ u64::from(number));
        Self { game: Game::new(Position::start(), 1), random }
    }

    pub fn is_over(&self) -> bool {
        let game = &self.game;
        game.move_number() > MAX_PLIES
            || game.repetition().is_some()
            || game.position().legal_moves().is_empty()
    }

    /// Returns false, and plays nothing, once a mate is in sight.
    pub fn play_a_move(&mut self, standalone: &mut Standalone) -> bool {
        let lines = if self.game.move_number() <= VARIED_PLIES { VARIED_LINES } else { 1 };
        let plan = Plan { lines, ..Plan::serial(self.game.position().legal_moves(), PLAYING_DEPTH) };
        standalone.forget_scores();
        let lines = standalone.search(&self.game, plan).lead(|_| None);
        let goes_on = |line: &&RootLine| matches!(line.outcome(), Outcome::Centipawns(_));
        lines
            .choose(&mut self.random)
            .filter(goes_on)
            .is_some_and(|line| self.game.play(line.moves[0]).is_ok())
    }

    /// The game up to a position of its middle third.
    pub fn middle_game(mut self, standalone: &mut Standalone) -> Game {
        let mut games = vec![self.game.clone()];
        standalone.reset();
        while !self.is_over() && self.play_a_move(standalone) {
            games.push(self.game.clone());
        }
        let middle = &games[games.len() / 3..=2 * games.len() / 3];
        middle.choose(&mut self.random).unwrap_or(&self.game).clone()
    }
}
