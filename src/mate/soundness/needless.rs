//! Needless pieces (不要駒): those without which the line forces mate as before, and nothing gets worse.
//!
//! A piece that only stops a cook, a free choice or an equal defence has a purpose. So the problem without it is examined
//! too, until one difference is found.

use super::cooks::{self, Alternative};
use super::examiner::{Answer, Examiner, Unanswered, if_answered};
use super::line::{Line, attacks};
use super::variations::{self, Variation, VariationKind};
use crate::mate::problem::Problem;
use crate::mate::solver::Interrupted;
use crate::rules::{Kind, Square};

/// A piece that has not been shown to be needed.
pub struct Trial {
    pub square: Square,
    /// The line without the piece.
    line: Line,
    is_forced: bool,
    /// The moves that are not yet known to be harmless.
    checks: Vec<Alternative>,
    defences: Vec<Variation>,
}

impl Trial {
    pub fn is_needless(&self) -> bool {
        self.is_forced && self.checks.is_empty() && self.defences.is_empty()
    }
}

/// One for each piece on the board without which `line` can still be played.
pub fn trials(line: &Line) -> Vec<Trial> {
    let trial = |square| {
        let reduced = Line::playable(&without(&line.stages[0], square)?, &line.moves);
        (reduced.moves == line.moves).then(|| Trial {
            square,
            is_forced: false,
            checks: cooks::candidates(&reduced),
            defences: variations::candidates(&reduced),
            line: reduced,
        })
    };
    line.position(0).occupied().filter_map(trial).collect()
}

/// The piece goes to the defender's hand, unless the problem is posed with less than a whole set.
fn without(problem: &Problem, square: Square) -> Option<Problem> {
    let (position, defender) = (problem.position(), !problem.attacker());
    let (mut setup, mut whole) = (position.setup(), position.setup());
    whole.give_the_rest(defender);
    let is_whole = whole == setup;
    let piece = setup.board[square.index()].take()?;
    if piece.kind() == Kind::King && piece.color() == defender {
        return None;
    } else if is_whole {
        setup.give_the_rest(defender);
    }
    let reduced = setup.build().ok().filter(|reduced| attacks(problem) || reduced.in_check())?;
    Some(Problem::new(&reduced, problem.attacker()))
}

/// What is known of the problem with all its pieces.
#[derive(Clone, Copy)]
pub struct Original<'r> {
    pub alternatives: &'r [Alternative],
    pub variations: &'r [Variation],
}

impl Examiner<'_, '_> {
    /// Returns whether all are settled. The pieces that are needed are removed.
    pub(super) fn needless_round(
        &mut self,
        trials: &mut Vec<Trial>,
        original: Original,
    ) -> Result<bool, Interrupted> {
        for at in (0..trials.len()).rev() {
            if if_answered(self.is_needed(&mut trials[at], original))? == Some(true) {
                trials.remove(at);
            }
        }
        Ok(trials.iter().all(Trial::is_needless))
    }

    fn is_needed(&mut self, trial: &mut Trial, original: Original) -> Answer<bool> {
        let line = &trial.line;
        if !trial.is_forced {
            if !self.is_mated(line.end())? {
                return Ok(true);
            }
            for index in line.checks().rev() {
                if if_answered(self.mate(&line.stages[index + 1]))? == Some(None) {
                    return Ok(true);
                }
            }
            trial.is_forced = if_answered(self.first_failure(line, 0))? == Some(None);
        }
        let has_new_mate =
            self.any(&mut trial.checks, |examiner, check| examiner.is_new_mate(line, check, original))?;
        Ok(has_new_mate
            || self.any(&mut trial.defences, |examiner, defence| {
                examiner.is_better_defence(line, defence, original)
            })?)
    }

    /// Whether `question` is true of one of `moves`. Those of which it is false are removed.
    fn any<T>(
        &mut self,
        moves: &mut Vec<T>,
        question: impl Fn(&mut Self, &T) -> Answer<bool>,
    ) -> Answer<bool> {
        for at in (0..moves.len()).rev() {
            match if_answered(question(self, &moves[at]))? {
                Some(true) => return Ok(true),
                Some(false) => _ = moves.remove(at),
                None => {}
            }
        }
        Ok(false)
    }

    /// Whether `check` mates only without the piece, or is only then a flaw.
    fn is_new_mate(&mut self, line: &Line, check: &Alternative, original: Original) -> Answer<bool> {
        let before =
            original.alternatives.iter().find(|other| (other.ply, other.mv) == (check.ply, check.mv));
        let kind_before = before.map(Alternative::kind);
        if kind_before.flatten().is_some_and(|kind| kind.is_flaw())
            || self.mate(&line.stages[check.ply - 1].after(check.mv))?.is_none()
        {
            return Ok(false);
        }
        match kind_before {
            None => Ok(true),
            Some(None) => Err(Unanswered::Open),
            Some(Some(_)) => {
                Ok(self.kind_of(line, check.ply - 1, check.mv)?.is_some_and(|(kind, _)| kind.is_flaw()))
            }
        }
    }

    /// Whether `defence` is equal or longer only without the piece.
    fn is_better_defence(&mut self, line: &Line, defence: &Variation, original: Original) -> Answer<bool> {
        let before =
            original.variations.iter().find(|other| (other.ply, other.mv) == (defence.ply, defence.mv));
        let before = before.map_or(VariationKind::Shorter, |before| before.kind);
        match self.compare_defence(line, defence.ply - 1, defence.mv)? {
            None | Some((VariationKind::Shorter, _)) => Ok(false),
            Some(_) if before == VariationKind::Unsettled => Err(Unanswered::Open),
            Some((kind, _)) => Ok(kind > before),
        }
    }
}
