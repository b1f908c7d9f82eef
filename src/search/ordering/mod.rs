//! Move ordering.
//!
//! - `move_picker`: staged move generation, which hands out the likely best move first.
//! - `scoring`: the score that orders the moves of a stage.
//! - `history`: the butterfly, capture, continuation and correction histories.
//! - `see`: static exchange evaluation (SEE).

mod history;
mod move_picker;
mod scoring;
mod see;

pub use history::{Correction, Exposure, Histories, PieceTo, QUIET_WEIGHT};
pub use move_picker::{MovePicker, Scope};
pub use scoring::{MoveScorer, piece_to};
pub use see::{capture_value, see_at_least, see_with_threats};
