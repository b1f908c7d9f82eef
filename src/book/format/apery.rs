//! Apery's `.bin`: one row for each move, sorted by a Zobrist key of its position.

use super::fault::{MAX_MOVES_IN_A_POSITION, Place, Report, bad_move_code, too_many_moves};
use super::rows::{Rows, Storage, bytes_at};
use crate::book::entry::{BookMove, Entry};
use crate::book::in_memory::Book;
use crate::book::memory_check::MemoryCheck;
use crate::rules::{Color, Handicap, Kind, Move, Position, Square};
use once_cell::sync::Lazy;
use rand_mt::Mt64;
use std::collections::{BTreeSet, LinkedList};
use std::io;

/// The key (u64), the move (u16), its count (u16) and its value (i32).
const ROW_BYTES: usize = 16;
const PROMOTES: u16 = 1 << 14;

/// The keys of pieces on squares come first, then those of the mover's hand, then that of White's turn.
const HAND_KEYS: usize = 31 * Square::COUNT;
const HAND_COUNTS: usize = 19;
const TURN_KEY: usize = HAND_KEYS + Kind::IN_HAND.len() * HAND_COUNTS;
static ZOBRIST_KEYS: Lazy<Vec<u64>> = Lazy::new(|| {
    let mut generator = Mt64::new(5489);
    (0..=TURN_KEY).map(|_| generator.next_u64()).collect()
});

type Row = [u8; ROW_BYTES];

/// The opponent's hand has no part in it.
pub fn key_of(position: &Position) -> u64 {
    let (mover, keys) = (position.side_to_move(), &*ZOBRIST_KEYS);
    let board = position
        .occupied()
        .into_iter()
        .filter_map(|square| Some(position.piece_on(square)?.index() * Square::COUNT + square.index()));
    let hand = Kind::IN_HAND.into_iter().enumerate();
    let hand =
        hand.map(|(slot, kind)| HAND_KEYS + slot * HAND_COUNTS + position.hand(mover).count(kind) as usize);
    let turn = (mover == Color::White).then_some(TURN_KEY);
    board.chain(hand).chain(turn).fold(0, |key, index| key ^ keys[index])
}

fn row_key(row: &Row) -> u64 {
    u64::from_le_bytes(bytes_at(row, 0))
}

fn row_move(row: &Row) -> Result<Move, u16> {
    let code = u16::from_le_bytes(bytes_at(row, 8));
    // It is `Move`'s own layout, without the top bit.
    let mv = (code < 2 * PROMOTES).then(|| Move::from_bits(code | (2 * PROMOTES))).flatten();
    mv.filter(|mv| mv.from() != Some(mv.to())).ok_or(code)
}

pub struct Apery(Rows<ROW_BYTES>);

impl Apery {
    /// The format has no signature, and nets and training data share its extension, so the rows are sampled.
    pub fn new(storage: Storage) -> io::Result<Self> {
        let refusal =
            |cause| Err(io::Error::other(format!("it is not a whole book in Apery's format: {cause}")));
        if !storage.length().is_multiple_of(ROW_BYTES as u64) {
            return refusal("its length is not a multiple of 16 bytes");
        }
        let rows = Rows { count: storage.length() / ROW_BYTES as u64, start: 0, storage };
        let sample = rows.sample()?;
        if 2 * sample.iter().filter(|row| row_move(row).is_err()).count() > sample.len() {
            return refusal("most of its rows hold no move");
        }
        Ok(Self(rows))
    }

    /// Sorts the rows if they need it.
    pub fn in_memory(mut bytes: Vec<u8>) -> io::Result<Self> {
        let rows = bytes.as_chunks_mut().0;
        if !rows.is_sorted_by_key(row_key) {
            rows.sort_unstable_by_key(row_key);
        }
        Self::new(Storage::Memory(bytes))
    }

    pub fn looks_sorted(&self) -> io::Result<bool> {
        Ok(self.0.sample()?.is_sorted_by_key(row_key))
    }

    pub fn find(&self, position: &Position, report: Report) -> io::Result<Option<Entry>> {
        let key = key_of(position);
        let (first, mut rows) = (self.0.partition_point(|row| row_key(row) < key)?, Vec::new());
        for index in first..self.0.count {
            let row = self.0.get(index)?;
            if row_key(&row) != key {
                break;
            }
            if rows.len() == MAX_MOVES_IN_A_POSITION {
                report(Place::RowAt(self.0.offset(first)), too_many_moves());
                return Ok(Some(Entry::new(1)));
            }
            rows.push((index, row));
        }
        let mut entry = Entry::new(1);
        for (index, row) in &rows {
            let count = u16::from_le_bytes(bytes_at(row, 10)).into();
            let value = Some(i32::from_le_bytes(bytes_at(row, 12)));
            match row_move(row) {
                Ok(mv) => entry.add(BookMove { value, count, ..BookMove::new(mv) }),
                Err(code) => report(Place::RowAt(self.0.offset(*index)), bad_move_code(code.into())),
            }
        }
        Ok((!rows.is_empty()).then_some(entry))
    }

    /// The file has only keys, so its positions are found by a breadth-first walk from the even and handicap starts.
    /// The walk tries every legal move, and also passes through a missing position that a book move leads to, since
    /// a book may hold one side's moves only.
    pub fn read(&self, report: Report) -> io::Result<Book> {
        let (mut book, memory) = (Book::default(), &mut MemoryCheck::default());
        // Unlike a hash set and a deque, these never double their allocation.
        let (mut visited, mut queue) = (BTreeSet::new(), LinkedList::new());
        let starts = [Position::start()].into_iter().chain(Handicap::ALL.map(Handicap::position));
        queue.extend(starts.filter(|start| visited.insert(key_of(start))).map(|start| (start, 1)));
        while let Some((position, move_number)) = queue.pop_front() {
            let entry = self.find(&position, report)?;
            for &mv in position.legal_moves().iter() {
                let next = position.after(mv);
                let key = key_of(&next);
                let is_listed = entry.iter().flat_map(|entry| &entry.moves).any(|listed| listed.mv == mv);
                if (is_listed || self.contains(key)?) && visited.insert(key) {
                    memory.ensure(size_of::<Position>())?;
                    queue.push_back((next, move_number + 1));
                }
            }
            if let Some(entry) = entry {
                book.add(position.to_string(), Entry { move_number, ..entry }, memory)?;
            }
        }
        let total = self.positions()?;
        if book.positions() < total {
            let lost = total - book.positions();
            let cause = "are left out, since no line from a start position leads to them";
            report(Place::File, format!("{lost} of its {total} positions {cause}"));
        }
        Ok(book)
    }

    fn contains(&self, key: u64) -> io::Result<bool> {
        let index = self.0.partition_point(|row| row_key(row) < key)?;
        Ok(index < self.0.count && row_key(&self.0.get(index)?) == key)
    }

    fn positions(&self) -> io::Result<usize> {
        let (mut count, mut previous) = (0, None);
        for index in 0..self.0.count {
            let key = Some(row_key(&self.0.get(index)?));
            count += usize::from(std::mem::replace(&mut previous, key) != key);
        }
        Ok(count)
    }
}
