//! The transposition table (TT), shared without locks.
//!
//! An entry is two words: its data, and its data XOR the whole key. An entry torn by two writers, like one that
//! belongs to another position, fails that check.

use super::score::{Score, shift_mate_score};
use crate::memory::{prefetch, slot_of};
use crate::rules::{Move, scramble};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Four entries fill a cache line.
type Bucket = [[AtomicU64; 2]; 4];

const DEPTH_OFFSET: i32 = 2;
const GENERATIONS: u8 = 32;
/// An entry loses this much depth, when a victim is chosen, for each search since it was written.
const AGE_WEIGHT: i32 = 6;
/// A bound this much shallower does not replace an entry of the current search. A PV entry gets a depth bonus.
const MUCH_SHALLOWER: i32 = 4;
const PV_DEPTH_BONUS: i32 = 2;
const NO_VALUE: i16 = i16::MIN;

/// The depth of an entry that holds only a static value.
pub const UNSEARCHED: i32 = -1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    None,
    Upper,
    Lower,
    Exact,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub mv: Option<Move>,
    pub score: Score,
    pub bound: Bound,
    pub depth: i32,
    /// Before any correction. `None` in check.
    pub static_value: Option<Score>,
    /// The position has been on a principal variation.
    pub was_pv: bool,
}

impl Entry {
    /// Whether the stored bound proves which side of `value` the true score is on.
    #[inline(always)]
    pub fn is_beyond(&self, value: Score) -> bool {
        if self.score >= value { self.is_lower_bound() } else { self.bound as u8 & Bound::Upper as u8 != 0 }
    }

    #[inline(always)]
    pub fn is_lower_bound(&self) -> bool {
        self.bound as u8 & Bound::Lower as u8 != 0
    }

    #[inline(always)]
    fn pack(&self, ply: usize, generation: u8) -> u64 {
        let flags = self.bound as u8 | u8::from(self.was_pv) << 2 | generation << 3;
        u64::from(self.mv.map_or(0, Move::bits))
            | u64::from(shift_mate_score(self.score, ply as i32) as u16) << 16
            | u64::from(self.static_value.map_or(NO_VALUE, |value| value as i16) as u16) << 32
            | ((self.depth + DEPTH_OFFSET).min(255) as u64) << 48
            | u64::from(flags) << 56
    }

    #[inline(always)]
    fn unpack(data: u64, ply: usize) -> Self {
        let static_value = (data >> 32) as i16;
        Self {
            mv: Move::from_bits(data as u16),
            score: shift_mate_score(((data >> 16) as i16).into(), -(ply as i32)),
            bound: [Bound::None, Bound::Upper, Bound::Lower, Bound::Exact][(data >> 56) as usize & 3],
            depth: depth_in(data),
            static_value: (static_value != NO_VALUE).then_some(static_value.into()),
            was_pv: data >> 58 & 1 == 1,
        }
    }
}

#[inline(always)]
fn depth_in(data: u64) -> i32 {
    i32::from((data >> 48) as u8) - DEPTH_OFFSET
}

#[derive(Clone, Copy)]
pub struct TranspositionTable<'a> {
    buckets: &'a [Bucket],
    generation: u8,
    salt: u64,
}

impl<'a> TranspositionTable<'a> {
    /// `words` must be zeros, or what earlier tables left there. `search_number` gives the age of their entries.
    /// Entries stored under another `salt_seed` are never found, which clears the table at no cost.
    pub fn new(words: &'a [AtomicU64], search_number: u64, salt_seed: u64) -> Self {
        let generation = search_number as u8 % GENERATIONS;
        Self { buckets: words.as_chunks().0.as_chunks().0, generation, salt: scramble(salt_seed) }
    }

    #[inline(always)]
    fn bucket(&self, key: u64) -> &Bucket {
        &self.buckets[slot_of(key, self.buckets.len())]
    }

    #[inline(always)]
    fn age(&self, data: u64) -> i32 {
        (self.generation.wrapping_sub((data >> 59) as u8) % GENERATIONS).into()
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, key: u64) {
        prefetch(self.bucket(key));
    }

    #[inline(always)]
    pub(super) fn probe(&self, key: u64, ply: usize) -> Option<Entry> {
        self.bucket(key).iter().find_map(|[check, data]| {
            let data = data.load(Relaxed);
            (check.load(Relaxed) ^ data == key ^ self.salt).then(|| Entry::unpack(data, ply))
        })
    }

    #[inline]
    pub(super) fn store(&self, key: u64, ply: usize, mut entry: Entry) {
        let bucket = self.bucket(key);
        let (mut victim, mut least_worth) = (&bucket[0], i32::MAX);
        for slot in bucket {
            let data = slot[1].load(Relaxed);
            if slot[0].load(Relaxed) ^ data == key ^ self.salt {
                let old = Entry::unpack(data, ply);
                let mv = entry.mv.or(old.mv);
                let much_shallower =
                    entry.depth + PV_DEPTH_BONUS * i32::from(entry.was_pv) + MUCH_SHALLOWER <= old.depth;
                let keeps_old = much_shallower && entry.bound != Bound::Exact && self.age(data) == 0;
                entry = Entry { mv, ..if keeps_old { old } else { entry } };
                victim = slot;
                break;
            }
            let worth = if data == 0 { i32::MIN } else { depth_in(data) - AGE_WEIGHT * self.age(data) };
            if worth < least_worth {
                (victim, least_worth) = (slot, worth);
            }
        }
        let data = entry.pack(ply, self.generation);
        victim[0].store(key ^ self.salt ^ data, Relaxed);
        victim[1].store(data, Relaxed);
    }

    /// The share of entries that this search has written, per mille, from a sample.
    pub fn usage(&self) -> u32 {
        let sample = self.buckets.iter().flatten().take(1000).map(|[_, data]| data.load(Relaxed));
        sample.filter(|&data| data != 0 && self.age(data) == 0).count() as u32
    }
}

/// An entry packed for the table of another process.
#[cfg(feature = "cluster")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct SharedEntry {
    key: u64,
    data: u64,
}

#[cfg(feature = "cluster")]
impl SharedEntry {
    #[inline(always)]
    pub(super) fn of(key: u64, ply: usize, entry: &Entry) -> Self {
        Self { key, data: entry.pack(ply, 0) }
    }
}

#[cfg(feature = "cluster")]
impl TranspositionTable<'_> {
    pub(super) fn shared_entry(&self, key: u64) -> Option<SharedEntry> {
        self.probe(key, 0).map(|entry| SharedEntry::of(key, 0, &entry))
    }

    pub fn store_shared(&self, entries: &[SharedEntry]) {
        const PREFETCHED_ENTRIES: usize = 32;
        for batch in entries.chunks(PREFETCHED_ENTRIES) {
            batch.iter().for_each(|entry| self.prefetch(entry.key));
            batch.iter().for_each(|entry| self.store(entry.key, 0, Entry::unpack(entry.data, 0)));
        }
    }
}
