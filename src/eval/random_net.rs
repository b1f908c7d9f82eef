//! Seeded random nets of any shape, for tests and fuzzing. Each number is a function of its place, so a test can
//! work a value out without reading the file back.

use super::file::{leb128, write};
use super::network::{Family, Progress, Shape};
use crate::rules::scramble;

/// The transformer's weights repeat after this many, so that a file of hundreds of megabytes is quick to make. It is
/// prime, so no two rows are alike.
const PERIOD: usize = 140_009;

pub struct RandomNet {
    pub shape: Shape,
    pub stacks: usize,
    pub description: String,
    pub embeds_progress: bool,
    /// One weight in this many is too large for a byte.
    pub outlier_rarity: u64,
    /// The transformer's biases lie round this. The lower it is, the more inputs of the first layer are zero.
    pub mean_bias: i32,
}

fn draw(array: usize, index: usize, spread: i32) -> i32 {
    (scramble(((array as u64) << 40) + index as u64) >> 40) as i32 % (2 * spread + 1) - spread
}

impl RandomNet {
    pub fn new(shape: Shape) -> Self {
        let description = write::description(shape);
        Self { shape, stacks: 1, description, embeds_progress: false, outlier_rarity: 200, mean_bias: 40 }
    }

    pub fn with_stacks(self, stacks: usize, rule: &str) -> Self {
        Self { stacks, description: write::sfnn_description(self.shape, stacks, rule), ..self }
    }

    pub fn bias(&self, lane: usize) -> i32 {
        self.mean_bias + draw(0, lane, 30)
    }

    pub fn weight(&self, feature: usize, lane: usize) -> i32 {
        let index = (feature * self.shape.width + lane) % PERIOD;
        let is_outlier = scramble(index as u64).is_multiple_of(self.outlier_rarity);
        // Some are so large that the sums wrap.
        draw(
            1,
            index,
            if !is_outlier {
                12
            } else if index.is_multiple_of(8) {
                32_767
            } else {
                400
            },
        )
    }

    pub fn progress_weight(&self, feature: usize) -> i32 {
        draw(2, feature, 20_000)
    }

    pub fn layer_bias(&self, stack: usize, layer: usize, unit: usize) -> i32 {
        draw(10 + 6 * stack + layer, unit, 3000)
    }

    pub fn layer_weight(&self, stack: usize, layer: usize, unit: usize, input: usize) -> i32 {
        let spread = if layer == 0 { (256 / self.shape.width.isqrt() as i32).max(2) } else { 100 };
        draw(13 + 6 * stack + layer, unit << 16 | input, spread)
    }

    pub fn file(&self) -> Vec<u8> {
        let [transformer_hash, stack_hash] = write::hashes(self.shape);
        let header = [0x7AF3_2F16, transformer_hash ^ stack_hash, self.description.len() as u32];
        let mut file = header.map(u32::to_le_bytes).concat();
        file.extend(self.description.bytes().chain(transformer_hash.to_le_bytes()));
        let width = self.shape.width;
        self.put_block(&mut file, width, |lane| self.bias(lane));
        self.put_block(&mut file, width * self.shape.features.count(), |index| self.weight(0, index));
        if self.embeds_progress {
            let weights = (0..Progress::WEIGHTS).map(|feature| self.progress_weight(feature));
            file.extend([0x6F50_524F, 0].into_iter().chain(weights).flat_map(i32::to_le_bytes));
        }
        for stack in 0..self.stacks {
            file.extend(stack_hash.to_le_bytes());
            for (layer, (inputs, units)) in self.shape.layers().into_iter().enumerate() {
                file.extend((0..units).flat_map(|unit| self.layer_bias(stack, layer, unit).to_le_bytes()));
                for unit in 0..units {
                    file.extend((0..inputs).map(|input| self.layer_weight(stack, layer, unit, input) as u8));
                    file.extend(std::iter::repeat_n(0, inputs.next_multiple_of(32) - inputs));
                }
            }
        }
        file
    }

    fn put_block(&self, file: &mut Vec<u8>, count: usize, number: impl Fn(usize) -> i32) {
        let is_compressed = self.shape.family == Family::Sfnn;
        let encode = |index| {
            let mut bytes = Vec::new();
            if is_compressed {
                leb128::encode(number(index), &mut bytes)
            } else {
                bytes.extend((number(index) as i16).to_le_bytes())
            }
            bytes
        };
        let [period, rest] =
            [PERIOD.min(count), count % PERIOD].map(|count| (0..count).flat_map(encode).collect::<Vec<_>>());
        if is_compressed {
            file.extend(b"COMPRESSED_LEB128");
            file.extend(((count / PERIOD * period.len() + rest.len()) as u32).to_le_bytes());
        }
        (0..count / PERIOD).for_each(|_| file.extend_from_slice(&period));
        file.extend(rest);
    }
}
