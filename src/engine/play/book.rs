//! Playing from the book.

use super::level::Level;
use crate::book::{BookMove, BookStyle, ChoiceRules, STYLE_ALLOWANCE, Source, playable};
use crate::engine::request::Request;
use crate::engine::{Decision, Event, Limits, Options, Progress, PvLine, Score};
use crate::messages::ToMessage;
use crate::platform;
use crate::rules::{Game, Move};
use crate::search::Outcome;
use rand::RngExt;

/// Reports the book's lines and chooses among them, or leaves the move to the search. `fitting` are the moves of
/// `BookStyle`, where it narrows the choice.
pub fn choose(
    request: &Request,
    book: &Source,
    limits: &Limits,
    fitting: Option<&[Move]>,
) -> Option<Decision> {
    let (Request { game, options, .. }, mut random) = (request, platform::rng());
    if limits.infinite
        || game.move_number() > options.book_moves
        || Level::of(options, limits).is_some_and(|level| game.move_number() > level.book_moves)
        || random.random_ratio(options.book_ignore_rate, 100)
    {
        return None;
    }
    let report = |fault: String| request.send(Event::Fault(fault.to_message()));
    let mut moves = playable(&book.look_up(game.position(), options.flipped_book, report)?, game, report);
    moves.retain(|listed| limits.search_moves.is_empty() || limits.search_moves.contains(&listed.mv));
    let mut allowance = 0;
    if let Some(fitting) = fitting {
        let least = moves.first()?.value_or_zero().saturating_sub(STYLE_ALLOWANCE);
        moves.retain(|listed| fitting.contains(&listed.mv) && listed.value_or_zero() >= least);
        moves.first()?;
        allowance = if options.book_style == BookStyle::RangingRook { STYLE_ALLOWANCE } else { 0 };
    }
    let rules = ChoiceRules {
        is_narrow: options.narrow_book,
        min_depth: options.book_depth_limit,
        tolerance: options.book_eval_diff,
        min_values: [options.book_eval_black_limit, options.book_eval_white_limit]
            .map(|limit| limit - allowance),
        weighs_counts: options.consider_book_move_count,
    };
    let kept = rules.candidates(moves.clone(), game.position().side_to_move());
    let kept = kept.inspect_err(|reason| request.notice(format!("leaving the book: {reason}"))).ok()?;
    let chosen = rules.pick(&kept, &mut random)?;
    // Hosts take the first line for that of the move played.
    moves.sort_by_key(|listed| listed.mv != chosen.mv);
    let lines = moves.iter().take(options.multi_pv).map(|listed| line(book, game, listed, options)).collect();
    request.send(Event::Progress(Progress {
        elapsed: request.clock.elapsed(),
        nodes: 0,
        table_use: 0,
        lines,
    }));
    let ponder = chosen.reply.or_else(|| continuation(book, game, chosen, 2, options).get(1).copied());
    Some(Decision::Play { mv: chosen.mv, ponder })
}

fn line(book: &Source, game: &Game, listed: &BookMove, options: &Options) -> PvLine {
    let (depth, moves) =
        (listed.depth.unwrap_or(0).max(1), continuation(book, game, listed, options.book_pv_moves, options));
    PvLine {
        depth,
        selective_depth: depth,
        score: Some(Score::of(Outcome::of_stored(listed.value_or_zero()))),
        moves,
    }
}

/// `first` and then the first move of each position, each with its listed reply, up to `plies` in all.
fn continuation(book: &Source, game: &Game, first: &BookMove, plies: usize, options: &Options) -> Vec<Move> {
    let (mut game, mut moves) = (game.clone(), Vec::new());
    // The last is played first.
    let pair = |listed: &BookMove| listed.reply.into_iter().chain([listed.mv]).collect::<Vec<_>>();
    let mut coming = pair(first);
    while let Some(mv) = coming.pop().filter(|&mv| moves.len() < plies && game.play(mv).is_ok()) {
        moves.push(mv);
        if coming.is_empty() {
            let entry = book.look_up(game.position(), options.flipped_book, drop);
            coming =
                entry.and_then(|entry| playable(&entry, &game, drop).first().map(pair)).unwrap_or_default();
        }
    }
    moves
}
