//! Looking for a brinkmate in a position of a game, and asking whether the move played carries it on.

use crate::engine::{Answer, Verdict};
use crate::mate::BrinkmateFinding;
use crate::rules::{Game, Move, Position};
use crate::study::BlockingEngine;
use std::time::Duration;

/// A longer one is no fault to miss.
const MAX_PLIES: usize = 7;
/// Most positions have none, and ruling one out costs far more than finding one.
const MAX_NODES: u64 = 500_000;

pub struct AvailableBrinkmate {
    pub line: Vec<Move>,
    pub sequel: Sequel,
}

/// What the game made of a brinkmate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    /// The move played is the line's first.
    Played,
    /// It is another, after which the engine's best defence still allows a mate or a brinkmate.
    Kept,
    /// It is neither check nor threat, or that defence is proved to leave no mate and no brinkmate as quick.
    Missed,
    /// A limit came first, or the game has no further move.
    Unknown,
}

/// For a mover who has no mate. Each question gets `time`.
pub fn find(
    engine: &mut BlockingEngine,
    game: &Game,
    played: Option<Move>,
    time: Duration,
) -> Option<AvailableBrinkmate> {
    let position = game.position();
    position.king(!position.side_to_move())?;
    let Verdict::Brinkmate(line) = ask(engine, position, time).verdict else { return None };
    let sequel = played.and_then(|played| sequel(engine, game.clone(), played, &line, time));
    Some(AvailableBrinkmate { line, sequel: sequel.unwrap_or(Sequel::Unknown) })
}

fn ask(engine: &mut BlockingEngine, position: &Position, time: Duration) -> Answer {
    let nodes = match engine.engine.options().nodes_limit {
        0 => MAX_NODES,
        limit => limit.min(MAX_NODES),
    };
    engine.brinkmate(position, MAX_PLIES, nodes, time)
}

fn sequel(
    engine: &mut BlockingEngine,
    mut game: Game,
    played: Move,
    line: &[Move],
    time: Duration,
) -> Option<Sequel> {
    if line.first() == Some(&played) {
        return Some(Sequel::Played);
    }
    game.play(played).ok()?;
    if engine.threat(game.position(), time) == Some(Verdict::NoMate) {
        return Some(Sequel::Missed);
    }
    // The game's own reply would not do: a poor one gives back what was missed.
    let defence = *engine.search(&game, time).0?.moves.first()?;
    let answer = ask(engine, &game.position().after(defence), time);
    match (answer.verdict, answer.brinkmate) {
        (Verdict::Mate(_) | Verdict::Brinkmate(_), _) => Some(Sequel::Kept),
        (Verdict::NoMate, _) => Some(Sequel::Missed),
        (_, Some(BrinkmateFinding::NoneWithin(plies))) if plies + 2 >= line.len() => Some(Sequel::Missed),
        _ => None,
    }
}

impl BlockingEngine {
    /// Whether the other side would mate if the mover passed. `None` if the mover is in check.
    pub(super) fn threat(&mut self, position: &Position, time: Duration) -> Option<Verdict> {
        (!position.in_check()).then(|| {
            let mut passed = position.clone();
            passed.pass();
            self.attack(&passed, time)
        })
    }
}
