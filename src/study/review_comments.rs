//! A review as comments in the record, in the form that ShogiGUI writes and ShogiHome reads too.

use super::{Look, judge};
use crate::record::{Evaluation, Record, Style, line_text};
use crate::rules::{Color, Move};
use std::time::Duration;

/// After the `*` of a comment.
const ANALYSIS: &str = "*解析 ";

/// `looks` are of the start and of the position after each of `moves`, the main line. Earlier comments stay.
pub fn annotate(record: &mut Record, moves: &[Move], looks: &[Look], time: Duration) {
    let nodes: Vec<_> = record.main_line().collect();
    let number = record.nodes[0].comments.iter().filter(|comment| comment.starts_with(ANALYSIS)).count();
    let square_before = |ply: usize| ply.checked_sub(1).map(|earlier| moves[earlier].to());
    for (ply, (look, node)) in looks.iter().zip(nodes).enumerate() {
        let comments = &mut record.nodes[node].comments;
        if let Some(earlier) = ply.checked_sub(1) {
            let (before, verdicts) = (&looks[earlier], judge(&looks[earlier], moves[earlier], look));
            let better =
                line_text(&before.position, &before.line, square_before(earlier), Style::Words).concat();
            comments
                .extend(verdicts.blemish.map(|blemish| format!("{}。最善は{better}", blemish.japanese())));
            comments
                .extend(verdicts.misses_mate.then(|| format!("{}手詰を逃した。{better}", before.line.len())));
            comments.extend(verdicts.threatens_mate.then(|| "詰めろ".into()));
        }
        let score = match look.mate_in {
            Some(plies) => format!("{}詰 {}", if look.score > 0 { '+' } else { '-' }, plies.abs()),
            None => look.score.to_string(),
        };
        // Readers take the line apart from the game, so it cannot start with 同.
        let line = line_text(&look.position, &look.line, None, Style::Origins).join(" ");
        let (minutes, seconds) = (time.as_secs() / 60, time.as_secs_f64() % 60.0);
        let Look { depth, nodes, .. } = look;
        let line = if line.is_empty() { line } else { format!(" 読み筋 {line}") };
        comments.push(format!("{ANALYSIS}{number} 時間 {minutes:02}:{seconds:04.1} 深さ {depth} ノード数 {nodes} 評価値 {score}{line}"));
        let winner = if look.score > 0 { Color::Black } else { Color::White };
        let mate = look.mate_in.map(|plies| Evaluation::Mate { winner, plies: plies.unsigned_abs() });
        comments.extend(mate.and_then(Evaluation::analysis_mate_comment));
    }
}
