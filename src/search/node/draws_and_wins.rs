//! Scores that the rules decide: repetition (sennichite), the move limit and entering kings.

use crate::rules::Repetition;
use crate::search::score::{SUPERIOR, Score, mate_in, mated_in};
use crate::search::state::Searcher;

/// How far back along the search's own line a repetition is looked for.
const LOOK_BACK: usize = 16;

impl Searcher<'_> {
    /// The score of a node below the root that needs no search.
    ///
    /// Inside the search a second occurrence is final, since whoever chose the cycle would choose it again. Against
    /// the game before the root only the fourth counts, as in the rules.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn settled_by_rule(&mut self, ply: usize) -> Option<Score> {
        let now = &self.stack(ply).repetition_state;
        let reach = ply.min(LOOK_BACK).min(self.stack(ply).plies_since_pass.into());
        let mut back = 4;
        while back <= reach {
            let then = &self.stack(ply - back).repetition_state;
            if then.board_key == now.board_key {
                match (now.hand.covers(then.hand), then.hand.covers(now.hand)) {
                    (true, true) => return Some(self.repetition_score(ply, back)),
                    // The same board with a better hand is a superior position (優等局面).
                    (true, false) => return Some(SUPERIOR),
                    (false, true) => return Some(-SUPERIOR),
                    (false, false) => {}
                }
            }
            back += 2;
        }
        let game_history = &self.search.game_history;
        if !game_history.thrice_seen.is_empty()
            && usize::from(self.stack(ply).plies_since_pass) >= ply
            && let Some(plies) = game_history.plies_since_first_of_three(now)
        {
            return Some(self.repetition_score(ply, plies + ply));
        }
        let position = &self.plies[ply].position;
        if ply >= game_history.last_ply {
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
        match self.stack(ply).repetition_state.repetition(
            &self.earlier(ply, 1).repetition_state,
            mover,
            plies,
        ) {
            Repetition::Draw => self.draw_score(ply),
            // This is no mate score, since it holds on this path only and the table will pass it to others.
            Repetition::PerpetualCheckBy(loser) if loser == mover => -SUPERIOR,
            Repetition::PerpetualCheckBy(_) => SUPERIOR,
        }
    }

    fn draw_score(&self, ply: usize) -> Score {
        let is_root_side = self.plies[ply].position.side_to_move() == self.search.game_history.root_side;
        if is_root_side { self.search.rules.draw_score } else { -self.search.rules.draw_score }
    }
}
