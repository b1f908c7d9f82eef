//! The engine put to work on records: solving a problem, and reviewing a game.

mod desk;
mod graph;
mod problem;
mod review;
mod review_comments;
mod solution_check;
mod working_out;

pub use desk::{Answer, Desk};
pub use graph::draw;
pub use problem::{Question, solution_record};
pub use review::{Blemish, Look, Verdicts, judge, look};
pub use review_comments::annotate;
pub use solution_check::Check;
pub use working_out::Worked;
