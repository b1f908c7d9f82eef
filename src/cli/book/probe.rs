//! `kyogeki book probe`: what a book says of a position.

use crate::book::{BookMove, Source, playable};
use crate::cli::{Faults, warn};
use crate::notation::{parse_game, printable};
use crate::rules::Game;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki book probe mine.db
  kyogeki book probe built-in \"startpos moves 7g7f 3c3d\" --json";
const BUILT_IN: &str = "built-in";

/// List a book's playable moves in one position, in the order that the engine ranks them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A .db, .ybb, Apery .bin or .sbk file, or the word built-in
    book: PathBuf,
    /// An SFEN or startpos, either of which moves may follow
    #[arg(default_value = "startpos", value_parser = parse_game)]
    position: Game,
    /// Print one JSON object for each move
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> io::Result<ExitCode> {
    let (Arguments { book, position: game, json }, faults, mut out) =
        (arguments, Faults::default(), io::stdout());
    let report = |fault| faults.report(fault);
    let source =
        if book.as_os_str() == BUILT_IN { Source::BuiltIn } else { Source::open(book, false, report)? };
    let Some(entry) = source.look_up(game.position(), true, report) else {
        warn("the book has no move in this position");
        return Ok(faults.status());
    };
    if !json {
        entry.comments.iter().try_for_each(|comment| writeln!(out, "# {}", printable(comment)))?;
        writeln!(out, "move   reply   value  depth     count")?;
    }
    for BookMove { mv, reply, value, depth, count, comments } in playable(&entry, game, report) {
        let (mv, reply) = (mv.to_string(), reply.map(|reply| reply.to_string()));
        if *json {
            let fields = serde_json::json!({
                "move": mv, "reply": reply, "value": value, "depth": depth, "count": count, "comments": comments,
            });
            writeln!(out, "{fields}")?;
        } else {
            let [reply, value, depth] =
                [reply, value.map(|value| value.to_string()), depth.map(|depth| depth.to_string())]
                    .map(|field| field.unwrap_or_else(|| "-".into()));
            let row = format!(
                "{mv:6} {reply:6} {value:>6} {depth:>6} {count:9}  {}",
                printable(&comments.join(" "))
            );
            writeln!(out, "{}", row.trim_end())?;
        }
    }
    Ok(faults.status())
}
