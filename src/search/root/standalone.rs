//! A searcher that owns its table and histories and runs on the calling thread, for batch work that runs many side
//! by side.

use crate::eval::Evaluation;
use crate::memory::{Arena, zero};
use crate::rules::Game;
use crate::search::ordering::Histories;
use crate::search::plan::Plan;
use crate::search::state::{GameRules, Resources, Search};
use crate::search::time::Clock;
use crate::search::transposition::TranspositionTable;
use std::io;

pub struct Standalone<'a> {
    pub evaluation: Evaluation<'a>,
    arena: Arena,
    histories: [Histories; 1],
    clock: Clock,
    searches: u64,
    salt_seed: u64,
}

impl<'a> Standalone<'a> {
    pub fn new(evaluation: Evaluation<'a>, megabytes: usize) -> io::Result<Self> {
        let (arena, histories) = (Arena::new(megabytes)?, [Histories::default()]);
        Ok(Self { evaluation, arena, histories, clock: Clock::default(), searches: 0, salt_seed: 0 })
    }

    /// Clears everything, so that results do not depend on what this thread searched before.
    pub fn reset(&mut self) {
        zero(self.arena.words());
        self.histories[0].reset();
        (self.searches, self.salt_seed) = (0, 0);
    }

    /// Hides the table's entries from later searches.
    pub fn forget_scores(&mut self) {
        self.salt_seed += 1;
    }

    pub fn search<'s>(&'s mut self, game: &'s Game, plan: Plan) -> Search<'s> {
        self.searches += 1;
        let table = TranspositionTable::new(self.arena.words(), self.searches, self.salt_seed);
        let resources =
            Resources { table, histories: &self.histories, evaluation: self.evaluation, clock: &self.clock };
        Search::new(game, resources, GameRules::USUAL, plan)
    }
}
