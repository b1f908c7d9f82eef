//! Lengths by trying everything, from the rules alone.

use crate::rules::testing::crowded_position;
use crate::rules::{Color, Kind, Move, MoveList, Position};

/// A random position in which Black is to move and has a check.
pub fn black_attacks(seed: u64) -> Position {
    let has_check = |position: &Position| {
        let mut checks = MoveList::default();
        position.list_checks(&mut checks);
        position.side_to_move() == Color::Black && !checks.is_empty()
    };
    (0..).map(|attempt| crowded_position(seed.wrapping_add(attempt))).find(has_check).unwrap()
}

/// The length of the mover's shortest mate, if it is at most `most`.
pub fn shortest(position: &Position, most: usize, omits_futile: bool) -> Option<usize> {
    (1..=most).step_by(2).find(|&plies| mates_within(position, plies, omits_futile))
}

fn checks(position: &Position) -> impl Iterator<Item = (Move, Position)> {
    position
        .legal_moves()
        .into_iter()
        .map(|mv| (mv, position.after(mv)))
        .filter(|(_, after)| after.in_check())
}

fn mates_within(position: &Position, plies: usize, omits_futile: bool) -> bool {
    checks(position).any(|(_, checked)| is_mated_within(&checked, plies - 1, omits_futile))
}

/// Every defence is mated in time, or is an interposition that can be taken with a mate that comes no later than the
/// longest defence that counts.
fn is_mated_within(position: &Position, plies: usize, omits_futile: bool) -> bool {
    let defences = position.legal_moves();
    let loses = |mv, plies| plies >= 2 && mates_within(&position.after(mv), plies - 1, omits_futile);
    let is_futile = |mv, plies| omits_futile && is_taken_with_mate(position, mv, plies);
    let counts = |mv, plies| loses(mv, plies) && !loses(mv, plies - 2) && !is_futile(mv, plies - 2);
    defences.iter().all(|&mv| loses(mv, plies) || is_futile(mv, plies))
        && (plies == 0
            || !omits_futile
            || defences.iter().any(|&mv| counts(mv, plies))
            || defences.iter().all(|&mv| loses(mv, plies))
            || is_mated_within(position, plies - 2, true))
}

/// Whether `mv` interposes, and a capture of it mates within `plies` more, with both hands as they were.
pub fn is_taken_with_mate(position: &Position, mv: Move, plies: usize) -> bool {
    let (kind, attacker) = (position.kind_moved(mv), !position.side_to_move());
    kind != Kind::King
        && position.captured_by(mv).is_none()
        && checks(&position.after(mv)).filter(|(capture, _)| capture.to() == mv.to()).any(
            |(_, mut checked)| {
                if mv.is_drop() {
                    checked.hand_back(attacker, kind);
                } else {
                    checked.set_aside(attacker, kind.unpromoted());
                }
                is_mated_within(&checked, plies, true)
            },
        )
}
