//! What `analyse` prints. A row is about the last of the `reviews` so far.

use crate::notation::printable;
use crate::record::{Style, line_text, padded};
use crate::rules::{Color, Game, Move};
use crate::study::{PositionReview, Severity, review_move};
use serde_json::json;

/// Of the best line, in the table.
const PLIES_SHOWN: usize = 4;

/// The number of the last move, the move, and the reviews before and after it.
fn last_move<'a>(
    game: &Game,
    reviews: &'a [PositionReview],
) -> Option<(u64, Move, &'a PositionReview, &'a PositionReview)> {
    let ([.., before, after], index) = (reviews, reviews.len().checked_sub(2)?) else { return None };
    Some((u64::from(game.first_move_number()) + index as u64, game.moves()[index], before, after))
}

pub fn json(source: &str, game: &Game, reviews: &[PositionReview]) -> Option<String> {
    let (ply, mv, before, after) = last_move(game, reviews)?;
    let (remarks, line) =
        (review_move(before, mv, after), before.line.iter().map(Move::to_string).collect::<Vec<_>>());
    let fields = json!({
        "source": source,
        "ply": ply,
        "move": mv.to_string(),
        "score": after.score,
        "mate": after.mate_in,
        "best": line.first(),
        "best_score": before.score,
        "line": line,
        "mistake": remarks.mistake,
        "missed_mate": remarks.misses_mate,
        "threat": remarks.threatens_mate,
    });
    Some(fields.to_string())
}

fn score(review: &PositionReview) -> String {
    let winner = if review.score > 0 { '+' } else { '-' };
    match review.mate_in {
        Some(plies) => format!("{winner}mate {}", plies.abs()),
        None if review.is_won() => format!("{winner}win"),
        None => format!("{:+}", review.score),
    }
}

pub fn row(game: &Game, reviews: &[PositionReview], in_usi: bool) -> String {
    let Some((ply, mv, before, after)) = last_move(game, reviews) else {
        return format!(
            "     Move             Score  Remark                  Best was\n     (start)      {:>9}",
            score(&reviews[0])
        );
    };
    let last_square = reviews.len().checked_sub(3).map(|index| game.moves()[index].to());
    let move_text = |moves: &[Move]| match in_usi {
        true => crate::notation::line_text(moves),
        false => line_text(&before.position, moves, last_square, Style::Words).join(" "),
    };
    let review = review_move(before, mv, after);
    let remarks = [
        review.mistake.map(|mistake| format!("{} {}", mistake.sign(), mistake.japanese())),
        review.misses_mate.then(|| format!("{}手詰逃し", before.line.len())),
        review.threatens_mate.then(|| "詰めろ".into()),
    ];
    let remarks = padded(&remarks.into_iter().flatten().collect::<Vec<_>>().join(" "), 24);
    let best = move_text(&before.line[..before.line.len().min(PLIES_SHOWN)]);
    format!("{ply:4} {}{:>9}  {remarks}{best}", padded(&move_text(&[mv]), 13), score(after))
}

pub fn summary(game: &Game, reviews: &[PositionReview], names: [Option<&str>; 2]) -> String {
    let line = |color: Color| {
        let own =
            reviews.windows(2).zip(game.moves()).filter(|(pair, _)| pair[0].position.side_to_move() == color);
        let remarks: Vec<_> = own.map(|(pair, &mv)| review_move(&pair[0], mv, &pair[1])).collect();
        let [dubious, mistakes, blunders] = [Severity::Dubious, Severity::Mistake, Severity::Blunder]
            .map(|mistake| remarks.iter().filter(|remarks| remarks.mistake == Some(mistake)).count());
        let missed = remarks.iter().filter(|remarks| remarks.misses_mate).count();
        let name = names[color.index()].map_or_else(String::new, |name| format!(" ({})", printable(name)));
        format!(
            "{color:?}{name}: dubious {dubious}, mistakes {mistakes}, blunders {blunders}, missed mates {missed}"
        )
    };
    format!("Scores are for Black, and a pawn is 100.\n{}", Color::BOTH.map(line).join("\n"))
}
