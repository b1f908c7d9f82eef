//! A table of rows of one width, in memory or on disk, and binary search in it.

use crate::platform::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

/// Reading a large file through would be slow, so its order is checked in this many places.
pub const PLACES_SAMPLED: u64 = 128;
/// The positions or rows that are read in each place.
pub const SAMPLE_RUN: u64 = 8;

pub enum Storage {
    Memory(Vec<u8>),
    /// With its length.
    Disk(File, u64),
}

impl Storage {
    pub fn length(&self) -> u64 {
        match self {
            Self::Memory(bytes) => bytes.len() as u64,
            Self::Disk(_, length) => *length,
        }
    }

    pub fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        match self {
            Self::Memory(bytes) => {
                let rest = usize::try_from(offset).ok().and_then(|offset| bytes.get(offset..));
                rest.ok_or(ErrorKind::UnexpectedEof)?.read_exact(buffer)
            }
            Self::Disk(file, _) => {
                (&*file).seek(SeekFrom::Start(offset))?;
                (&*file).read_exact(buffer)
            }
        }
    }
}

pub struct Rows<const WIDTH: usize> {
    pub storage: Storage,
    /// The offset of the first row.
    pub start: u64,
    pub count: u64,
}

impl<const WIDTH: usize> Rows<WIDTH> {
    pub fn offset(&self, index: u64) -> u64 {
        self.start + index * WIDTH as u64
    }

    pub fn get(&self, index: u64) -> io::Result<[u8; WIDTH]> {
        let mut row = [0; WIDTH];
        self.storage.read_at(self.offset(index), &mut row)?;
        Ok(row)
    }

    /// The index of the first row that is not before the one sought, or the number of rows.
    pub fn partition_point(&self, is_before: impl Fn(&[u8; WIDTH]) -> bool) -> io::Result<u64> {
        let (mut low, mut high) = (0, self.count);
        while low < high {
            let middle = low.midpoint(high);
            if is_before(&self.get(middle)?) { low = middle + 1 } else { high = middle }
        }
        Ok(low)
    }

    /// Runs of rows from the first to the last, in order. Of a small table, every row.
    pub fn sample(&self) -> io::Result<Vec<[u8; WIDTH]>> {
        let (last_run, mut next, mut rows) = (self.count.saturating_sub(SAMPLE_RUN), 0, Vec::new());
        for place in 0..=PLACES_SAMPLED {
            let start = last_run * place / PLACES_SAMPLED;
            for index in start.max(next)..self.count.min(start + SAMPLE_RUN) {
                rows.push(self.get(index)?);
                next = index + 1;
            }
        }
        Ok(rows)
    }
}

/// The `N` bytes of a row from `offset`, for `from_le_bytes`.
pub fn bytes_at<const N: usize>(row: &[u8], offset: usize) -> [u8; N] {
    *row[offset..].first_chunk().expect("the field lies within its row")
}
