//! Writing a classic `nn.bin`, from all of a net's numbers in the file's order.

use super::error::VERSION;
use super::source::padded;
use crate::eval::network::{Dense, Network, Shape};

/// Of a classic net's transformer, and of the layers after it. Other programs warn if these are wrong.
pub fn hashes(shape: Shape) -> [u32; 2] {
    const CLAMP: u32 = 0x538D_24C7;
    let layer = |hash: u32, units: usize| (0xCC03_DAE4 + units as u32) ^ hash.rotate_right(1);
    let inputs = 2 * shape.width as u32;
    let clamped = |hash, units| layer(hash, units).wrapping_add(CLAMP);
    let hidden = shape.hidden.into_iter().fold(0xEC42_E90D ^ inputs, clamped);
    [shape.features.definition().hash ^ inputs, layer(hidden, 1)]
}

pub fn description(shape: Shape) -> String {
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
    let fixed = [VERSION, transformer ^ stack, description.len() as u32].map(u32::to_le_bytes);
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

impl Shape {
    /// The file of a classic net. `numbers` are each layer's biases and then its weights, without padding, and must
    /// fit their types.
    pub fn file_of(self, mut numbers: impl Iterator<Item = i32>) -> Vec<u8> {
        let mut file = header(self);
        let transformer = numbers.by_ref().take(self.width * (1 + self.features.count()));
        file.extend(transformer.flat_map(|number| (number as i16).to_le_bytes()));
        file.extend(stack(self, numbers));
        file
    }
}

impl Network {
    /// What [`Shape::file_of`] takes. The net must have a trainable shape, which lies in memory in the file's order.
    pub fn numbers(&self) -> Vec<i32> {
        assert!(Shape::TRAINABLE.contains(&self.shape));
        let rows = (0..self.shape.features.count()).flat_map(|feature| self.transformer.row(feature));
        let transformer = self.transformer.biases.iter().copied().chain(rows).flat_map(|block| block.0);
        let layers = self.stacks[0].to_dense();
        transformer.flatten().map(i32::from).chain(stack_numbers(self.shape, &layers)).collect()
    }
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
        for shape in Shape::TRAINABLE {
            let draws = || (0..).map(|index| i32::from(scramble(index) as i8));
            let file = shape.file_of(draws());
            let network = Network::from_bytes(&file).unwrap();
            let numbers = network.numbers();
            assert_eq!((network.shape(), network.checksum()), (shape, crc32fast::hash(&file)));
            assert!(draws().take(numbers.len()).eq(numbers));
        }
    }

    #[test]
    fn the_built_in_net_reads_back_as_its_file() {
        let network = Network::built_in();
        assert!(network.shape().file_of(network.numbers().into_iter()) == crate::eval::file::BUILT_IN);
    }
}
