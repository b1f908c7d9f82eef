//! `kyogeki analyse`: reviews of games. `report` is what it prints of a game and `players` of each player, and
//! `files` is what it writes.

mod files;
mod players;
mod report;

use super::batch::{Jobs, progress_bar, seconds};
use super::in_order::{Results, work_in_order};
use super::inputs::{Inputs, Item, has_several};
use super::{Faults, Settings};
use crate::messages::message;
use crate::notation::printable;
use crate::rules::{Game, Move};
use crate::study::{
    BlockingEngine, GameReview, Players, PositionReview, positions_to_review, review_position,
};
use files::{Files, Paths};
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  kyogeki analyse game.kif --html game.html
  kyogeki analyse game.csa --time 5 --output reviewed.kif --graph game.svg
  kyogeki analyse games/ --output reviewed/ --html reviewed/ --summary";

/// Score every move of each game, and mark mistakes, missed mates and brinkmates, and threats of mate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of USI lines, a quoted USI line, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The time to search each position; looking for mates and brinkmates may take most of that again
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    time: Duration,
    #[command(flatten)]
    paths: Paths,
    /// Print only the summary by player
    #[arg(long)]
    summary: bool,
    /// Show moves as USI writes them, and not in Japanese
    #[arg(long)]
    usi: bool,
    /// Print one JSON object for each move, or with --summary for each player
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    settings: Settings,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let faults = &Faults::default();
    let (options, inputs) = (arguments.settings.options(faults), Inputs::find(&arguments.inputs, faults));
    let (several, items) = has_several(inputs.playable_items(faults));
    let mut items = items.peekable();
    if items.peek().is_none() {
        return Ok(ExitCode::FAILURE);
    }
    let files = Files::open(&arguments.paths, arguments.usi, several, &inputs)?;
    let tasks = items.flat_map(|item| {
        let item = Arc::new(item);
        positions_to_review(item.record.game()).map(move |position| (item.clone(), position))
    });
    let new_worker = |_| {
        let mut engine = BlockingEngine::new(options.clone());
        move |(item, (so_far, played)): (Arc<Item>, (Game, Option<Move>))| {
            let review = review_position(&mut engine, &so_far, played, arguments.time);
            engine.faults.drain(..).for_each(|fault| faults.report_once(fault));
            Reviewed { item, ply: so_far.moves().len(), review }
        }
    };
    let workers = (arguments.jobs.count() / options.threads).max(1);
    let consume = |results: &mut _| print_and_save(arguments, several, results, files, faults);
    faults.status_after(work_in_order(workers, tasks, new_worker, consume))
}

struct Reviewed {
    item: Arc<Item>,
    /// The moves that lead to the position.
    ply: usize,
    review: PositionReview,
}

fn print_and_save(
    arguments: &Arguments,
    several: bool,
    results: &mut Results<Reviewed>,
    mut files: Files,
    faults: &Faults,
) -> io::Result<()> {
    let (bar, mut next) = (progress_bar(0, message!("analyse-unit")), results.next());
    let (mut players, prints_table) = (Players::default(), !arguments.json && !arguments.summary);
    while let Some(item) = next.as_ref().map(|first| first.item.clone()) {
        let mut game = GameReview::new(item.record.game(), arguments.time);
        let (source, length) = (printable(&item.source), game.game().moves().len() + 1);
        bar.reset();
        bar.set_length(length as u64);
        bar.set_message(source.clone());
        if several && prints_table {
            bar.suspend(|| results.print(&source));
        }
        while let Some(Reviewed { ply, review, .. }) = next.take_if(|it| Arc::ptr_eq(&it.item, &item)) {
            // A run that is cut short can leave a gap, and a move is judged from both its positions.
            if ply == game.positions().len() {
                game.push(review);
                bar.inc(1);
                let row = match (arguments.summary, arguments.json) {
                    (true, _) => None,
                    (_, true) => game.move_to(ply).map(|judged| report::json(&item.source, judged)),
                    (_, false) => Some(report::row(&game, ply, arguments.usi)),
                };
                bar.suspend(|| row.iter().for_each(|row| results.print(row)));
            }
            if ply + 1 == length {
                break;
            }
            next = results.next();
        }
        bar.suspend(|| {
            if !game.positions().is_empty() {
                files.save(&item, &game, faults);
                players.add(&game, item.record.names());
            }
            if prints_table {
                let summary = report::summary(&game, item.record.names(), arguments.usi);
                results.print(&format!("\n{summary}{}", if several { "\n" } else { "" }));
            }
        });
        next = next.or_else(|| results.next());
    }
    bar.finish_and_clear();
    let summaries = players.summaries();
    if arguments.summary && arguments.json {
        summaries.iter().for_each(|summary| results.print(&players::json(summary)));
    } else if arguments.summary || several && prints_table {
        results.print(&players::table(&summaries));
    }
    files.finish(results.is_cut_short(), faults)
}
