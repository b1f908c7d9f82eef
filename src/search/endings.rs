//! Scores that the rules decide: repetition, the move limit and entering kings.

use super::score::{MAX_PLY, SUPERIOR, Score, mate_in, mated_in};
use super::searcher::Searcher;
use crate::rules::{Color, EnteringKingRule, Footprint, Game, Promotions, Repetition};
use std::collections::HashMap;

/// How far back along the search's own line a repetition is looked for.
const LOOK_BACK: usize = 16;

/// The terms on which the game is played.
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

    /// How many more moves may be made. A game that has gone on past the limit evidently has none.
    pub fn plies_left(&self, game: &Game) -> usize {
        let after_this = self.move_limit.and_then(|limit| limit.checked_sub(game.move_number()));
        after_this.map_or(usize::MAX, |plies| plies as usize + 1)
    }
}

/// What the game before the root means for the search.
pub struct Past {
    /// The positions that have stood three times, each with the plies from the first of those to the root.
    /// Sorted by board key.
    thrice_seen: Vec<(Footprint, usize)>,
    /// The ply at which the game is drawn, or the search has no more room.
    last_ply: usize,
    root_side: Color,
}

impl Past {
    pub fn new(game: &Game, rules: &GameRules) -> Self {
        let (mut counts, mut thrice_seen) = (HashMap::new(), Vec::new());
        for (plies_ago, footprint) in game.footprints().iter().rev().enumerate() {
            let count = counts.entry((footprint.board_key, footprint.hand)).or_insert(0);
            *count += 1;
            thrice_seen.extend((*count == 3).then_some((*footprint, plies_ago)));
        }
        thrice_seen.sort_by_key(|(footprint, _)| footprint.board_key);
        let last_ply = rules.plies_left(game).min(MAX_PLY);
        Self { thrice_seen, last_ply, root_side: game.position().side_to_move() }
    }

    fn plies_since_first_of_three(&self, now: &Footprint) -> Option<usize> {
        let first = self.thrice_seen.partition_point(|(seen, _)| seen.board_key < now.board_key);
        let mut same_board =
            self.thrice_seen[first..].iter().take_while(|(seen, _)| seen.board_key == now.board_key);
        same_board.find(|(seen, _)| seen.same_position(now)).map(|&(_, plies)| plies)
    }
}

impl Searcher<'_> {
    /// The score of a node below the root that needs no search.
    ///
    /// Inside the search a second occurrence is final, since whoever chose the cycle would choose it again. Against
    /// the game before the root only the fourth counts, as in the rules.
    #[inline(always)]
    pub(super) fn settled_by_rule(&mut self, ply: usize) -> Option<Score> {
        let now = &self.trail(ply).footprint;
        let reach = ply.min(LOOK_BACK).min(self.trail(ply).plies_since_pass.into());
        let mut back = 4;
        while back <= reach {
            let then = &self.trail(ply - back).footprint;
            if then.board_key == now.board_key {
                match (now.hand.covers(then.hand), then.hand.covers(now.hand)) {
                    (true, true) => return Some(self.repetition_score(ply, back)),
                    (true, false) => return Some(SUPERIOR),
                    (false, true) => return Some(-SUPERIOR),
                    (false, false) => {}
                }
            }
            back += 2;
        }
        let past = &self.search.past;
        if !past.thrice_seen.is_empty()
            && usize::from(self.trail(ply).plies_since_pass) >= ply
            && let Some(plies) = past.plies_since_first_of_three(now)
        {
            return Some(self.repetition_score(ply, plies + ply));
        }
        let position = &self.plies[ply].position;
        if ply >= past.last_ply {
            return Some(if position.legal_moves().is_empty() {
                mated_in(ply)
            } else {
                self.draw_score(ply)
            });
        }
        position.entering_king_win(self.search.rules.entering_king).map(|_| mate_in(ply + 1))
    }

    #[cold]
    fn repetition_score(&self, ply: usize, plies: usize) -> Score {
        let mover = self.plies[ply].position.side_to_move();
        match self.trail(ply).footprint.repetition(&self.earlier(ply, 1).footprint, mover, plies) {
            Repetition::Draw => self.draw_score(ply),
            // Not a mate score: it holds on this path only, and the table will show it to others.
            Repetition::PerpetualCheckBy(loser) if loser == mover => -SUPERIOR,
            Repetition::PerpetualCheckBy(_) => SUPERIOR,
        }
    }

    fn draw_score(&self, ply: usize) -> Score {
        let is_root_side = self.plies[ply].position.side_to_move() == self.search.past.root_side;
        if is_root_side { self.search.rules.draw_score } else { -self.search.rules.draw_score }
    }
}
