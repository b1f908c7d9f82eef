//! A match's games as record files, for people to open in a GUI.

use super::record::{MATE_SCORE, MAX_CENTIPAWNS};
use super::{Reason, Record, Side};
use crate::notation::parse_game;
use crate::record::{self, Ending, Evaluation, Format, Step};
use crate::rules::Color;
use std::time::Duration;

/// `names` are A's and B's. `None` if the stored moves do not make a game.
pub fn game_record(stored: &Record, names: &[String; 2], format: Format) -> Option<record::Record> {
    let mut game = parse_game(&stored.opening).ok()?;
    let opening = game.moves().len();
    stored.moves.iter().try_for_each(|text| game.play(text.parse().ok()?).ok())?;
    let mut record = record::Record::from(&game);
    let name = |side: Side| format!("{} ({side})", names[side.index()]);
    record.headers = vec![("先手".into(), name(stored.black)), ("後手".into(), name(stored.black.other()))];
    let mover =
        if game.position().side_to_move() == Color::Black { stored.black } else { stored.black.other() };
    let last = record.add(
        game.moves().len(),
        Step::End(ending(stored.reason, stored.winner.map(|winner| winner == mover))),
    );
    let detail = stored.detail.as_ref().map_or_else(String::new, |detail| format!(": {detail}"));
    record.nodes[last].comments.push(format!("{}{detail}", stored.reason));
    if let Some(winner) = stored.winner.filter(|_| record.nodes[last].step == Step::End(Ending::Suspended)) {
        record.nodes[last].comments.push(format!("{} wins", name(winner)));
    }
    for (node, &millis) in record.nodes[1 + opening..].iter_mut().zip(&stored.times_ms) {
        node.time = Some(Duration::from_millis(millis));
    }
    let first = if opening % 2 == 0 { game.start().side_to_move() } else { !game.start().side_to_move() };
    let players = [first, !first].into_iter().cycle();
    for ((node, score), player) in record.nodes[1 + opening..].iter_mut().zip(&stored.scores).zip(players) {
        node.comments
            .extend(score.iter().flat_map(|&score| evaluation(score, player).player_comments(format)));
    }
    Some(record)
}

/// `score` is as `player` reported it.
fn evaluation(score: i32, player: Color) -> Evaluation {
    if score.unsigned_abs() > MAX_CENTIPAWNS.unsigned_abs() {
        let plies = MATE_SCORE.unsigned_abs().saturating_sub(score.unsigned_abs());
        Evaluation::Mate { winner: if score > 0 { player } else { !player }, plies }
    } else {
        Evaluation::Centipawns(if player == Color::Black { score } else { -score })
    }
}

/// `mover_wins` is `None` in a draw.
fn ending(reason: Reason, mover_wins: Option<bool>) -> Ending {
    match (reason, mover_wins) {
        (Reason::Repetition, _) => Ending::Repetition,
        (Reason::MoveLimit, _) => Ending::MoveLimit,
        (_, None) => Ending::Impasse,
        (Reason::Declaration, _) => Ending::Declares,
        (Reason::Mate | Reason::NoLegalMove, _) => Ending::Mated,
        (Reason::Resignation | Reason::Adjudication | Reason::Try, Some(false)) => Ending::Resigns,
        (Reason::Time | Reason::Hang, Some(false)) => Ending::OutOfTime,
        // Records have no word for a side that is adjudged lost when it is not its turn.
        (Reason::Adjudication, Some(true)) => Ending::Suspended,
        (_, Some(true)) => Ending::WinsByFoul,
        (_, Some(false)) => Ending::LosesByFoul,
    }
}
