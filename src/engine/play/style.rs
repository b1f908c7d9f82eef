//! Keeping to `BookStyle` where the opponent has left the book.

use super::search::game_rules;
use crate::book::STYLE_ALLOWANCE;
use crate::engine::Limits;
use crate::engine::request::Request;
use crate::engine::state::EngineState;
use crate::rules::Move;
use crate::search::{Plan, Search};

/// Enough to see that a piece hangs, in a few milliseconds.
const CHECKING_DEPTH: u32 = 6;

/// The moves that keep to the style, unless the choice is free or the host has made it.
pub fn fitting_moves(request: &Request, limits: &Limits) -> Option<Vec<Move>> {
    let Request { game, options, .. } = request;
    let applies =
        !limits.infinite && limits.search_moves.is_empty() && game.move_number() <= options.book_moves;
    options.book_style.moves(game).filter(|_| applies)
}

/// Those of `moves` that are `fitting`, or all of them if a short search finds that the style costs too much here.
pub fn narrowed(request: &Request, state: &EngineState, moves: Vec<Move>, fitting: &[Move]) -> Vec<Move> {
    let Request { game, options, clock, .. } = request;
    let rules = game_rules(game, options, state.search_evaluation().1);
    let best_of = |moves: &[Move]| {
        let plan = Plan::serial(moves.to_vec(), CHECKING_DEPTH);
        let search = || Search::new(game, state.resources(clock), rules, plan).lead(|_| None);
        state.pool().run(search, |_| {}).swap_remove(0)
    };
    let kept: Vec<_> = moves.iter().copied().filter(|mv| fitting.contains(mv)).collect();
    let best = best_of(&moves);
    let is_affordable = kept.contains(&best.moves[0])
        || !kept.is_empty() && best_of(&kept).score() >= best.score() - STYLE_ALLOWANCE;
    if is_affordable { kept } else { moves }
}
