//! Any bytes as a book.

use super::{Book, Taste, playable, sorted};
use crate::notation::{decode_file, parse_sfen};
use crate::rules::Game;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use std::io::Cursor;

const KEYS_TRIED: usize = 4;

pub fn books(bytes: &[u8]) {
    let mut book = Book::parse(&decode_file(bytes), |_, _| {});
    let written = book.to_string();
    let again = Book::parse(&written, |line, cause| panic!("{line}: {cause}\n{written}"));
    assert_eq!((again.positions(), again.moves()), (book.positions(), book.moves()));
    // It reads a small file over a hundred times, which would take nearly all of the fuzzer's time.
    if bytes.len().is_multiple_of(64) {
        sorted::looks_sorted(&mut Cursor::new(bytes)).unwrap();
    }
    for (key, entry) in book.entries.iter().take(KEYS_TRIED) {
        sorted::find(&mut Cursor::new(bytes), key, |_, _| {}).unwrap();
        let found = sorted::find(&mut Cursor::new(&written), key, |_, _| {}).unwrap();
        assert_eq!(found.map(|found| found.moves.len()), Some(entry.moves.len()), "{key}");
        let game = Game::new(parse_sfen(key).unwrap().0, 1);
        let (moves, position) = (playable(entry, &game, drop), game.position());
        let taste = Taste {
            is_narrow: true,
            least_depth: 0,
            tolerance: 30,
            least_values: [-99_999; 2],
            weighs_counts: true,
        };
        let kept = taste.sift(moves, position.side_to_move()).unwrap_or_default();
        let chosen = taste.pick(&kept, &mut Xoshiro256PlusPlus::seed_from_u64(1));
        assert!(chosen.is_none_or(|chosen| position.is_legal(chosen.mv)));
    }
    book.absorb(again);
}
