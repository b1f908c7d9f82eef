//! What `analyse` prints of each player.

use super::report::rounded;
use crate::cli::common::language::{say, tr};
use crate::messages::{pad_end, pad_start, width};
use crate::notation::printable;
use crate::study::{Player, PlayerSummary, Tally};
use serde_json::json;

pub fn json(PlayerSummary { player, games, tally }: &PlayerSummary) -> String {
    let (name, side) = match player {
        Player::Named(name) => (Some(name), None),
        Player::Unnamed(color) => (None, Some(["black", "white"][color.index()])),
    };
    let [dubious, mistakes, blunders] = tally.mistakes;
    let fields = json!({
        "player": name,
        "side": side,
        "games": games,
        "moves": tally.moves,
        "match_rate": tally.match_rate().map(rounded),
        "mean_loss": tally.mean_loss().map(rounded),
        "dubious": dubious,
        "mistakes": mistakes,
        "blunders": blunders,
        "missed_mates": tally.missed_mates,
        "missed_brinkmates": tally.missed_brinkmates,
    });
    fields.to_string()
}

fn cells(PlayerSummary { player, games, tally }: &PlayerSummary) -> Vec<String> {
    let name = match player {
        Player::Named(name) => printable(name),
        Player::Unnamed(side) => tr!("analyse-unnamed", side),
    };
    let counts = tally.counts().map(|count| count.1.to_string());
    [name, games.to_string(), tally.moves.to_string()]
        .into_iter()
        .chain(tally.rate_texts())
        .chain(counts)
        .collect()
}

pub fn table(summaries: &[&PlayerSummary]) -> String {
    let mut headings = vec![tr!("analyse-player"), tr!("analyse-games"), tr!("analyse-moves")];
    headings.extend([tr!("review-match-rate"), tr!("review-mean-loss")]);
    headings.extend(Tally::default().counts().map(|count| say(&count.0)));
    let rows: Vec<_> = std::iter::once(headings).chain(summaries.iter().copied().map(cells)).collect();
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(widest).collect();
    let line = |row: &Vec<String>| {
        let figures = row.iter().zip(&widths).skip(1).map(|(cell, columns)| pad_start(cell, columns + 2));
        pad_end(&row[0], widths[0]) + &figures.collect::<String>()
    };
    Vec::from_iter(rows.iter().map(line)).join("\n")
}
