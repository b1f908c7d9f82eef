//! Training data from self-play: `starts` chooses an opening, `self_play` plays the game, and `output` saves its
//! records.

mod output;
pub(super) mod self_play;
pub(super) mod starts;

pub use self_play::SelfPlaySettings;

use crate::eval::{Evaluation, Network};
use crate::search::Standalone;
use output::Output;
use rayon::prelude::*;
use serde::Serialize;
use std::io;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// The games of a round are played side by side, and saved together.
const ROUND_GAMES_A_THREAD: u64 = 32;
/// Each this many plies of depth halve a round, down to the least, so that a kill loses little time.
const DEPTH_THAT_HALVES: u32 = 3;
const LEAST_ROUND_GAMES_A_THREAD: u64 = 2;
/// About how many positions a game plays, so that the last round has few games too many.
const USUAL_PLIES: u64 = 100;
/// The table is cleared for each game, so a search up to this depth gets a small one.
const SHALLOW_DEPTH: u32 = 6;
const SHALLOW_MEGABYTES: usize = 1;
const DEEP_MEGABYTES: usize = 16;

#[derive(Serialize)]
struct Recipe {
    #[serde(flatten)]
    settings: SelfPlaySettings,
    net: Option<u32>,
    scale: i32,
}

pub struct Generated {
    pub games: u64,
    /// The positions that an earlier run had left.
    pub resumed_at: u64,
}

/// Plays on the current rayon pool. `report` is called with the number of positions that are safe on disk.
pub fn generate(
    settings: SelfPlaySettings,
    evaluation: Evaluation,
    path: &Path,
    report: impl Fn(u64),
) -> io::Result<Generated> {
    let recipe = Recipe { settings, net: evaluation.network.map(Network::checksum), scale: evaluation.scale };
    let mut output = Output::open(path, recipe, settings.positions)?;
    let (resumed_at, threads) = (output.saved().positions, rayon::current_num_threads());
    let megabytes = if settings.depth <= SHALLOW_DEPTH { SHALLOW_MEGABYTES } else { DEEP_MEGABYTES };
    let players = (0..threads).map(|_| Standalone::new(evaluation, megabytes).map(Mutex::new));
    let players = players.collect::<io::Result<Vec<_>>>()?;
    let play = |number| {
        let player = &players[rayon::current_thread_index().unwrap_or(0)];
        self_play::play(&settings, &mut player.lock().unwrap_or_else(PoisonError::into_inner), number)
    };
    while output.saved().positions < settings.positions {
        let saved = output.saved();
        report(saved.positions);
        let wanted =
            (settings.positions - saved.positions) / (USUAL_PLIES * u64::from(1 + settings.branches)) + 1;
        let round = (ROUND_GAMES_A_THREAD >> (settings.depth / DEPTH_THAT_HALVES))
            .max(LEAST_ROUND_GAMES_A_THREAD)
            * threads as u64;
        let numbers = saved.games..saved.games + round.min(wanted.next_multiple_of(threads as u64));
        output.append(&numbers.into_par_iter().map(play).collect::<Vec<_>>())?;
    }
    let games = output.saved().games;
    output.finish()?;
    Ok(Generated { games, resumed_at })
}
