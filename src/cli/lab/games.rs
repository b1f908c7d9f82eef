//! The shogi positions that an experiment searches.

use super::flags::within;
use crate::cli::Faults;
use crate::cli::batch::{LoadedSettings, on_threads};
use crate::cli::inputs::Inputs;
use crate::lab::self_play::SelfPlay;
use crate::rules::Game;
use crate::search::Standalone;
use rayon::prelude::*;
use std::io;
use std::path::PathBuf;

const SELF_PLAY_MEGABYTES: usize = 16;

#[derive(clap::Args)]
pub struct Games {
    /// Records or SFEN lines, whose last positions are searched [default: middle games from self-play]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The middle games to take, each from a game of its own
    #[arg(long, value_name = "N", default_value = "30", value_parser = within(1..=10_000), conflicts_with = "inputs")]
    positions: usize,
    /// The same seed gives the same games
    #[arg(long, value_name = "S", default_value_t = 1, conflicts_with = "inputs")]
    seed: u64,
}

impl Games {
    pub fn inputs(&self, faults: &Faults) -> Inputs {
        Inputs::find(&self.inputs, faults)
    }

    /// At least one, and each has a legal move.
    pub fn gather(
        &self,
        inputs: &Inputs,
        loaded: &LoadedSettings,
        jobs: usize,
        faults: &Faults,
    ) -> io::Result<Vec<Game>> {
        let games: Vec<Game> = if self.inputs.is_empty() {
            let middle_game = |number| {
                Ok(SelfPlay::new(self.seed, number)
                    .middle_game(&mut Standalone::new(loaded.evaluation(), SELF_PLAY_MEGABYTES)?))
            };
            on_threads(jobs, || (0..self.positions as u32).into_par_iter().map(middle_game).collect())?
        } else {
            let is_searchable = |source: &str, game: &Game| {
                let has_moves = !game.position().legal_moves().is_empty();
                if !has_moves {
                    faults.report(format!("{source}: the last position has no legal move"));
                }
                has_moves
            };
            let games = inputs.playable_items(faults).map(|item| (item.record.game(), item.source));
            games.filter(|(game, source)| is_searchable(source, game)).map(|(game, _)| game).collect()
        };
        if games.is_empty() { Err(io::Error::other("there is no position to search")) } else { Ok(games) }
    }
}
