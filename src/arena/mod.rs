//! Matches between two USI engines: hosting them, judging their games, statistics and storage.
//!
//! `runner` plays the games that `schedule` names, from the `openings` and under the `settings`. `game` plays one, with
//! `host` speaking to the engines, `clock` timing them and `ending` judging. Its `record` is counted by `results`, kept by
//! `store`, and written as KIF or CSA by `export`. `engine_config` is an engine's command and options.

mod clock;
mod ending;
mod engine_config;
mod error;
mod export;
mod game;
mod host;
mod openings;
mod record;
mod results;
mod runner;
mod schedule;
mod settings;
mod store;

pub use clock::TimeControl;
pub use ending::{Adjudication, Reason};
pub use engine_config::{Assignment, EngineConfig};
pub use error::MatchError;
pub use host::Timeouts;
#[cfg(any(test, fuzzing))]
pub use host::fuzz;
pub use openings::{Openings, Order};
pub use record::{Record, Side};
pub use results::{ClockShares, Hypothesis, Sprt, SprtState, Tally};
pub use runner::{Event, Match};
pub use schedule::MAX_PAIRS;
pub use settings::{KingRule, Settings};
pub use store::stored_openings_checksum;
