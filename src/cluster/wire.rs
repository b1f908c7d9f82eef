//! The messages between ranks.
//!
//! Two messages are the same in every version: a worker's first is its [`Hello`], and an empty one means goodbye.

use crate::engine::Event;
use crate::mate::Scope;
use crate::messages::Message;
use crate::search::{RemoteResult, RemoteTask, SharedEntry};
use crate::study::{GivenSolution, SolveResult};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io;
use std::time::Duration;

/// Raise the number with any change to a message, or to what a rank makes of one.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), ", protocol 5");
/// A worker in a search or a batch sends a message at least this often.
pub const HEARTBEAT_INTERVAL: Duration = Duration::from_millis(40);
/// Table entries get a message of their own once there are this many. More would pass the size that MPI sends
/// without a handshake.
pub const ENTRY_BATCH: usize = 128;

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub version: String,
    pub host: String,
}

/// The first four begin a job, and are sent only to a worker that has none.
#[derive(Serialize, Deserialize)]
pub enum Command {
    Configure {
        options: Vec<(String, String)>,
    },
    /// `game_number` changes with each new game.
    Search {
        game: String,
        game_number: u64,
        shared_depth: i32,
    },
    Race {
        game: String,
        nodes: Option<u64>,
    },
    Solve {
        task_id: u64,
        sfen: String,
        given: GivenSolution,
        scope: Scope,
        time: Duration,
    },
    Task {
        task_id: u64,
        remote_task: RemoteTask,
        entries: Vec<SharedEntry>,
    },
    Cancel {
        task_id: u64,
    },
    Entries(Vec<SharedEntry>),
    /// Ends a search or a race.
    EndJob,
}

#[derive(Serialize, Deserialize)]
pub enum Report {
    /// `cores` are those that the launcher lets it use.
    Configured {
        net: u32,
        cores: usize,
        faults: Vec<Message>,
    },
    /// The first of a search says how many threads take tasks.
    Joined {
        threads: usize,
    },
    /// With the nodes since the last one, and the task that is finished, if any.
    Heartbeat {
        nodes: u64,
        entries: Vec<SharedEntry>,
        finished: Option<(u64, RemoteResult)>,
    },
    /// The engine's events in a race, up to its verdict.
    Answer(Vec<Event>),
    Solved {
        task_id: u64,
        result: Box<SolveResult>,
    },
    /// The last of every job that does not fail.
    JobDone,
    /// After a panic or an error. The worker has dropped its job and its tables.
    Failed {
        cause: String,
    },
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_extend(message, Vec::with_capacity(1024)).expect("every message has a known length")
}

pub fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> io::Result<Message> {
    postcard::from_bytes(bytes)
        .map_err(|cause| io::Error::other(format!("a message cannot be read: {cause}")))
}
