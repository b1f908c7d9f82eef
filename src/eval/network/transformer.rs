//! The feature transformer's weights.
//!
//! Fetching rows is most of what a wide net costs, and nearly all weights fit a byte. So rows are kept as bytes,
//! and each row has a list of the few weights that do not fit. The sums are exactly those of the file.

use super::{Aligned, Family, FeatureSet, PIECE_CODES, Shape};
use crate::memory::Pages;
use crate::rules::Square;
use std::io;

/// The values in one vector of 16-bit numbers.
pub const LANES: usize = 32;
/// The values in a [`Block`].
pub const BLOCK: usize = 4 * LANES;
/// Rows are bytes if at most one weight in this many does not fit. Past that the lists cost more than they save.
const WEIGHTS_PER_OUTLIER: usize = 64;

/// A part of a row or an accumulator. In an SFNN net its second half holds the values that its first half is
/// multiplied by. The last block is filled up with zeros.
pub type Block<T = i16> = Aligned<[[T; LANES]; 4]>;

/// What a weight has beyond the byte in its row.
#[derive(Clone, Copy)]
pub struct Outlier {
    lane: u16,
    excess: i16,
}

pub enum Rows {
    Narrow(Pages<Block<i8>>),
    Wide(Pages<Block<i16>>),
}

pub struct Transformer {
    /// Its length is that of every row.
    pub biases: Vec<Block>,
    pub rows: Rows,
    /// Where each row's outliers start, and where the last ends. Empty if there are none.
    outlier_starts: Vec<u32>,
    outliers: Vec<Outlier>,
}

/// The weights of a file, row after row.
pub trait RowSource {
    fn rewind(&mut self) -> io::Result<()>;
    fn read(&mut self, row: &mut [i16]) -> io::Result<()>;
}

impl Transformer {
    pub fn new(shape: Shape, biases: &[i16], source: &mut impl RowSource) -> io::Result<Self> {
        let mut blocks = vec![Aligned([[0; LANES]; 4]); shape.blocks()];
        shape.arrange(biases, &mut blocks);
        if let Some(narrow) = Self::narrow(shape, &blocks, source)? {
            return Ok(narrow);
        }
        let mut rows = Pages::with_capacity(shape.rows() * shape.blocks())?;
        for_each_row(shape, source, |row| {
            row.iter().for_each(|&block| rows.push(block));
            true
        })?;
        Ok(Self { biases: blocks, rows: Rows::Wide(rows), outlier_starts: Vec::new(), outliers: Vec::new() })
    }

    /// `None` if too many weights do not fit a byte.
    fn narrow(shape: Shape, biases: &[Block], source: &mut impl RowSource) -> io::Result<Option<Self>> {
        let mut rows = Pages::with_capacity(shape.rows() * shape.blocks())?;
        let (mut outlier_starts, mut outliers) = (vec![0], Vec::new());
        let most = shape.rows() * shape.width / WEIGHTS_PER_OUTLIER;
        for_each_row(shape, source, |row| {
            for (first_lane, block) in (0..).step_by(BLOCK).zip(row) {
                rows.push(narrowed(block, first_lane, &mut outliers));
            }
            outlier_starts.push(outliers.len() as u32);
            outliers.len() <= most
        })?;
        if outliers.is_empty() {
            outlier_starts = Vec::new();
        }
        outliers.shrink_to_fit();
        let (biases, rows) = (biases.to_vec(), Rows::Narrow(rows));
        Ok((outliers.len() <= most).then_some(Self { biases, rows, outlier_starts, outliers }))
    }

    /// Completes sums to which the row of `feature` has been added (`SIGN` 1), or from which it has been taken (-1).
    #[inline(always)]
    pub fn apply_outliers<const SIGN: i16>(&self, feature: usize, sums: &mut [Block]) {
        let Some(&[start, end]) = self.outlier_starts.get(feature..feature + 2) else { return };
        for &Outlier { lane, excess } in &self.outliers[start as usize..end as usize] {
            let sum = &mut sums[usize::from(lane) / BLOCK].0.as_flattened_mut()[usize::from(lane) % BLOCK];
            *sum = sum.wrapping_add(excess.wrapping_mul(SIGN));
        }
    }

    /// A row as 16-bit numbers, with its outliers.
    pub fn row(&self, feature: usize) -> Vec<Block> {
        let range = feature * self.biases.len()..(feature + 1) * self.biases.len();
        let mut row: Vec<Block> = match &self.rows {
            Rows::Narrow(rows) => {
                rows[range].iter().map(|block| Aligned(block.0.map(|lanes| lanes.map(i16::from)))).collect()
            }
            Rows::Wide(rows) => rows[range].to_vec(),
        };
        self.apply_outliers::<1>(feature, &mut row);
        row
    }
}

fn narrowed(block: &Block, first_lane: usize, outliers: &mut Vec<Outlier>) -> Block<i8> {
    let mut bytes = Aligned([[0; LANES]; 4]);
    for ((first_lane, weights), bytes) in (first_lane..).step_by(LANES).zip(&block.0).zip(&mut bytes.0) {
        let mut differences = 0;
        for (byte, &weight) in bytes.iter_mut().zip(weights) {
            *byte = weight as i8;
            differences |= weight ^ i16::from(*byte);
        }
        if differences != 0 {
            let excesses = weights.iter().map(|&weight| weight.wrapping_sub(i16::from(weight as i8)));
            let all = (first_lane as u16..).zip(excesses).map(|(lane, excess)| Outlier { lane, excess });
            outliers.extend(all.filter(|outlier| outlier.excess != 0));
        }
    }
    bytes
}

/// Gives `take` the rows as they lie in memory, for as long as it returns true.
fn for_each_row(
    shape: Shape,
    source: &mut impl RowSource,
    mut take: impl FnMut(&[Block]) -> bool,
) -> io::Result<()> {
    source.rewind()?;
    let (mut row, mut blocks) = (vec![0; shape.width], vec![Aligned([[0; LANES]; 4]); shape.blocks()]);
    // In ka2 a king has two rows: one that both kings share, and its own. They are always active together.
    let mut shared_by_kings = Vec::new();
    for feature in 0..shape.rows() {
        let king_code = feature.checked_sub(PIECE_CODES).filter(|_| shape.features == FeatureSet::Ka2);
        if king_code == Some(0) {
            shared_by_kings = vec![vec![0; shape.width]; Square::COUNT];
            shared_by_kings.iter_mut().try_for_each(|shared| source.read(shared))?;
        }
        source.read(&mut row)?;
        if let Some(code) = king_code {
            for (weight, &shared) in row.iter_mut().zip(&shared_by_kings[code % Square::COUNT]) {
                *weight = weight.wrapping_add(shared);
            }
        }
        shape.arrange(&row, &mut blocks);
        if !take(&blocks) {
            break;
        }
    }
    Ok(())
}

impl Shape {
    /// The blocks in a row, or in one side's accumulator.
    pub fn blocks(self) -> usize {
        self.width.div_ceil(BLOCK)
    }

    /// The rows in memory.
    pub fn rows(self) -> usize {
        if self.features == FeatureSet::Ka2 { FeatureSet::Kp.count() } else { self.features.count() }
    }

    fn arrange(self, values: &[i16], blocks: &mut [Block]) {
        let parts = if self.family == Family::Sfnn { 2 } else { 1 };
        for (part, values) in values.chunks(self.width / parts).enumerate() {
            for (values, block) in values.chunks(BLOCK / parts).zip(&mut *blocks) {
                block.0.as_flattened_mut()[part * BLOCK / 2..][..values.len()].copy_from_slice(values);
            }
        }
    }
}
