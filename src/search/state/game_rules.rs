//! The rules that a game is played by, and the part of its history that can repeat.

use crate::rules::{Color, EnteringKingRule, Game, Promotions, RepetitionState};
use crate::search::score::{MAX_PLY, Score};
use std::collections::HashMap;

/// The rules that differ from one game to another.
#[derive(Clone, Copy, Debug)]
pub struct GameRules {
    pub entering_king: EnteringKingRule,
    /// The game is drawn after this move number.
    pub move_limit: Option<u32>,
    /// What a draw is worth to the side to move at the root.
    pub draw_score: Score,
    pub promotions: Promotions,
}

impl GameRules {
    pub const USUAL: Self = Self {
        entering_king: EnteringKingRule::Points27,
        move_limit: None,
        draw_score: 0,
        promotions: Promotions::Useful,
    };

    /// How many more moves may be made. A game that is already past the limit is taken to have no limit.
    pub fn plies_left(&self, game: &Game) -> usize {
        let after_this = self.move_limit.and_then(|limit| limit.checked_sub(game.move_number()));
        after_this.map_or(usize::MAX, |plies| plies as usize + 1)
    }
}

/// What the game before the root means for the search.
pub struct GameHistory {
    /// The positions that have stood three times, each with the plies from the first of those to the root.
    /// Sorted by board key.
    pub thrice_seen: Vec<(RepetitionState, usize)>,
    /// The ply at which the game is drawn, or the search has no more room.
    pub last_ply: usize,
    pub root_side: Color,
}

impl GameHistory {
    pub fn new(game: &Game, rules: &GameRules) -> Self {
        let (mut counts, mut thrice_seen) = (HashMap::new(), Vec::new());
        for (plies_ago, repetition_state) in game.repetition_states().iter().rev().enumerate() {
            let count = counts.entry((repetition_state.board_key, repetition_state.hand)).or_insert(0);
            *count += 1;
            thrice_seen.extend((*count == 3).then_some((*repetition_state, plies_ago)));
        }
        thrice_seen.sort_by_key(|(repetition_state, _)| repetition_state.board_key);
        let last_ply = rules.plies_left(game).min(MAX_PLY);
        Self { thrice_seen, last_ply, root_side: game.position().side_to_move() }
    }

    pub fn plies_since_first_of_three(&self, now: &RepetitionState) -> Option<usize> {
        let first = self.thrice_seen.partition_point(|(seen, _)| seen.board_key < now.board_key);
        let mut same_board =
            self.thrice_seen[first..].iter().take_while(|(seen, _)| seen.board_key == now.board_key);
        same_board.find(|(seen, _)| seen.same_position(now)).map(|&(_, plies)| plies)
    }
}
