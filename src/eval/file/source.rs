//! A net file that is read at any offset, and the parts that both families share.

use super::description::Description;
use super::error::{NetError, VERSION};
use crate::eval::network::{Dense, Shape};
use crate::messages::{Message, message};
use std::io::{self, Read, Seek, SeekFrom};

const FIXED_HEADER_BYTES: u64 = 12;
/// Only this much of a description is read. Real ones have about 200 bytes.
const DESCRIPTION_BYTES: u64 = 4096;
/// Large parts are read this much at a time.
pub const CHUNK_BYTES: usize = 1 << 16;

pub struct Header {
    pub file_hash: u32,
    pub description: Description,
    pub transformer_hash: u32,
    /// The offset of the transformer's biases.
    pub end: u64,
}

pub struct Source<R> {
    file: R,
    pub length: u64,
}

impl<R: Read + Seek> Source<R> {
    pub fn new(mut file: R) -> io::Result<Self> {
        Ok(Self { length: file.seek(SeekFrom::End(0))?, file })
    }

    pub fn header(&mut self) -> Result<Header, NetError> {
        if self.word(0)? != Some(VERSION) {
            return Err(NetError::NotANet);
        }
        let fixed = self.part(&message!("eval-part-header"), 0, FIXED_HEADER_BYTES)?;
        let [file_hash, bytes] = [1, 2].map(|word| u32::from_le_bytes(fixed.as_chunks().0[word]));
        let (start, bytes) = (FIXED_HEADER_BYTES, u64::from(bytes));
        self.require(&message!("eval-part-description"), start, bytes + 4)?;
        let text = self.part(&message!("eval-part-description"), start, bytes.min(DESCRIPTION_BYTES))?;
        Ok(Header {
            file_hash,
            description: Description(String::from_utf8_lossy(&text).into()),
            transformer_hash: self.word(start + bytes)?.unwrap_or(0),
            end: start + bytes + 4,
        })
    }

    /// Fails unless the file has that many bytes from `offset`.
    pub fn require(&self, part: &Message, offset: u64, needed: u64) -> Result<(), NetError> {
        let left = self.length.saturating_sub(offset);
        if needed <= left { Ok(()) } else { Err(NetError::PartCutShort { part: part.clone(), needed, left }) }
    }

    pub fn part(&mut self, part: &Message, offset: u64, bytes: u64) -> Result<Vec<u8>, NetError> {
        self.require(part, offset, bytes)?;
        let mut buffer = vec![0; bytes as usize];
        self.fill(offset, &mut buffer)?;
        Ok(buffer)
    }

    /// `None` past the end.
    pub fn word(&mut self, offset: u64) -> io::Result<Option<u32>> {
        let mut bytes = [0; 4];
        if offset + 4 > self.length {
            return Ok(None);
        }
        self.fill(offset, &mut bytes)?;
        Ok(Some(u32::from_le_bytes(bytes)))
    }

    pub fn fill(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(offset))?;
        self.file.read_exact(buffer)
    }

    /// Gives `take` the bytes from `start` to `end`, a chunk at a time.
    pub fn scan(&mut self, start: u64, end: u64, mut take: impl FnMut(&[u8])) -> io::Result<()> {
        let mut buffer = vec![0; CHUNK_BYTES];
        for offset in (start..end).step_by(CHUNK_BYTES) {
            let chunk = &mut buffer[..(end - offset).min(CHUNK_BYTES as u64) as usize];
            self.fill(offset, chunk)?;
            take(chunk);
        }
        Ok(())
    }

    /// The three layers of the stack that starts at `offset`. Their rows keep their padding.
    pub fn stack(&mut self, shape: Shape, offset: u64) -> Result<[Dense; 3], NetError> {
        let bytes = self.part(&message!("eval-part-stack"), offset, shape.stack_bytes())?;
        let mut rest = &bytes[4..];
        Ok(shape.layers().map(|(inputs, units)| {
            let (biases, weights, later);
            (biases, later) = rest.split_at(4 * units);
            (weights, rest) = later.split_at(units * padded(inputs));
            let row = |row: &[u8]| row.iter().map(|weight| weight.cast_signed()).collect();
            Dense {
                biases: biases.as_chunks().0.iter().map(|&bias| i32::from_le_bytes(bias)).collect(),
                rows: weights.chunks(padded(inputs)).map(row).collect(),
            }
        }))
    }

    pub fn unknown_shape(&self, header: &Header) -> NetError {
        NetError::UnknownShape { bytes: self.length, description: header.description.excerpt() }
    }
}

/// A row of a dense layer is padded to a multiple of 32 inputs.
pub fn padded(inputs: usize) -> usize {
    inputs.next_multiple_of(32)
}

impl Shape {
    /// The length in a file of one stack, with its hash.
    pub(super) fn stack_bytes(self) -> u64 {
        4 + self.layers().iter().map(|&(inputs, units)| (units * (4 + padded(inputs))) as u64).sum::<u64>()
    }

    /// Whether the sizes are within the stated limits.
    pub(super) fn is_within_limits(self) -> bool {
        (1..=Self::MAX_WIDTH).contains(&self.width)
            && self.width.is_multiple_of(Self::WIDTH_STEP)
            && self.hidden.iter().all(|units| (1..=Self::MAX_UNITS).contains(units))
    }
}

/// For a net whose sizes are past the limits.
pub fn past_limits(sizes: Message) -> NetError {
    NetError::Unsupported(message!(
        "eval-past-limits",
        sizes,
        step = Shape::WIDTH_STEP,
        width = Shape::MAX_WIDTH,
        units = Shape::MAX_UNITS
    ))
}
