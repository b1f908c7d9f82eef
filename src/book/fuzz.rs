//! Any bytes as a book of each format.

use super::entry::Entry;
use super::format::apery::Apery;
use super::format::rows::Storage;
use super::format::ybb::Ybb;
use super::format::{db, db_search, sbk};
use super::{Book, ChoiceRules, playable};
use crate::notation::parse_sfen;
use crate::rules::{Game, Position};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use std::io::Cursor;

const POSITIONS_TRIED: usize = 4;

pub fn books(bytes: &[u8]) {
    let book = db::read(bytes, &mut |_, _| {}).unwrap();
    // It reads a small file over a hundred times, which would take nearly all of the fuzzer's time.
    if bytes.len().is_multiple_of(64) {
        db_search::looks_sorted(&mut Cursor::new(bytes)).unwrap();
    }
    for key in book.entries.keys().take(POSITIONS_TRIED) {
        db_search::find(&mut Cursor::new(bytes), key, &mut |_, _| {}).unwrap();
    }
    check_loaded(book);
}

pub fn ybb(bytes: &[u8]) {
    let Ok(file) = Ybb::new(Storage::Memory(bytes.to_vec())) else { return };
    let (book, is_sorted) = (file.read(&mut |_, _| {}).unwrap(), file.looks_sorted().unwrap());
    for (position, entry) in first_positions(&book) {
        let found = file.find(&position, &mut |_, _| {}).unwrap();
        // Other rows may pack the same position in another way, and loading joins them.
        if let Some(found) = found.filter(|_| is_sorted) {
            assert!(found.moves.iter().all(|found| entry.moves.iter().any(|listed| listed.mv == found.mv)));
        }
    }
    check_loaded(book);
}

pub fn apery(bytes: &[u8]) {
    if let Ok(unsorted) = Apery::new(Storage::Memory(bytes.to_vec())) {
        unsorted.find(&Position::start(), &mut |_, _| {}).unwrap();
    }
    let Ok(file) = Apery::in_memory(bytes.to_vec()) else { return };
    assert!(file.looks_sorted().unwrap());
    let book = file.read(&mut |_, _| {}).unwrap();
    for (position, entry) in first_positions(&book) {
        assert_eq!(file.find(&position, &mut |_, _| {}).unwrap().unwrap().moves, entry.moves);
    }
    check_loaded(book);
}

pub fn sbk(bytes: &[u8]) {
    if let Ok(book) = sbk::read(bytes, &mut |_, _| {}) {
        check_loaded(book);
    }
}

fn first_positions(book: &Book) -> impl Iterator<Item = (Position, &Entry)> {
    book.entries.iter().take(POSITIONS_TRIED).map(|(key, entry)| (parse_sfen(key).unwrap().0, entry))
}

/// Written as `.db`, it reads back whole and can be searched, and only legal moves are chosen from it.
fn check_loaded(mut book: Book) {
    let written = book.to_string();
    let again = db::parse(&written, &mut |place, cause| panic!("{place:?}: {cause}\n{written}")).unwrap();
    assert_eq!((again.positions(), again.moves()), (book.positions(), book.moves()));
    for (position, entry) in first_positions(&book) {
        let found = db_search::find(&mut Cursor::new(&written), &position.to_string(), &mut |_, _| {});
        assert_eq!(found.unwrap().map(|found| found.moves.len()), Some(entry.moves.len()), "{position}");
        let moves = playable(entry, &Game::new(position.clone(), 1), drop);
        let rules = ChoiceRules {
            is_narrow: true,
            min_depth: 0,
            tolerance: 30,
            min_values: [-99_999; 2],
            weighs_counts: true,
        };
        let candidates = rules.candidates(moves, position.side_to_move()).unwrap_or_default();
        let chosen = rules.pick(&candidates, &mut Xoshiro256PlusPlus::seed_from_u64(1));
        assert!(chosen.is_none_or(|chosen| position.is_legal(chosen.mv)));
    }
    book.merge(again).unwrap();
}
