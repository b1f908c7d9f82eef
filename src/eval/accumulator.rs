//! The first layer's sums for every ply of a search, brought up to date only when a value is wanted.
//!
//! The loops here are plain; they turn into vector code when a kernel inlines them.

use super::features::{ACTIVE_FEATURES, Change, View};
use super::network::{BLOCK, Block, Network};
use crate::rules::{Color, Position};

#[derive(Clone, Copy)]
enum Origin {
    /// The plies before this one belong to another line.
    Start,
    Pass,
    Move(Change),
}

#[derive(Clone, Copy)]
struct Step {
    origin: Origin,
    ready: [bool; 2],
}

pub struct Accumulators {
    steps: Vec<Step>,
    /// By ply, then side.
    sums: Vec<Block>,
}

impl Accumulators {
    pub fn new(network: &Network, plies: usize) -> Self {
        Self {
            steps: vec![Step { origin: Origin::Start, ready: [false; 2] }; plies],
            sums: vec![Block([0; BLOCK]); plies * 2 * network.blocks()],
        }
    }

    pub fn start(&mut self, ply: usize) {
        self.steps[ply] = Step { origin: Origin::Start, ready: [false; 2] };
    }

    /// Notes how `ply` was reached; `None` is a pass.
    #[inline(always)]
    pub fn arrive(&mut self, ply: usize, change: Option<Change>) {
        self.steps[ply] = Step { origin: change.map_or(Origin::Pass, Origin::Move), ready: [false; 2] };
    }

    /// The sums of the side to move, then of the other.
    #[inline(always)]
    pub fn updated(&mut self, network: &Network, ply: usize, position: &Position) -> [&[Block]; 2] {
        for side in Color::BOTH {
            self.update(network, ply, position, side);
        }
        let (black, white) =
            self.sums[ply * 2 * network.blocks()..][..2 * network.blocks()].split_at(network.blocks());
        if position.side_to_move() == Color::Black { [black, white] } else { [white, black] }
    }

    #[inline(always)]
    fn update(&mut self, network: &Network, ply: usize, position: &Position, side: Color) {
        let (view, blocks) = (View::new(network.shape.features, side, position), network.blocks());
        let place = |ply: usize| (ply * 2 + side.index()) * blocks;
        let mut known = ply;
        while !self.steps[known].ready[side.index()] {
            known = match &self.steps[known].origin {
                Origin::Pass => known - 1,
                Origin::Move(change) if !view.is_upset_by(change) => known - 1,
                _ => {
                    self.steps[ply].ready[side.index()] = true;
                    return refresh(network, view, position, &mut self.sums[place(ply)..][..blocks]);
                }
            };
        }
        for next in known + 1..=ply {
            let (earlier, later) = self.sums.split_at_mut(place(next));
            let swaps = match &self.steps[next].origin {
                Origin::Move(change) => view.swaps(change),
                _ => [None; 2],
            };
            apply(network, swaps, &earlier[place(next - 1)..][..blocks], &mut later[..blocks]);
            self.steps[next].ready[side.index()] = true;
        }
    }
}

#[inline(always)]
fn refresh(network: &Network, view: View, position: &Position, sums: &mut [Block]) {
    let (mut features, mut count) = ([0; ACTIVE_FEATURES], 0);
    view.list(position, |feature| {
        features[count] = feature;
        count += 1;
    });
    for (block, sum) in sums.iter_mut().enumerate() {
        let mut total = network.biases[block].0;
        for &feature in &features[..count] {
            for (value, weight) in total.iter_mut().zip(&network.row(feature)[block].0) {
                *value = value.wrapping_add(*weight);
            }
        }
        sum.0 = total;
    }
}

#[inline(always)]
fn apply(network: &Network, swaps: [Option<(usize, usize)>; 2], before: &[Block], after: &mut [Block]) {
    for (block, (before, after)) in before.iter().zip(after).enumerate() {
        let rows = |(gone, come)| (&network.row(gone)[block], &network.row(come)[block]);
        match swaps {
            [Some(first), Some(second)] => swap_rows([rows(first), rows(second)], before, after),
            [Some(only), None] | [None, Some(only)] => swap_rows([rows(only)], before, after),
            [None, None] => swap_rows([], before, after),
        }
    }
}

#[inline(always)]
fn swap_rows<const SWAPS: usize>(rows: [(&Block, &Block); SWAPS], before: &Block, after: &mut Block) {
    for lane in 0..BLOCK {
        let mut value = before.0[lane];
        for (gone, come) in rows {
            value = value.wrapping_sub(gone.0[lane]).wrapping_add(come.0[lane]);
        }
        after.0[lane] = value;
    }
}
