//! Classic nets, whose weights are stored raw.
//!
//! The shape must fit the file's length exactly. Many do by chance, so it must also have the file's hashes, or its
//! description, or be one that people use: working files carry wrong hashes and wrong descriptions.

use super::error::NetError;
use super::source::{CHUNK_BYTES, Header, Source, past_limits};
use super::write;
use crate::eval::network::{FeatureSet, Network, RowSource, Shape, Stack, StackRule, Transformer};
use crate::messages::{Message, message};
use std::io::{self, Read, Seek};

const IN_USE: [Shape; 9] = [
    Shape::TRAINABLE[0],
    Shape::TRAINABLE[1],
    Shape::classic(FeatureSet::HalfKp, 256, [32, 32]),
    Shape::classic(FeatureSet::HalfKp, 512, [16, 32]),
    Shape::classic(FeatureSet::HalfKp, 512, [8, 64]),
    Shape::classic(FeatureSet::HalfKp, 512, [8, 96]),
    Shape::classic(FeatureSet::HalfKp, 768, [16, 64]),
    Shape::classic(FeatureSet::HalfKp, 1024, [8, 32]),
    Shape::classic(FeatureSet::HalfKp, 1024, [8, 64]),
];

pub fn read(source: &mut Source<impl Read + Seek>, header: &Header) -> Result<Network, NetError> {
    let shape = find_shape(source, header)?;
    let stack_start = header.end + transformer_bytes(shape);
    let layers = source.stack(shape, stack_start)?;
    // That of the file as the trainer would write it, since stored runs of `train` and `book build` hold this number.
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&write::header(shape));
    source.scan(header.end, stack_start, |chunk| checksum.update(chunk))?;
    checksum.update(&write::stack(shape, write::stack_numbers(shape, &layers)));

    let mut biases = vec![0; shape.width];
    RawRows::new(source, header.end).read(&mut biases)?;
    let rows = &mut RawRows::new(source, header.end + 2 * shape.width as u64);
    Ok(Network {
        shape,
        transformer: Transformer::new(shape, &biases, rows)?,
        stacks: vec![Stack::new(shape, &layers)],
        rule: StackRule::default(),
        rule_reason: Message::verbatim(""),
        checksum: checksum.finalize(),
    })
}

fn transformer_bytes(shape: Shape) -> u64 {
    2 * shape.width as u64 * (1 + shape.features.count() as u64)
}

fn length(shape: Shape, header: &Header) -> u64 {
    header.end + transformer_bytes(shape) + shape.stack_bytes()
}

fn has_hashes(shape: Shape, header: &Header) -> bool {
    let [transformer, stack] = write::hashes(shape);
    [transformer, transformer ^ stack] == [header.transformer_hash, header.file_hash]
}

fn find_shape(source: &Source<impl Read + Seek>, header: &Header) -> Result<Shape, NetError> {
    let description = &header.description;
    let parts = description.features().zip(description.width()).zip(description.hidden());
    let described = parts.map(|((features, width), hidden)| Shape::classic(features, width, hidden));
    let claimed = || described.filter(|shape| shape.is_within_limits()).into_iter().chain(IN_USE);
    let fits = |shape: &Shape| length(*shape, header) == source.length;
    let is_hashed = |shape: &Shape| has_hashes(*shape, header);
    // Neighbouring hidden sizes share hashes, so a cut or padded file of a claimed shape could pass for another.
    let hashed = claimed().find(is_hashed);
    let unclaimed =
        || hashed.is_none().then(|| with_hashed_transformer(header).filter(fits).find(is_hashed))?;
    let found = claimed().filter(fits).find(is_hashed).or_else(unclaimed).or_else(|| claimed().find(fits));
    if let Some(shape) = found {
        return Ok(shape);
    }
    // HalfKPE9 has the hash of HalfKP, and nine times its rows.
    let fits_e9 = |shape: Shape| {
        length(shape, header) + 8 * 2 * (shape.width * FeatureSet::HalfKp.count()) as u64 == source.length
    };
    let name = description.feature_name().filter(|_| description.features().is_none());
    if let Some(name) = name.or(hashed.filter(|&shape| fits_e9(shape)).map(|_| "HalfKPE9")) {
        return Err(NetError::Unsupported(message!("eval-feature-set", name = format!("{name:?}"))));
    }
    Err(match hashed.or(described) {
        Some(shape) if !shape.is_within_limits() => {
            past_limits(message!("eval-shape", shape = shape.to_string()))
        }
        Some(shape) => NetError::wrong_length(shape, source.length, length(shape, header)),
        None => source.unknown_shape(header),
    })
}

/// Every shape whose features and width give the header's transformer hash.
fn with_hashed_transformer(header: &Header) -> impl Iterator<Item = Shape> {
    let width = |features: FeatureSet| (header.transformer_hash ^ features.definition().hash) as usize / 2;
    let transformers = FeatureSet::ALL.map(|features| Shape::classic(features, width(features), [1, 1]));
    let sizes = || 1..=Shape::MAX_UNITS;
    transformers.into_iter().filter(|shape| shape.is_within_limits()).flat_map(move |shape| {
        sizes().flat_map(move |first| sizes().map(move |second| Shape { hidden: [first, second], ..shape }))
    })
}

struct RawRows<'a, R> {
    source: &'a mut Source<R>,
    start: u64,
    /// Where `buffer` ends in the file.
    offset: u64,
    buffer: Vec<[u8; 2]>,
    taken: usize,
}

impl<'a, R> RawRows<'a, R> {
    fn new(source: &'a mut Source<R>, start: u64) -> Self {
        Self { source, start, offset: start, buffer: Vec::new(), taken: 0 }
    }
}

impl<R: Read + Seek> RowSource for RawRows<'_, R> {
    fn rewind(&mut self) -> io::Result<()> {
        (self.offset, self.taken) = (self.start, self.buffer.len());
        Ok(())
    }

    fn read(&mut self, row: &mut [i16]) -> io::Result<()> {
        if self.taken == self.buffer.len() {
            let rows_left = (self.source.length - self.offset) / (2 * row.len()) as u64;
            self.buffer.resize(rows_left.min((CHUNK_BYTES / row.len()) as u64) as usize * row.len(), [0; 2]);
            self.source.fill(self.offset, self.buffer.as_flattened_mut())?;
            (self.offset, self.taken) = (self.offset + 2 * self.buffer.len() as u64, 0);
        }
        for (weight, &bytes) in row.iter_mut().zip(&self.buffer[self.taken..]) {
            *weight = i16::from_le_bytes(bytes);
        }
        self.taken += row.len();
        Ok(())
    }
}
