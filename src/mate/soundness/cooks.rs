//! The attacker's other moves that mate, and the kind of each.

use super::examiner::{Answer, Examiner, Unanswered, if_answered};
use super::free_choice::parallel_line;
use super::line::Line;
use crate::mate::problem::{Problem, Proved};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::Move;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum CookKind {
    /// 余詰: a different solution.
    Cook,
    /// 最終手余詰: a different last move.
    LastMove,
    /// 非限定: the same piece at another distance, or with the other choice of promotion.
    FreeChoice,
    /// 迂回手順: a longer way back to the line.
    Detour,
    /// 手順前後: the line's moves in another order.
    MoveOrder,
    /// It mates, but the search ended before its kind was proved.
    Unsettled,
}

impl CookKind {
    pub fn name(self) -> &'static str {
        ["cook", "last-move", "free-choice", "detour", "move-order", "unsettled"][self as usize]
    }

    /// Whether composers reject a work for it.
    pub fn is_flaw(self) -> bool {
        matches!(self, Self::Cook | Self::MoveOrder)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Alternative {
    /// Of the line's move that it replaces, from 1.
    pub ply: usize,
    pub mv: Move,
    /// Its kind and its line, from `mv` on; `None` if the search could not tell whether it mates.
    pub mate: Option<(CookKind, Vec<Move>)>,
}

impl Alternative {
    /// `None` until both that it mates and its kind are proved.
    pub fn kind(&self) -> Option<CookKind> {
        self.mate.as_ref().map(|mate| mate.0).filter(|&kind| kind != CookKind::Unsettled)
    }
}

/// Every other check along `line`, with nothing known of it. Ordered by ply.
pub fn candidates(line: &Line) -> Vec<Alternative> {
    let at = |index| {
        line.other_moves(index).into_iter().map(move |mv| Alternative { ply: index + 1, mv, mate: None })
    };
    line.checks().flat_map(at).collect()
}

impl Solver<'_> {
    /// The other checks along `moves` that mate as well, or are undecided when the search is interrupted.
    pub fn alternatives(
        &mut self,
        problem: &Problem,
        moves: &[Move],
        omits_futile: bool,
    ) -> Vec<Alternative> {
        let line = Line::playable(problem, moves);
        let mut alternatives = candidates(&line);
        // An interruption leaves the rest undecided, which is what they are then reported as.
        let _ = Examiner::new(self, omits_futile)
            .in_rounds(|examiner| examiner.cook_round(&line, &mut alternatives));
        alternatives
    }

    /// The same for the first move alone, and with no work spent on kinds.
    pub fn other_first_moves(
        &mut self,
        problem: &Problem,
        moves: &[Move],
        omits_futile: bool,
    ) -> Vec<Alternative> {
        let line = Line::playable(problem, &moves[..moves.len().min(1)]);
        let mut alternatives = candidates(&line);
        let _ = Examiner::new(self, omits_futile)
            .in_rounds(|examiner| examiner.find_mates(&line, &mut alternatives));
        alternatives
    }
}

impl Examiner<'_, '_> {
    /// Returns whether all are settled. Those that are refuted are removed.
    pub(super) fn cook_round(
        &mut self,
        line: &Line,
        alternatives: &mut Vec<Alternative>,
    ) -> Result<bool, Interrupted> {
        self.find_mates(line, alternatives)?;
        for alternative in
            alternatives.iter_mut().filter(|other| other.mate.is_some() && other.kind().is_none())
        {
            let found = if_answered(self.kind_of(line, alternative.ply - 1, alternative.mv))?;
            alternative.mate = found.flatten().or(alternative.mate.take());
        }
        Ok(alternatives.iter().all(|alternative| alternative.kind().is_some()))
    }

    /// Returns whether each is known to mate. Those that are refuted are removed.
    fn find_mates(&mut self, line: &Line, alternatives: &mut Vec<Alternative>) -> Result<bool, Interrupted> {
        for index in (0..alternatives.len()).rev() {
            let Alternative { ply, mv, mate: None } = alternatives[index] else { continue };
            let after = line.stages[ply - 1].after(mv);
            match if_answered(self.mate(&after))? {
                Some(Some(proved)) => {
                    let moves = if_answered(self.line_from(mv, &after, proved))?;
                    alternatives[index].mate = moves.map(|moves| (CookKind::Unsettled, moves));
                }
                Some(None) => _ = alternatives.remove(index),
                None => {}
            }
        }
        Ok(alternatives.iter().all(|alternative| alternative.mate.is_some()))
    }

