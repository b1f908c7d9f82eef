//! What the ranks say to each other.
//!
//! Two messages are the same in every version: a worker's first is its [`Hello`], and an empty one means goodbye.

use crate::engine::Event;
use crate::rules::Move;
use crate::search::{Errand, Finding, News};
use crate::study::Worked;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io;
use std::time::Duration;

/// Raise the number with any change to a message, or to what a rank makes of one.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), ", protocol 1");
/// A worker in a search or a batch speaks at least this often.
pub const PULSE: Duration = Duration::from_millis(40);
/// News is sent by itself once there is this much. More would not fit the messages that MPI sends without asking.
pub const NEWS_BATCH: usize = 128;

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub version: String,
    pub host: String,
}

/// The first four begin a job, and are sent only to a worker that has none.
#[derive(Serialize, Deserialize)]
pub enum Order {
    Equip {
        options: Vec<(String, String)>,
    },
    /// `game_number` changes with each new game.
    Search {
        game: String,
        game_number: u64,
        news_depth: i32,
    },
    Race {
        game: String,
        nodes: Option<u64>,
    },
    WorkOut {
        ticket: u64,
        sfen: String,
        given: Vec<Move>,
        ends_in_a_foul: bool,
        time: Duration,
    },
    Task {
        ticket: u64,
        errand: Errand,
        news: Vec<News>,
    },
    Cancel {
        ticket: u64,
    },
    News(Vec<News>),
    /// Ends a search or a race.
    Rest,
}

#[derive(Serialize, Deserialize)]
pub enum Report {
    /// `cores` are those that the launcher lets it use.
    Equipped {
        net: u32,
        cores: usize,
        faults: Vec<String>,
    },
    /// The first of a search says how many threads take tasks.
    Joined {
        threads: usize,
    },
    /// With the nodes since the last one, and the task that is finished, if any.
    Pulse {
        nodes: u64,
        news: Vec<News>,
        finished: Option<(u64, Finding)>,
    },
    /// The engine's events in a race, up to its verdict.
    Answer(Vec<Event>),
    Worked {
        ticket: u64,
        worked: Worked,
    },
    /// The last of every job.
    Rested,
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_extend(message, Vec::with_capacity(1024)).expect("every message has a known length")
}

pub fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> io::Result<Message> {
    postcard::from_bytes(bytes)
        .map_err(|cause| io::Error::other(format!("a message cannot be read: {cause}")))
}
