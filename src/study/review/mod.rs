//! The review of a game.
//!
//! The judging has no words: `position` searches one position, with `brinkmate`. `judgement` judges a move from the
//! positions around it, and `statistics` adds that up by side and by player. `words` names the results. `annotation`
//! writes them into the record, after `earlier` has taken an earlier review out. `graph` draws them as SVG, and `page`
//! as a web page, with `board_labels`.

mod annotation;
mod board_labels;
mod brinkmate;
mod earlier;
#[cfg(feature = "cli")]
mod graph;
mod judgement;
mod page;
mod position;
mod statistics;
#[cfg(test)]
mod tests;
mod words;

pub use annotation::annotate;
#[cfg(feature = "cli")]
pub use graph::draw_graph;
pub use judgement::{GameReview, Mark, MoveReview, Severity};
pub use page::write_page;
pub use position::{PositionReview, positions_to_review, review_position};
pub use statistics::{Player, PlayerSummary, Players, Tally};
#[cfg(any(browser, test))]
pub use {
    board_labels::{board_labels, ending},
    page::page_data,
    words::side_name,
};
