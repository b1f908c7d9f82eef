//! What `analyse` prints of one game.

use crate::cli::common::language::{say, tr};
use crate::messages::{Language, Message, ToMessage, message, pad_end, pad_start};
use crate::notation::{line_text, printable};
use crate::record::padded;
use crate::rules::{Color, Move};
use crate::study::{GameReview, Mark, MoveReview, Tally};
use serde_json::json;

/// Of the best line, in the table.
const PLIES_SHOWN: usize = 4;
const MOVE_COLUMNS: usize = 13;
const SCORE_COLUMNS: usize = 9;
const REMARK_COLUMNS: usize = 24;

/// A percentage in JSON.
pub fn rounded(percent: f64) -> f64 {
    (percent * 100.0).round() / 100.0
}

pub fn json(source: &str, judged: MoveReview) -> String {
    let MoveReview { before, after, .. } = judged;
    let in_usi = |moves: &[Move]| Vec::from_iter(moves.iter().map(Move::to_string));
    let fields = json!({
        "source": source,
        "ply": judged.number,
        "move": judged.mv.to_string(),
        "score": after.score,
        "mate": after.mate_in,
        "chance": rounded(after.chance(Color::Black)),
        "best": before.line.first().map(Move::to_string),
        "best_score": before.score,
        "line": in_usi(&before.line),
        "loss": rounded(judged.loss()),
        "mistake": judged.mistake(),
        "missed_mate": judged.missed_mate().is_some(),
        "missed_brinkmate": judged.missed_brinkmate().is_some(),
        "brinkmate": before.brinkmate.as_ref().map(|brinkmate| in_usi(&brinkmate.line)),
        "threat": judged.threatens_mate(),
    });
    fields.to_string()
}

fn moves_text(judged: MoveReview, moves: &[Move], in_usi: bool) -> String {
    if in_usi { line_text(moves) } else { judged.in_japanese(moves).join(" ") }
}

/// The row of the position of that index, under the headings if it is the start.
pub fn row(review: &GameReview, index: usize, in_usi: bool) -> String {
    let score = pad_start(&say(&review.positions()[index].score_text()), SCORE_COLUMNS);
    let Some(judged) = review.move_to(index) else {
        let [mv, start] = [tr!("analyse-move"), tr!("analyse-start")].map(|it| pad_end(&it, MOVE_COLUMNS));
        let heading = pad_start(&tr!("review-score"), SCORE_COLUMNS);
        let remark = pad_end(&tr!("analyse-remark"), REMARK_COLUMNS);
        return format!("     {mv}{heading}  {remark}{}\n     {start}{score}", tr!("analyse-best"));
    };
    // The terms are Japanese in either language, like the moves. The summary explains them.
    let remark = |mark: Mark| {
        let term = mark.to_message().text(Language::Japanese);
        if let Mark::Mistake(severity) = mark { format!("{} {term}", severity.sign()) } else { term }
    };
    let remarks = padded(&Vec::from_iter(judged.marks().map(remark)).join(" "), REMARK_COLUMNS);
    let best = &judged.before.line[..judged.before.line.len().min(PLIES_SHOWN)];
    format!("{}{score}  {remarks}{}", numbered(judged, in_usi), moves_text(judged, best, in_usi))
}

fn numbered(judged: MoveReview, in_usi: bool) -> String {
    format!("{:4} {}", judged.number, padded(&moves_text(judged, &[judged.mv], in_usi), MOVE_COLUMNS))
}

/// The missed mates and brinkmates with their whole lines, and each side's figures.
pub fn summary(review: &GameReview, names: [Option<&str>; 2], in_usi: bool) -> String {
    let missed = |judged: MoveReview| {
        let (mark, line) = judged.missed()?;
        Some(numbered(judged, in_usi) + &say(&Message::at(mark, moves_text(judged, line, in_usi))))
    };
    let mut lines: Vec<_> = review.moves().filter_map(missed).collect();
    if !lines.is_empty() {
        lines.push(String::new());
    }
    lines.push(tr!("analyse-scores", side = review.side_name(Color::Black)));
    for color in Color::BOTH {
        let (side, tally) = (review.side_name(color), Tally::of_side(review, color));
        let named = names[color.index()].map(|name| message!("analyse-side", side, name = printable(name)));
        let [dubious, mistakes, blunders] = tally.mistakes;
        let counts = message!("analyse-counts", dubious, mistakes, blunders, mates = tally.missed_mates);
        lines.push(say(&Message::at(named.unwrap_or(side), counts)));
        let rates = tr!("analyse-rates", rates = tally.rates(), brinkmates = tally.missed_brinkmates);
        lines.push(format!("  {rates}"));
    }
    lines.push(tr!("analyse-loss"));
    lines.join("\n")
}
