//! Training files of any size, read a shuffled window at a time.

use super::{Example, Source};
use crate::files::{self, at};
use crate::notation::PackedError;
use crate::rules::scramble;
use crate::train::sample::{RECORD_BYTES, Record, Sample};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use serde::Serialize;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// Records that are read in one piece, and the pieces that are shuffled together: 80 MB.
const BLOCK: u64 = 256;
const WINDOW_BLOCKS: usize = 8192;
/// The end of each file is held out, since a game's positions lie together and resemble each other.
const HELD_OUT_SHARE: u64 = 20;
const MOST_HELD_OUT: u64 = 100_000;
const LEAST_RECORDS: u64 = 100;

struct DataFile {
    path: PathBuf,
    /// The records to learn from, which are the first.
    records: u64,
}

impl DataFile {
    fn read(&self, first: u64, count: u64, into: &mut Vec<Record>) -> io::Result<()> {
        let start = into.len();
        into.resize(start + count as usize, [0; RECORD_BYTES]);
        let mut read = || {
            let mut file = File::open(&self.path)?;
            file.seek(SeekFrom::Start(first * RECORD_BYTES as u64))?;
            file.read_exact(into[start..].as_flattened_mut())
        };
        read().map_err(at(&self.path))
    }
}

#[derive(Clone, Copy, Serialize)]
pub struct DataSettings {
    pub epochs: u32,
    /// How far a label moves from the search's value to the game's result.
    pub result_weight: f32,
    /// Whether each record is mirrored in every other epoch.
    pub mirror: bool,
}

#[derive(Serialize)]
struct Recipe {
    #[serde(flatten)]
    settings: DataSettings,
    records: u64,
    data: u32,
}

pub struct Data {
    settings: DataSettings,
    files: Vec<DataFile>,
    /// Each a file and a block of it.
    blocks: Vec<(u32, u32)>,
    held_out: Vec<Record>,
}

impl Data {
    pub fn open(paths: &[PathBuf], settings: DataSettings, mut warn: impl FnMut(String)) -> io::Result<Self> {
        let counts =
            paths.iter().map(|path| count_records(path, &mut warn)).collect::<io::Result<Vec<_>>>()?;
        let total: u64 = counts.iter().sum();
        if total < LEAST_RECORDS {
            return Err(io::Error::other(format!(
                "there are {total} records, and a fit needs {LEAST_RECORDS}"
            )));
        }
        let share = HELD_OUT_SHARE.max(total.div_ceil(MOST_HELD_OUT));
        let mut data = Self { settings, files: Vec::new(), blocks: Vec::new(), held_out: Vec::new() };
        for (number, (path, count)) in (0..).zip(paths.iter().zip(counts)) {
            let file = DataFile { path: path.clone(), records: count - count / share };
            let mut first = Vec::new();
            file.read(0, count.min(BLOCK), &mut first)?;
            if 2 * first.iter().filter(|record| Sample::decode(record).is_err()).count() > first.len() {
                return Err(at(path)(
                    "it is not PackedSfenValue data: most of its first records hold no position",
                ));
            }
            file.read(file.records, count - file.records, &mut data.held_out)?;
            data.blocks.extend((0..file.records.div_ceil(BLOCK) as u32).map(|block| (number, block)));
            data.files.push(file);
        }
        Ok(data)
    }

    /// In one epoch.
    fn records(&self) -> u64 {
        self.files.iter().map(|file| file.records).sum()
    }

    /// In one epoch.
    fn windows(&self) -> u64 {
        self.blocks.len().div_ceil(WINDOW_BLOCKS) as u64
    }
}

impl Source for Data {
    type Record = Record;

    fn recipe(&self) -> impl Serialize {
        Recipe {
            settings: self.settings,
            records: self.records(),
            data: crc32fast::hash(self.held_out.as_flattened()),
        }
    }

    fn positions(&self) -> u64 {
        self.records() * u64::from(self.settings.epochs)
    }

    fn held_out(&self) -> &[Record] {
        &self.held_out
    }

    fn epoch(&self, window: u64) -> u64 {
        window / self.windows()
    }

    fn example(&self, record: &Record, epoch: u64) -> Result<Option<Example>, PackedError> {
        let example = Example::of(&Sample::decode(record)?, self.settings.result_weight);
        let hash =
            || record.as_chunks().0.iter().fold(0, |hash, &word| scramble(hash ^ u64::from_le_bytes(word)));
        let mirrors = self.settings.mirror && (hash() ^ epoch) & 1 == 1;
        Ok(if mirrors { example.map(Example::mirrored) } else { example })
    }

    fn read_window(&self, seed: u64, number: u64, into: &mut Vec<Record>) -> io::Result<()> {
        let (epoch, index) = (self.epoch(number), number % self.windows());
        let mut blocks = self.blocks.clone();
        blocks.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(scramble(seed) ^ epoch));
        let mut chosen: Vec<_> =
            blocks.into_iter().skip(index as usize).step_by(self.windows() as usize).collect();
        chosen.sort_unstable();
        into.clear();
        for (file, block) in chosen {
            let (file, first) = (&self.files[file as usize], u64::from(block) * BLOCK);
            file.read(first, BLOCK.min(file.records - first), into)?;
        }
        into.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(scramble(!seed) ^ number));
        Ok(())
    }
}

fn count_records(path: &Path, warn: &mut impl FnMut(String)) -> io::Result<u64> {
    let bytes = files::length(path)?;
    let (count, torn) = (bytes / RECORD_BYTES as u64, bytes % RECORD_BYTES as u64);
    if torn > 0 {
        warn(format!(
            "{}: its last record is torn after {torn} bytes; the {count} before it are used",
            path.display()
        ));
    }
    Ok(count)
}
