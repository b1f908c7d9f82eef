//! Plays one game, and takes measurements in some of its positions.

use crate::eval::Evaluation;
use crate::lab::self_play::SelfPlay;
use crate::rules::{Game, scramble};
use crate::search::{
    Basis, DEEPEST_SHALLOW, ErrorClass, Observation, Plan, ShallowScore, Standalone, progress,
};
use rand::RngExt;
use std::io;
use std::sync::{Mutex, PoisonError};

/// A shallow search and one that is two plies deeper.
pub const LEAST_DEPTH: u32 = 3;

const TABLE_MEGABYTES: usize = 16;
/// One position in this many is measured, and one move in this many of its search.
const POSITION_ODDS: u32 = 5;
const MOVE_ODDS: u64 = 32;

pub struct CalibrationSettings {
    pub games: u32,
    /// Of the deepest search.
    pub depth: u32,
    pub seed: u64,
}

/// What two more plies did to a score.
#[derive(Clone, Copy)]
pub struct Deepening {
    pub class: ErrorClass,
    pub change: i32,
}

#[derive(Default)]
pub struct Measurements {
    pub positions: usize,
    pub deepenings: Vec<Deepening>,
    pub observations: Vec<Observation>,
}

fn measure(standalone: &mut Standalone, game: &Game, depth: u32, into: &mut Measurements) {
    let (mut scores, seen) =
        (vec![standalone.evaluation.of(game.position())], Mutex::new((0u64, Vec::new())));
    let observe = |observation| {
        let (count, kept) = &mut *seen.lock().unwrap_or_else(PoisonError::into_inner);
        *count += 1;
        kept.extend(scramble(*count).is_multiple_of(MOVE_ODDS).then_some(observation));
    };
    let mut finds_mate = false;
    // With an old table the first iterations would know what a deeper one had found.
    standalone.forget_scores();
    standalone.search(game, Plan::serial(game.position().legal_moves(), depth)).observed_by(&observe).lead(
        |lines| {
            finds_mate |= lines[0].is_decisive();
            scores.push(lines[0].score());
            None
        },
    );
    if finds_mate {
        return;
    }
    into.positions += 1;
    into.observations.append(&mut seen.lock().unwrap_or_else(PoisonError::into_inner).1);
    for (depth, scores) in (0..=DEEPEST_SHALLOW).zip(scores.windows(3)) {
        let class = ErrorClass::of(
            ShallowScore { score: scores[0], depth, basis: Basis::LowerBound },
            progress(game.position()),
        );
        into.deepenings.push(Deepening { class, change: scores[2] - scores[0] });
    }
}

pub fn play(settings: &CalibrationSettings, evaluation: Evaluation, number: u32) -> io::Result<Measurements> {
    let mut standalone = Standalone::new(evaluation, TABLE_MEGABYTES)?;
    let (mut play, mut measurements) = (SelfPlay::new(settings.seed, number), Measurements::default());
    while !play.is_over() {
        if play.random.random_ratio(1, POSITION_ODDS) {
            measure(&mut standalone, &play.game, settings.depth, &mut measurements);
        }
        if !play.play_a_move(&mut standalone) {
            break;
        }
    }
    Ok(measurements)
}
