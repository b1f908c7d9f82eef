//! A review as comments and variations in the record. Scores are in the form that ShogiGUI writes and ShogiHome reads.

use super::earlier::{ANALYSIS, ENGINE, ENGINE_NAME, TAG, free_engine_number, remove_review};
use super::{GameReview, Mark, MoveReview, PositionReview, Tally};
use crate::messages::{Language, Message, ToMessage, japanese, message};
use crate::record::{Evaluation, Record, Step, Style, line_text};
use crate::rules::{Color, Move};
use std::time::Duration;

/// `review` is of the record's main line. It replaces an earlier review of ours, and all else stays.
pub fn annotate(record: &mut Record, review: &GameReview, language: Language) {
    remove_review(record);
    let (engine, nodes) = (free_engine_number(record), Vec::from_iter(record.main_line()));
    let tagged = |text: Message| format!("{TAG} {}", text.text(language));
    let rates = |color| Message::at(review.side_name(color), Tally::of_side(review, color).rates());
    record.nodes[0].comments.extend(Color::BOTH.map(rates).map(tagged));
    record.nodes[0].comments.push(format!("{ENGINE}{engine} {ENGINE_NAME}"));
    for (index, (position, &node)) in review.positions().iter().zip(&nodes).enumerate() {
        if let Some(judged) = review.move_to(index) {
            record.nodes[node].comments.extend(remarks(review, judged, language).into_iter().map(tagged));
            for (line, [first, last]) in variations(judged) {
                add_variation(record, nodes[index - 1], line, [tagged(first), tagged(last)]);
            }
        }
        record.nodes[node].comments.extend(analysis(position, engine, review.time));
    }
}

/// The terms of a KIF are Japanese in either language, so English gets a line that explains them.
fn remarks(review: &GameReview, judged: MoveReview, language: Language) -> Vec<Message> {
    let best = judged.in_japanese(&judged.before.line).concat();
    let in_japanese = |mark: Mark| match mark {
        Mark::Mistake(_) if !best.is_empty() => japanese!("review-comment-mistake", mark, line = best),
        Mark::MissedMate(plies) => japanese!("review-comment-missed-mate", plies, line = best),
        Mark::MissedBrinkmate(plies) => {
            let line = judged.in_japanese(judged.missed_brinkmate().unwrap_or_default()).concat();
            japanese!("review-comment-missed-brinkmate", plies, line)
        }
        _ => mark.to_message(),
    };
    let mut remarks: Vec<_> =
        judged.marks().map(|mark| Message::verbatim(in_japanese(mark).text(Language::Japanese))).collect();
    if language == Language::English && !remarks.is_empty() {
        remarks.push(Message::join(judged.marks(), "; "));
    }
    remarks.extend(review.fall(judged));
    remarks
}

/// Each with the comments on its first move and its last.
fn variations<'a>(judged: MoveReview<'a>) -> impl Iterator<Item = (&'a [Move], [Message; 2])> {
    let missed = judged.missed().map(|(mark, line)| match mark {
        Mark::MissedBrinkmate(_) => (line, [mark.line_name(), Mark::Brinkmate.to_message()]),
        _ => (line, [mark.line_name(), message!("review-line-ends-mate")]),
    });
    let best = judged.mistake().map(|severity| {
        let end = message!("review-line-ends", score = judged.before.score_text());
        (&judged.before.line[..], [Mark::Mistake(severity).line_name(), end])
    });
    // A line that began with the move played would run into the game, and could lengthen it.
    missed.into_iter().chain(best).filter(move |(line, _)| line.first() != Some(&judged.mv))
}

/// Moves that the record has already are not repeated.
fn add_variation(record: &mut Record, mut node: usize, mut line: &[Move], [first, last]: [String; 2]) {
    while let Some((&mv, rest)) = line.split_first() {
        let mut children = record.nodes[node].children.iter();
        let Some(&child) = children.find(|&&child| record.nodes[child].step == Step::Move(mv)) else {
            let start = record.add(node, Step::Move(mv));
            let end = record.add_line(start, rest);
            record.nodes[start].comments.push(first);
            return record.nodes[end].comments.push(last);
        };
        (node, line) = (child, rest);
    }
}

fn analysis(review: &PositionReview, engine: u32, time: Duration) -> impl Iterator<Item = String> {
    let score = match review.mate_in {
        Some(plies) => format!("{}詰 {}", if review.score > 0 { '+' } else { '-' }, plies.abs()),
        None => review.score.to_string(),
    };
    // Readers take the line apart from the game, so it cannot start with 同.
    let line = line_text(&review.position, &review.line, None, Style::Origins).join(" ");
    let line = if line.is_empty() { line } else { format!(" 読み筋 {line}") };
    let (minutes, seconds) = (time.as_secs() / 60, time.as_secs_f64() % 60.0);
    let PositionReview { depth, nodes, .. } = review;
    let found = format!(
        "{ANALYSIS}{engine} 時間 {minutes:02}:{seconds:04.1} 深さ {depth} ノード数 {nodes} 評価値 {score}{line}"
    );
    let winner = if review.score > 0 { Color::Black } else { Color::White };
    let mate = review.mate_in.map(|plies| Evaluation::Mate { winner, plies: plies.unsigned_abs() });
    std::iter::once(found).chain(mate.and_then(Evaluation::analysis_mate_comment))
}
