//! The forward pass, from both sides' accumulators through one stack of layers.

use super::simd::{Inputs, Simd};
use crate::eval::network::{
    Aligned, Block, ByInput, ByUnit, Family, FirstLayer, HAS_FEW_REGISTERS, Shape, Stack, TILE_UNITS, Weights,
};

type UnitSums = [[i32; TILE_UNITS]; Shape::MAX_UNITS / TILE_UNITS];

/// What each layer hands to the next.
pub struct Activations {
    /// The first layer's inputs: the mover's, then the other side's.
    inputs: Vec<Inputs>,
    /// The numbers of the groups of four inputs that are not all zero, with room to write a whole vector past them.
    nonzero: Vec<u16>,
    sums: Aligned<UnitSums>,
    /// The second layer's inputs.
    hidden: Aligned<[[u8; 8]; 2 * Shape::MAX_UNITS / 8]>,
}

impl Activations {
    pub fn new(shape: Shape) -> Self {
        Self {
            inputs: vec![Aligned([0; 64]); shape.activations() / 64],
            nonzero: vec![0; shape.activations() / 4 + 16],
            sums: Aligned([[0; TILE_UNITS]; _]),
            hidden: Aligned([[0; 8]; _]),
        }
    }

    pub fn sparsity(&self) -> f64 {
        let groups = Aligned::bytes(&self.inputs).as_chunks::<4>().0;
        groups.iter().filter(|&&group| group == [0; 4]).count() as f64 / groups.len() as f64
    }

    #[inline(always)]
    pub fn propagate(&mut self, simd: impl Simd, shape: Shape, stack: &Stack, sides: [&[Block]; 2]) -> i32 {
        let inputs = &mut self.inputs[..];
        activate(simd, shape.family, sides, inputs);
        match &stack.first {
            FirstLayer::Dense(layer) => dense_layer(simd, layer, inputs, &mut self.sums.0),
            FirstLayer::Sparse(layer) => {
                let nonzero = list_nonzero(simd, inputs, &mut self.nonzero);
                tiled_layer(simd, layer, Aligned::bytes(inputs), Some(nonzero), &mut self.sums.0);
            }
        }
        let sums = self.sums.0.as_flattened();
        let shortcut = if shape.has_shortcut() { sums[shape.hidden[0]] } else { 0 };
        let sums = &sums.as_chunks::<8>().0[..shape.hidden[0].div_ceil(8)];
        match shape.family {
            Family::Classic => {
                for (sums, hidden) in sums.iter().zip(&mut self.hidden.0) {
                    *hidden = simd.clip_units(sums);
                }
            }
            Family::Sfnn => {
                for (sums, hidden) in sums.iter().zip(self.hidden.0.as_chunks_mut().0) {
                    *hidden = [simd.square_units(sums), simd.clip_units(sums)];
                }
            }
        }
        tiled_layer(simd, &stack.second, self.hidden.0.as_flattened(), None, &mut self.sums.0);
        simd.output(&self.sums.0, &stack.output_weights)
            .wrapping_add(stack.output_bias)
            .wrapping_add(shortcut)
    }
}

#[inline(always)]
fn activate(simd: impl Simd, family: Family, sides: [&[Block]; 2], inputs: &mut [Inputs]) {
    let (movers, others) = inputs.split_at_mut(inputs.len() / 2);
    for (blocks, inputs) in sides.into_iter().zip([movers, others]) {
        match family {
            Family::Classic => {
                for (block, inputs) in blocks.iter().zip(inputs.as_chunks_mut::<2>().0) {
                    let halves = block.0.as_chunks().0;
                    *inputs = [simd.clip(&halves[0]), simd.clip(&halves[1])];
                }
            }
            Family::Sfnn => {
                for (block, inputs) in blocks.iter().zip(inputs) {
                    *inputs = simd.multiply_halves(block);
                }
            }
        }
    }
}

#[inline(always)]
fn dense_layer(simd: impl Simd, layer: &ByUnit, inputs: &[Inputs], sums: &mut UnitSums) {
    let eights = layer.biases.iter().zip(sums.as_flattened_mut().as_chunks_mut::<8>().0);
    for (eight, (biases, sums)) in eights.enumerate() {
        let products = simd.dot_eight(inputs, &layer.weights[eight * inputs.len()..][..inputs.len()]);
        for unit in 0..8 {
            sums[unit] = biases[unit].wrapping_add(products[unit]);
        }
    }
}

