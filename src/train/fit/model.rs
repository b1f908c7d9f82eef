//! A net in floating point: all its weights in one list, layer by layer.
//!
//! A unit runs from 0 to 1 here and from 0 to 127 in the file.

use super::vector::RUN;
use crate::eval::{ACTIVE_FEATURES, Network, Shape};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::ops::Range;

/// An output of 1 is this many points of value. It is also the scale of the curve from value to winning chance.
pub const OUTPUT_VALUE: f32 = 600.0;
/// The divisor that nets are made for, which is the default `FV_SCALE`.
const OUTPUT_DIVISOR: f32 = 16.0;
const FULL_UNIT: f32 = 127.0;
const HIDDEN_WEIGHT_SCALE: f32 = 64.0;
/// A bias and the rows of a position must not overflow 16 bits.
const TRANSFORMER_LIMIT: f32 = (i16::MAX as usize / (1 + ACTIVE_FEATURES)) as f32;
/// Of the later layers. It keeps a bias whole in a float, and its sum far within 32 bits.
const BIAS_LIMIT: f32 = 1e7;

/// A run of weights that are quantised alike.
#[derive(Clone)]
pub struct Section {
    pub range: Range<usize>,
    /// The file's matrix has this many rows. Here it is cut into strips of so many columns, one after another.
    rows: usize,
    strip: usize,
    /// The integer for a weight of 1.
    pub scale: f32,
    /// The greatest size that a weight may have.
    pub limit: f32,
    /// Added in the file, so that the shift after a hidden layer rounds to the nearest unit and not down.
    offset: i32,
    /// Random weights are drawn from here.
    initial_values: Range<f32>,
}

#[derive(Clone)]
pub struct Layout {
    pub shape: Shape,
    /// Biases and then weights: of the transformer, the two hidden layers and the output.
    pub sections: [Section; 8],
}

impl Layout {
    pub fn new(shape: Shape) -> Self {
        let mut end = 0;
        let mut section =
            |[rows, columns, strip]: [usize; 3], scale: f32, limit: f32, offset, initial_values| {
                end += rows * columns;
                Section {
                    range: end - rows * columns..end,
                    rows,
                    strip,
                    scale,
                    limit: limit / scale,
                    offset,
                    initial_values,
                }
            };
        let mut sections = vec![
            section([1, shape.width, 1], FULL_UNIT, TRANSFORMER_LIMIT, 0, -0.05..0.15),
            section([shape.features.count(), shape.width, RUN], FULL_UNIT, TRANSFORMER_LIMIT, 0, -0.03..0.03),
        ];
        for (inputs, units) in shape.layers() {
            let (scale, offset, biases) = match units {
                1 => (OUTPUT_VALUE * OUTPUT_DIVISOR / FULL_UNIT, 0, -0.01..0.01),
                _ => (HIDDEN_WEIGHT_SCALE, HIDDEN_WEIGHT_SCALE as i32 / 2, 0.3..0.7),
            };
            let spread = (inputs as f32).sqrt().recip();
            sections.push(section([1, units, 1], scale * FULL_UNIT, BIAS_LIMIT, offset, biases));
            sections.push(section([units, inputs, 1], scale, i8::MAX.into(), 0, -spread..spread));
        }
        Self { shape, sections: sections.try_into().unwrap_or_else(|_| unreachable!("four layers")) }
    }

    pub fn len(&self) -> usize {
        self.sections[7].range.end
    }

    /// The section of each weight in turn.
    fn each(&self) -> impl Iterator<Item = &Section> {
        self.sections.iter().flat_map(|section| std::iter::repeat_n(section, section.range.len()))
    }

    /// The section and the index of each weight, in the file's order.
    fn in_file_order(&self) -> impl Iterator<Item = (&Section, usize)> {
        self.sections.iter().flat_map(|section| {
            let Section { range, rows, strip, .. } = section;
            (0..range.len()).map(move |place| {
                let (row, column) = (place / (range.len() / rows), place % (range.len() / rows));
                (section, range.start + (column / strip * rows + row) * strip + column % strip)
            })
        })
    }

    pub fn random(&self, seed: u64) -> Vec<f32> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        self.each().map(|section| random.random_range(section.initial_values.clone())).collect()
    }

    /// `network` must have this shape.
    pub fn weights_of(&self, network: &Network) -> Vec<f32> {
        let mut weights = vec![0.0; self.len()];
        for ((section, index), number) in self.in_file_order().zip(network.numbers()) {
            weights[index] = (number as f32 - section.offset as f32) / section.scale;
        }
        weights
    }

    /// The weights as the file will hold them.
    pub fn rounded(&self, weights: &[f32]) -> Vec<f32> {
        self.each().zip(weights).map(|(section, &weight)| section.steps(weight) / section.scale).collect()
    }

    pub fn file_of(&self, weights: &[f32]) -> Vec<u8> {
        let number =
            |(section, index): (&Section, usize)| section.steps(weights[index]) as i32 + section.offset;
        self.shape.file_of(self.in_file_order().map(number))
    }
}

impl Section {
    #[inline(always)]
    pub fn round(&self, weights: &mut [f32]) {
        // A copy, which the compiler knows that the weights do not overlap.
        let section = self.clone();
        weights.iter_mut().for_each(|weight| *weight = section.steps(*weight) / section.scale);
    }

    /// The nearest whole number of steps that the file can hold.
    #[inline(always)]
    fn steps(&self, weight: f32) -> f32 {
        (weight.max(-self.limit).min(self.limit) * self.scale).round_ties_even()
    }
}
