//! Writers of the binary formats, for the tests.

use super::{apery, ybb};
use crate::book::entry::Entry;
use crate::book::in_memory::Book;
use crate::notation::{pack, pack_move};
use crate::rules::testing::position;
use crate::rules::{Color, Kind, Move, Position, Square};

fn positions(book: &Book) -> Vec<(Position, &Entry)> {
    book.entries.iter().map(|(key, entry)| (position(key), entry)).collect()
}

pub fn ybb(book: &Book, has_depths: bool) -> Vec<u8> {
    let mut positions = positions(book);
    positions.sort_by_cached_key(|(position, _)| pack(position));
    let numbers = [positions.len() as u64, has_depths.into()].map(u64::to_le_bytes);
    let (mut index, mut moves) = ([ybb::SIGNATURE, numbers.as_flattened()].concat(), Vec::new());
    for (position, entry) in positions {
        index.extend(pack(&position).unwrap());
        index.extend((moves.len() as u64).to_le_bytes());
        index.extend([entry.move_number as u16, entry.moves.len() as u16].map(u16::to_le_bytes).concat());
        for listed in &entry.moves {
            let fields =
                [pack_move(listed.mv), listed.value_or_zero() as u16, listed.depth.unwrap_or(0) as u16];
            moves.extend(fields[..2 + usize::from(has_depths)].iter().flat_map(|field| field.to_le_bytes()));
        }
    }
    [index, moves].concat()
}

pub fn apery(book: &Book) -> Vec<u8> {
    let (mut positions, mut bytes) = (positions(book), Vec::new());
    positions.sort_by_cached_key(|(position, _)| apery::key_of(position));
    for (position, entry) in positions {
        for listed in &entry.moves {
            bytes.extend(apery::key_of(&position).to_le_bytes());
            bytes.extend([listed.mv.bits() & 0x7fff, listed.count as u16].map(u16::to_le_bytes).concat());
            bytes.extend(listed.value_or_zero().to_le_bytes());
        }
    }
    bytes
}

/// Only states with move number 1 have an SFEN.
pub fn sbk(book: &Book) -> Vec<u8> {
    let mut positions = positions(book);
    positions.sort_by_key(|(_, entry)| entry.move_number);
    let id_of =
        |sought| positions.iter().position(|(position, _)| *position == sought).map_or(-1, |id| id as i64);
    let state = |(position, entry): &(Position, &Entry)| {
        let mut state = if entry.move_number == 1 { message(7, format!("{position} 1")) } else { Vec::new() };
        for listed in &entry.moves {
            let (code, next) =
                (sbk_code(listed.mv, position.side_to_move()), id_of(position.after(listed.mv)));
            state.extend(message(9, numbers(&[code, 0, listed.count as i64, next])));
        }
        message(3, state)
    };
    positions.iter().flat_map(state).collect()
}

pub fn sbk_code(mv: Move, mover: Color) -> i64 {
    let square = |square: Square| i32::from(square.file() + 1) << 4 | i32::from(square.rank() + 1);
    let dropped =
        (1..).zip(Kind::IN_HAND).find(|(_, kind)| Some(*kind) == mv.dropped()).map_or(0, |kind| kind.0);
    let flags = i32::from(mv.promotes()) << 19 | i32::from(mover == Color::White) << 31;
    (mv.from().map_or(0, square) | square(mv.to()) << 8 | dropped << 24 | flags).into()
}

/// Protocol Buffers fields, numbered from 1.
pub fn numbers(values: &[i64]) -> Vec<u8> {
    (1..)
        .zip(values)
        .flat_map(|(number, &value)| [varint(number << 3), varint(value as u64)].concat())
        .collect()
}

/// A Protocol Buffers field that holds a message or a string.
pub fn message(number: u64, contents: impl AsRef<[u8]>) -> Vec<u8> {
    [&varint(number << 3 | 2), &varint(contents.as_ref().len() as u64), contents.as_ref()].concat()
}

fn varint(value: u64) -> Vec<u8> {
    if value < 0x80 { vec![value as u8] } else { [vec![value as u8 | 0x80], varint(value >> 7)].concat() }
}
