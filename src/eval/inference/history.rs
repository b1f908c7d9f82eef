//! How each ply of the current line was reached, and which of its sums are up to date.

use crate::eval::network::{Change, Swap, View};
use crate::rules::Color;

#[derive(Clone, Copy)]
enum Origin {
    /// The plies before this one belong to another line.
    Start,
    Pass,
    Move(Change),
}

/// The two kinds of sums that are kept for each side.
#[derive(Clone, Copy)]
pub enum Sums {
    Accumulator,
    Progress,
}

#[derive(Clone, Copy)]
struct Step {
    origin: Origin,
    /// By kind of sums, then side.
    is_ready: [[bool; 2]; 2],
}

const START: Step = Step { origin: Origin::Start, is_ready: [[false; 2]; 2] };

pub struct History(Vec<Step>);

impl History {
    pub fn new(plies: usize) -> Self {
        Self(vec![START; plies])
    }

    pub fn start(&mut self, ply: usize) {
        self.0[ply] = START;
    }

    #[inline(always)]
    pub fn arrive(&mut self, ply: usize, change: Option<Change>) {
        self.0[ply] = Step { origin: change.map_or(Origin::Pass, Origin::Move), ..START };
    }

    /// The nearest ply, at or before `ply`, whose sums are ready and lead to those of `ply` by updates.
    #[inline(always)]
    pub fn last_ready(&self, sums: Sums, side: Color, view: View, mut ply: usize) -> Option<usize> {
        while !self.0[ply].is_ready[sums as usize][side.index()] {
            match &self.0[ply].origin {
                Origin::Start => return None,
                Origin::Move(change) if view.needs_refresh(change) => return None,
                _ => ply -= 1,
            }
        }
        Some(ply)
    }

    #[inline(always)]
    pub fn mark_ready(&mut self, sums: Sums, side: Color, ply: usize) {
        self.0[ply].is_ready[sums as usize][side.index()] = true;
    }

    /// What the move that led to `ply` did to the features.
    #[inline(always)]
    pub fn swaps(&self, view: View, ply: usize) -> [Option<Swap>; 2] {
        match &self.0[ply].origin {
            Origin::Move(change) => view.swaps(change),
            _ => [None; 2],
        }
    }
}
