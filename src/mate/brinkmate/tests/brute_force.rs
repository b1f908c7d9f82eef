//! Brinkmates by trying every move, from the rules alone. An answer is `None` where a mate was too hard to decide.

use crate::rules::{Kind, Move, MoveList, Position};

pub struct BruteForce<'a> {
    /// Whether the mover mates by checks.
    pub mates: &'a mut dyn FnMut(&Position) -> Option<bool>,
    /// How often it may still ask that.
    pub searches: u32,
    /// The last defence that held, by the plies that were left.
    pub held: [Option<Move>; 3],
}

impl BruteForce<'_> {
    /// For a mover with no mate: the length of its shortest brinkmate, or 0 if it has none within 3 plies.
    pub fn shortest(&mut self, position: &Position) -> Option<usize> {
        for plies in [1, 3] {
            if self.has_move(position, plies)? {
                return Some(plies as usize);
            }
        }
        Some(0)
    }

    fn has_move(&mut self, position: &Position, plies: i32) -> Option<bool> {
        if self.searches == 0 {
            return None;
        }
        find(true, position.legal_moves().into_iter().map(|mv| self.is_lost(&position.after(mv), plies - 1)))
    }

    fn is_lost(&mut self, position: &Position, plies: i32) -> Option<bool> {
        let mut is_threatened = Some(true);
        if !position.in_check() {
            let mut passed = position.clone();
            passed.pass();
            is_threatened = self.mates(&passed);
            if is_threatened == Some(false) {
                return is_threatened;
            }
        }
        let mut defences = position.legal_moves();
        // The last defence that held, captures, checks and moves near the king come first, or this would take hours.
        let distance = |mv: Move| position.king(position.side_to_move()).map(|king| king.distance(mv.to()));
        defences.sort_by_cached_key(|&mv| {
            let is_forcing = position.captured_by(mv).is_some() || position.after(mv).in_check();
            (
                Some(mv) != self.held[plies as usize],
                !is_forcing,
                position.kind_moved(mv) != Kind::King,
                distance(mv),
            )
        });
        let loses = |mv| {
            let next = position.after(mv);
            let loses = match self.mates(&next) {
                is_mate if is_mate == Some(true) || plies == 0 => is_mate,
                is_mate => find(true, [is_mate, self.has_move(&next, plies - 1)].into_iter()),
            };
            if loses == Some(false) {
                self.held[plies as usize] = Some(mv);
            }
            loses
        };
        find(false, [is_threatened].into_iter().chain(defences.into_iter().map(loses)))
    }

    fn mates(&mut self, position: &Position) -> Option<bool> {
        self.searches = self.searches.checked_sub(1)?;
        (self.mates)(position)
    }
}

/// The first of `answers` that is `decisive`; failing that, its opposite if all are known.
fn find(decisive: bool, answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(!decisive);
    for answer in answers {
        match answer {
            Some(answer) if answer == decisive => return Some(decisive),
            None => result = None,
            _ => {}
        }
    }
    result
}

/// A tree for the textbook proof-number search. With no transpositions, repetition needs no care.
struct Tree {
    /// What it costs the mover to win, and to lose.
    costs: (u32, u32),
    children: Vec<(Move, Tree)>,
}

const NEVER: u32 = u32::MAX;

/// Whether the mover mates by checks, if `expansions` are enough to tell.
pub fn mates_by_plain_search(position: &Position, expansions: u32) -> Option<bool> {
    let mut root = Tree { costs: (1, 1), children: Vec::new() };
    (0..expansions).find_map(|_| {
        expand(&mut root, position, &mut Vec::new());
        (root.costs.0 == 0 || root.costs.1 == 0).then_some(root.costs.0 == 0)
    })
}

fn expand(tree: &mut Tree, position: &Position, path: &mut Vec<u64>) {
    if let Some((mv, child)) = tree.children.iter_mut().min_by_key(|(_, child)| child.costs.1) {
        path.push(position.key());
        expand(child, &position.after(*mv), path);
    } else {
        let (mut moves, attacks) = (MoveList::default(), path.len().is_multiple_of(2));
        if !attacks {
            position.list_legal_moves(&mut moves);
        } else if !path.contains(&position.key()) {
            position.list_checks(&mut moves);
        }
        tree.children = moves.iter().map(|&mv| (mv, Tree { costs: (1, 1), children: Vec::new() })).collect();
    }
    let costs = tree.children.iter().map(|(_, child)| child.costs);
    tree.costs =
        costs.fold((NEVER, 0), |(win, loss), child| (win.min(child.1), loss.saturating_add(child.0)));
}
