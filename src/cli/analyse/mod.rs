//! `kyogeki analyse`: a review of one game.

mod report;

use super::batch::{Jobs, progress_bar, seconds};
use super::destination::Destination;
use super::in_order::work_in_order;
use super::inputs::{Inputs, Item, tell_if_several};
use super::{Faults, Settings, output};
use crate::rules::Game;
use crate::study::{Desk, annotate, draw, look};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  kyogeki analyse game.kif
  kyogeki analyse game.csa --time 5 --output reviewed.kif --graph game.svg";

/// Score every move of a game, and mark mistakes, missed mates and threats of mate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A record file, a quoted USI line, or - for standard input
    input: PathBuf,
    /// The time to search each position; looking for mates may take half as much again
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    time: Duration,
    /// Write the game with the review as comments, in the format of the extension or else as KIF
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw the evaluation as SVG
    #[arg(long, value_name = "FILE")]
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
    let faults = Faults::default();
    let (options, inputs) =
        (arguments.settings.options(&faults), Inputs::find(std::slice::from_ref(&arguments.input), &faults));
    let (several, mut items) = tell_if_several(inputs.playable_items(&faults));
    let Some(Item { source, name, mut record, .. }) = items.next() else { return Ok(ExitCode::FAILURE) };
    if several {
        return Err(io::Error::other(format!(
            "{}: it holds several games, and analyse takes one",
            arguments.input.display()
        )));
    }
    let open = |path: &PathBuf| Destination::by_extension(path, false, &inputs);
    let destination = arguments.output.as_ref().map(open).transpose()?;
    arguments
        .graph
        .iter()
        .try_for_each(|path| output::check(path, inputs.files().chain(arguments.output.as_deref())))?;

    let (game, mut looks) = (record.game(), Vec::new());
    let bar = progress_bar(game.moves().len() as u64 + 1, "positions");
    let deliver = |look| {
        looks.push(look);
        bar.inc(1);
        let row = if arguments.json {
            report::json(&game, &looks)
        } else {
            Some(report::row(&game, &looks, arguments.usi))
        };
        bar.suspend(|| row.iter().try_for_each(|row| writeln!(io::stdout(), "{row}")))
    };
    let new_hand = |_| {
        let (mut desk, faults) = (Desk::new(options.clone()), &faults);
        move |stage: Game| {
            let look = look(&mut desk, &stage, arguments.time);
            desk.faults.drain(..).for_each(|fault| faults.report_once(fault));
            look
        }
    };
    work_in_order((arguments.jobs.count() / options.threads).max(1), stages(&game), new_hand, deliver)?;
    bar.finish_and_clear();
    arguments.graph.iter().try_for_each(|path| output::save(path, draw(&game, &looks, record.names())?))?;
    if let Some(mut destination) = destination {
        annotate(&mut record, game.moves(), &looks, arguments.time);
        destination.put(&record, &source, &name)?;
        destination.finish()?;
    }
    if !arguments.json {
        writeln!(io::stdout(), "\n{}", report::summary(&game, &looks, record.names()))?;
    }
    Ok(faults.status())
}

/// The game before its first move, and after each.
fn stages(game: &Game) -> impl Iterator<Item = Game> + Send {
    std::iter::successors(Some(Game::new(game.start().clone(), game.first_move_number())), |stage| {
        let mut next = stage.clone();
        next.play(*game.moves().get(stage.moves().len())?).ok().map(|()| next)
    })
}
