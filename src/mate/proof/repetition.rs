//! Repetition, and the graph history interaction (GHI) problem: it is a failure for the attacker on one path only.
//!
//! A shortest mate never returns to a board that it has had with an equal or better hand. So such a return counts
//! as disproved, but only under that ancestor:
//!
//! ```text
//!   A --> B --> C --> A'      B and C fail on this path. Reached another way, they might mate through A.
//! ```
//!
//! Their disproofs are kept by path. Once A itself fails, nothing above it is involved, and that goes in the table.

use super::node::Edge;
use crate::mate::outcome::{Disproof, FOR_EVER, Plies};
use crate::mate::table::Key;
use crate::memory::slot_of;
use crate::rules::Hand;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const BUCKETS: usize = 1 << 12;
const NO_DEPTH: u16 = u16::MAX;

/// The nodes of one worker's path, by board.
pub struct Ancestors {
    latest: Box<[u16; BUCKETS]>,
    /// By depth: the node, and the one before it in its bucket.
    path: Vec<(Key, u16)>,
}

impl Default for Ancestors {
    fn default() -> Self {
        Self { latest: Box::new([NO_DEPTH; BUCKETS]), path: Vec::new() }
    }
}

#[inline(always)]
fn bucket(key: Key) -> usize {
    slot_of(key.board, BUCKETS)
}

impl Ancestors {
    #[inline(always)]
    pub fn push(&mut self, key: Key) {
        let earlier = std::mem::replace(&mut self.latest[bucket(key)], self.path.len() as u16);
        self.path.push((key, earlier));
    }

    #[inline(always)]
    pub fn pop(&mut self) {
        if let Some((key, earlier)) = self.path.pop() {
            self.latest[bucket(key)] = earlier;
        }
    }

    /// The disproof of `key` if it is no progress on an ancestor.
    #[inline(always)]
    pub fn repetition(&self, key: Key) -> Option<Disproof> {
        let mut depth = self.latest[bucket(key)];
        while let Some(&(ancestor, earlier)) = self.path.get(usize::from(depth)) {
            if ancestor.board == key.board && ancestor.hand.covers(key.hand) {
                return Some(Disproof { hand: key.hand, plies: FOR_EVER, loops_to: depth });
            }
            depth = earlier;
        }
        None
    }
}

/// The key of a path after one more edge.
#[inline(always)]
pub fn extend_path(path: u64, edge: Edge) -> u64 {
    (path.rotate_left(29) ^ u64::from(edge.mv.bits()) ^ u64::from(edge.is_free) << 16)
        .wrapping_mul(0x9fb2_1c65_1e98_df25)
}

/// Disproofs by path. A word holds 48 bits of the path's key, whether the disproof is for ever, and `loops_to`.
/// An entry may be overwritten at any time, and is then found again by search.
#[derive(Clone, Copy)]
pub struct PathTable<'a>(pub &'a [AtomicU64]);

const FOR_EVER_BIT: u64 = 1 << 15;

impl PathTable<'_> {
    fn word(&self, path: u64) -> &AtomicU64 {
        &self.0[slot_of(path, self.0.len())]
    }

    pub fn store(&self, path: u64, disproof: Disproof) {
        let for_ever = if disproof.plies == FOR_EVER { FOR_EVER_BIT } else { 0 };
        self.word(path).store(path << 16 | for_ever | u64::from(disproof.loops_to), Relaxed);
    }

    pub fn look_up(&self, path: u64, hand: Hand, limit: Plies) -> Option<Disproof> {
        let word = self.word(path).load(Relaxed);
        let plies = if word & FOR_EVER_BIT != 0 { FOR_EVER } else { limit };
        (word >> 16 == path << 16 >> 16).then_some(Disproof {
            hand,
            plies,
            loops_to: (word & (FOR_EVER_BIT - 1)) as u16,
        })
    }
}
