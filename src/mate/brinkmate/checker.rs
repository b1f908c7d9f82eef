//! An independent check of a brinkmate. It knows the rules and the checker of mates, and nothing of the solver, whose
//! part is only to name the attacker's moves.
//!
//! Every quiet move must threaten mate, every legal defence is played, and the plies must not run out before the
//! attacker mates by checks.

use crate::mate::reports::checker::{Flaw, ProofCheck, check_proof};
use crate::rules::{Color, Move, Position};
use rustc_hash::FxHashMap;

/// More positions than this are not kept in memory, and are checked again if they recur.
const MAX_POSITIONS: usize = 1_500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plan {
    /// Mate by checks from here.
    Mate,
    /// A check or a threat.
    Play(Move),
}

/// The attacker.
pub trait Strategy {
    type Error;

    /// What to do with `plies` left for the brinkmate. With fewer than one it must mate.
    fn plan(&mut self, position: &Position, plies: i32) -> Result<Option<Plan>, Self::Error>;

    /// The next check of a mate, as [`check_proof`] asks for it.
    fn check(&mut self, position: &Position, plies: usize) -> Result<Option<(Move, usize)>, Self::Error>;
}

/// Why the check did not pass.
#[derive(Debug, PartialEq, Eq)]
pub enum Refusal<E> {
    Flawed(Flaw),
    /// One of the mates has too many positions.
    TooLarge,
    Strategy(E),
}

pub struct Checker {
    attacker: Color,
    /// The attacker's positions that have passed, with the plies that they were given; -1 for a mate.
    passed: FxHashMap<u64, i32>,
    /// Those looked at so far.
    pub positions: usize,
}

impl Checker {
    pub fn new(attacker: Color) -> Self {
        Self { attacker, passed: FxHashMap::default(), positions: 0 }
    }

    /// Passes if `strategy` has a brinkmate within `plies`, or a mate, against every legal defence.
    pub fn check<S: Strategy>(
        &mut self,
        position: &Position,
        plies: i32,
        strategy: &mut S,
    ) -> Result<(), Refusal<S::Error>> {
        self.positions += 1;
        if position.side_to_move() != self.attacker {
            if !position.in_check() {
                let mut passed = position.clone();
                passed.pass();
                self.check(&passed, -1, strategy)?;
            }
            let mut defences = position.legal_moves().into_iter();
            return defences.try_for_each(|mv| self.check(&position.after(mv), plies - 1, strategy));
        }
        if self.passed.get(&position.key()).is_some_and(|&given| given <= plies) {
            return Ok(());
        }
        let given = match strategy.plan(position, plies).map_err(Refusal::Strategy)? {
            Some(Plan::Mate) => self.check_mate(position, strategy).map(|()| -1)?,
            Some(Plan::Play(_)) if plies < 1 => {
                return Err(Refusal::Flawed(Flaw::NoProgress(position.clone().into())));
            }
            Some(Plan::Play(mv)) if position.legal_moves().contains(&mv) => {
                self.check(&position.after(mv), plies - 1, strategy).map(|()| plies)?
            }
            _ => return Err(Refusal::Flawed(Flaw::NoMove(position.clone().into()))),
        };
        if self.passed.len() >= MAX_POSITIONS {
            self.passed.clear();
        }
        self.passed.insert(position.key(), given);
        Ok(())
    }

    fn check_mate<S: Strategy>(
        &mut self,
        position: &Position,
        strategy: &mut S,
    ) -> Result<(), Refusal<S::Error>> {
        match check_proof(position, self.attacker, |position, plies| strategy.check(position, plies)) {
            Ok(ProofCheck::Sound(positions)) => self.positions += positions,
            Ok(ProofCheck::Flawed(flaw)) => return Err(Refusal::Flawed(flaw)),
            Ok(ProofCheck::TooLarge) => return Err(Refusal::TooLarge),
            Err(error) => return Err(Refusal::Strategy(error)),
        }
        Ok(())
    }
}
