//! Whether a problem is sound, from all that was found about it.

use super::{Check, SolveResult, TsumeProblem};
use crate::engine::Verdict;
use crate::mate::{Alternative, CookKind, LineCheck, VariationKind};
use crate::rules::Move;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    /// Every other attacking move is refuted or tolerated, and the rest of the scope shows no flaw.
    Sound,
    /// No flaw was found, but cooks were not looked for.
    Unexamined,
    Flawed,
    /// No flaw is proved, and something is still open.
    Unsettled,
}

impl Soundness {
    pub fn name(self) -> &'static str {
        ["sound", "unexamined", "flawed", "unsettled"][self as usize]
    }
}

/// The flaws come first, and from `LastMove` on those that composers tolerate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Defect {
    /// 不詰.
    NoMate,
    WrongSolution,
    /// 早詰: a cook that is shorter than the line.
    QuickerMate,
    Cook,
    MoveOrder,
    LongerDefence,
    Leftover,
    NeedlessPiece,
    LastMove,
    FreeChoice,
    Detour,
    EqualDefence,
    /// The file's line stops before the mate. Like the next, this is the record's fault and not the work's.
    UnfinishedSolution,
    WrongVariation,
}

impl Defect {
    pub fn is_flaw(self) -> bool {
        self < Self::LastMove
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::NoMate => "no-mate",
            Self::WrongSolution => "wrong-solution",
            Self::QuickerMate => "quicker-mate",
            Self::Cook => "cook",
            Self::MoveOrder => "move-order",
            Self::LongerDefence => "longer-defence",
            Self::Leftover => "leftover",
            Self::NeedlessPiece => "needless-piece",
            Self::LastMove => "last-move",
            Self::FreeChoice => "free-choice",
            Self::Detour => "detour",
            Self::EqualDefence => "equal-defence",
            Self::UnfinishedSolution => "unfinished-solution",
            Self::WrongVariation => "wrong-variation",
        }
    }

    /// `None` while it is unsettled.
    pub fn of_alternative(alternative: &Alternative, line: &[Move]) -> Option<Self> {
        let (kind, moves) = alternative.mate.as_ref()?;
        Some(match kind {
            CookKind::Cook if alternative.ply - 1 + moves.len() < line.len() => Self::QuickerMate,
            CookKind::Cook => Self::Cook,
            // The last move of a mate in one is its key.
            CookKind::LastMove if line.len() == 1 => Self::Cook,
            CookKind::LastMove => Self::LastMove,
            CookKind::FreeChoice => Self::FreeChoice,
            CookKind::Detour => Self::Detour,
            CookKind::MoveOrder => Self::MoveOrder,
            CookKind::Unsettled => return None,
        })
    }
}

pub struct Judgement {
    pub soundness: Soundness,
    pub defects: BTreeSet<Defect>,
    /// How many moves, pieces and lines the search did not settle.
    pub open: usize,
}

impl Judgement {
    /// `None` if nothing was to be examined.
    pub fn of(
        problem: &TsumeProblem,
        SolveResult { answer, check, report, .. }: &SolveResult,
    ) -> Option<Self> {
        let (report, mut defects, mut open) = (report.as_ref()?, BTreeSet::new(), 0);
        match (&answer.verdict, check) {
            (Verdict::NoMate, _) => _ = defects.insert(Defect::NoMate),
            (_, Some(Check::Fails(_) | Check::Illegal(_))) => _ = defects.insert(Defect::WrongSolution),
            (_, Some(Check::Unfinished)) => _ = defects.insert(Defect::UnfinishedSolution),
            _ => {}
        }
        let mut along_line = Vec::new();
        if let Some(line) = &report.line {
            along_line
                .extend(report.alternatives.iter().map(|other| Defect::of_alternative(other, &line.moves)));
            along_line.extend(report.variations.iter().filter_map(|variation| match variation.kind {
                VariationKind::Shorter => None,
                VariationKind::Equal => Some(Some(Defect::EqualDefence)),
                VariationKind::Longer => Some(Some(Defect::LongerDefence)),
                VariationKind::Escape if answer.verdict == Verdict::NoMate => None,
                VariationKind::Escape => Some(Some(Defect::WrongSolution)),
                VariationKind::Unsettled => Some(None),
            }));
            let wrong =
                |side: &(_, LineCheck)| (side.1 != LineCheck::Unsettled).then_some(Defect::WrongVariation);
            along_line.extend(report.side_lines.iter().map(wrong));
            along_line.extend(report.needless.iter().map(|_| Some(Defect::NeedlessPiece)));
            along_line.extend(report.unsettled_pieces.iter().map(|_| None));
            along_line.extend((!problem.leftover(&line.moves).is_empty()).then_some(Some(Defect::Leftover)));
        }
        open += along_line.iter().filter(|found| found.is_none()).count();
        // A line that the solver could not finish may be a side line, where the attacker is free to have two mates.
        if report.line.as_ref().is_some_and(|line| line.is_finished) {
            defects.extend(along_line.into_iter().flatten());
        } else if answer.verdict != Verdict::NoMate {
            open += 1;
        }
        let soundness = match defects.first() {
            Some(defect) if defect.is_flaw() => Soundness::Flawed,
            _ if open > 0 => Soundness::Unsettled,
            _ if problem.scope.cooks => Soundness::Sound,
            _ => Soundness::Unexamined,
        };
        Some(Self { soundness, defects, open })
    }

    pub fn flaws(&self) -> impl Iterator<Item = Defect> {
        self.defects.iter().copied().filter(|defect| defect.is_flaw())
    }

    pub fn tolerated(&self) -> impl Iterator<Item = Defect> {
        self.defects.iter().copied().filter(|defect| !defect.is_flaw())
    }
}
