//! What an examination is asked, and all that it finds.

use super::cooks::{self, Alternative};
use super::examiner::{Examiner, if_answered};
use super::given::{LineCheck, SideLine};
use super::line::Line;
use super::needless::{self, Original, Trial};
use super::variations::{self, Variation, VariationKind};
use crate::mate::line::MateLine;
use crate::mate::problem::Problem;
use crate::mate::solver::{Interrupted, Solver};
use crate::rules::{Move, Square};

/// What is examined, besides whether the given line forces mate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Scope {
    pub cooks: bool,
    pub variations: bool,
    pub needless: bool,
}

impl Scope {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Examination {
    pub scope: Scope,
    /// The composer's line, if there is one. Its moves must be legal.
    pub given: Vec<Move>,
    /// The file's variations of that line. They are checked with the other defences.
    pub side_lines: Vec<SideLine>,
    /// The solver's line, if it has found one.
    pub own: Option<MateLine>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    /// Of the given line, if there is one.
    pub check: Option<LineCheck>,
    /// The line that the rest is about. It ends in mate. `None` if there is none, or none was found in time.
    pub line: Option<ExaminedLine>,
    /// Ordered by ply, as are the variations.
    pub alternatives: Vec<Alternative>,
    /// If they were not asked for, only those that show the line's defence not to be the longest, or may do so.
    pub variations: Vec<Variation>,
    /// The file's variations that fail, or are unsettled.
    pub side_lines: Vec<(SideLine, LineCheck)>,
    pub needless: Vec<Square>,
    /// The pieces that are shown neither to be needed nor needless.
    pub unsettled_pieces: Vec<Square>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct ExaminedLine {
    pub moves: Vec<Move>,
    /// How many of them are the composer's. The rest are the solver's.
    pub given_plies: usize,
    /// The solver's part was shortened to the end. If it was not, the line may be a side line.
    pub is_finished: bool,
}

impl Report {
    /// Before any search.
    pub fn unsettled(examination: &Examination) -> Self {
        Self {
            check: (!examination.given.is_empty()).then_some(LineCheck::Unsettled),
            line: None,
            alternatives: Vec::new(),
            variations: Vec::new(),
            side_lines: Vec::new(),
            needless: Vec::new(),
            unsettled_pieces: Vec::new(),
        }
    }
}

impl Solver<'_> {
    /// What is open when the solver is interrupted is reported as unsettled.
    pub fn examine(&mut self, problem: &Problem, examination: &Examination, omits_futile: bool) -> Report {
        let mut report = Report::unsettled(examination);
        let _ = Examiner::new(self, omits_futile).fill(&mut report, problem, examination);
        report
    }
}

impl Examiner<'_, '_> {
    fn fill(
        &mut self,
        report: &mut Report,
        problem: &Problem,
        examination: &Examination,
    ) -> Result<(), Interrupted> {
        let Examination { scope, given, own, .. } = examination;
        if !given.is_empty() {
            report.check = Some(self.settle(|examiner| examiner.check_line(problem, given))?);
        }
        if scope.is_empty() {
            return Ok(());
        }
        let (given, check) = (Line::playable(problem, given), report.check.unwrap_or(LineCheck::StopsEarly));
        let Some((line, given_plies, is_finished)) =
            self.line_to_examine(given.prefix(given.moves.len()), check, own.as_ref())?
        else {
            return Ok(());
        };
        report.line = Some(ExaminedLine { moves: line.moves.clone(), given_plies, is_finished });
        // No line may pass as sound while the solver knows of a defence that lasts longer.
        let may_be_outlasted = own
            .as_ref()
            .is_some_and(|own| own.moves.len() > line.moves.len() || own.certainty.longer_defence.is_some());
        // A piece is needless only if nothing gets worse without it, so that takes the other two.
        let mut trials = if scope.needless { needless::trials(&line) } else { Vec::new() };
        if scope.cooks || !trials.is_empty() {
            report.alternatives = cooks::candidates(&line);
        }
        if scope.variations || may_be_outlasted || !trials.is_empty() {
            report.variations = variations::candidates(&line);
        }
        if scope.variations {
            let is_defence = |side: &&SideLine| given.defences().any(|index| index + 1 == side.ply);
            let side_lines = examination.side_lines.iter().filter(is_defence);
            report.side_lines = side_lines.map(|side| (side.clone(), LineCheck::Unsettled)).collect();
        }
        let outcome = self.in_rounds(|examiner| {
            let _ = if_answered(examiner.first_failure(&line, 0))?;
            let has_cooks = examiner.cook_round(&line, &mut report.alternatives)?;
            let has_variations = examiner.variation_round(&line, &mut report.variations)?;
            let has_side_lines = examiner.side_line_round(&given, &mut report.side_lines)?;
            let original = Original { alternatives: &report.alternatives, variations: &report.variations };
            Ok(examiner.needless_round(&mut trials, original)?
                && has_side_lines
                && (has_cooks || !scope.cooks)
                && (has_variations || !(scope.variations || may_be_outlasted)))
        });
        let squares =
            |is_needless| trials.iter().filter(move |trial: &&Trial| trial.is_needless() == is_needless);
        report.needless = squares(true).map(|trial| trial.square).collect();
        report.unsettled_pieces = squares(false).map(|trial| trial.square).collect();
        report.alternatives.retain(|_| scope.cooks);
        report.variations.retain(|variation| {
            scope.variations || may_be_outlasted && variation.kind > VariationKind::Equal
        });
        outcome
    }

    /// Returns whether all are settled. Those that hold are removed: a variation is often left before its mate.
    fn side_line_round(
        &mut self,
        given: &Line,
        side_lines: &mut Vec<(SideLine, LineCheck)>,
    ) -> Result<bool, Interrupted> {
        for at in (0..side_lines.len()).rev() {
            let (side, LineCheck::Unsettled) = &side_lines[at] else { continue };
            match if_answered(self.check_side_line(given, side))? {
                Some(LineCheck::Mates | LineCheck::StopsEarly) => _ = side_lines.remove(at),
                check => side_lines[at].1 = check.unwrap_or(LineCheck::Unsettled),
            }
        }
        Ok(side_lines.iter().all(|side| side.1 != LineCheck::Unsettled))
    }
}
