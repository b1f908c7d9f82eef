//! A review as comments in the record, in the form that ShogiGUI writes and ShogiHome reads too.

use super::{PositionReview, review_move};
use crate::record::{Evaluation, Record, Style, line_text};
use crate::rules::{Color, Move};
use std::time::Duration;

/// After the `*` of a comment.
const ANALYSIS: &str = "*解析 ";

/// `reviews` are of the start and of the position after each of `moves`, the main line. Earlier comments stay.
pub fn annotate(record: &mut Record, moves: &[Move], reviews: &[PositionReview], time: Duration) {
    let nodes: Vec<_> = record.main_line().collect();
    let number = record.nodes[0].comments.iter().filter(|comment| comment.starts_with(ANALYSIS)).count();
    let square_before = |ply: usize| ply.checked_sub(1).map(|earlier| moves[earlier].to());
    for (ply, (review, node)) in reviews.iter().zip(nodes).enumerate() {
        let comments = &mut record.nodes[node].comments;
        if let Some(earlier) = ply.checked_sub(1) {
            let (before, remarks) =
                (&reviews[earlier], review_move(&reviews[earlier], moves[earlier], review));
            let better =
                line_text(&before.position, &before.line, square_before(earlier), Style::Words).concat();
            comments.extend(remarks.mistake.map(|mistake| format!("{}。最善は{better}", mistake.japanese())));
            comments
                .extend(remarks.misses_mate.then(|| format!("{}手詰を逃した。{better}", before.line.len())));
            comments.extend(remarks.threatens_mate.then(|| "詰めろ".into()));
        }
        let score = match review.mate_in {
            Some(plies) => format!("{}詰 {}", if review.score > 0 { '+' } else { '-' }, plies.abs()),
            None => review.score.to_string(),
        };
        // Readers take the line apart from the game, so it cannot start with 同.
        let line = line_text(&review.position, &review.line, None, Style::Origins).join(" ");
        let (minutes, seconds) = (time.as_secs() / 60, time.as_secs_f64() % 60.0);
        let PositionReview { depth, nodes, .. } = review;
        let line = if line.is_empty() { line } else { format!(" 読み筋 {line}") };
        comments.push(format!("{ANALYSIS}{number} 時間 {minutes:02}:{seconds:04.1} 深さ {depth} ノード数 {nodes} 評価値 {score}{line}"));
        let winner = if review.score > 0 { Color::Black } else { Color::White };
        let mate = review.mate_in.map(|plies| Evaluation::Mate { winner, plies: plies.unsigned_abs() });
        comments.extend(mate.and_then(Evaluation::analysis_mate_comment));
    }
}
