//! What `analyse` prints. Each function tells of the last of the `looks` so far.

use crate::notation::printable;
use crate::record::{Style, line_text, padded};
use crate::rules::{Color, Game, Move};
use crate::study::{Blemish, Look, judge};
use serde_json::json;

/// Of the best line, in the table.
const PLIES_SHOWN: usize = 4;

/// The number of the last move, the move, and the looks before and after it.
fn last_move<'a>(game: &Game, looks: &'a [Look]) -> Option<(u64, Move, &'a Look, &'a Look)> {
    let ([.., before, after], index) = (looks, looks.len().checked_sub(2)?) else { return None };
    Some((u64::from(game.first_move_number()) + index as u64, game.moves()[index], before, after))
}

pub fn json(source: &str, game: &Game, looks: &[Look]) -> Option<String> {
    let (ply, mv, before, after) = last_move(game, looks)?;
    let (verdicts, line) =
        (judge(before, mv, after), before.line.iter().map(Move::to_string).collect::<Vec<_>>());
    let fields = json!({
        "source": source,
        "ply": ply,
        "move": mv.to_string(),
        "score": after.score,
        "mate": after.mate_in,
        "best": line.first(),
        "best_score": before.score,
        "line": line,
        "mistake": verdicts.blemish,
        "missed_mate": verdicts.misses_mate,
        "threat": verdicts.threatens_mate,
    });
    Some(fields.to_string())
}

fn score(look: &Look) -> String {
    let winner = if look.score > 0 { '+' } else { '-' };
    match look.mate_in {
        Some(plies) => format!("{winner}mate {}", plies.abs()),
        None if look.is_won() => format!("{winner}win"),
        None => format!("{:+}", look.score),
    }
}

pub fn row(game: &Game, looks: &[Look], in_usi: bool) -> String {
    let Some((ply, mv, before, after)) = last_move(game, looks) else {
        return format!(
            "     Move             Score  Remark                  Best was\n     (start)      {:>9}",
            score(&looks[0])
        );
    };
    let last_square = looks.len().checked_sub(3).map(|index| game.moves()[index].to());
    let words = |moves: &[Move]| match in_usi {
        true => crate::notation::line_text(moves),
        false => line_text(&before.position, moves, last_square, Style::Words).join(" "),
    };
    let verdicts = judge(before, mv, after);
    let remarks = [
        verdicts.blemish.map(|blemish| format!("{} {}", blemish.sign(), blemish.japanese())),
        verdicts.misses_mate.then(|| format!("{}手詰逃し", before.line.len())),
        verdicts.threatens_mate.then(|| "詰めろ".into()),
    ];
    let remarks = padded(&remarks.into_iter().flatten().collect::<Vec<_>>().join(" "), 24);
    let best = words(&before.line[..before.line.len().min(PLIES_SHOWN)]);
    format!("{ply:4} {}{:>9}  {remarks}{best}", padded(&words(&[mv]), 13), score(after))
}

pub fn summary(game: &Game, looks: &[Look], names: [Option<&str>; 2]) -> String {
    let line = |color: Color| {
        let own =
            looks.windows(2).zip(game.moves()).filter(|(pair, _)| pair[0].position.side_to_move() == color);
        let verdicts: Vec<_> = own.map(|(pair, &mv)| judge(&pair[0], mv, &pair[1])).collect();
        let [dubious, mistakes, blunders] = [Blemish::Dubious, Blemish::Mistake, Blemish::Blunder]
            .map(|blemish| verdicts.iter().filter(|verdicts| verdicts.blemish == Some(blemish)).count());
        let missed = verdicts.iter().filter(|verdicts| verdicts.misses_mate).count();
        let name = names[color.index()].map_or_else(String::new, |name| format!(" ({})", printable(name)));
        format!(
            "{color:?}{name}: dubious {dubious}, mistakes {mistakes}, blunders {blunders}, missed mates {missed}"
        )
    };
    format!("Scores are for Black, and a pawn is 100.\n{}", Color::BOTH.map(line).join("\n"))
}
