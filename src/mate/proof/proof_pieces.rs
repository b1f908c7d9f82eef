//! Proof and disproof pieces: the least hand with which a proof still works, and the greatest with which a
//! disproof does. They let one result settle many nodes.

use super::node::{Edge, Node};
use crate::rules::{CheckSquares, Hand, Kind, Position, attacks};

/// The attacker's hand before `edge`, given its hand after.
#[inline(always)]
pub fn before_check(node: &Node, edge: Edge, after: Hand) -> Hand {
    let position = &node.position;
    match position.captured_by(edge.mv) {
        // Whether it is handed back or set aside depends on who holds the others of its kind.
        Some(kind) if edge.is_free && node.interposed.is_some_and(|piece| piece.was_moved) => {
            after.with_count_from(position.hand(position.side_to_move()), kind)
        }
        Some(_) if edge.is_free => after,
        Some(kind) => after.minus(kind),
        None if edge.mv.is_drop() => after.plus(position.kind_moved(edge.mv)),
        None => after,
    }
}

/// An escape by a drop needs the piece, so the attacker cannot have them all.
#[inline(always)]
pub fn before_escape(position: &Position, edge: Edge, after: Hand) -> Hand {
    let Some(kind) = edge.mv.dropped() else { return after };
    let defender = position.side_to_move();
    let all_but_one = position.hand(defender).count(kind) + position.hand(!defender).count(kind) - 1;
    (all_but_one..after.count(kind)).fold(after, |hand, _| hand.minus(kind))
}

/// Completes the pieces that all the evasions need: a kind that the defender could interpose but lacks must stay
/// with the attacker.
#[inline(always)]
pub fn against_every_evasion(position: &Position, mut needed: Hand) -> Hand {
    let defender = position.side_to_move();
    let (Some(king), Some(checker)) = (position.king(defender), position.checkers().first()) else {
        return needed;
    };
    let gap = attacks::between(king, checker);
    if gap.is_some() && !position.checkers().has_several() {
        for kind in Kind::IN_HAND {
            let fits = kind != Kind::Pawn || (gap - position.pawn_files(defender)).is_some();
            if fits && !position.hand(defender).has(kind) {
                needed = needed.with_count_from(position.hand(!defender), kind);
            }
        }
    }
    needed
}

/// Completes the pieces with which all the checks fail: a kind that the attacker lacks would give new checks.
#[inline(always)]
pub fn with_no_new_check(position: &Position, mut harmless: Hand) -> Hand {
    let (attacker, squares) = (position.side_to_move(), CheckSquares::new(position));
    for kind in Kind::IN_HAND {
        if !position.hand(attacker).has(kind) {
            let targets = squares.of(position, kind) - position.occupied();
            if (if kind == Kind::Pawn { targets - position.pawn_files(attacker) } else { targets }).is_some()
            {
                harmless = harmless.with_count_from(Hand::EMPTY, kind);
            }
        }
    }
    harmless
}
