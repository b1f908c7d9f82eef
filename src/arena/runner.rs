//! Runs a match: several boards side by side, each with its own two engine processes.

use super::host::{Player, Seat};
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
    /// What an engine said while starting, or a doubt about one of its options.
    Remark(Side, &'a str),
    /// The tally holds the games of earlier runs.
    Begun { tally: &'a Tally, games_left: usize },
    /// A file that was at `path` is now at `old`.
    Renamed { path: &'a Path, old: &'a Path },
    /// The game is stored and counted.
    GameEnded { record: &'a Record, tally: &'a Tally },
}

type Observer<'a> = &'a (dyn Fn(Event) + Sync);

/// What the boards share.
struct Ledger<'a> {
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
        let mut first_seats = self.seats();
        let [a, b] = &mut first_seats;
        let names = [introduce(Side::A, a.player()?, observe), introduce(Side::B, b.player()?, observe)];
        if let Some(store) = store.as_mut().filter(|_| tally.games() == 0) {
            store.describe(&self.settings, names)?;
        }
        observe(Event::Begun { tally, games_left });
        let ledger = Mutex::new(Ledger { tally, schedule, store, failure: None });
        let boards = iter::once(first_seats).chain(iter::repeat_with(|| self.seats()));
        thread::scope(|scope| {
            for seats in boards.take(self.jobs.min(games_left)) {
                scope.spawn(|| {
                    if let Err(error) = self.play_games(seats, &ledger, observe) {
                        let mut ledger = open(&ledger);
                        ledger.schedule.cancel();
                        ledger.failure.get_or_insert(error);
                    }
                });
            }
        });
        open(&ledger).failure.take().map_or(Ok(()), Err)
    }

    fn seats(&self) -> [Seat<'_>; 2] {
        Side::BOTH.map(|side| Seat::new(side, &self.settings, self.timeouts))
    }

    fn play_games(
        &self,
        seats: [Seat; 2],
        ledger: &Mutex<Ledger>,
        observe: Observer,
    ) -> Result<(), MatchError> {
        let [mut a, mut b] = seats;
        let next_game = || open(ledger).next_game();
        while let Some(number) = next_game() {
            let opening = self.openings.for_pair(pair_of(number));
            let record = game::play(number, &opening, [a.begin_game()?, b.begin_game()?], &self.settings);
            open(ledger).enter(&record, observe)?;
            a.end_game(&record);
            b.end_game(&record);
        }
        Ok(())
    }
}

impl Ledger<'_> {
    fn next_game(&mut self) -> Option<u32> {
        self.schedule.next_game(self.tally)
    }

    fn enter(&mut self, record: &Record, observe: Observer) -> Result<(), MatchError> {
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

fn open<'a, 'b>(ledger: &'a Mutex<Ledger<'b>>) -> MutexGuard<'a, Ledger<'b>> {
    ledger.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes on the engine's remarks and gives its name.
fn introduce(side: Side, player: &Player, observe: Observer) -> String {
    player.remarks.iter().for_each(|remark| observe(Event::Remark(side, remark)));
    player.name.clone()
}
