//! Growing the table, and garbage collection (SmallTreeGC) once it can grow no more: the entries with the least
//! work under them are dropped.
//!
//! The table starts small, so that an easy problem stays in the cache and nothing large is ever wiped. No other
//! worker may use it during [`Table::make_room`].

use super::entry::{Entry, MAX_WORK, Slot};
use super::{OVERFLOW_SLOTS, Table};
use crate::memory::{slot_of, zero};
use std::sync::atomic::Ordering::Relaxed;

const FIRST_HOMES: usize = 1 << 13;
const GROWTH: usize = 4;
/// Loads in per cent: at which the table grows, at which it is collected, and to which.
const GROWING_LOAD: usize = 35;
const FULL_LOAD: usize = 60;
const COLLECTED_LOAD: usize = 35;
const SAMPLED_SLOTS: usize = 1 << 16;
const UNPOLLED_SLOTS: usize = 1 << 16;

type Contents = [u64; 3];

fn take(slot: &Slot) -> Option<Contents> {
    let contents = slot.each_ref().map(|word| word.load(Relaxed));
    (contents[0] != 0).then(|| {
        zero(slot);
        contents
    })
}

/// Orders entries by work, and those of equal work at random.
fn priority([board, entry, _]: Contents) -> u32 {
    const _: () = assert!(MAX_WORK < 1 << 24);
    Entry(entry).work() << 8 | u32::from((board >> 1) as u8)
}

impl Table<'_> {
    fn most_homes(&self) -> usize {
        self.slots.len() - OVERFLOW_SLOTS
    }

    pub fn note_filled(&self, slots: usize) {
        self.table_state.filled.fetch_add(slots, Relaxed);
    }

    pub fn needs_room(&self) -> bool {
        let load = if self.homes() < self.most_homes() { GROWING_LOAD } else { FULL_LOAD };
        self.table_state.filled.load(Relaxed) * 100 >= self.homes() * load
    }

    /// Per mille of what the whole memory can hold.
    pub fn usage(&self) -> u32 {
        (self.table_state.filled.load(Relaxed) * 100_000 / (self.most_homes() * FULL_LOAD)).min(1000) as u32
    }

    /// How many words, from the first, have been written.
    pub fn words_used(&self) -> usize {
        self.slots[..self.table_state.written.load(Relaxed)].as_flattened().len()
    }

    /// A large table takes seconds, so `poll` is asked now and then. If it interrupts, entries are lost, but
    /// none is made wrong.
    pub fn make_room<E>(&self, poll: impl Fn() -> Result<(), E>) -> Result<(), E> {
        if self.homes() < self.most_homes() { self.grow(poll) } else { self.collect(poll) }
    }

    pub(super) fn start(&self) {
        let homes = FIRST_HOMES.min(self.most_homes());
        zero(self.slots[..homes + OVERFLOW_SLOTS].as_flattened());
        self.table_state.homes.store(homes, Relaxed);
        self.table_state.written.store(homes + OVERFLOW_SLOTS, Relaxed);
    }

    /// Homes keep their order, so entries can move up in place, the last first.
    fn grow<E>(&self, poll: impl Fn() -> Result<(), E>) -> Result<(), E> {
        let (old_end, wanted) = (self.homes() + OVERFLOW_SLOTS, self.homes() * GROWTH);
        let homes = if 2 * wanted > self.most_homes() { self.most_homes() } else { wanted };
        self.table_state.written.store(homes + OVERFLOW_SLOTS, Relaxed);
        for slots in self.slots[old_end..homes + OVERFLOW_SLOTS].chunks(UNPOLLED_SLOTS) {
            poll()?;
            zero(slots.as_flattened());
        }
        self.table_state.homes.store(homes, Relaxed);
        let mut held_back = Vec::new();
        for (index, slot) in self.slots[..old_end].iter().enumerate().rev() {
            if index.is_multiple_of(UNPOLLED_SLOTS) {
                poll()?;
            }
            match take(slot) {
                Some(contents) if slot_of(contents[0], homes) >= index => self.put(contents),
                // Its new run would start among entries that have yet to move.
                displaced => held_back.extend(displaced),
            }
        }
        held_back.into_iter().for_each(|contents| self.put(contents));
        Ok(())
    }

    fn collect<E>(&self, poll: impl Fn() -> Result<(), E>) -> Result<(), E> {
        let sample =
            self.slots.iter().take(SAMPLED_SLOTS).map(|slot| slot.each_ref().map(|word| word.load(Relaxed)));
        let mut priorities: Vec<_> = sample.filter(|contents| contents[0] != 0).map(priority).collect();
        priorities.sort_unstable();
        let last_dropped =
            priorities.get(priorities.len() * (FULL_LOAD - COLLECTED_LOAD) / FULL_LOAD).copied().unwrap_or(0);
        let mut kept = 0;
        for slots in self.slots.chunks(UNPOLLED_SLOTS) {
            poll()?;
            for contents in
                slots.iter().filter_map(take).filter(|&contents| priority(contents) > last_dropped)
            {
                self.put(contents);
                kept += 1;
            }
        }
        self.table_state.filled.store(kept, Relaxed);
        Ok(())
    }

    fn put(&self, contents: Contents) {
        let run = &self.slots[slot_of(contents[0], self.homes())..self.homes() + OVERFLOW_SLOTS];
        if let Some(slot) = run.iter().find(|slot| slot[0].load(Relaxed) == 0) {
            slot.iter().zip(contents).for_each(|(word, value)| word.store(value, Relaxed));
        }
    }
}
