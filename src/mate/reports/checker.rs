//! An independent check of a proof. It knows the rules and nothing of the solver, whose part is only to name the
//! attacker's moves.
//!
//! With each move the attacker promises a length, which must be less than its last promise leaves. That is what
//! rules out an endless attack. A position may recur, as it does when the solver has lost a proof and finds another.

use crate::messages::{Message, ToMessage, display_in_english, message};
use crate::rules::{Color, Move, Position};
use std::collections::HashSet;

/// More positions than this are not kept in memory.
const MAX_POSITIONS: usize = 1_500_000;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    NoMove(Box<Position>),
    NotACheck(Box<Position>, Move),
    NoProgress(Box<Position>),
}

impl ToMessage for Flaw {
    fn to_message(&self) -> Message {
        match self {
            Self::NoMove(position) => message!("solve-proof-no-move", position = position.to_string()),
            Self::NotACheck(position, mv) => {
                message!("solve-proof-no-check", mv = mv.to_string(), position = position.to_string())
            }
            Self::NoProgress(position) => {
                message!("solve-proof-no-progress", position = position.to_string())
            }
        }
    }
}

display_in_english!(Flaw);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProofCheck {
    /// Every defence is mated; this many positions were looked at.
    Sound(usize),
    Flawed(Flaw),
    TooLarge,
}

/// Plays `strategy` against every legal defence. It is told within how many plies it must mate, and names a move
/// with the plies that may follow it.
pub fn check_proof<E>(
    root: &Position,
    attacker: Color,
    mut strategy: impl FnMut(&Position, usize) -> Result<Option<(Move, usize)>, E>,
) -> Result<ProofCheck, E> {
    let mut mated = HashSet::new();
    // Each position with its moves that are still to be played, and the plies that may follow those.
    let mut path: Vec<(Position, Vec<Move>, usize)> = Vec::new();
    let mut next = Some((root.clone(), usize::MAX));
    loop {
        if let Some((position, plies)) = next.take().filter(|(position, _)| !mated.contains(&position.key()))
        {
            let (mut moves, mut rest) = (position.legal_moves(), plies.saturating_sub(1));
            if position.side_to_move() == attacker {
                let Some((mv, promised)) = strategy(&position, plies)? else {
                    return Ok(ProofCheck::Flawed(Flaw::NoMove(position.into())));
                };
                if !(moves.contains(&mv) && position.after(mv).in_check()) {
                    return Ok(ProofCheck::Flawed(Flaw::NotACheck(position.into(), mv)));
                }
                if promised >= plies {
                    return Ok(ProofCheck::Flawed(Flaw::NoProgress(position.into())));
                }
                (moves, rest) = (vec![mv], promised);
            }
            path.push((position, moves, rest));
        }
        let Some((position, moves, rest)) = path.last_mut() else {
            return Ok(ProofCheck::Sound(mated.len()));
        };
        if let Some(mv) = moves.pop() {
            next = Some((position.after(mv), *rest));
        } else if mated.len() >= MAX_POSITIONS {
            return Ok(ProofCheck::TooLarge);
        } else {
            mated.insert(position.key());
            path.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{moves, position};

    /// The attacker plays the first of `preferred` that is legal, and promises a mate within 21 plies in all.
    fn check_of(sfen: &str, preferred: &str) -> ProofCheck {
        let strategy = |position: &Position, plies: usize| {
            let mv = moves(preferred).into_iter().find(|&mv| position.is_legal(mv));
            Ok::<_, ()>(mv.map(|mv| (mv, plies.saturating_sub(1).min(20))))
        };
        check_proof(&position(sfen), Color::Black, strategy).unwrap()
    }

    #[test]
    fn a_mate_is_accepted() {
        assert_eq!(check_of("4k4/9/4P4/9/9/9/9/9/9 b G 1", "G*5b"), ProofCheck::Sound(2));
    }

    #[test]
    fn a_defence_that_the_attacker_has_no_answer_to_is_found() {
        assert!(matches!(
            check_of("7nk/7p1/9/9/9/9/9/9/9 b L 1", "L*1d"),
            ProofCheck::Flawed(Flaw::NoMove(_))
        ));
    }

    #[test]
    fn a_quiet_move_is_refused() {
        assert!(matches!(
            check_of("4k4/9/4P4/9/9/9/9/9/9 b G 1", "G*9i"),
            ProofCheck::Flawed(Flaw::NotACheck(..))
        ));
    }

    #[test]
    fn perpetual_check_is_refused() {
        let result = check_of("7k1/R8/9/9/9/9/9/9/6L1R b - 1", "2i1i 1i2i");
        assert!(matches!(result, ProofCheck::Flawed(Flaw::NoProgress(_))));
    }
}
