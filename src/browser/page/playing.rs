//! What a person may do in a position, and what the engine does.

use crate::engine::Decision;
use crate::messages::{Message, ToMessage, message};
use crate::notation::excerpt;
use crate::record::{Ending, Step};
use crate::rules::{EnteringKingRule, Game, Move, Position};
use crate::study::BlockingEngine;
use serde_json::{Value, json};
use std::time::Duration;

pub const ENTERING_KING_RULE: EnteringKingRule = EnteringKingRule::Points27Handicap;

pub fn can_declare(position: &Position) -> bool {
    position.entering_king_win(ENTERING_KING_RULE).is_some()
}

pub fn position(game: &Game) -> Value {
    let position = game.position();
    json!({
        "sfen": format!("{position} {}", game.move_number()),
        "moves": Vec::from_iter(position.legal_moves().iter().map(Move::to_string)),
        "canDeclare": can_declare(position),
    })
}

/// `word` is one that may follow USI's `bestmove`.
pub fn step_named(word: &str) -> Result<Step, Message> {
    Ok(match word {
        "resign" => Step::End(Ending::Resigns),
        "win" => Step::End(Ending::Declares),
        _ => Step::Move(word.parse().map_err(|_| message!("record-not-a-move", text = excerpt(word)))?),
    })
}

pub fn choose(
    engine: &mut BlockingEngine,
    game: &Game,
    level: usize,
    time: Duration,
) -> Result<Step, Message> {
    Ok(match engine.play(game, level, time).map_err(|cause| cause.to_message())? {
        Decision::Play { mv, .. } => Step::Move(mv),
        Decision::Resign => Step::End(Ending::Resigns),
        Decision::DeclareWin => Step::End(Ending::Declares),
    })
}
