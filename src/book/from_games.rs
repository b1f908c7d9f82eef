//! A book that counts the moves played in games.

use super::entry::{BookMove, Entry};
use super::in_memory::Book;
use super::memory_check::MemoryCheck;
use crate::rules::Game;
use std::io;

pub struct MoveCounter {
    book: Book,
    plies: usize,
    memory: MemoryCheck,
}

impl MoveCounter {
    /// For the first `plies` of each game.
    pub fn new(plies: usize) -> Self {
        Self { book: Book::default(), plies, memory: MemoryCheck::default() }
    }

    /// Fails only for lack of memory.
    pub fn count(&mut self, game: &Game) -> io::Result<()> {
        let mut position = game.start().clone();
        for (ply, &mv) in (0..).zip(game.moves().iter().take(self.plies)) {
            let mut entry = Entry::new(game.first_move_number().saturating_add(ply));
            entry.add(BookMove::new(mv));
            self.book.add(position.to_string(), entry, &mut self.memory)?;
            position.play_unchecked(mv);
        }
        Ok(())
    }

    /// Keeps the moves that were played at least `min_count` times.
    pub fn finish(mut self, min_count: u64) -> Book {
        self.book.entries.retain(|_, entry| {
            entry.moves.retain(|listed| listed.count >= min_count);
            !entry.moves.is_empty()
        });
        self.book
    }
}
