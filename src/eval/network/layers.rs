//! The dense layers after the transformer. Units and inputs that only fill a vector up have weights of zero.

use super::{Aligned, BLOCK, Family, Shape};

/// The units in a tile of [`ByInput`].
pub const TILE_UNITS: usize = 16;

/// One tile's sums take half of the vector registers.
pub const HAS_FEW_REGISTERS: bool = cfg!(target_feature = "simd128");

/// A weight fits a byte.
#[cfg(not(target_feature = "simd128"))]
pub type Weight = i8;
/// WebAssembly sums the products of 16-bit numbers only, so the weights are widened ahead of time.
#[cfg(target_feature = "simd128")]
pub type Weight = i16;

/// One vector of weights.
pub type Weights = Aligned<[Weight; 64]>;

fn narrowed(weight: Weight) -> i8 {
    weight.to_le_bytes()[0].cast_signed()
}

/// A layer as a file has it.
pub struct Dense {
    pub biases: Vec<i32>,
    /// A row for each unit.
    pub rows: Vec<Vec<i8>>,
}

impl Dense {
    fn bias(&self, unit: usize) -> i32 {
        self.biases.get(unit).copied().unwrap_or(0)
    }

    fn weight(&self, unit: usize, input: Option<usize>) -> Weight {
        self.rows.get(unit).and_then(|row| row.get(input?)).map_or(0, |&weight| weight as Weight)
    }
}

/// A layer whose vectors each hold 64 weights of one unit. This is fastest when every input is read.
pub struct ByUnit {
    /// For eight units at a time.
    pub biases: Vec<[i32; 8]>,
    /// For each eight units, for each 64 inputs.
    pub weights: Vec<[Weights; 8]>,
}

impl ByUnit {
    fn new(layer: &Dense, inputs: usize, input_in_file: impl Fn(usize) -> Option<usize>) -> Self {
        let first_units = || (0..layer.biases.len()).step_by(8);
        let vector = |unit, first_input| {
            Aligned(std::array::from_fn(|lane| layer.weight(unit, input_in_file(first_input + lane))))
        };
        let eight_units = |first_unit: usize| {
            (0..inputs)
                .step_by(64)
                .map(move |input| std::array::from_fn(|unit| vector(first_unit + unit, input)))
        };
        Self {
            biases: first_units().map(|first| std::array::from_fn(|unit| layer.bias(first + unit))).collect(),
            weights: first_units().flat_map(eight_units).collect(),
        }
    }

    fn to_dense(&self) -> Dense {
        let groups = self.weights.chunks(self.weights.len() / self.biases.len());
        let row = |group: &[[Weights; 8]], unit: usize| {
            group.iter().flat_map(|vectors| vectors[unit].0).map(narrowed).collect()
        };
        let rows = groups.flat_map(|group| (0..8).map(move |unit| row(group, unit))).collect();
        Dense { biases: self.biases.concat(), rows }
    }
}

/// A layer whose vectors, or tiles, each hold the weights from a group of four inputs to 16 units. Groups that are
/// all zero can then be skipped, and the sums need no adding across lanes.
pub struct ByInput {
    /// The tiles that are summed side by side: 1 for up to 16 units, else 2 if the registers hold them.
    pub tiles_abreast: usize,
    pub biases: Vec<[i32; TILE_UNITS]>,
    /// For each `tiles_abreast` tiles of units, for each group of inputs.
    pub tiles: Vec<Weights>,
    pub groups: usize,
}

