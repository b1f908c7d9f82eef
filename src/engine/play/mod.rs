//! Choosing a move: by rule, else from the book, else by search.
//!
//! - `book`: the choice among a book's moves.
//! - `style`: keeping to a static or a ranging rook outside the book.
//! - `search`: the search's plan and rules, and its reports.
//! - `workers`: running its workers, on threads or in virtual time.
//! - `hand_off`: the mate solver's part in play.
//! - `level`: playing weaker on purpose.
//! - `timing`: the time for a move.

mod book;
mod hand_off;
mod level;
mod search;
mod style;
mod timing;
mod workers;

#[cfg(feature = "cluster")]
pub use search::serve_remote_search;
pub use timing::Timing;

use super::net::ScoreUnits;
use super::request::Request;
use super::state::{AnnouncedMate, EngineState};
use super::{Decision, Event, Limits, Options, Progress, PvLine, Score};
use crate::platform;
use crate::rules::{EnteringKingWin, Move, MoveList, Position, Promotions};
use crate::search::{Outcome, RootLine};
use level::{Level, StaticRanking};
use search::promotions;

pub fn decide(request: &Request, state: &mut EngineState, limits: &Limits) -> Decision {
    let Request { game, options, events, .. } = request;
    state.nets.update(options, false, events);
    let asked = asked_moves(request, limits);
    let moves =
        if asked.is_empty() { playable_moves(game.position(), promotions(options)) } else { asked.clone() };
    if let Some(decision) = decided_by_rule(request, &moves, limits) {
        return decision;
    }
    let fitting = state.book().and_then(|_| style::fitting_moves(request, limits));
    if let Some(decision) =
        state.book().and_then(|book| book::choose(request, book, limits, fitting.as_deref()))
    {
        return decision;
    }
    let level = Level::of(options, limits);
    let announced_plies = state.begin_search(game, options, level.is_some());
    let moves = match fitting {
        Some(fitting) => style::narrowed(request, state, moves, &fitting),
        None => moves,
    };
    // The solver needs the non-promotions even where the search leaves them out.
    let allowed = if asked.is_empty() { game.position().legal_moves() } else { asked };
    let plan = search::plan(request, limits, moves.clone(), state.search_workers());
    let (best, mut progress) = search::run(request, state, limits, plan, allowed, announced_plies);
    if let Outcome::WinIn(plies) = best.outcome() {
        state.set_announced_mate(AnnouncedMate::new(game, best.moves[0], plies));
    }
    let (evaluation, units) = state.search_evaluation();
    if let Some(level) = level {
        let ranking = StaticRanking { game, moves: &moves, evaluation };
        level.choose(&mut progress.lines, &ranking, &mut platform::rng());
        progress.lines.truncate(options.multi_pv);
    }
    let played = &progress.lines[0].moves;
    let play = Decision::Play { mv: played[0], ponder: played.get(1).copied() };
    request.send(Event::Progress(progress));
    if should_resign(&best, options, units) { Decision::Resign } else { play }
}

/// The legal ones among `searchmoves`.
fn asked_moves(request: &Request, limits: &Limits) -> Vec<Move> {
    let mut asked = request.game.position().legal_moves();
    asked.retain(|mv| limits.search_moves.contains(mv));
    if let Some(mv) = limits.search_moves.iter().find(|mv| !asked.contains(mv)) {
        let consequence =
            if asked.is_empty() { "no listed move is, so all are searched" } else { "it is left out" };
        request.notice(format!("searchmoves: {mv} is not legal; {consequence}"));
    }
    asked
}

fn playable_moves(position: &Position, promotions: Promotions) -> Vec<Move> {
    let mut list = MoveList::default();
    if position.in_check() {
        position.add_evasions(promotions, &mut list);
    } else {
        position.add_captures(promotions, &mut list);
        position.add_quiets(promotions, &mut list);
        list.retain(|mv| position.keeps_king_safe(mv));
    }
    list.to_vec()
}

/// The decision where there is no move, or the entering king has won.
fn decided_by_rule(request: &Request, moves: &[Move], limits: &Limits) -> Option<Decision> {
    let win = request.game.position().entering_king_win(request.options.entering_king_rule);
    let (decision, score, moves) = match win.filter(|_| limits.search_moves.is_empty()) {
        Some(EnteringKingWin::Declaration) => (Decision::DeclareWin, Score::MateIn(1), Vec::new()),
        Some(EnteringKingWin::Try(mv)) => (Decision::Play { mv, ponder: None }, Score::MateIn(1), vec![mv]),
        None if moves.is_empty() => (Decision::Resign, Score::MatedIn(0), Vec::new()),
        None => return None,
    };
    let lines = vec![PvLine { depth: 1, selective_depth: 1, score: Some(score), moves }];
    request.send(Event::Progress(Progress {
        elapsed: request.clock.elapsed(),
        nodes: 0,
        table_use: 0,
        lines,
    }));
    Some(decision)
}

fn should_resign(best: &RootLine, options: &Options, units: ScoreUnits) -> bool {
    /// A mate counts as this many centipawns against `ResignValue`.
    const MATE_CENTIPAWNS: i32 = 35_000;
    let deficit = match best.outcome() {
        Outcome::Centipawns(value) => -units.to_shown(value).max(-MATE_CENTIPAWNS),
        Outcome::LossIn(_) => MATE_CENTIPAWNS,
        Outcome::WinIn(_) => -MATE_CENTIPAWNS,
    };
    // Before the first iteration there is only a static value, too little to give up on.
    deficit >= options.resign_value && best.depth > 0
}
