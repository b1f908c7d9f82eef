//! Alpha-beta search for shogi. Each part imports only from those listed after it.
//!
//! - `sharing`: the parallel search, by YBWC or Lazy SMP.
//! - `root`: iterative deepening, aspiration windows and MultiPV.
//! - `node`: one node, with all pruning, reductions and extensions, and the quiescence search.
//! - `state`: the data of a search, of a worker and of a ply.
//! - `prediction`: the expected score of a move, by which the parallel search chooses its work.
//! - `time`: time management.
//! - `ordering`: move ordering, the histories and static exchange evaluation.
//! - Single files: the `transposition` table, the `tuning` numbers, the `score` scale, and a search's `plan` and
//!   resulting `root_line`.

mod node;
mod node_type;
mod ordering;
mod plan;
mod prediction;
mod root;
mod root_line;
mod score;
mod sharing;
mod state;
#[cfg(test)]
mod tests;
mod time;
mod transposition;
mod tunable;
mod tuning;

pub use ordering::Histories;
pub use plan::{Parallelism, Plan};
pub use prediction::{
    Adjustment, Basis, Calibration, DEEPEST_SHALLOW, ErrorClass, MoveClass, Observation, PredictionInput,
    ScoreError, ShallowScore, progress,
};
pub use root::{Iteration, Standalone, Subtrees};
pub use root_line::{ProvenMove, RootLine};
pub use score::{Outcome, from_centipawns};
#[cfg(feature = "cli")]
pub use sharing::{SimulatedWorker, TURN_TICKS};
pub use state::{GameRules, Hooks, Resources, STACK_BYTES, Search};
pub use time::{Budget, Clock, Clocks, Limits, StopToken, TimeSettings};
pub use transposition::TranspositionTable;
pub use tuning::SPLIT_POLICY;
#[cfg(feature = "tune")]
pub use tuning::tunables;
#[cfg(feature = "cluster")]
pub use {
    sharing::RemoteSearcher,
    state::remote_task::{RemoteResult, RemoteTask},
    transposition::SharedEntry,
};
