//! A book held in memory.

use super::entry::{Entry, join};
use super::memory_check::MemoryCheck;
use std::collections::{BTreeMap, btree_map};
use std::io;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Book {
    /// Those before the first position.
    pub(super) comments: Vec<String>,
    /// By SFEN without the move number. The order is that of a sorted file.
    pub(super) entries: BTreeMap<String, Entry>,
}

impl Book {
    pub(super) fn add(&mut self, key: String, mut entry: Entry, memory: &mut MemoryCheck) -> io::Result<()> {
        memory.ensure(entry.bytes())?;
        match self.entries.entry(key) {
            btree_map::Entry::Occupied(earlier) => {
                memory.ensure(2 * earlier.get().bytes())?;
                earlier.into_mut().merge(entry);
            }
            btree_map::Entry::Vacant(place) => {
                entry.moves.shrink_to_fit();
                place.insert(entry);
            }
        }
        Ok(())
    }

    /// Fails only for lack of memory.
    pub fn merge(&mut self, later: Self) -> io::Result<()> {
        let memory = &mut MemoryCheck::default();
        memory.ensure(2 * (self.comments.len() + later.comments.len()) * size_of::<String>())?;
        join(&mut self.comments, later.comments);
        later.entries.into_iter().try_for_each(|(key, entry)| self.add(key, entry, memory))
    }

    pub fn positions(&self) -> usize {
        self.entries.len()
    }

    pub fn moves(&self) -> usize {
        self.entries.values().map(|entry| entry.moves.len()).sum()
    }
}
