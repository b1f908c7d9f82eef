//! Cooks: other attacking moves of the main line that mate too.

use crate::mate::problem::{Finding, Problem};
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::{Move, MoveList, Position, attacks};
use serde::{Deserialize, Serialize};

/// Every open move gets this many nodes, then this many times more, so that no hard one hides the easy ones.
const FIRST_BUDGET: u64 = 2000;
const BUDGET_GROWTH: u64 = 4;
/// The nodes that go into shortening an alternative's line, on which its kind depends.
const LINE_BUDGET: u64 = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CookKind {
    /// 余詰: a different solution.
    Cook,
    /// 最終手余詰: a different last move.
    LastMove,
    /// 非限定: the same piece at another distance, or with the other choice of promotion.
    FreeChoice,
    /// 迂回手順: a longer way back to the main line.
    Detour,
    /// 手順前後: the main line's moves in another order.
    MoveOrder,
}

impl CookKind {
    pub fn name(self) -> &'static str {
        ["cook", "last-move", "free-choice", "detour", "move-order"][self as usize]
    }

    pub fn japanese(self) -> &'static str {
        ["余詰", "最終手余詰", "非限定", "迂回手順", "手順前後"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    /// Of the main line's move that it replaces, from 1.
    pub ply: usize,
    pub mv: Move,
    /// Its kind and its line, from `mv` on; `None` if the search could not tell whether it mates.
    pub mate: Option<(CookKind, Vec<Move>)>,
}

impl Solver<'_> {
    /// The checks in the first `plies` plies of `line` that mate as well, or are undecided when the search is
    /// interrupted. Ordered by ply.
    pub fn alternatives(
        &mut self,
        problem: &Problem,
        line: &[Move],
        plies: usize,
        omits_futile: bool,
    ) -> Vec<Alternative> {
        let stages = problem.along(line);
        let mut alternatives = Vec::new();
        for (index, stage) in stages.iter().enumerate().take(plies.min(line.len())) {
            if stage.position().side_to_move() == problem.attacker() {
                let mut checks = MoveList::default();
                stage.position().list_checks(&mut checks);
                let others = checks.iter().filter(|&&mv| mv != line[index]);
                alternatives.extend(others.map(|&mv| Alternative { ply: index + 1, mv, mate: None }));
            }
        }
        // An interruption leaves the rest undecided, which is what they are then reported as.
        let _ = self.decide_all(&mut alternatives, &stages, line, omits_futile);
        alternatives
    }

    fn decide_all(
        &mut self,
        alternatives: &mut Vec<Alternative>,
        stages: &[Problem],
        line: &[Move],
        omits_futile: bool,
    ) -> Result<(), Interrupted> {
        let (mut budget, mut any_open) = (FIRST_BUDGET, true);
        while std::mem::take(&mut any_open) {
            for index in (0..alternatives.len()).rev() {
                let Alternative { ply, mv, mate: None } = alternatives[index] else { continue };
                let after = stages[ply - 1].after(mv);
                match self.decide(&after, budget)? {
                    Finding::Mate(proved) => {
                        let mut moves = self.line_within(&after, proved, omits_futile, LINE_BUDGET)?.moves;
                        moves.insert(0, mv);
                        alternatives[index].mate = Some((classify(stages, line, ply - 1, &moves), moves));
                    }
                    Finding::NoMate => _ = alternatives.remove(index),
                    Finding::Open => any_open = true,
                    Finding::TooLong => {}
                }
            }
            budget = budget.saturating_mul(BUDGET_GROWTH);
        }
        Ok(())
    }
}

/// `other` leaves the main line at its move `index`.
fn classify(stages: &[Problem], line: &[Move], index: usize, other: &[Move]) -> CookKind {
    let start = stages[index].position();
    let is_no_longer = other.len() <= line.len() - index;
    let rejoin = rejoin(stages, index, other);
    if is_no_longer && is_free_choice(start, line[index], other[0]) {
        CookKind::FreeChoice
    } else if rejoin.is_some_and(|(taken, reached)| index + taken > reached) {
        CookKind::Detour
    } else if index + 1 == line.len() {
        CookKind::LastMove
    } else if rejoin.is_some_and(|(taken, reached)| same_destinations(&other[..taken], &line[index..reached]))
    {
        CookKind::MoveOrder
    } else {
        CookKind::Cook
    }
}

/// After how many of its moves `other` first stands on a board of the main line with no better hand, and at which
/// ply of the main line.
fn rejoin(stages: &[Problem], index: usize, other: &[Move]) -> Option<(usize, usize)> {
    let (mut position, attacker) = (stages[index].position().clone(), stages[0].attacker());
    (1..).zip(other).find_map(|(taken, &mv)| {
        position.play(mv);
        let same_board = |stage: &Problem| stage.position().board_key() == position.board_key();
        let reached = stages.iter().position(|stage| {
            same_board(stage) && stage.position().hand(attacker).covers(position.hand(attacker))
        })?;
        Some((taken, reached))
    })
}

/// Whether two checks are the same drop at two distances, or differ only in promotion (非限定).
fn is_free_choice(position: &Position, main: Move, other: Move) -> bool {
    let in_one_line = position
        .king(!position.side_to_move())
        .is_some_and(|king| attacks::ray(king, main.to()).contains(other.to()));
    main.origin() == other.origin() && (main.to() == other.to() || in_one_line && main.is_drop())
}

fn same_destinations(a: &[Move], b: &[Move]) -> bool {
    let sorted = |moves: &[Move]| {
        let mut squares: Vec<_> = moves.iter().map(|mv| mv.to()).collect();
        squares.sort();
        squares
    };
    sorted(a) == sorted(b)
}
