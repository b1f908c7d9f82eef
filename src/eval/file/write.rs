//! Writing an `nn.bin` with one stack, from all of a net's numbers in the file's order.

use super::error::VERSION;
use super::leb128;
use super::sfnn::STACK_HASH;
use super::source::padded;
use crate::eval::network::{BLOCK, Dense, Family, Network, PIECE_CODES, Shape};

/// These are the same for every SFNN shape.
const SFNN_FILE_HASH: u32 = 0x3C20_3B32;
const SFNN_TRANSFORMER_HASH: u32 = 0x5F13_4AB8;

/// Of a net's transformer, and of the layers after it. Other programs warn if these are wrong.
pub fn hashes(shape: Shape) -> [u32; 2] {
    const CLAMP: u32 = 0x538D_24C7;
    if shape.family == Family::Sfnn {
        return [SFNN_TRANSFORMER_HASH, STACK_HASH];
    }
    let layer = |hash: u32, units: usize| (0xCC03_DAE4 + units as u32) ^ hash.rotate_right(1);
    let inputs = 2 * shape.width as u32;
    let clamped = |hash, units| layer(hash, units).wrapping_add(CLAMP);
    let hidden = shape.hidden.into_iter().fold(0xEC42_E90D ^ inputs, clamped);
    [shape.features.definition().hash ^ inputs, layer(hidden, 1)]
}

pub fn sfnn_description(shape: Shape, stacks: usize, rule: &str) -> String {
    let (features, width, [first, second]) = (shape.features.definition(), shape.width, shape.hidden);
    let name = format!("SFNN_{}_{width}_{first}_{second}_{rule}", features.name).to_uppercase();
    format!(
        "ModelType=SFNNWithoutPsqt;Features={}[{}->{width}x2],Network={}{{LayerStack={stacks}}}",
        features.described,
        features.inputs,
        name.trim_end_matches('_')
    )
}

pub fn description(shape: Shape) -> String {
    if shape.family == Family::Sfnn {
        return sfnn_description(shape, 1, "");
    }
    let mut network = format!("InputSlice[{0}(0:{0})]", 2 * shape.width);
    for (layer, (inputs, units)) in shape.layers().into_iter().enumerate() {
        network = format!("AffineTransform[{units}<-{inputs}]({network})");
        if layer < 2 {
            network = format!("ClippedReLU[{units}]({network})");
        }
    }
    let features = shape.features.definition();
    format!("Features={}[{}->{}x2],Network={network}", features.described, features.inputs, shape.width)
}

/// All that comes before the transformer's biases.
pub fn header(shape: Shape) -> Vec<u8> {
    let ([transformer, stack], description) = (hashes(shape), description(shape));
    let hash = if shape.family == Family::Sfnn { SFNN_FILE_HASH } else { transformer ^ stack };
    let fixed = [VERSION, hash, description.len() as u32].map(u32::to_le_bytes);
    [fixed.as_flattened(), description.as_bytes(), &transformer.to_le_bytes()].concat()
}

/// All that comes after the transformer's weights.
pub fn stack(shape: Shape, mut numbers: impl Iterator<Item = i32>) -> Vec<u8> {
    let mut bytes = hashes(shape)[1].to_le_bytes().to_vec();
    for (inputs, units) in shape.layers() {
        bytes.extend(numbers.by_ref().take(units).flat_map(i32::to_le_bytes));
        for _ in 0..units {
            bytes.extend(numbers.by_ref().take(inputs).map(|weight| weight as u8));
            bytes.resize(bytes.len() + padded(inputs) - inputs, 0);
        }
    }
    bytes
}

/// Each layer's biases and then its weights, without padding.
pub fn stack_numbers(shape: Shape, layers: &[Dense; 3]) -> impl Iterator<Item = i32> {
    layers.iter().zip(shape.layers()).flat_map(|(layer, (inputs, units))| {
        let weights = layer.rows[..units].iter().flat_map(move |row| &row[..inputs]);
        layer.biases[..units].iter().copied().chain(weights.map(|&weight| i32::from(weight)))
    })
}

fn put_compressed(file: &mut Vec<u8>, numbers: impl Iterator<Item = i32>) {
    let mut bytes = Vec::new();
    numbers.for_each(|number| leb128::encode(number, &mut bytes));
    file.extend([leb128::MAGIC, &(bytes.len() as u32).to_le_bytes(), &bytes].concat());
}