impl ByInput {
    fn new(layer: &Dense, inputs: usize, input_in_file: impl Fn(usize) -> Option<usize>) -> Self {
        let tiles_abreast = if layer.biases.len() > TILE_UNITS && !HAS_FEW_REGISTERS { 2 } else { 1 };
        let (units, groups) = (layer.biases.len().next_multiple_of(tiles_abreast * TILE_UNITS), inputs / 4);
        let tile = |index: usize| {
            let (part, group) = (index / tiles_abreast / groups, index / tiles_abreast % groups);
            let first_unit = (part * tiles_abreast + index % tiles_abreast) * TILE_UNITS;
            Aligned(std::array::from_fn(|at| {
                layer.weight(first_unit + at / 4, input_in_file(4 * group + at % 4))
            }))
        };
        let biases = |first: usize| std::array::from_fn(|unit| layer.bias(first + unit));
        Self {
            tiles_abreast,
            biases: (0..units).step_by(TILE_UNITS).map(biases).collect(),
            tiles: (0..units / TILE_UNITS * groups).map(tile).collect(),
            groups,
        }
    }

    fn to_dense(&self) -> Dense {
        let weight = |unit: usize, input: usize| {
            let (part, tile) =
                (unit / TILE_UNITS / self.tiles_abreast, unit / TILE_UNITS % self.tiles_abreast);
            let index = (part * self.groups + input / 4) * self.tiles_abreast + tile;
            narrowed(self.tiles[index].0[unit % TILE_UNITS * 4 + input % 4])
        };
        let row = |unit| (0..4 * self.groups).map(|input| weight(unit, input)).collect();
        Dense { biases: self.biases.concat(), rows: (0..self.biases.len() * TILE_UNITS).map(row).collect() }
    }
}

pub enum FirstLayer {
    Dense(ByUnit),
    Sparse(ByInput),
}

pub struct Stack {
    pub first: FirstLayer,
    /// In an SFNN net it reads eight squared units, then the same eight clipped, and so on.
    pub second: ByInput,
    pub output_bias: i32,
    pub output_weights: Vec<[i32; TILE_UNITS]>,
}

impl Stack {
    pub fn new(shape: Shape, [first, second, output]: &[Dense; 3]) -> Self {
        let (units, inputs) = (shape.hidden[0], shape.activations());
        let per_side = shape.layers()[0].0 / 2;
        let first_input = |input: usize| {
            let (side, index) = (input / (inputs / 2), input % (inputs / 2));
            (index < per_side).then_some(side * per_side + index)
        };
        let second = match shape.family {
            Family::Classic => {
                ByInput::new(second, units.next_multiple_of(8), |input| (input < units).then_some(input))
            }
            Family::Sfnn => ByInput::new(second, 2 * units.next_multiple_of(8), |input| {
                let (unit, is_clipped) = (input / 16 * 8 + input % 8, input / 8 % 2);
                (unit < units).then_some(is_clipped * units + unit)
            }),
        };
        let output_weight = |unit| i32::from(output.weight(0, (unit < shape.hidden[1]).then_some(unit)));
        let output_tile = |tile: usize| std::array::from_fn(|unit| output_weight(tile * TILE_UNITS + unit));
        Self {
            first: FirstLayer::Dense(ByUnit::new(first, inputs, first_input)),
            output_bias: output.bias(0),
            output_weights: (0..second.biases.len()).map(output_tile).collect(),
            second,
        }
    }

    /// Makes it a sparse first layer, which skips inputs of zero.
    pub fn make_sparse(&mut self, shape: Shape) {
        if let FirstLayer::Dense(layer) = &self.first {
            self.first = FirstLayer::Sparse(ByInput::new(&layer.to_dense(), shape.activations(), Some));
        }
    }

    /// The layers with their inputs in the kernels' order, and with what fills the vectors up.
    pub fn to_dense(&self) -> [Dense; 3] {
        let first = match &self.first {
            FirstLayer::Dense(layer) => layer.to_dense(),
            FirstLayer::Sparse(layer) => layer.to_dense(),
        };
        let output = self.output_weights.as_flattened().iter().map(|&weight| weight as i8).collect();
        [first, self.second.to_dense(), Dense { biases: vec![self.output_bias], rows: vec![output] }]
    }
}

impl Shape {
    /// The first layer's inputs in memory, for both sides.
    pub fn activations(self) -> usize {
        self.blocks() * BLOCK * if self.family == Family::Classic { 2 } else { 1 }
    }
}
