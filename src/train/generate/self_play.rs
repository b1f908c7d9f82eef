//! One game against itself, and the records that it yields.

use super::starts;
use crate::eval::Evaluator;
use crate::rules::{Color, EnteringKingRule, Game, Move, MoveList, Position, Repetition, scramble};
use crate::search::{Plan, Standalone};
use crate::train::sample::{Record, Sample};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, RngExt, SeedableRng};

const MAX_PLIES: usize = 320;
/// A game is given to the side that is this far ahead.
pub const WINNING_VALUE: i32 = 4500;
/// A branch is at most this many plies long.
const BRANCH_PLIES: usize = 8;
/// A search looks at captures first and at moves to safe squares next, so branches favour them too.
const CAPTURE_ODDS: f64 = 0.45;
const SAFE_TRIES: usize = 3;

#[derive(Clone, Copy, serde::Serialize)]
pub struct SelfPlaySettings {
    pub positions: u64,
    pub depth: u32,
    /// Positions with a static label, for each one that is searched.
    pub branches: u32,
    pub seed: u64,
}

/// The same settings and number give the same records.
pub fn play(settings: &SelfPlaySettings, player: &mut Standalone, number: u64) -> Vec<Record> {
    player.reset();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(scramble(settings.seed) ^ number);
    let mut game = starts::choose(player, &mut random);
    let mut evaluator = Evaluator::new(player.evaluation, game.position(), BRANCH_PLIES + 1);
    let (mut played, mut records) = (Vec::new(), Vec::new());
    let winner = loop {
        let (position, moves) = (game.position().clone(), game.position().legal_moves());
        if let Some(winner) = ending(&game, &moves) {
            break winner;
        }
        let line = player.search(&game, Plan::serial(moves, settings.depth)).lead(|_| None).swap_remove(0);
        let (mover, move_number) = (position.side_to_move(), game.move_number() as u16);
        let sample = Sample {
            position,
            value: line.score() as i16,
            best: Some(line.moves[0]),
            move_number,
            result: 0,
        };
        let full = records.len() + settings.branches as usize;
        // A branch that meets only checks yields nothing.
        for _ in 0..settings.branches {
            if records.len() < full {
                branch(&sample, &line.moves, &mut evaluator, &mut random, &mut records);
            }
        }
        records.truncate(full);
        played.push(sample);
        if line.score().abs() >= WINNING_VALUE {
            break Some(if line.score() > 0 { mover } else { !mover });
        }
        game.play(line.moves[0]).expect("the move is legal, and the game short");
    };
    let with_result = |sample: Sample| {
        let result = winner.map_or(0, |winner| if winner == sample.position.side_to_move() { 1 } else { -1 });
        Sample { result, ..sample }.encode()
    };
    played.into_iter().filter_map(with_result).chain(records).collect()
}

/// If the game is over: its winner, if it has one.
pub fn ending(game: &Game, moves: &[Move]) -> Option<Option<Color>> {
    let mover = game.position().side_to_move();
    match game.repetition() {
        Some(Repetition::Draw) => Some(None),
        Some(Repetition::PerpetualCheckBy(loser)) => Some(Some(!loser)),
        None if moves.is_empty() => Some(Some(!mover)),
        None if game.position().entering_king_win(EnteringKingRule::Points27).is_some() => Some(Some(mover)),
        None => (game.moves().len() >= MAX_PLIES).then_some(None),
    }
}

/// Follows `line` for a few plies and then plays plausible moves, as a search does. Each position after those gets
/// its static value.
fn branch(
    root: &Sample,
    line: &[Move],
    evaluator: &mut Evaluator,
    random: &mut impl Rng,
    into: &mut Vec<Record>,
) {
    let followed = random.random_range(0..=line.len().min(BRANCH_PLIES / 2));
    let mut position =
        line[..followed].iter().fold(root.position.clone(), |position, &mv| position.after(mv));
    evaluator.start(followed, &position);
    for ply in followed + 1..=random.random_range(followed + 2..=BRANCH_PLIES) {
        let Some(mv) = plausible_move(&position, random) else { return };
        evaluator.arrive(ply, &position, Some(mv));
        position.play_unchecked(mv);
        if !position.in_check() {
            let (value, move_number) =
                (evaluator.evaluate(ply, &position) as i16, root.move_number + ply as u16);
            into.extend(
                Sample { position: position.clone(), value, best: None, move_number, result: 0 }.encode(),
            );
        }
    }
}

fn plausible_move(position: &Position, random: &mut impl Rng) -> Option<Move> {
    let mut moves = MoveList::default();
    position.list_legal_moves(&mut moves);
    let captures = moves.iter().filter(|&&mv| position.captured_by(mv).is_some());
    if let Some(&capture) = random.random_bool(CAPTURE_ODDS).then(|| captures.choose(random)).flatten() {
        return Some(capture);
    }
    let threats = position.threats();
    let safe = (0..SAFE_TRIES).filter_map(|_| moves.choose(random)).find(|mv| !threats.contains(mv.to()));
    safe.or_else(|| moves.choose(random)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Evaluation;

    #[test]
    fn a_game_repeats_and_its_labels_are_what_they_claim() {
        let evaluation = Evaluation { network: None, scale: 16 };
        let (settings, mut player) = (
            SelfPlaySettings { positions: 0, depth: 2, branches: 3, seed: 5 },
            Standalone::new(evaluation, 1).unwrap(),
        );
        let games: Vec<_> = [0, 1, 2, 0].map(|number| play(&settings, &mut player, number)).into();
        assert!(games[0] == games[3] && games[0] != games[1]);
        for records in games {
            let samples = records.iter().map(|record| Sample::decode(record).unwrap());
            let (played, branches): (Vec<_>, Vec<_>) = samples.partition(|sample| sample.best.is_some());
            for pair in played.windows(2) {
                assert_eq!(pair[0].position.after(pair[0].best.unwrap()), pair[1].position);
                assert_eq!((pair[0].result, pair[0].move_number + 1), (-pair[1].result, pair[1].move_number));
            }
            let last = played.last().unwrap();
            assert!(i32::from(last.value).abs() < WINNING_VALUE || last.result == last.value.signum() as i8);
            assert!(branches.len() > 2 * played.len() && branches.len() <= 3 * played.len());
            assert!(branches.iter().all(|sample| evaluation.of(&sample.position) == i32::from(sample.value)));
        }
    }
}
