//! Time management.
//!
//! - `limits`: the clocks and other limits that a host gives.
//! - `clock`: the time budget of one move, and the clock that a running search reads.
//! - `manager`: whether to start another iteration.

mod clock;
mod limits;
mod manager;
mod stop_token;

pub use clock::{Budget, Clock, TimeSettings};
pub use limits::{Clocks, Limits};
pub use manager::TimeManager;
pub use stop_token::StopToken;
