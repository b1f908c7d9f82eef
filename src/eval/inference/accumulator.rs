//! The transformer's sums for every ply of a line. Lazy updates bring them up to date only when a value is wanted.

use super::history::{History, Sums};
use super::refresh_cache::RefreshCache;
use super::rows::apply_swaps;
use super::simd::Simd;
use crate::eval::network::{Aligned, Block, LANES, Network, Shape, View};
use crate::rules::{Color, Position};

pub struct Accumulators {
    /// The blocks in one side's sums.
    blocks: usize,
    /// By ply, then side. It grows within its capacity, so that memory for plies never reached is never touched.
    sums: Vec<Block>,
    /// By ply, then side: where the sums start. A move that changes no feature shares those of the ply before.
    starts: Vec<[usize; 2]>,
    cache: RefreshCache,
}

impl Accumulators {
    pub fn new(shape: Shape, plies: usize) -> Self {
        let (blocks, cache) = (shape.blocks(), RefreshCache::new(shape));
        Self { blocks, sums: Vec::with_capacity(plies * 2 * blocks), starts: vec![[0; 2]; plies], cache }
    }

    /// The sums of the side to move, then of the other.
    #[inline(always)]
    pub fn updated(
        &mut self,
        simd: impl Simd,
        network: &Network,
        history: &mut History,
        ply: usize,
        position: &Position,
    ) -> [&[Block]; 2] {
        if self.sums.len() < (ply + 1) * 2 * self.blocks {
            self.grow(ply);
        }
        for side in Color::BOTH {
            self.update(simd, network, history, ply, position, side);
        }
        let (mover, starts) = (position.side_to_move(), self.starts[ply]);
        [
            &self.sums[starts[mover.index()]..][..self.blocks],
            &self.sums[starts[(!mover).index()]..][..self.blocks],
        ]
    }

    #[cold]
    fn grow(&mut self, ply: usize) {
        self.sums.resize((ply + 1) * 2 * self.blocks, Aligned([[0; LANES]; 4]));
    }

    #[inline(always)]
    fn update(
        &mut self,
        simd: impl Simd,
        network: &Network,
        history: &mut History,
        ply: usize,
        position: &Position,
        side: Color,
    ) {
        let (view, blocks) = (View::new(network.shape.features, side, position), self.blocks);
        let own_start = |ply: usize| (ply * 2 + side.index()) * blocks;
        let Some(ready) = history.last_ready(Sums::Accumulator, side, view, ply) else {
            self.sums[own_start(ply)..][..blocks]
                .copy_from_slice(self.cache.sums(simd, network, side, position));
            self.starts[ply][side.index()] = own_start(ply);
            return history.mark_ready(Sums::Accumulator, side, ply);
        };
        let mut start = self.starts[ready][side.index()];
        for next in ready + 1..ply + 1 {
            let (earlier, later) = self.sums.split_at_mut(own_start(next));
            let (before, after, transformer) =
                (&earlier[start..], &mut later[..blocks], &network.transformer);
            start = match history.swaps(view, next) {
                [Some(moved), Some(captured)] => {
                    apply_swaps(simd, transformer, [moved, captured], before, after);
                    own_start(next)
                }
                [Some(only), None] | [None, Some(only)] => {
                    apply_swaps(simd, transformer, [only], before, after);
                    own_start(next)
                }
                [None, None] => start,
            };
            self.starts[next][side.index()] = start;
            history.mark_ready(Sums::Accumulator, side, next);
        }
    }
}