impl Shape {
    /// The file of a trainable net. `numbers` are each layer's biases and then its weights, without padding, and must
    /// fit their types. The transformer has K-P's rows in either family.
    pub fn file_of(self, mut numbers: impl Iterator<Item = i32>) -> Vec<u8> {
        let mut file = header(self);
        let transformer: Vec<_> = numbers.by_ref().take(self.width * (1 + self.rows())).collect();
        match self.family {
            Family::Classic => {
                file.extend(transformer.iter().flat_map(|&number| (number as i16).to_le_bytes()))
            }
            Family::Sfnn => {
                let (biases, rows) = transformer.split_at(self.width);
                let (pieces, kings) = rows.split_at(PIECE_CODES * self.width);
                // The rows that both kings share can say nothing that their own rows cannot.
                let shared = std::iter::repeat_n(&0, (self.features.count() - self.rows()) * self.width);
                put_compressed(&mut file, biases.iter().copied());
                put_compressed(&mut file, pieces.iter().chain(shared).chain(kings).copied());
            }
        }
        file.extend(stack(self, numbers));
        file
    }
}

impl Network {
    pub fn is_trainable(&self) -> bool {
        self.shape.is_trainable() && self.stacks.len() == 1
    }

    /// What [`Shape::file_of`] takes. The net must be trainable.
    pub fn numbers(&self) -> Vec<i32> {
        assert!(self.is_trainable());
        let (shape, mut numbers) = (self.shape, Vec::new());
        // The kernels interleave the two halves of an SFNN row, and of its second layer's inputs.
        let parts = if shape.family == Family::Sfnn { 2 } else { 1 };
        let rows = (0..shape.rows()).map(|feature| self.transformer.row(feature));
        for row in std::iter::once(self.transformer.biases.clone()).chain(rows) {
            let row: Vec<_> = row.iter().flat_map(|block| block.0).flatten().map(i32::from).collect();
            numbers.extend(deinterleaved(&row, parts, BLOCK / parts));
        }
        let mut layers = self.stacks[0].to_dense();
        for row in &mut layers[1].rows {
            *row = deinterleaved(row, parts, 8);
        }
        numbers.extend(stack_numbers(shape, &layers));
        numbers
    }
}

/// One after another, the `parts` that take turns in `values`, `run` values at a time.
fn deinterleaved<T: Copy>(values: &[T], parts: usize, run: usize) -> Vec<T> {
    (0..parts).flat_map(|part| values.chunks(run).skip(part).step_by(parts)).flatten().copied().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::FeatureSet;
    use crate::rules::scramble;

    #[test]
    fn the_hashes_are_the_published_ones() {
        let half_kp = |width, hidden| Shape::classic(FeatureSet::HalfKp, width, hidden);
        assert_eq!(hashes(Shape::TRAINABLE[0]), [0x3F57_15FF, 0x6333_7156]);
        assert_eq!(hashes(half_kp(512, [16, 32])), [0x5D69_D1B8, 0x6333_76CA]);
        assert_eq!(hashes(half_kp(768, [16, 64])).into_iter().fold(0, |a, b| a ^ b), 0x3E5A_A222);
        assert_eq!(
            [Shape::TRAINABLE[0], half_kp(256, [32, 32])].map(|shape| description(shape).len()),
            [165, 178]
        );
    }

    #[test]
    fn a_written_net_reads_back_number_for_number() {
        let sfnn = |width, hidden| Shape::sfnn(FeatureSet::Ka2, width, hidden);
        for shape in Shape::TRAINABLE.into_iter().chain([sfnn(256, [8, 32]), sfnn(384, [16, 64])]) {
            let draws = || (0..).map(|index| i32::from(scramble(index) as i8));
            let file = shape.file_of(draws());
            let network = Network::from_bytes(&file).unwrap();
            let numbers = network.numbers();
            assert_eq!(network.shape(), shape);
            assert!(shape.family == Family::Sfnn || network.checksum() == crc32fast::hash(&file));
            assert!(draws().take(numbers.len()).eq(numbers));
        }
    }

    #[test]
    fn the_built_in_net_reads_back_as_its_file() {
        let network = Network::built_in();
        assert!(network.shape().file_of(network.numbers().into_iter()) == crate::eval::file::built_in_file());
    }
}
