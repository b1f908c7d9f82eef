//! Reading `nn.bin`.
//!
//! Working files carry wrong hashes and descriptions, so the size alone decides the shape.

use super::features::FeatureSet;
use super::network::{BLOCK, Block, Layer, Network, Shape};
use crate::memory::Pages;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

pub(super) static BUILT_IN: &[u8] = include_bytes!("../../net/nn.bin");

pub(super) const VERSION: u32 = 0x7AF3_2F16;
const HEADER_BYTES: u64 = 12;
/// How much of a description an error repeats.
const QUOTED_BYTES: u64 = 48;

pub(super) const SHAPES: [Shape; 8] = {
    const fn half_kp(width: usize, first: usize, second: usize) -> Shape {
        Shape { features: FeatureSet::HalfKp, width, hidden: [first, second] }
    }
    [
        Shape::TRAINABLE[0],
        half_kp(256, 32, 32),
        half_kp(512, 16, 32),
        half_kp(512, 8, 96),
        half_kp(768, 16, 64),
        half_kp(1024, 8, 32),
        half_kp(1024, 8, 64),
        Shape::TRAINABLE[1],
    ]
};

#[derive(Debug, thiserror::Error)]
pub enum NetError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is not an NNUE net: it does not start with the version {VERSION:#X}")]
    NotANet,
    #[error(
        "its {bytes} bytes fit no K-P or HalfKP shape, so it is cut short or of another family (it says {description:?})"
    )]
    UnknownShape { bytes: u64, description: String },
}

/// A row of a hidden layer is padded to a multiple of 32 inputs.
pub(super) fn padded(inputs: usize) -> usize {
    inputs.next_multiple_of(32)
}

impl Shape {
    /// The length of the file after its description.
    pub(super) fn body_bytes(self) -> u64 {
        let [first, second] = self.hidden;
        let layer = |inputs, units| units * (4 + padded(inputs));
        let transformer = 4 + 2 * self.width * (1 + self.features.count());
        (transformer + 4 + layer(2 * self.width, first) + layer(first, second) + layer(second, 1)) as u64
    }
}

impl Network {
    /// The net that ships inside the executable.
    pub fn built_in() -> Self {
        Self::from_bytes(BUILT_IN).expect("a test loads the built-in net")
    }

    pub fn from_bytes(file: &[u8]) -> Result<Self, NetError> {
        Self::read(file, file.len() as u64)
    }

    /// `path` is the file, or a folder that holds `nn.bin`.
    pub fn load(path: &Path) -> Result<Self, NetError> {
        let path = if path.is_dir() { &path.join("nn.bin") } else { path };
        // Opening a pipe or a device could block for ever.
        if !path.metadata()?.is_file() {
            return Err(NetError::NotANet);
        }
        let file = File::open(path)?;
        let bytes = file.metadata()?.len();
        Self::read(BufReader::with_capacity(1 << 18, file), bytes)
    }

    fn read(mut source: impl Read, bytes: u64) -> Result<Self, NetError> {
        if bytes < HEADER_BYTES || read_u32(&mut source)? != VERSION {
            return Err(NetError::NotANet);
        }
        let (_file_hash, description_bytes) = (read_u32(&mut source)?, u64::from(read_u32(&mut source)?));
        let Some(shape) =
            SHAPES.into_iter().find(|shape| HEADER_BYTES + description_bytes + shape.body_bytes() == bytes)
        else {
            let mut description = Vec::new();
            source.take(description_bytes.min(QUOTED_BYTES)).read_to_end(&mut description)?;
            return Err(NetError::UnknownShape {
                bytes,
                description: String::from_utf8_lossy(&description).into(),
            });
        };
        io::copy(&mut source.by_ref().take(description_bytes), &mut io::sink())?;
        Ok(Self::read_body(source, shape)?)
    }

    pub(super) fn read_body(mut source: impl Read, shape: Shape) -> io::Result<Self> {
        let [first, second] = shape.hidden;
        let _transformer_hash = read_u32(&mut source)?;
        let biases = (0..shape.width / BLOCK).map(|_| read_block(&mut source)).collect::<io::Result<_>>()?;
        let rows = Pages::new(shape.features.count() * shape.width / BLOCK, || read_block(&mut source))?;
        let _network_hash = read_u32(&mut source)?;
        let hidden =
            [read_layer(&mut source, 2 * shape.width, first)?, read_layer(&mut source, first, second)?];
        let output_bias = read_u32(&mut source)? as i32;
        let output_weights = read_weights(&mut source, padded(second))?;
        Ok(Self { shape, biases, rows, hidden, output_bias, output_weights })
    }
}

fn read_u32(source: &mut impl Read) -> io::Result<u32> {
    let mut bytes = [0; 4];
    source.read_exact(&mut bytes)?;
    Ok(u32::from_le_bytes(bytes))
}

fn read_weights(source: &mut impl Read, count: usize) -> io::Result<Vec<i8>> {
    let mut bytes = vec![0; count];
    source.read_exact(&mut bytes)?;
    Ok(bytes.into_iter().map(u8::cast_signed).collect())
}

fn read_block(source: &mut impl Read) -> io::Result<Block> {
    let mut bytes = [[0; 2]; BLOCK];
    source.read_exact(bytes.as_flattened_mut())?;
    Ok(Block(bytes.map(i16::from_le_bytes)))
}

fn read_layer(source: &mut impl Read, inputs: usize, units: usize) -> io::Result<Layer> {
    let biases = (0..units).map(|_| Ok(read_u32(source)? as i32)).collect::<io::Result<_>>()?;
    let weights = read_weights(source, units * padded(inputs))?;
    Ok(Layer::new(biases, inputs, |unit, input| weights[unit * padded(inputs) + input]))
}
