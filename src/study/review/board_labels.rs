//! The words around a board on a web page: the players, the pieces and moves as they are spoken, and a game's end.

use super::words::side_name;
use crate::messages::{Language, Message, ToMessage, message};
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Kind, Piece};
use serde_json::{Value, json};

const RANKS: [&str; 2] = ["abcdefghi", "一二三四五六七八九"];

/// `BoardLabels` of `web/src/board.ts`.
pub fn board_labels(record: &Record, language: Language, in_usi: bool) -> Value {
    let say = |text: Message| text.text(language);
    let sides = Color::BOTH.map(|color| say(side_name(&record.start, color)));
    let named = |kind: Kind| (Piece::new(Color::Black, kind).to_string(), say(kind.to_message()));
    // The script fills the places in braces.
    let [side, piece, from, to] = ["{side}", "{piece}", "{from}", "{to}"];
    json!({
        "board": say(message!("review-page-board")),
        "hands": sides.each_ref().map(|side| say(message!("review-page-hand", side))),
        "emptyHand": say(message!("review-page-empty-hand")),
        "ranks": RANKS[usize::from(!in_usi)],
        "players": players(record, language),
        "speech": {
            "sides": sides,
            "pieces": Value::from_iter((1..).map_while(Kind::from_index).map(named)),
            "ranks": say(Message::by_language(RANKS[0], RANKS[1])),
            "move": say(message!("review-page-spoken-move", side, piece, from, to)),
            "promotion": say(message!("review-page-spoken-promotion", side, piece, from, to)),
            "drop": say(message!("review-page-spoken-drop", side, piece, to)),
        },
    })
}

/// A player with no name is called by the side.
pub(super) fn players(record: &Record, language: Language) -> [String; 2] {
    let side = |color| side_name(&record.start, color).text(language);
    Color::BOTH.map(|color| record.names()[color.index()].map_or_else(|| side(color), String::from))
}

/// For the step after the last legal move, at the turn of `side`.
pub fn ending(step: &Step, side: Message) -> Option<Message> {
    Some(match step {
        Step::Start | Step::Move(_) => return None,
        Step::Pass => message!("review-page-pass", side),
        Step::Foul(..) | Step::End(Ending::LosesByFoul) => message!("review-page-loses-by-foul", side),
        Step::End(Ending::WinsByFoul) => message!("review-page-wins-by-foul", side),
        Step::End(Ending::Resigns) => message!("review-page-resigns", side),
        Step::End(Ending::Mated) => message!("review-page-mated", side),
        Step::End(Ending::OutOfTime) => message!("review-page-out-of-time", side),
        Step::End(Ending::Declares) => message!("review-page-declares", side),
        Step::End(Ending::Repetition) => message!("review-page-repetition"),
        Step::End(Ending::Impasse) => message!("review-page-impasse"),
        Step::End(Ending::MoveLimit | Ending::Draw) => message!("review-page-draw"),
        Step::End(Ending::Suspended) => message!("review-page-suspended"),
        Step::End(Ending::NoMate) => message!("review-page-no-mate"),
        Step::End(Ending::Other(word)) => word.to_message(),
    })
}
