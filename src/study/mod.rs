//! Runs the engine on records, through `blocking_engine`.
//!
//! For a problem: `tsume` takes it from a record, solves and examines it, and writes the answer.
//! `brinkmate` asks for one, and writes it into a record.
//! For a game: `review` judges each move, and writes the result as comments, a graph or a page.

mod blocking_engine;
mod brinkmate;
mod review;
mod tsume;

pub use blocking_engine::BlockingEngine;
pub use brinkmate::position_at;
#[cfg(feature = "cli")]
pub use review::draw_graph;
pub use review::{
    GameReview, Mark, MoveReview, Player, PlayerSummary, Players, PositionReview, Tally, annotate,
    positions_to_review, review_position, write_page,
};
#[cfg(any(browser, test))]
pub use review::{board_labels, ending, page_data, side_name};
#[cfg(feature = "cluster")]
pub use tsume::GivenSolution;
pub use tsume::{
    Check, Defect, Finding, Judgement, SolveResult, Soundness, TsumeProblem, findings, solution_record,
    wording,
};
