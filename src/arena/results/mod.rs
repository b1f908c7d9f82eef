//! What the games add up to: `tally` counts them, `elo` and `sprt` are the statistics, and `clock_use` is how much of
//! its time each engine took.

mod clock_use;
mod elo;
mod sprt;
pub(super) mod tally;

pub use clock_use::ClockShares;
pub use sprt::{Hypothesis, Sprt, SprtState};
pub use tally::Tally;
