//! Code that runs beside a worker, on its thread: the link to a cluster, or the clock of a simulation.

use super::errand::{Errand, Finding};
use super::table::News;
use crate::split::{self, Aborted};
use std::ops::Range;

#[derive(Clone)]
pub struct Terms {
    /// The nodes between two calls of [`Escort::attend`]. A power of two.
    pub stride: u64,
    /// The table entries from this depth up are news.
    pub news_depth: i32,
    /// A node with such a depth is offered to [`Escort::delegate`], and so are the moves to one at a split point.
    pub errand_depths: Range<i32>,
}

impl Terms {
    /// Of a worker with no escort, which only publishes its count and reads the clock.
    pub const ALONE: Self = Self { stride: 256, news_depth: i32::MAX, errand_depths: 0..0 };
}

/// The worker holds no lock when it calls any of these, so they may run other workers meanwhile.
pub trait Escort {
    fn terms(&self) -> Terms;

    /// Also called when the worker takes up a split point. `news` keeps what it does not take.
    fn attend(&self, news: &mut Vec<News>);

    /// Lets time pass for a worker that has looked for work `rounds` times in vain.
    fn pause(&self, rounds: u32) {
        split::pause(rounds);
    }

    /// Has the errand searched elsewhere, and keeps calling `poll` meanwhile, which says whether idle workers could
    /// share it. `None`: nobody took it, or it was taken back for them.
    fn delegate(
        &self,
        _errand: Errand,
        _poll: &mut dyn FnMut() -> Result<bool, Aborted>,
    ) -> Result<Option<Finding>, Aborted> {
        Ok(None)
    }
}
