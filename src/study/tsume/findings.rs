//! What a report says about a problem after its verdict and its line, in order, for a front end to lay out.

use super::wording::{cook_kind, general_remarks, line_source, variation_kind, variation_length};
use super::{Defect, SolveResult, TsumeProblem};
use crate::mate::{Certainty, LineCheck, Report, VariationKind};
use crate::messages::{Language, Message, message};
use crate::notation::printable;
use crate::rules::Move;

pub enum Finding {
    Remark(Message),
    /// Why the finding before it is a fault.
    Cause(Message),
    /// The line that the rest is about, if it is not the solver's.
    Examined(Vec<Move>),
    Branch(Branch),
}

/// Moves that leave a line.
pub struct Branch {
    /// The moves of the line that are played first.
    pub before: Vec<Move>,
    pub moves: Vec<Move>,
    pub kind: Message,
    pub note: Option<Message>,
    /// Whether it is a defect that composers do not tolerate.
    #[allow(dead_code, reason = "only the web page shows it")]
    pub is_flaw: bool,
}

/// Moves within a remark are in Japanese, or else `in_usi`.
pub fn findings(problem: &TsumeProblem, result: &SolveResult, in_usi: bool) -> Vec<Finding> {
    let mut lister = Lister { problem, in_usi, found: Vec::new() };
    lister.answer(result);
    let Some(report) = &result.report else { return lister.found };
    lister.failures(report);
    if let Some(line) = &report.line {
        if let Some(source) = line_source(problem, line) {
            lister.remark(source);
            if line.moves != result.moves() {
                lister.found.push(Finding::Examined(line.moves.clone()));
            }
        }
        lister.alternatives(report, &line.moves);
        lister.variations(report, &line.moves);
    }
    lister.found.extend(general_remarks(problem, report).into_iter().map(Finding::Remark));
    lister.found
}

struct Lister<'a> {
    problem: &'a TsumeProblem,
    in_usi: bool,
    found: Vec<Finding>,
}

impl Lister<'_> {
    fn remark(&mut self, text: Message) {
        self.found.push(Finding::Remark(text));
    }

    fn word(&self, before: &[Move], mv: Move) -> String {
        self.problem.words(before, &[mv], self.in_usi).concat()
    }

    fn answer(&mut self, result: &SolveResult) {
        if let Some(Certainty { status, longer_defence }) = result.answer.certainty {
            self.remark(message!("solve-line-status", status = status.name(), meaning = status.meaning()));
            if let Some((ply, mv)) = longer_defence {
                let defence = self.word(&result.moves()[..ply - 1], mv);
                self.remark(message!("solve-longer-defence", ply, defence));
            }
        }
        for notice in &result.answer.notices {
            let [english, japanese] = Language::ALL.map(|language| printable(&notice.text(language)));
            self.remark(message!("solve-note", notice = Message::by_language(english, japanese)));
        }
        if let Some(check) = result.check {
            self.remark(check.remark(self.problem.given.moves.len()));
        }
    }

    /// Of the given line and the file's variations.
    fn failures(&mut self, report: &Report) {
        let given = &self.problem.given.moves;
        self.found.extend(report.check.and_then(|check| self.cause(given, check)).map(Finding::Remark));
        for (side, check) in &report.side_lines {
            let branch = Branch::at(given, side.ply, &side.moves, message!("soundness-side-line"));
            let cause = self.cause(&[&branch.before[..], &side.moves].concat(), *check);
            let cause = cause.unwrap_or_else(|| message!("soundness-line-unsettled"));
            self.found.extend([Finding::Branch(branch), Finding::Cause(cause)]);
        }
    }

    fn cause(&self, moves: &[Move], check: LineCheck) -> Option<Message> {
        match check {
            LineCheck::Fails { ply, escape: Some(mv) } => {
                Some(message!("soundness-escape", ply, defence = self.word(&moves[..ply], mv)))
            }
            LineCheck::Fails { ply, escape: None } => Some(message!("soundness-is-no-check", ply)),
            _ => None,
        }
    }

    fn alternatives(&mut self, report: &Report, line: &[Move]) {
        for other in &report.alternatives {
            let defect = Defect::of_alternative(other, line);
            self.found.push(Finding::Branch(match &other.mate {
                Some((kind, moves)) => Branch {
                    note: (defect == Some(Defect::QuickerMate))
                        .then(|| message!("soundness-quicker", plies = other.ply - 1 + moves.len())),
                    is_flaw: defect.is_some_and(Defect::is_flaw),
                    ..Branch::at(line, other.ply, moves, cook_kind(*kind))
                },
                None => Branch::at(line, other.ply, &[other.mv], message!("soundness-undecided")),
            }));
        }
        if self.problem.scope.cooks && report.alternatives.is_empty() && !line.is_empty() {
            self.remark(message!("soundness-no-cooks"));
        }
    }

    fn variations(&mut self, report: &Report, line: &[Move]) {
        for other in &report.variations {
            let moves = other.mate.as_ref().map_or(std::slice::from_ref(&other.mv), |(moves, _)| moves);
            self.found.push(Finding::Branch(Branch {
                note: variation_length(self.problem, line, other),
                is_flaw: matches!(other.kind, VariationKind::Longer | VariationKind::Escape),
                ..Branch::at(line, other.ply, moves, variation_kind(other.kind))
            }));
        }
        let are_shorter = report.variations.iter().all(|other| other.kind == VariationKind::Shorter);
        if self.problem.scope.variations && are_shorter {
            self.remark(message!("soundness-no-equal-or-longer"));
        }
    }
}

impl Branch {
    /// `moves` replace move `ply` of `line`.
    fn at(line: &[Move], ply: usize, moves: &[Move], kind: Message) -> Self {
        Self { before: line[..ply - 1].to_vec(), moves: moves.to_vec(), kind, note: None, is_flaw: false }
    }

    /// With `moves` as the text of its moves.
    pub fn entry(&self, moves: &str) -> Message {
        let entry = message!("soundness-entry", ply = self.before.len() + 1, kind = self.kind, moves);
        match &self.note {
            Some(note) => message!("soundness-with-note", entry, note),
            None => entry,
        }
    }
}
