//! Classic nets, whose weights are stored raw.
//!
//! The shape must fit the file's length exactly. Many do by chance, so it must also have the file's hashes, or its
//! description, or be one that people use: working files carry wrong hashes and wrong descriptions.

use super::error::NetError;
use super::source::{CHUNK_BYTES, Header, Source, past_limits};
use super::write;
use crate::eval::network::{FeatureSet, Network, RowSource, Shape, Stack, StackRule, Transformer};
use std::io::{self, Read, Seek};

pub const IN_USE: [Shape; 9] = [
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
        rule_reason: String::new(),
        checksum: checksum.finalize(),
    })
}

fn transformer_bytes(shape: Shape) -> u64 {
    2 * shape.width as u64 * (1 + shape.features.count() as u64)
}

fn find_shape(source: &mut Source<impl Read + Seek>, header: &Header) -> Result<Shape, NetError> {
    let description = &header.description;
    let described =
        || Some(Shape::classic(description.features()?, description.width()?, description.hidden()?));
    let described = described();
    let claimed: Vec<_> =
        described.filter(|shape| shape.is_within_limits()).into_iter().chain(IN_USE).collect();
    let length = |shape: Shape| header.end + transformer_bytes(shape) + shape.stack_bytes();

    let transformers = FeatureSet::ALL.into_iter().filter_map(|features| {
        let doubled = (header.transformer_hash ^ features.definition().hash) as usize;
        Some(Shape::classic(features, doubled / 2, [1, 1])).filter(|shape| shape.is_within_limits())
    });
    let sizes = || 1..=Shape::MAX_UNITS;
    let with_every_stack = |shape: Shape| {
        sizes().flat_map(move |first| sizes().map(move |second| Shape { hidden: [first, second], ..shape }))
    };
    let hashed: Vec<_> =
        transformers.flat_map(with_every_stack).filter(|&shape| length(shape) == source.length).collect();
    let has_hashes = |shape: &&Shape| {
        let [transformer, stack] = write::hashes(**shape);
        [transformer, transformer ^ stack] == [header.transformer_hash, header.file_hash]
    };
    let fitting = || claimed.iter().filter(|&&shape| length(shape) == source.length);
    if let Some(&shape) = fitting().chain(&hashed).find(has_hashes).or_else(|| fitting().next()) {
        return Ok(shape);
    }

    // HalfKPE9 has the hash of HalfKP, and nine times its rows.
    let is_e9 = |shape: &Shape| {
        length(*shape) + 8 * (transformer_bytes(*shape) - 2 * shape.width as u64) == source.length
    };
    let name = description.feature_name().filter(|_| description.features().is_none());
    if let Some(name) = name.or(IN_USE.iter().any(is_e9).then_some("HalfKPE9")) {
        return Err(NetError::Unsupported(format!("the feature set {name:?}")));
    }
    Err(match claimed.iter().find(has_hashes).copied().or(described) {
        Some(shape) if !shape.is_within_limits() => past_limits(format!("the shape {shape}")),
        Some(shape) => NetError::wrong_length(shape, source.length, length(shape)),
        None => source.unknown_shape(header),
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
