//! Runs a match: several games side by side, each with its own two engine processes.

use super::host::{EngineSlot, Player};
use super::record::pair_of;
use super::schedule::Schedule;
use super::store::Store;
use super::{MatchError, Openings, Record, Settings, Side, Tally, Timeouts, game};
use crate::record::Format;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{iter, thread};

pub struct Match {
    pub settings: Settings,
    pub openings: Openings,
    pub pairs: u32,
    pub jobs: usize,
    pub timeouts: Timeouts,
    pub folder: Option<PathBuf>,
    /// Of the record file that each game gets in the folder.
    pub format: Format,
}

pub enum Event<'a> {
    /// What an engine said while starting, or a warning about one of its options.
    Message(Side, &'a str),
    /// The tally holds the games of earlier runs.
    Begun { tally: &'a Tally, games_left: usize },
    /// A file that was at `path` is now at `old`.
    Renamed { path: &'a Path, old: &'a Path },
    /// The game is stored and counted.
    GameEnded { record: &'a Record, tally: &'a Tally },
}

type Observer<'a> = &'a (dyn Fn(Event) + Sync);

/// What the threads that play games share.
struct MatchState<'a> {
    tally: &'a mut Tally,
    schedule: Schedule,
    store: Option<Store>,
    failure: Option<MatchError>,
}

impl Match {
    /// After an error, `tally` still holds every game that ended.
    pub fn run(&self, tally: &mut Tally, observe: Observer) -> Result<(), MatchError> {
        let mut store = self
            .folder
            .as_ref()
            .map(|folder| Store::open(folder, &self.settings, self.format, tally))
            .transpose()?;
        let schedule = Schedule::new(self.pairs);
        let games_left = schedule.games_left(tally);
        if games_left == 0 {
            return Ok(());
        }
        let mut first_slots = self.slots();
        let [a, b] = &mut first_slots;
        let names = [announce(Side::A, a.player()?, observe), announce(Side::B, b.player()?, observe)];
        if let Some(store) = store.as_mut().filter(|_| tally.games() == 0) {
            store.describe(&self.settings, names)?;
        }
        observe(Event::Begun { tally, games_left });
        let state = Mutex::new(MatchState { tally, schedule, store, failure: None });
        let all_slots = iter::once(first_slots).chain(iter::repeat_with(|| self.slots()));
        thread::scope(|scope| {
            for slots in all_slots.take(self.jobs.min(games_left)) {
                scope.spawn(|| {
                    if let Err(error) = self.play_games(slots, &state, observe) {
                        let mut state = lock(&state);
                        state.schedule.cancel();
                        state.failure.get_or_insert(error);
                    }
                });
            }
        });
        lock(&state).failure.take().map_or(Ok(()), Err)
    }

    fn slots(&self) -> [EngineSlot<'_>; 2] {
        Side::BOTH.map(|side| EngineSlot::new(side, &self.settings, self.timeouts))
    }

    fn play_games(
        &self,
        slots: [EngineSlot; 2],
        state: &Mutex<MatchState>,
        observe: Observer,
    ) -> Result<(), MatchError> {
        let [mut a, mut b] = slots;
        let next_game = || lock(state).next_game();
        while let Some(number) = next_game() {
            let opening = self.openings.for_pair(pair_of(number));
            let record = game::play(number, &opening, [a.begin_game()?, b.begin_game()?], &self.settings);
            lock(state).add_game(&record, observe)?;
            a.end_game(&record);
            b.end_game(&record);
        }
        Ok(())
    }
}

impl MatchState<'_> {
    fn next_game(&mut self) -> Option<u32> {
        self.schedule.next_game(self.tally)
    }

    fn add_game(&mut self, record: &Record, observe: Observer) -> Result<(), MatchError> {
        if let Some(store) = &mut self.store
            && let Some([path, old]) = store.append(record)?
        {
            observe(Event::Renamed { path: &path, old: &old });
        }
        self.tally.add(record);
        observe(Event::GameEnded { record, tally: self.tally });
        Ok(())
    }
}

fn lock<'a, 'b>(state: &'a Mutex<MatchState<'b>>) -> MutexGuard<'a, MatchState<'b>> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes on the engine's messages and gives its name.
fn announce(side: Side, player: &Player, observe: Observer) -> String {
    player.messages.iter().for_each(|message| observe(Event::Message(side, message)));
    player.name.clone()
}
