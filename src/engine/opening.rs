//! Playing from the book.

use super::job::Assignment;
use super::level::Level;
use super::paths::{executable_folder, find_under, resolve_path};
use super::{Assessment, Decision, Event, Limits, Line, Options, Progress};
use crate::book::{BookMove, ChoiceRules, Source, playable};
use crate::rules::{Game, Move};
use crate::search::Outcome;
use rand::RngExt;
use std::io;
use std::path::PathBuf;

const NO_BOOK: &str = "no_book";

/// The options that say which book is open.
#[derive(Clone, PartialEq, Eq)]
pub struct BookSetting {
    file: String,
    folder: String,
    prefers_disk: bool,
}

impl BookSetting {
    pub fn of(options: &Options) -> Self {
        let file = if options.own_book { &options.book_file } else { NO_BOOK }.to_owned();
        Self { file, folder: options.book_dir.clone(), prefers_disk: options.book_on_the_fly }
    }

    /// `None` if no book is wanted. `report` takes a message for each part that is left out.
    pub fn open(&self, report: impl FnMut(String)) -> Option<io::Result<Source>> {
        match self.file.as_str() {
            NO_BOOK => None,
            "" => Some(Ok(Source::BuiltIn)),
            _ => Some(Source::open(&self.path(), self.prefers_disk, report)),
        }
    }

    fn path(&self) -> PathBuf {
        let find = |file: &str| {
            let in_folder = |base: PathBuf| find_under(&find_under(&base, &self.folder)?, file);
            let mut bases = [PathBuf::from(".")].into_iter().chain(executable_folder());
            bases.find_map(in_folder).or_else(|| Some(resolve_path(file)).filter(|path| path.exists()))
        };
        // YaneuraOu also opens X.ybb for a missing X.db, and people's saved settings rely on it.
        let as_ybb = || find(&format!("{}.ybb", self.file.strip_suffix(".db")?));
        find(&self.file).or_else(as_ybb).unwrap_or_else(|| resolve_path(&self.file))
    }
}

/// Reports the book's lines and chooses among them, or leaves the move to the search.
pub fn consult(assignment: &Assignment, book: &Source, limits: &Limits) -> Option<Decision> {
    let (Assignment { game, options, .. }, mut random) = (assignment, rand::rng());
    if limits.infinite
        || game.move_number() > options.book_moves
        || Level::of(options, limits).is_some_and(|level| game.move_number() > level.book_moves)
        || random.random_ratio(options.book_ignore_rate, 100)
    {
        return None;
    }
    let report = |fault| assignment.send(Event::Fault(fault));
    let mut moves = playable(&book.look_up(game.position(), options.flipped_book, report)?, game, report);
    moves.retain(|listed| limits.search_moves.is_empty() || limits.search_moves.contains(&listed.mv));
    let rules = ChoiceRules {
        is_narrow: options.narrow_book,
        min_depth: options.book_depth_limit,
        tolerance: options.book_eval_diff,
        min_values: [options.book_eval_black_limit, options.book_eval_white_limit],
        weighs_counts: options.consider_book_move_count,
    };
    let kept = rules.candidates(moves.clone(), game.position().side_to_move());
    let kept = kept.inspect_err(|reason| assignment.notice(format!("leaving the book: {reason}"))).ok()?;
    let chosen = rules.pick(&kept, &mut random)?;
    // Hosts take the first line for that of the move played.
    moves.sort_by_key(|listed| listed.mv != chosen.mv);
    let lines = moves.iter().take(options.multi_pv).map(|listed| line(book, game, listed, options)).collect();
    assignment.send(Event::Progress(Progress {
        elapsed: assignment.clock.elapsed(),
        nodes: 0,
        table_use: 0,
        lines,
    }));
    let ponder = chosen.reply.or_else(|| continuation(book, game, chosen, 2, options).get(1).copied());
    Some(Decision::Play { mv: chosen.mv, ponder })
}

fn line(book: &Source, game: &Game, listed: &BookMove, options: &Options) -> Line {
    let (depth, moves) =
        (listed.depth.unwrap_or(0).max(1), continuation(book, game, listed, options.book_pv_moves, options));
    Line {
        depth,
        selective_depth: depth,
        score: Some(Assessment::from(Outcome::of_stored(listed.value_or_zero()))),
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
