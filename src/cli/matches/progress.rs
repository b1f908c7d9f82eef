//! What standard error shows while a match runs.

use super::report::standing;
use crate::arena::{Event, Record};
use crate::cli::{output, warn};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const WITH_AN_END: &str = "{bar:20} {pos}/{len} games, {eta} left  {wide_msg}";
const OPEN_ENDED: &str = "{pos} games  {wide_msg}";

pub struct Progress {
    bar: ProgressBar,
    saw_a_game: AtomicBool,
}

impl Progress {
    pub fn new(is_open_ended: bool) -> Self {
        let template = if is_open_ended { OPEN_ENDED } else { WITH_AN_END };
        let style = ProgressStyle::with_template(template).expect("both templates are valid");
        Self { bar: ProgressBar::hidden().with_style(style), saw_a_game: AtomicBool::new(false) }
    }

    pub fn show(&self, event: Event) {
        match event {
            Event::Message(side, message) => warn(&format!("engine {side}: {message}")),
            Event::Begun { tally, games_left } => {
                if tally.games() > 0 {
                    warn(&format!("resuming after {} stored game(s)", tally.games()));
                }
                self.bar.set_length((tally.games() + games_left) as u64);
                self.bar.set_position(tally.games() as u64);
                self.bar.reset_eta();
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
                self.bar.set_message(standing(tally));
            }
            Event::Renamed { path, old } => self.bar.suspend(|| output::warn_of_renaming(path, old)),
            Event::GameEnded { record, tally } => {
                self.saw_a_game.store(true, Relaxed);
                if let Record { game, winner: Some(winner), reason, detail: Some(detail), .. } = record {
                    let loser = winner.other();
                    self.bar.suspend(|| {
                        warn(&format!("game {game}: engine {loser} forfeits, {reason}: {detail}"))
                    });
                }
                self.bar.inc(1);
                self.bar.set_message(standing(tally));
            }
        }
    }

    pub fn saw_a_game(&self) -> bool {
        self.saw_a_game.load(Relaxed)
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}
