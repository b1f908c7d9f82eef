//! `kyogeki book build`: a book from games, or by search.

use super::save::save;
use crate::book::{Book, GrowthSettings, MemoryCheck, MoveCounter, grow};
use crate::cli::batch::{Jobs, LoadedSettings, on_threads, progress_bar};
use crate::cli::inputs::Inputs;
use crate::cli::{Faults, Settings, output, warn};
use crate::files::with_suffix;
use crate::rules::{Game, Position};
use clap::value_parser;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki book build games/ --min-count 2 --output mine.db
  kyogeki book build --positions 2000 --depth 14 --openings lines.txt --output searched.db

A search is saved beside the output, in FILE.part. After an interruption, the same command goes on.
Of the options, EvalDir and FV_SCALE apply.";

/// Make a book: from games if any are given, and otherwise by search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Games whose moves are counted: record files, folders of them, files of USI lines, or -
    #[arg(value_name = "INPUT", conflicts_with_all = ["positions", "depth", "lines", "openings"])]
    games: Vec<PathBuf>,
    /// The book to write
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// How many plies the book reaches into a game
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = value_parser!(u16).range(1..=512))]
    plies: u16,
    /// From games: leave out moves that were played less often
    #[arg(long, value_name = "N", default_value_t = 1, requires = "games")]
    min_count: u64,
    /// By search: the positions to search
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u32).range(1..=10_000_000))]
    positions: u32,
    /// By search: the depth in plies
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = value_parser!(u32).range(1..=64))]
    depth: u32,
    /// By search: the best moves to list in each position
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u16).range(1..=600))]
    lines: u16,
    /// By search: grow the book from these games, every move of which is valued and answered
    #[arg(long, value_name = "INPUT")]
    openings: Vec<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let faults = Faults::default();
    let inputs = Inputs::find(&[&arguments.games[..], &arguments.openings].concat(), &faults);
    output::check(&arguments.output, inputs.files())?;
    let mut games = inputs.games(&faults);
    if arguments.games.is_empty() {
        let work = with_suffix(&arguments.output, ".part");
        output::check(&work, inputs.files())?;
        let (book, unused) = search(arguments, games, &work, &faults)?;
        save(&book, &arguments.output, arguments.json)?;
        if unused > 0 {
            warn(&format!(
                "{} is kept, since it has {unused} searched positions that this book lacks",
                work.display()
            ));
        } else {
            // A short run has left no such file.
            _ = std::fs::remove_file(work);
        }
    } else {
        let mut counter = MoveCounter::new(arguments.plies.into());
        games.try_for_each(|game| counter.count(&game))?;
        let book = counter.finish(arguments.min_count);
        if book.positions() == 0 {
            return Err(io::Error::other("no move was played often enough, so no book is written"));
        }
        save(&book, &arguments.output, arguments.json)?;
    }
    Ok(faults.status())
}

/// Also gives the number of positions in `work` that the book did not use.
fn search(
    arguments: &Arguments,
    games: impl Iterator<Item = Game>,
    work: &Path,
    faults: &Faults,
) -> io::Result<(Book, usize)> {
    let (mut openings, mut memory) = (Vec::new(), MemoryCheck::default());
    for game in games {
        memory.ensure(size_of::<Game>() + 2 * size_of_val(game.repetition_states()))?;
        memory.push(&mut openings, game)?;
    }
    if arguments.openings.is_empty() {
        openings.push(Game::new(Position::start(), 1));
    } else if openings.is_empty() {
        return Err(io::Error::other("no opening could be read, so no book is written"));
    }
    let Arguments { positions, depth, lines, plies, .. } = *arguments;
    let growth =
        GrowthSettings { positions: positions as usize, depth, lines: lines.into(), plies: plies.into() };
    let (loaded, bar) =
        (LoadedSettings::load(&arguments.settings, faults)?, progress_bar(positions.into(), "positions"));
    let book = on_threads(arguments.jobs.count(), || {
        grow(&growth, &openings, loaded.evaluation(), work, |done| bar.set_position(done as u64))
    });
    bar.finish_and_clear();
    book
}
