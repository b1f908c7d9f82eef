//! Backs values up through a book by negamax, so that a move has the value of the book's best line after it.

use super::in_memory::Book;
use super::memory_check::MemoryCheck;
use crate::eval::MAX_EVALUATION;
use crate::rules::{Move, Position};
use std::collections::BTreeMap;
use std::io;

/// A position's best move and its value; `None` while the walk is still inside it.
type Known = BTreeMap<String, Option<(Move, i32)>>;

pub fn back_up(book: &mut Book, roots: impl IntoIterator<Item = Position>) -> io::Result<()> {
    const BYTES_PER_KNOWN_POSITION: usize = 192;
    MemoryCheck::default().ensure(book.positions() * BYTES_PER_KNOWN_POSITION)?;
    let mut known = Known::new();
    for root in roots {
        negamax(book, &root, &mut known);
    }
    Ok(())
}

/// A move that leaves the book, or that closes a cycle, keeps the value that it was searched to.
fn negamax(book: &mut Book, position: &Position, known: &mut Known) -> Option<(Move, i32)> {
    let key = position.to_string();
    if let Some(&best) = known.get(&key) {
        return best;
    }
    let mut moves = book.entries.get(&key)?.moves.clone();
    known.insert(key.clone(), None);
    for listed in moves.iter_mut().filter(|listed| position.is_legal(listed.mv)) {
        if let Some((reply, value)) = negamax(book, &position.after(listed.mv), known) {
            let one_ply_further =
                if value.saturating_abs() > MAX_EVALUATION + 1 { value.signum() } else { 0 };
            (listed.reply, listed.value) = (Some(reply), Some(one_ply_further - value));
        }
    }
    let best = moves.iter().map(|listed| (listed.mv, listed.value_or_zero())).max_by_key(|best| best.1);
    book.entries.get_mut(&key)?.moves = moves;
    known.insert(key, best);
    best
}
