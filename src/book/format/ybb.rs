//! YaneuraOu's `.ybb`: a header, an index sorted by PackedSfen, and the moves.

use super::fault::{MAX_MOVES_IN_A_POSITION, Place, Report, bad_move_code, too_many_moves};
use super::rows::{Rows, Storage, bytes_at};
use crate::book::entry::{BookMove, Entry};
use crate::book::in_memory::Book;
use crate::book::memory_check::MemoryCheck;
use crate::notation::{pack, unpack, unpack_move};
use crate::rules::Position;
use std::io;

pub const SIGNATURE_WITHOUT_VERSION: &[u8] = b"YANE-BINBOOK-V";
pub const SIGNATURE: &[u8; 16] = b"YANE-BINBOOK-V1\0";
/// The signature, the number of positions (u64) and the flags (u64).
const HEADER_BYTES: usize = 32;
const HAS_DEPTHS: u64 = 1;
/// A PackedSfen, the offset of its moves from the end of the index (u64), its move number (u16) and the number of
/// its moves (u16).
const ROW_BYTES: usize = 44;
/// The codes for no move, a pass, resigning and declaring, which are skipped as `resign` is in a `.db` file.
const NON_MOVES: [u16; 4] = [0, 0x81, 0x102, 0x183];

type Row = [u8; ROW_BYTES];

fn packed_position(row: &Row) -> [u8; 32] {
    bytes_at(row, 0)
}

pub struct Ybb {
    index: Rows<ROW_BYTES>,
    /// A move is its code (u16), its value (i16) and perhaps its depth (u16).
    has_depths: bool,
}

impl Ybb {
    pub fn new(storage: Storage) -> io::Result<Self> {
        let mut header = [0; HEADER_BYTES];
        let length = storage.length().min(HEADER_BYTES as u64) as usize;
        storage.read_at(0, &mut header[..length])?;
        let [count, flags] = [16, 24].map(|offset| u64::from_le_bytes(bytes_at(&header, offset)));
        let room = storage.length().checked_sub(HEADER_BYTES as u64);
        let cause = if !header.starts_with(SIGNATURE) {
            "it does not start with YANE-BINBOOK-V1, so it is not a .ybb book of a known version".into()
        } else if flags & !HAS_DEPTHS != 0 {
            format!("its header has the unknown flags {flags:#x}")
        } else if room.is_none_or(|room| count > room / ROW_BYTES as u64) {
            format!("it is cut short: the index of its {count} positions is incomplete")
        } else {
            let index = Rows { storage, start: HEADER_BYTES as u64, count };
            return Ok(Self { index, has_depths: flags & HAS_DEPTHS != 0 });
        };
        Err(io::Error::other(cause))
    }

    /// A position with two rows counts as unsorted, since only loading joins them.
    pub fn looks_sorted(&self) -> io::Result<bool> {
        Ok(self.index.sample()?.is_sorted_by(|a, b| packed_position(a) < packed_position(b)))
    }

    pub fn find(&self, position: &Position, report: Report) -> io::Result<Option<Entry>> {
        let Some(key) = pack(position) else { return Ok(None) };
        let index = self.index.partition_point(|row| packed_position(row) < key)?;
        if index == self.index.count || packed_position(&self.index.get(index)?) != key {
            return Ok(None);
        }
        self.entry(index, report)
    }

    pub fn read(&self, report: Report) -> io::Result<Book> {
        let (mut book, memory) = (Book::default(), &mut MemoryCheck::default());
        for index in 0..self.index.count {
            match unpack(&packed_position(&self.index.get(index)?)) {
                Ok(position) => {
                    if let Some(entry) = self.entry(index, report)? {
                        book.add(position.to_string(), entry, memory)?;
                    }
                }
                Err(cause) => report(
                    Place::RowAt(self.index.offset(index)),
                    format!("{cause}; the position is left out"),
                ),
            }
        }
        Ok(book)
    }

    fn entry(&self, index: u64, report: Report) -> io::Result<Option<Entry>> {
        let (row, place) = (self.index.get(index)?, Place::RowAt(self.index.offset(index)));
        let [move_number, count] = [40, 42].map(|offset| u16::from_le_bytes(bytes_at(&row, offset)));
        if usize::from(count) > MAX_MOVES_IN_A_POSITION {
            report(place, too_many_moves());
            return Ok(None);
        }
        let start =
            self.index.offset(self.index.count).saturating_add(u64::from_le_bytes(bytes_at(&row, 32)));
        let width = if self.has_depths { 6 } else { 4 };
        let mut moves = vec![0; usize::from(count) * width];
        if start.saturating_add(moves.len() as u64) > self.index.storage.length() {
            report(place, "its moves lie past the end of the file; the position is left out".into());
            return Ok(None);
        }
        self.index.storage.read_at(start, &mut moves)?;
        let mut entry = Entry::new(move_number.max(1).into());
        for bytes in moves.chunks_exact(width) {
            let code = u16::from_le_bytes(bytes_at(bytes, 0));
            let value = Some(i16::from_le_bytes(bytes_at(bytes, 2)).into());
            let depth = self.has_depths.then(|| u16::from_le_bytes(bytes_at(bytes, 4)).into());
            match unpack_move(code) {
                // A depth of 0 stands for an unknown one.
                Some(mv) => entry.add(BookMove {
                    value,
                    depth: depth.filter(|&depth| depth > 0),
                    ..BookMove::new(mv)
                }),
                None if NON_MOVES.contains(&code) => {}
                None => report(place, bad_move_code(code.into())),
            }
        }
        Ok(Some(entry))
    }
}
