//! Matches between two USI engines: hosting them, judging their games, statistics and storage.

mod clock;
mod ending;
mod error;
mod export;
mod game;
mod host;
mod openings;
mod record;
mod runner;
mod schedule;
mod settings;
mod sprt;
mod statistics;
mod store;
mod tally;

pub use clock::TimeControl;
pub use ending::{Adjudication, Reason};
pub use error::MatchError;
#[cfg(any(test, fuzzing))]
pub use host::fuzz;
pub use host::{Assignment, Entrant, Timeouts};
pub use openings::{Openings, Order};
pub use record::{Record, Side};
pub use runner::{Event, Match};
pub use schedule::MAX_PAIRS;
pub use settings::{KingRule, Settings};
pub use sprt::{Hypothesis, Sprt, SprtState};
pub use tally::Tally;
