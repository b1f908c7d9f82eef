//! What a pass knows of the nodes that it has settled.

use crate::mate::outcome::Plies;
use crate::mate::table::Key;
use crate::rules::Move;
use rustc_hash::FxHashMap;

/// Past this many nodes the measures of a pass are dropped, to bound its memory. They only save repeated work.
const MAX_MEASURES: usize = 200_000;

/// What marks a line as a side line, and not the one that a composer meant. The later is the surer sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    None,
    /// At some move the attacker has a second mate, which is no detour.
    Dual,
    /// The attacker ends with a piece in hand.
    Leftover,
}

/// The best play from a node, as far as one pass can tell.
#[derive(Clone, Copy)]
pub struct Measure {
    /// A mate within this is proved against every defence.
    pub bound: Plies,
    /// Of the line, in whole plies and as `bound` counts them. It is less where a longer defence is passed over.
    pub length: Plies,
    pub flaw: Flaw,
    /// The first move of the line, in [`Measures::links`].
    pub link: Option<u32>,
    /// At every attacking move of the line, a shorter mate is disproved.
    pub is_proved: bool,
    /// The node follows an interposition, and the mate does without the piece.
    pub is_free: bool,
    /// The first longer defence that the line passes over, and after how many of its moves.
    pub passed_over: Option<(usize, Move)>,
}

#[derive(Default)]
pub struct Measures {
    by_key: FxHashMap<Key, Measure>,
    /// Each move with the link of the next, so that lines share their ends.
    links: Vec<(Move, Option<u32>)>,
}

impl Measures {
    pub fn get(&self, key: Key) -> Option<Measure> {
        self.by_key.get(&key).copied()
    }

    pub fn insert(&mut self, key: Key, measure: Measure) {
        if self.by_key.len() >= MAX_MEASURES {
            self.by_key.clear();
        }
        self.by_key.insert(key, measure);
    }

    /// `after`, with `mv` put before its line.
    pub fn preceded(&mut self, mv: Move, after: Measure) -> Measure {
        self.links.push((mv, after.link));
        Measure {
            link: Some(self.links.len() as u32 - 1),
            passed_over: after.passed_over.map(|(moves, defence)| (moves + 1, defence)),
            ..after
        }
    }

    pub fn moves(&self, measure: Measure) -> Vec<Move> {
        let at = |link: Option<u32>| link.map(|link| self.links[link as usize]);
        std::iter::successors(at(measure.link), |&(_, next)| at(next)).map(|(mv, _)| mv).collect()
    }
}
