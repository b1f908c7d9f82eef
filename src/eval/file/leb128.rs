//! The compressed blocks of an SFNN file: signed LEB128, seven bits a byte with the lowest first.

use super::error::NetError;
use super::source::{CHUNK_BYTES, Source};
use crate::eval::network::RowSource;
use crate::messages::{Message, ToMessage, message};
use std::io::{self, Read, Seek};

pub const MAGIC: &[u8] = b"COMPRESSED_LEB128";
/// Set on every byte of a value but its last.
const CONTINUES: u8 = 0x80;
/// The most bytes that a value may take. Sixteen bits need three; some writers spend those of 32.
const MAX_VALUE_BYTES: usize = 5;

#[derive(Clone, Copy)]
pub struct Compressed {
    start: u64,
    pub end: u64,
    pub values: u64,
}

impl Compressed {
    /// Finds the extent of the block at `offset` and counts its values, which go into `checksum`.
    pub fn measure(
        source: &mut Source<impl Read + Seek>,
        part: &Message,
        offset: u64,
        checksum: &mut crc32fast::Hasher,
    ) -> Result<Self, NetError> {
        let head = source.part(part, offset, MAGIC.len() as u64 + 4)?;
        let Some(&[a, b, c, d]) = head.strip_prefix(MAGIC) else {
            return Err(NetError::Damaged(message!("eval-not-compressed", part)));
        };
        let (start, bytes) = (offset + head.len() as u64, u64::from(u32::from_le_bytes([a, b, c, d])));
        source.require(part, start, bytes)?;
        let (mut values, mut last) = (0, 0);
        source.scan(start, start + bytes, |chunk| {
            checksum.update(chunk);
            // Counting in bytes keeps the loop in wide vectors.
            let count = |run: &[u8]| run.iter().fold(0u8, |count, byte| count.wrapping_add(!byte >> 7));
            values += chunk.chunks(128).map(|run| u64::from(count(run))).sum::<u64>();
            last = chunk[chunk.len() - 1];
        })?;
        if last & CONTINUES != 0 {
            return Err(NetError::Damaged(message!("eval-ends-in-number", part)));
        }
        Ok(Self { start, end: start + bytes, values })
    }

    pub fn decoder<R>(self, source: &mut Source<R>) -> Decoder<'_, R> {
        Decoder { source, block: self, offset: self.start, buffer: Vec::new(), taken: 0 }
    }
}

pub struct Decoder<'a, R> {
    source: &'a mut Source<R>,
    block: Compressed,
    /// Where `buffer` starts in the file.
    offset: u64,
    buffer: Vec<u8>,
    taken: usize,
}

impl<R: Read + Seek> RowSource for Decoder<'_, R> {
    fn rewind(&mut self) -> io::Result<()> {
        (self.offset, self.taken) = (self.block.start, 0);
        self.buffer.clear();
        Ok(())
    }

    fn read(&mut self, row: &mut [i16]) -> io::Result<()> {
        let longest = row.len() * MAX_VALUE_BYTES;
        let has_rest = self.offset + self.buffer.len() as u64 == self.block.end;
        if self.buffer.len() - self.taken < longest && !has_rest {
            (self.offset, self.taken) = (self.offset + self.taken as u64, 0);
            self.buffer
                .resize((self.block.end - self.offset).min((longest + 4 * CHUNK_BYTES) as u64) as usize, 0);
            self.source.fill(self.offset, &mut self.buffer)?;
        }
        let used = decode(&self.buffer[self.taken..], row);
        self.taken += used.ok_or_else(|| NetError::Damaged(message!("eval-wide-weight")).to_message())?;
        Ok(())
    }
}

pub fn encode(mut value: i32, bytes: &mut Vec<u8>) {
    while !(-64..64).contains(&value) {
        bytes.push(value as u8 | CONTINUES);
        value >>= 7;
    }
    bytes.push(value as u8 & !CONTINUES);
}

/// Fills `values`, and returns the bytes that they took.
fn decode(bytes: &[u8], values: &mut [i16]) -> Option<usize> {
    let (mut taken, mut filled) = (0, 0);
    while filled < values.len() {
        // Nearly all values are one byte, so sixteen are taken as such, and kept as far as they really are.
        if let (Some(run), Some(sixteen)) =
            (bytes[taken..].first_chunk::<16>(), values[filled..].first_chunk_mut::<16>())
        {
            *sixteen = run.map(|byte| i16::from((byte << 1).cast_signed() >> 1));
            let continued = u128::from_le_bytes(*run) & u128::from_le_bytes([CONTINUES; 16]);
            let short = continued.trailing_zeros() as usize / 8;
            (taken, filled) = (taken + short, filled + short);
            if continued == 0 {
                continue;
            }
        }
        let length =
            1 + bytes[taken..].iter().take(MAX_VALUE_BYTES).position(|byte| byte & CONTINUES == 0)?;
        let bits =
            bytes[taken..][..length].iter().rfold(0, |bits, byte| bits << 7 | i64::from(byte & !CONTINUES));
        let unused = 64 - 7 * length;
        values[filled] = i16::try_from(bits << unused >> unused).ok()?;
        (taken, filled) = (taken + length, filled + 1);
    }
    Some(taken)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn leb128(value: i32) -> Vec<u8> {
        let mut bytes = Vec::new();
        encode(value, &mut bytes);
        bytes
    }

    #[test]
    fn every_value_of_16_bits_is_decoded_and_no_other() {
        let values: Vec<_> =
            (i16::MIN..=i16::MAX).flat_map(|value| [value, value % 50, value % 70]).collect();
        let bytes: Vec<_> = values.iter().flat_map(|&value| leb128(value.into())).collect();
        let mut decoded = vec![0; values.len()];
        assert_eq!(decode(&bytes, &mut decoded), Some(bytes.len()));
        assert!(decoded == values);
        for refused in [leb128(32_768), leb128(-32_769), vec![CONTINUES; 9], vec![]] {
            assert_eq!(decode(&refused, &mut [0]), None);
        }
    }
}