    /// The kind and the line of `other` as move `index`, or `None` if it does not mate.
    pub(super) fn kind_of(
        &mut self,
        line: &Line,
        index: usize,
        other: Move,
    ) -> Answer<Option<(CookKind, Vec<Move>)>> {
        let Some(proved) = self.mate(&line.stages[index].after(other))? else { return Ok(None) };
        let Some(parallel) = self.free_choice(line, index, other)? else {
            return self.kind_of_different(line, index, other, proved).map(Some);
        };
        Ok(Some(match self.cook_opened_by(line, &parallel, index)? {
            Some(moves) => (CookKind::Cook, moves),
            None => (CookKind::FreeChoice, parallel.moves[index..].to_vec()),
        }))
    }

    /// The line that `other` makes, if it is the same but for a choice and holds as well.
    fn free_choice(&mut self, line: &Line, index: usize, other: Move) -> Answer<Option<Line>> {
        let Some(parallel) = parallel_line(line, index, other) else { return Ok(None) };
        Ok(self.holds_as_well(line, &parallel, index)?.then_some(parallel))
    }

    fn kind_of_different(
        &mut self,
        line: &Line,
        index: usize,
        other: Move,
        proved: Proved,
    ) -> Answer<(CookKind, Vec<Move>)> {
        let (kind, moves) = self.kind_by_return(line, index, other, proved)?;
        let is_last = index + 1 == line.moves.len();
        Ok((if is_last && kind != CookKind::Detour { CookKind::LastMove } else { kind }, moves))
    }

    /// A promotion may let the same moves mate, and also open a mate that `line` does not have. Returns that mate, from
    /// move `index` on.
    fn cook_opened_by(&mut self, line: &Line, parallel: &Line, index: usize) -> Answer<Option<Vec<Move>>> {
        let mut found = Ok(None);
        let differs = |&later: &usize| later > index && parallel.position(later) != line.position(later);
        for later in parallel.checks().filter(differs).filter(|later| later + 1 < line.moves.len()) {
            for mv in parallel.other_moves(later) {
                match if_answered(self.new_cook(line, parallel, later, mv))? {
                    Some(Some(moves)) => return Ok(Some([&parallel.moves[index..later], &moves].concat())),
                    Some(None) => {}
                    None => found = Err(Unanswered::Open),
                }
            }
        }
        found
    }

    /// The line of `mv`, if it is a flaw as move `index` of `parallel`, and nothing like it is one in `line`.
    fn new_cook(
        &mut self,
        line: &Line,
        parallel: &Line,
        index: usize,
        mv: Move,
    ) -> Answer<Option<Vec<Move>>> {
        let Some(moves) = self.flaw(parallel, index, mv)? else { return Ok(None) };
        let (own, main) = (parallel.position(index), line.position(index));
        let is_like = |&other: &Move| {
            let is_same_piece = main.kind_moved(other).unpromoted() == own.kind_moved(mv).unpromoted();
            other == mv || is_same_piece && other.to() == mv.to() && other.is_drop() == mv.is_drop()
        };
        for other in line.other_moves(index).into_iter().filter(is_like) {
            if self.flaw(line, index, other)?.is_some() {
                return Ok(None);
            }
        }
        Ok(Some(moves))
    }

    /// As `kind_of`, but it does not look behind a free choice.
    fn flaw(&mut self, line: &Line, index: usize, other: Move) -> Answer<Option<Vec<Move>>> {
        let Some(proved) = self.mate(&line.stages[index].after(other))? else { return Ok(None) };
        if self.free_choice(line, index, other)?.is_some() {
            return Ok(None);
        }
        let (kind, moves) = self.kind_of_different(line, index, other, proved)?;
        Ok(kind.is_flaw().then_some(moves))
    }
}
