//! A net in floating point: all its weights in one list, layer by layer.
//!
//! A unit runs from 0 to 127 in the file. Here it runs to 1 in a classic net, and to 127/128 in an SFNN net, whose
//! scales are all powers of two so that floats can hold the engine's integers exactly.

use super::pass::RUN;
use crate::eval::{ACTIVE_FEATURES, Family, Network, Shape};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::ops::Range;

/// An output of 1 is this many points of value. It is also the scale of the curve from value to winning chance.
pub const OUTPUT_VALUE: f32 = 600.0;
/// The divisor that nets are made for, which is the default `FV_SCALE`.
const OUTPUT_DIVISOR: f32 = 16.0;
const FULL_UNIT: f32 = 127.0;
const HIDDEN_WEIGHT_SCALE: f32 = 64.0;
/// The integer for an SFNN unit of 1.
pub const SFNN_UNIT: f32 = 128.0;
/// Turns the sum of an SFNN net's last layer into its output.
pub const SFNN_OUTPUT_FACTOR: f32 = SFNN_UNIT * HIDDEN_WEIGHT_SCALE / (OUTPUT_VALUE * OUTPUT_DIVISOR);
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
        let is_sfnn = shape.family == Family::Sfnn;
        // Other engines double an SFNN transformer's numbers. Its units are multiplied in pairs, so they start well above 0.
        let (unit, limit, biases) = if is_sfnn {
            (SFNN_UNIT, (TRANSFORMER_LIMIT / 2.0).floor(), 0.2..0.4)
        } else {
            (FULL_UNIT, TRANSFORMER_LIMIT, -0.05..0.15)
        };
        let mut sections = vec![
            section([1, shape.width, 1], unit, limit, 0, biases),
            section([shape.rows(), shape.width, RUN], unit, limit, 0, -0.03..0.03),
        ];
        for (layer, (inputs, units)) in shape.layers().into_iter().enumerate() {
            let (scale, offset) = match units {
                _ if is_sfnn => (HIDDEN_WEIGHT_SCALE, 0),
                1 => (OUTPUT_VALUE * OUTPUT_DIVISOR / FULL_UNIT, 0),
                _ => (HIDDEN_WEIGHT_SCALE, HIDDEN_WEIGHT_SCALE as i32 / 2),
            };
            let biases = if units == 1 { -0.01..0.01 } else { 0.3..0.7 };
            // An SFNN net's first layer has too few units to fill a vector, so each unit's weights lie together.
            let strip = if is_sfnn && layer == 0 { inputs } else { 1 };
            let spread = (inputs as f32).sqrt().recip();
            sections.push(section([1, units, 1], scale * unit, BIAS_LIMIT, offset, biases));
            sections.push(section([units, inputs, strip], scale, i8::MAX.into(), 0, -spread..spread));
        }
        Self { shape, sections: sections.try_into().unwrap_or_else(|_| unreachable!("four layers")) }
    }

    pub fn len(&self) -> usize {
        self.sections[7].range.end
    }

    #[inline(always)]
    pub fn range(&self, section: usize) -> Range<usize> {
        self.sections[section].range.clone()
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
