//! The solver's transposition table, shared without locks.
//!
//! It is keyed by the board alone and probed linearly, so the entries for one board with different hands lie
//! together. That gives hand dominance: a proof serves every better hand, and a disproof every worse one.
//!
//! Entries are written with `Release` and read with `Acquire`. So whoever sees an open entry sees its numbers, and
//! whoever sees a solution sees those that it rests on, also on a CPU that reorders stores.
//!
//! - `entry`: the layout of a slot.
//! - `garbage_collection`: growing the table, and thinning it when it is full.

mod entry;
mod garbage_collection;

pub use entry::MAX_WORK;

use crate::mate::outcome::{Disproof, Numbers, Plies, Proof, Solution};
use crate::memory::{Isolated, prefetch, slot_of};
use crate::rules::Hand;
use entry::{Entry, Slot, State, pack, unpack};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, AtomicUsize};

/// A proof is kept in preference to other entries of this many times its work, since the line is read from it.
const PROOF_WORK_WEIGHT: u32 = 8;

/// A node as the table knows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key {
    /// Never 0.
    pub board: u64,
    /// The attacker's.
    pub hand: Hand,
}

/// What the table has on a node that is not solved.
#[derive(Clone, Copy, Debug)]
pub struct Unsolved {
    pub visit: Option<Visit>,
    /// A worse hand is no easier to disprove than this, nor a better one easier to prove.
    pub floor: Numbers,
}

#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub numbers: Numbers,
    pub least_depth: Plies,
    pub has_looped: bool,
}

/// How much of the memory is in use. It outlives a search where the next one wants its results.
#[derive(Debug, Default)]
pub struct TableState {
    /// The slots to which keys are mapped; 0 before the first use.
    homes: AtomicUsize,
    /// The slots that may no longer hold what they held before the first use.
    written: AtomicUsize,
    filled: Isolated<AtomicUsize>,
}

impl TableState {
    pub fn is_new(&self) -> bool {
        self.homes.load(Relaxed) == 0
    }
}

/// Probes run on past the last home into this many slots, and never wrap round.
const OVERFLOW_SLOTS: usize = 512;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    slots: &'a [Slot],
    table_state: &'a TableState,
}

impl<'a> Table<'a> {
    /// `words` may hold anything if `table_state` is new.
    pub fn new(words: &'a [AtomicU64], table_state: &'a TableState) -> Self {
        let table = Self { slots: words.as_chunks().0, table_state };
        if table_state.is_new() {
            table.start();
        }
        table
    }

    #[inline(always)]
    fn homes(&self) -> usize {
        self.table_state.homes.load(Relaxed)
    }

    #[inline(always)]
    fn run(&self, board: u64) -> &'a [Slot] {
        let homes = self.homes();
        &self.slots[slot_of(board, homes)..homes + OVERFLOW_SLOTS]
    }

    #[inline(always)]
    pub fn prefetch(&self, board: u64) {
        if let [first, second, ..] = &self.slots[slot_of(board, self.homes())..] {
            prefetch(&first[0]);
            prefetch(&second[2]);
        }
    }

    /// The node's solution within `limit` plies, with the shortest proof on record.
    #[inline(always)]
    pub fn look_up(&self, key: Key, limit: Plies) -> Result<Solution, Unsolved> {
        let mut unsolved = Unsolved { visit: None, floor: Numbers { proof: 0, disproof: 0 } };
        let mut proof = Proof { hand: Hand::EMPTY, plies: limit + 1 };
        for [board, entry, numbers] in self.run(key.board) {
            match board.load(Relaxed) {
                0 => break,
                board if board != key.board => continue,
                _ => {}
            }
            let entry = Entry(entry.load(Acquire));
            let (is_better, is_worse) = (key.hand.covers(entry.hand()), entry.hand().covers(key.hand));
            match entry.state() {
                State::Mate if is_better && entry.plies() < proof.plies => {
                    proof = Proof { hand: entry.hand(), plies: entry.plies() };
                }
                State::NoMate if is_worse && entry.plies() >= limit => {
                    return Ok(Solution::NoMate(Disproof::absolute(entry.hand(), entry.plies())));
                }
                State::Open => {
                    let numbers = unpack(numbers.load(Relaxed));
                    if is_better && is_worse {
                        unsolved.visit = Some(Visit {
                            numbers,
                            least_depth: entry.plies(),
                            has_looped: entry.has_looped(),
                        });
                    } else if is_better {
                        unsolved.floor.disproof = unsolved.floor.disproof.max(numbers.disproof);
                    } else if is_worse {
                        unsolved.floor.proof = unsolved.floor.proof.max(numbers.proof);
                    }
                }
                _ => {}
            }
        }
        if proof.plies <= limit { Ok(Solution::Mate(proof)) } else { Err(unsolved) }
    }

    /// Here and below, the result says whether a slot was used up.
    #[inline]
    pub fn store_open(&self, key: Key, visit: Visit, work: u32) -> bool {
        let entry = |old: Option<Entry>| {
            let (depth, has_looped, spent) =
                old.map_or((Plies::MAX, false, 0), |old| (old.plies(), old.has_looped(), old.work()));
            Entry::new(
                State::Open,
                key.hand,
                depth.min(visit.least_depth),
                has_looped || visit.has_looped,
                spent + work,
            )
        };
        for slot in self.run(key.board) {
            match slot[0].load(Relaxed) {
                0 if claim(slot, key.board, entry(None), pack(visit.numbers)) => return true,
                board if board != key.board => continue,
                _ => {}
            }
            let old = Entry(slot[1].load(Acquire));
            if old.state() == State::Open && old.hand() == key.hand {
                slot[2].store(pack(visit.numbers), Relaxed);
                // If another worker has solved the node meanwhile, its result stays.
                let _ = slot[1].compare_exchange(old.0, entry(Some(old)).0, Release, Relaxed);
                break;
            }
        }
        false
    }

    /// The solution must hold on every path. It takes the place of the node's open entry, or of a weaker solution.
    #[inline]
    pub fn store_solved(&self, key: Key, solution: Solution, work: u32) -> bool {
        let (state, hand, plies, weight) = match solution {
            Solution::Mate(Proof { hand, plies }) => (State::Mate, hand, plies, PROOF_WORK_WEIGHT),
            Solution::NoMate(Disproof { hand, plies, .. }) => (State::NoMate, hand, plies, 1),
        };
        let entry = |spent: u32| {
            Entry::new(state, hand, plies, false, spent.saturating_add(work).saturating_mul(weight))
        };
        for slot in self.run(key.board) {
            match slot[0].load(Relaxed) {
                0 if claim(slot, key.board, entry(0), 0) => return true,
                board if board != key.board => continue,
                _ => {}
            }
            let old = Entry(slot[1].load(Acquire));
            if old.implies(entry(0)) {
                break;
            }
            if (old.state() == State::Open && old.hand() == key.hand || entry(0).implies(old))
                && slot[1].compare_exchange(old.0, entry(old.work()).0, Release, Relaxed).is_ok()
            {
                break;
            }
        }
        false
    }
}

#[inline(always)]
fn claim(slot: &Slot, board: u64, entry: Entry, numbers: u64) -> bool {
    let claimed = slot[0].compare_exchange(0, board, Relaxed, Relaxed).is_ok();
    if claimed {
        slot[2].store(numbers, Relaxed);
        slot[1].store(entry.0, Release);
    }
    claimed
}
