//! Runs the engine on records, through `blocking_engine`.
//!
//! For a problem: `problem` takes it from a record, `solving` solves it, and `solution_check` judges its given solution.
//! For a game: `review` scores each move, `review_comments` writes that into the record, and `graph` draws it.

mod blocking_engine;
mod graph;
mod problem;
mod review;
mod review_comments;
mod solution_check;
mod solving;

pub use blocking_engine::{Answer, BlockingEngine};
pub use graph::draw_graph;
pub use problem::{TsumeProblem, solution_record};
pub use review::{MoveReview, PositionReview, Severity, review_move, review_position};
pub use review_comments::annotate;
pub use solution_check::Check;
pub use solving::SolveResult;
