//! What a pass remembers of the nodes that it has settled.

use super::MateLine;
use crate::mate::outcome::Plies;
use crate::mate::table::Key;
use crate::rules::Move;
use std::collections::HashMap;

/// Past this many nodes the notes of a pass are dropped, to bound its memory; they only save repeated work.
const MAX_NOTES: usize = 200_000;

/// The best play from a node, as far as this pass can tell.
#[derive(Clone, Copy)]
pub struct Note {
    pub plies: Plies,
    /// The length of the line shown. It is less where a defence was passed over for its leftover.
    pub shown: Plies,
    /// The first of its moves in [`Notes::links`].
    pub link: Option<u32>,
    pub has_leftover: bool,
    pub is_shortest: bool,
    /// The node follows an interposition that does not count.
    pub is_futile: bool,
}

#[derive(Default)]
pub struct Notes {
    by_key: HashMap<Key, Note>,
    /// Each move with the link of the next, so that lines share their ends.
    links: Vec<(Move, Option<u32>)>,
}

impl Notes {
    pub fn get(&self, key: Key) -> Option<Note> {
        self.by_key.get(&key).copied()
    }

    pub fn insert(&mut self, key: Key, note: Note) {
        if self.by_key.len() >= MAX_NOTES {
            self.by_key.clear();
        }
        self.by_key.insert(key, note);
    }

    pub fn link(&mut self, mv: Move, next: Option<u32>) -> Option<u32> {
        self.links.push((mv, next));
        Some(self.links.len() as u32 - 1)
    }

    pub fn line(&self, note: Note) -> MateLine {
        let at = |link: Option<u32>| link.map(|link| self.links[link as usize]);
        let moves = std::iter::successors(at(note.link), |&(_, next)| at(next)).map(|(mv, _)| mv).collect();
        MateLine { moves, has_leftover: note.has_leftover, is_shortest: note.is_shortest }
    }
}
