//! What a book says of one position.

use crate::rules::Move;
use std::cmp::Reverse;

/// The marks that ShogiGUI puts on moves. They are kept as comments, so that a `.db` book can hold them.
pub const MARKS: [&str; 4] = ["marked forced", "marked good", "marked dubious", "marked bad"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BookMove {
    pub mv: Move,
    pub reply: Option<Move>,
    /// For the side to move, where a pawn is 90. An unknown value or depth counts as 0.
    pub value: Option<i32>,
    pub depth: Option<u32>,
    pub count: u64,
    /// Lines, without the `#`.
    pub comments: Vec<String>,
}

impl BookMove {
    pub fn new(mv: Move) -> Self {
        Self { mv, reply: None, value: None, depth: None, count: 1, comments: Vec::new() }
    }

    pub fn value_or_zero(&self) -> i32 {
        self.value.unwrap_or(0)
    }

    pub fn is_marked_dubious_or_bad(&self) -> bool {
        let [_, _, dubious, bad] = MARKS;
        self.comments.iter().any(|comment| comment == dubious || comment == bad)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub move_number: u32,
    pub comments: Vec<String>,
    pub moves: Vec<BookMove>,
}

impl Entry {
    pub fn new(move_number: u32) -> Self {
        Self { move_number, comments: Vec::new(), moves: Vec::new() }
    }

    /// Of a move given twice, the counts are added, and each other field is the later one if that is known.
    pub fn add(&mut self, later: BookMove) {
        let Some(earlier) = self.moves.iter_mut().find(|earlier| earlier.mv == later.mv) else {
            return self.moves.push(later);
        };
        earlier.reply = later.reply.or(earlier.reply);
        earlier.value = later.value.or(earlier.value);
        earlier.depth = later.depth.or(earlier.depth);
        earlier.count = earlier.count.saturating_add(later.count);
        join(&mut earlier.comments, later.comments);
    }

    pub fn merge(&mut self, later: Self) {
        self.move_number = self.move_number.min(later.move_number);
        join(&mut self.comments, later.comments);
        later.moves.into_iter().for_each(|mv| self.add(mv));
    }

    /// Roughly what it takes in a book's memory, without the text of its comments.
    pub fn bytes(&self) -> usize {
        const KEY_AND_TREE_NODE: usize = 256;
        let comments = self.comments.len() + self.moves.iter().map(|mv| mv.comments.len()).sum::<usize>();
        KEY_AND_TREE_NODE + size_of_val(self.moves.as_slice()) + comments * size_of::<String>()
    }

    /// By count, then by value.
    pub fn ranked(&self) -> Vec<&BookMove> {
        let mut moves: Vec<_> = self.moves.iter().collect();
        moves.sort_by_key(|mv| Reverse((mv.count, mv.value_or_zero())));
        moves
    }
}

/// A comment that both sides have is kept once.
pub fn join(comments: &mut Vec<String>, later: Vec<String>) {
    if later.starts_with(comments) {
        *comments = later;
    } else if !comments.starts_with(&later) {
        comments.extend(later);
    }
}
