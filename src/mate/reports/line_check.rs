//! Whether a line from elsewhere is a mate, by the rules alone.

use crate::mate::problem::Problem;
use crate::rules::{Game, Move};

/// Every move is legal, the attacker's all check, and the defender is left with no move. With `omits_futile` it may
/// be left with interpositions.
pub fn is_mating_line(problem: &Problem, moves: &[Move], omits_futile: bool) -> bool {
    let (mut game, defender) = (Game::new(problem.position().clone(), 1), !problem.attacker());
    let is_sound = moves.iter().all(|&mv| {
        game.play(mv).is_ok()
            && game.repetition().is_none()
            && (game.position().side_to_move() != defender || game.position().in_check())
    });
    let end = game.position();
    let interposes = |&mv: &Move| mv.from() != end.king(defender) && end.captured_by(mv).is_none();
    is_sound
        && end.side_to_move() == defender
        && end.legal_moves().iter().all(|mv| omits_futile && interposes(mv))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::moves;

    fn mates(sfen: &str, line: &str, omits_futile: bool) -> bool {
        is_mating_line(&Problem::posed(&sfen.parse().unwrap(), false).unwrap(), &moves(line), omits_futile)
    }

    #[test]
    fn only_legal_checks_that_end_in_mate_pass() {
        let sfen = "4k4/9/4P4/9/9/9/9/9/9 b 2G 1";
        assert!(mates(sfen, "G*5b", false));
        for line in ["", "G*4b", "G*4b 5a4b", "S*5b", "G*1i 5a4a G*4b", "G*5b 5a5b"] {
            assert!(!mates(sfen, line, true), "{line}");
        }
    }

    #[test]
    fn interpositions_may_be_left_only_where_futile_ones_are_omitted() {
        let sfen = "8k/6G2/7G1/9/9/9/9/9/9 b Rp 1";
        assert_eq!([true, false].map(|omits| mates(sfen, "R*5a", omits)), [true, false]);
    }
}
