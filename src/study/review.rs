//! Scores each position of a game, and judges each move from the positions before and after it.

use super::BlockingEngine;
use crate::engine::{ReportedScore, Verdict};
use crate::mate::LineQuality;
use crate::rules::{Color, Game, Move, Position, Repetition};
use std::time::Duration;

/// The centipawns that stand for a mate.
const MATE_SCORE: i32 = 30_000;
/// Each question to the solver gets this fraction of the time for a position.
const SOLVER_TIME_DIVISOR: u32 = 4;
/// The centipawns at which the odds of winning are e to 1.
const ODDS_SCALE: f64 = 600.0;
/// The least loss of winning chance for each severity.
const MISTAKE_THRESHOLDS: [(f64, Severity); 3] =
    [(0.3, Severity::Blunder), (0.15, Severity::Mistake), (0.08, Severity::Dubious)];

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
    /// The side to move is proved not to be in the middle of being mated by checks.
    escapes: bool,
    /// The other side would mate by checks if this one passed.
    is_threatened: bool,
}

impl PositionReview {
    /// By either side: a mate, a perpetual check, or a cycle that only feeds one hand.
    pub fn is_won(&self) -> bool {
        self.score.abs() >= MATE_SCORE - 1
    }
}

pub fn review_position(engine: &mut BlockingEngine, game: &Game, time: Duration) -> PositionReview {
    engine.prepare();
    let (position, solver_time) = (game.position(), time / SOLVER_TIME_DIVISOR);
    let mate = |verdict| if let Verdict::Mate(moves) = verdict { Some(moves) } else { None };
    let own_mate = mate(engine.attack(position, solver_time));
    let defence = engine.defend(position, LineQuality::Refined, solver_time);
    let is_threatened = !position.in_check() && {
        let mut passed = position.clone();
        passed.pass();
        mate(engine.attack(&passed, solver_time)).is_some()
    };
    let (escapes, (searched, nodes)) = (defence == Verdict::NoMate, engine.search(game, time));
    let depth = searched.as_ref().map_or(0, |line| line.depth);
    let (assessment, line) = match (own_mate.clone(), mate(defence), searched) {
        (Some(moves), ..) => (ReportedScore::MateIn(moves.len() as u32), moves),
        (_, Some(moves), _) => (ReportedScore::MatedIn(moves.len() as u32), moves),
        (.., searched) => searched
            .and_then(|line| Some((line.score?, line.moves)))
            .unwrap_or((ReportedScore::Centipawns(0), Vec::new())),
    };
    let for_black = |color| if color == Color::Black { 1 } else { -1 };
    let sign = for_black(position.side_to_move());
    let (score, mate_in) = match (game.repetition(), assessment) {
        (Some(Repetition::Draw), _) => (0, None),
        (Some(Repetition::PerpetualCheckBy(loser)), _) => (for_black(!loser) * MATE_SCORE, None),
        (_, ReportedScore::Centipawns(value)) => (sign * value.clamp(1 - MATE_SCORE, MATE_SCORE - 1), None),
        (_, ReportedScore::MateIn(plies)) => (sign * MATE_SCORE, Some(sign * plies as i32)),
        (_, ReportedScore::MatedIn(plies)) => (-sign * MATE_SCORE, Some(-sign * plies as i32)),
    };
    PositionReview {
        position: position.clone(),
        score,
        mate_in,
        line,
        depth,
        nodes,
        mate: own_mate,
        escapes,
        is_threatened,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Dubious,
    Mistake,
    Blunder,
}

impl Severity {
    pub fn japanese(self) -> &'static str {
        ["疑問手", "悪手", "大悪手"][self as usize]
    }

    pub fn sign(self) -> &'static str {
        ["?!", "?", "??"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MoveReview {
    pub mistake: Option<Severity>,
    /// There was a mate by checks, and this move is proved not to carry it on.
    pub misses_mate: bool,
    /// 詰めろ.
    pub threatens_mate: bool,
}

pub fn review_move(before: &PositionReview, mv: Move, after: &PositionReview) -> MoveReview {
    let chance = |review: &PositionReview| (1.0 + (-f64::from(review.score) / ODDS_SCALE).exp()).recip();
    let loss = (chance(before) - chance(after))
        * if before.position.side_to_move() == Color::Black { 1.0 } else { -1.0 };
    // The engine's own choice is no mistake, even if the next search scores it lower.
    let mistake =
        MISTAKE_THRESHOLDS.into_iter().find(|(least, _)| loss >= *least && before.line.first() != Some(&mv));
    MoveReview {
        mistake: mistake.map(|found| found.1),
        misses_mate: before.mate.is_some() && after.escapes,
        threatens_mate: after.is_threatened,
    }
}
