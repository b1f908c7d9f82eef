//! `kyogeki analyse`: reviews of games. `report` is what it prints, and `files` what it writes.

mod files;
mod report;

use super::batch::{Jobs, progress_bar, seconds};
use super::in_order::{Results, work_in_order};
use super::inputs::{Inputs, has_several};
use super::{Faults, Settings};
use crate::notation::printable;
use crate::rules::Game;
use crate::study::{BlockingEngine, PositionReview, review_position};
use files::{Files, GameUnderReview};
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  kyogeki analyse game.kif
  kyogeki analyse game.csa --time 5 --output reviewed.kif --graph game.svg
  kyogeki analyse games/ --output reviewed/ --graph reviewed/";

/// Score every move of each game, and mark mistakes, missed mates and threats of mate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Record files, folders of them, files of USI lines, a quoted USI line, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The time to search each position; looking for mates may take half as much again
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    time: Duration,
    /// Write the game with the review as comments, in the format of the extension or else as KIF; for several games, a folder
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Draw the evaluation as SVG; for several games, in this folder
    #[arg(long, value_name = "PATH")]
    graph: Option<PathBuf>,
    /// Show moves as USI writes them, and not in Japanese
    #[arg(long)]
    usi: bool,
    /// Print one JSON object for each move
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
    let (output, graph) = (arguments.output.as_deref(), arguments.graph.as_deref());
    let files = Files::open(output, graph, arguments.time, several, &inputs)?;
    let tasks = items.flat_map(|item| {
        let reviewed_game = Arc::new(GameUnderReview { game: item.record.game(), item });
        positions(reviewed_game.game.clone()).map(move |so_far| (reviewed_game.clone(), so_far))
    });
    let new_worker = |_| {
        let mut engine = BlockingEngine::new(options.clone());
        move |(reviewed_game, so_far): (Arc<GameUnderReview>, Game)| {
            let review = review_position(&mut engine, &so_far, arguments.time);
            engine.faults.drain(..).for_each(|fault| faults.report_once(fault));
            Reviewed { reviewed_game, ply: so_far.moves().len(), review }
        }
    };
    let workers = (arguments.jobs.count() / options.threads).max(1);
    let consume = |results: &mut _| print_and_save(arguments, several, results, files, faults);
    faults.status_after(work_in_order(workers, tasks, new_worker, consume))
}

struct Reviewed {
    reviewed_game: Arc<GameUnderReview>,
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
    let (bar, mut next) = (progress_bar(0, "positions"), results.next());
    while let Some(reviewed_game) = next.as_ref().map(|first| first.reviewed_game.clone()) {
        let (GameUnderReview { item, game }, mut reviews) = (&*reviewed_game, Vec::new());
        let (source, length) = (printable(&item.source), game.moves().len() + 1);
        bar.reset();
        bar.set_length(length as u64);
        bar.set_message(source.clone());
        if several && !arguments.json {
            bar.suspend(|| results.print(&source));
        }
        while let Some(Reviewed { ply, review, .. }) =
            next.take_if(|it| Arc::ptr_eq(&it.reviewed_game, &reviewed_game))
        {
            // A run that is cut short can leave a gap, and a move is judged from both its positions.
            if ply == reviews.len() {
                reviews.push(review);
                bar.inc(1);
                let row = match arguments.json {
                    true => report::json(&item.source, game, &reviews),
                    false => Some(report::row(game, &reviews, arguments.usi)),
                };
                bar.suspend(|| row.iter().for_each(|row| results.print(row)));
            }
            if ply + 1 == length {
                break;
            }
            next = results.next();
        }
        bar.suspend(|| {
            files.save(&reviewed_game, &reviews, faults);
            if !arguments.json {
                let summary = report::summary(game, &reviews, item.record.names());
                results.print(&format!("\n{summary}{}", if several { "\n" } else { "" }));
            }
        });
        next = next.or_else(|| results.next());
    }
    bar.finish_and_clear();
    files.finish(results.is_cut_short(), faults)
}

/// The game before its first move, and after each.
fn positions(game: Game) -> impl Iterator<Item = Game> + Send {
    std::iter::successors(Some(Game::new(game.start().clone(), game.first_move_number())), move |so_far| {
        let mut next = so_far.clone();
        next.play(*game.moves().get(so_far.moves().len())?).ok().map(|()| next)
    })
}