#[inline(always)]
fn list_nonzero<'a>(simd: impl Simd, inputs: &[Inputs], list: &'a mut [u16]) -> &'a [u16] {
    let mut count = 0;
    for (vector, inputs) in inputs.iter().enumerate() {
        let rest = list[count..].first_chunk_mut().expect("there is room for a vector past the last group");
        count += simd.nonzero_groups(inputs, 16 * vector as u16, rest);
    }
    &list[..count]
}

/// The sparse first layer. It reads only the groups of inputs that are `listed`, or else all.
#[inline(always)]
fn tiled_layer(simd: impl Simd, layer: &ByInput, inputs: &[u8], listed: Option<&[u16]>, sums: &mut UnitSums) {
    let groups = &inputs.as_chunks().0[..layer.groups];
    if !HAS_FEW_REGISTERS && layer.tiles_abreast == 2 {
        sum_tiles::<_, 2>(simd, layer, groups, listed, sums);
    } else {
        sum_tiles::<_, 1>(simd, layer, groups, listed, sums);
    }
}

#[inline(always)]
fn sum_tiles<S: Simd, const ABREAST: usize>(
    simd: S,
    layer: &ByInput,
    groups: &[[u8; 4]],
    listed: Option<&[u16]>,
    sums: &mut UnitSums,
) {
    let parts = layer.biases.as_chunks::<ABREAST>().0.iter().zip(sums.as_chunks_mut::<ABREAST>().0);
    for (part, (biases, sums)) in parts.enumerate() {
        let tiles = &layer.tiles.as_chunks::<ABREAST>().0[part * groups.len()..][..groups.len()];
        // A product must wait for the last one into the same sums, so two sets of sums take turns if they fit.
        let [mut even, mut odd] = [[simd.load_sums(&[0; TILE_UNITS]); ABREAST]; 2];
        if HAS_FEW_REGISTERS {
            let count = listed.map_or(groups.len(), <[u16]>::len);
            let nth = |index| listed.map_or(index, |listed: &[u16]| usize::from(listed[index]));
            for four in 0..count / 4 {
                let [a, b, c, d] = [nth(4 * four), nth(4 * four + 1), nth(4 * four + 2), nth(4 * four + 3)];
                for (tile, sums) in even.iter_mut().enumerate() {
                    let tiles = [&tiles[a][tile], &tiles[b][tile], &tiles[c][tile], &tiles[d][tile]];
                    *sums = simd.add_tiles(*sums, [groups[a], groups[b], groups[c], groups[d]], tiles);
                }
            }
            for index in count / 4 * 4..count {
                add_group(simd, &mut even, groups[nth(index)], &tiles[nth(index)]);
            }
        } else if let Some(listed) = listed {
            let (pairs, last) = listed.as_chunks();
            for &[a, b] in pairs {
                add_group(simd, &mut even, groups[usize::from(a)], &tiles[usize::from(a)]);
                add_group(simd, &mut odd, groups[usize::from(b)], &tiles[usize::from(b)]);
            }
            if let &[a] = last {
                add_group(simd, &mut even, groups[usize::from(a)], &tiles[usize::from(a)]);
            }
        } else {
            // Inputs come in eights, so no group is left over.
            for (&[a, b], [for_a, for_b]) in groups.as_chunks().0.iter().zip(tiles.as_chunks().0) {
                add_group(simd, &mut even, a, for_a);
                add_group(simd, &mut odd, b, for_b);
            }
        }
        for tile in 0..ABREAST {
            let products = simd.add_sums(even[tile], odd[tile]);
            sums[tile] = simd.store_sums(simd.add_sums(products, simd.load_sums(&biases[tile])));
        }
    }
}

#[inline(always)]
fn add_group<S: Simd, const ABREAST: usize>(
    simd: S,
    sums: &mut [S::Sums; ABREAST],
    group: [u8; 4],
    tiles: &[Weights; ABREAST],
) {
    for (sums, tile) in sums.iter_mut().zip(tiles) {
        *sums = simd.add_tile(*sums, group, tile);
    }
}
