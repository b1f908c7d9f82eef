//! Carries values from deep in a book towards its start, so that a move is valued by where the book takes it.

use super::whole::Book;
use crate::eval::MAX_EVALUATION;
use crate::rules::{Move, Position};
use std::collections::HashMap;

/// A position's best move and its value; `None` while the walk is still inside it.
type Known = HashMap<String, Option<(Move, i32)>>;

pub fn back_up(book: &mut Book, roots: impl IntoIterator<Item = Position>) {
    let mut known = Known::new();
    for root in roots {
        settle(book, &root, &mut known);
    }
}

/// A move that leaves the book, or that closes a cycle, keeps the value that it was searched to.
fn settle(book: &mut Book, position: &Position, known: &mut Known) -> Option<(Move, i32)> {
    let key = position.to_string();
    if let Some(&best) = known.get(&key) {
        return best;
    }
    let mut moves = book.entries.get(&key)?.moves.clone();
    known.insert(key.clone(), None);
    for listed in moves.iter_mut().filter(|listed| position.is_legal(listed.mv)) {
        if let Some((reply, value)) = settle(book, &position.after(listed.mv), known) {
            let one_ply_further =
                if value.saturating_abs() > MAX_EVALUATION + 1 { value.signum() } else { 0 };
            (listed.reply, listed.value) = (Some(reply), Some(one_ply_further - value));
        }
    }
    let best = moves.iter().map(|listed| (listed.mv, listed.worth())).max_by_key(|best| best.1);
    book.entries.get_mut(&key)?.moves = moves;
    known.insert(key, best);
    best
}
