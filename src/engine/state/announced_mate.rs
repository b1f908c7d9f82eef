//! A mate that the engine has announced, so that its next move can continue it.

use crate::rules::{Game, Move};

#[derive(Clone, Debug)]
pub struct AnnouncedMate {
    /// The game up to and including the move announced.
    game: Game,
    plies: u32,
}

impl AnnouncedMate {
    pub fn new(game: &Game, mv: Move, plies: u32) -> Option<Self> {
        let mut game = game.clone();
        game.play(mv).ok()?;
        Some(Self { game, plies })
    }

    /// The plies that remain of the mate, if `game` continues the announced one by one reply.
    pub fn plies_left_in(&self, game: &Game) -> Option<u32> {
        let follows = game
            .repetition_states()
            .iter()
            .nth_back(1)
            .zip(self.game.repetition_states().last())
            .is_some_and(|(a, b)| a.same_position(b));
        // Some hosts send only the position.
        let is_reply = |&mv: &Move| self.game.position().after(mv) == *game.position();
        (follows || self.game.position().legal_moves().iter().any(is_reply))
            .then(|| self.plies.saturating_sub(2))
    }
}
