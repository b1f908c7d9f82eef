//! What the search and the solver find in one position of a game.

use super::brinkmate::{self, AvailableBrinkmate};
use crate::engine::{Score, Verdict};
use crate::mate::LineQuality;
use crate::rules::{Color, Game, Move, Position, Repetition};
use crate::study::BlockingEngine;
use std::time::Duration;

/// The centipawns that stand for a mate.
const MATE_SCORE: i32 = 30_000;
/// Each question to the solver gets this fraction of the time for a position.
const SOLVER_TIME_DIVISOR: u32 = 4;
/// A better line than the move played shows little with fewer plies.
const USEFUL_PLIES: usize = 4;
/// The centipawns at which the odds of winning are e to 1.
const ODDS_SCALE: f64 = 600.0;

pub struct PositionReview {
    pub position: Position,
    /// In centipawns for Black.
    pub score: i32,
    /// The plies to a mate, negative if White gives it.
    pub mate_in: Option<i32>,
    pub line: Vec<Move>,
    pub depth: u32,
    pub nodes: u64,
    /// A mate by checks for the side to move.
    pub mate: Option<Vec<Move>>,
    /// A brinkmate for the side to move, where it has no mate by checks.
    pub brinkmate: Option<AvailableBrinkmate>,
    /// The side to move is proved not to be in the middle of being mated by checks.
    pub(super) escapes: bool,
    /// The other side would mate by checks if this one passed.
    pub(super) is_threatened: bool,
}

impl PositionReview {
    /// By either side: a mate, a brinkmate, a perpetual check, or a cycle that only feeds one hand.
    pub fn is_won(&self) -> bool {
        self.score.abs() >= MATE_SCORE - 1
    }

    pub fn is_won_by(&self, color: Color) -> bool {
        self.is_won() && for_black(color) * self.score > 0
    }

    /// That side's chance of winning, in percent.
    pub fn chance(&self, color: Color) -> f64 {
        100.0 / (1.0 + (-f64::from(for_black(color) * self.score) / ODDS_SCALE).exp())
    }
}

fn for_black(color: Color) -> i32 {
    if color == Color::Black { 1 } else { -1 }
}

/// The game before its first move, and after each, with the move that was played next.
pub fn positions_to_review(game: Game) -> impl Iterator<Item = (Game, Option<Move>)> + Send {
    let (start, played) = (Game::new(game.start().clone(), game.first_move_number()), game.moves().first());
    std::iter::successors(Some((start, played.copied())), move |(so_far, played)| {
        let mut next = so_far.clone();
        next.play((*played)?).ok()?;
        Some((next, game.moves().get(so_far.moves().len() + 1).copied()))
    })
}

/// `played` is the move that the game went on with.
pub fn review_position(
    engine: &mut BlockingEngine,
    game: &Game,
    played: Option<Move>,
    time: Duration,
) -> PositionReview {
    engine.prepare();
    let (position, solver_time) = (game.position(), time / SOLVER_TIME_DIVISOR);
    let mate = |verdict| if let Verdict::Mate(moves) = verdict { Some(moves) } else { None };
    let attack = engine.attack(position, solver_time);
    let defence = engine.defend(position, LineQuality::Refined, solver_time);
    let is_threatened = engine.threat(position, solver_time).and_then(mate).is_some();
    let may_have_brinkmate = attack == Verdict::NoMate && !matches!(defence, Verdict::Mate(_));
    let brinkmate = may_have_brinkmate.then(|| brinkmate::find(engine, game, played, solver_time)).flatten();
    let own_mate = mate(attack);
    let (escapes, (searched, nodes)) = (defence == Verdict::NoMate, engine.search(game, time));
    let depth = searched.as_ref().map_or(0, |line| line.depth);
    let (assessment, mut line) = match (own_mate.clone(), mate(defence), searched) {
        (Some(moves), ..) => (Score::MateIn(moves.len() as u32), moves),
        (_, Some(moves), _) => (Score::MatedIn(moves.len() as u32), moves),
        (.., searched) => match (searched.and_then(|line| Some((line.score?, line.moves))), &brinkmate) {
            (Some(found @ (Score::MateIn(_), _)), _) | (Some(found), None) => found,
            // A brinkmate holds against every defence, so it wins whatever the search makes of it.
            (_, Some(brinkmate)) => (Score::Centipawns(MATE_SCORE), brinkmate.line.clone()),
            (None, None) => (Score::Centipawns(0), Vec::new()),
        },
    };
    let is_estimate = matches!(assessment, Score::Centipawns(value) if value.abs() < MATE_SCORE - 1);
    if is_estimate && played.is_some() && line.first() != played.as_ref() {
        lengthen(engine, game.clone(), &mut line, solver_time);
    }
    let sign = for_black(position.side_to_move());
    let (score, mate_in) = match (game.repetition(), assessment) {
        (Some(Repetition::Draw), _) => (0, None),
        (Some(Repetition::PerpetualCheckBy(loser)), _) => (for_black(!loser) * MATE_SCORE, None),
        (_, Score::Centipawns(value)) => (sign * value.clamp(1 - MATE_SCORE, MATE_SCORE - 1), None),
        (_, Score::MateIn(plies)) => (sign * MATE_SCORE, Some(sign * plies as i32)),
        (_, Score::MatedIn(plies)) => (-sign * MATE_SCORE, Some(-sign * plies as i32)),
    };
    PositionReview {
        position: position.clone(),
        score,
        mate_in,
        line,
        depth,
        nodes,
        mate: own_mate,
        brinkmate,
        escapes,
        is_threatened,
    }
}

/// A search that is stopped just after it changed its mind knows little more than the first move.
fn lengthen(engine: &mut BlockingEngine, mut game: Game, line: &mut Vec<Move>, time: Duration) {
    if (1..USEFUL_PLIES).contains(&line.len()) && line.iter().all(|&mv| game.play(mv).is_ok()) {
        line.extend(engine.search(&game, time).0.into_iter().flat_map(|found| found.moves));
    }
}

#[cfg(test)]
impl PositionReview {
    pub(super) fn given(position: Position, score: i32, line: Vec<Move>) -> Self {
        Self {
            position,
            score,
            mate_in: None,
            line,
            depth: 1,
            nodes: 1,
            mate: None,
            brinkmate: None,
            escapes: true,
            is_threatened: false,
        }
    }
}
