//! What `solve` prints about a problem's soundness.

use super::solved::Solved;
use crate::cli::common::language::{say, tr};
use crate::mate::{LineCheck, Report, VariationKind};
use crate::messages::{Message, message};
use crate::rules::Move;
use crate::study::Defect;
use crate::study::wording::{cook_kind, general_remarks, line_source, variation_kind, variation_length};

pub fn lines(solved: &Solved, in_usi: bool) -> Vec<String> {
    let (Some(report), Some(judgement)) = (&solved.result.report, &solved.judgement) else {
        return Vec::new();
    };
    let (problem, printer) = (&solved.problem, Printer { solved, report, in_usi });
    let mut lines = printer.failures();
    if let Some(line) = &report.line {
        if let Some(source) = line_source(problem, line) {
            lines.push(say(&source));
            lines.extend(
                solved.rows(&line.moves, in_usi).into_iter().filter(|_| line.moves != solved.moves()),
            );
        }
        lines.extend(printer.alternatives(&line.moves));
        lines.extend(printer.variations(&line.moves));
    }
    lines.extend(general_remarks(problem, report).iter().map(say));
    lines.push(say(&judgement.summary(problem.scope)));
    lines
}

struct Printer<'a> {
    solved: &'a Solved,
    report: &'a Report,
    in_usi: bool,
}

impl Printer<'_> {
    fn words(&self, before: &[Move], moves: &[Move]) -> String {
        self.solved.words(before, moves, self.in_usi).join(" ")
    }

    /// `moves` replace move `ply` of `line`.
    fn entry(
        &self,
        line: &[Move],
        ply: usize,
        kind: Message,
        moves: &[Move],
        note: Option<Message>,
    ) -> String {
        let entry = tr!("soundness-entry", ply, kind, moves = self.words(&line[..ply - 1], moves));
        note.map_or(entry.clone(), |note| tr!("soundness-with-note", entry, note))
    }

    /// Of the given line and the file's variations.
    fn failures(&self) -> Vec<String> {
        let given = &self.solved.problem.given.moves;
        let cause = |moves: &[Move], check| match check {
            LineCheck::Fails { ply, escape: Some(mv) } => {
                Some(tr!("soundness-escape", ply, defence = self.words(&moves[..ply], &[mv])))
            }
            LineCheck::Fails { ply, escape: None } => Some(tr!("soundness-is-no-check", ply)),
            _ => None,
        };
        let mut lines = Vec::from_iter(self.report.check.and_then(|check| cause(given, check)));
        for (side, check) in &self.report.side_lines {
            let whole = [&given[..side.ply - 1], &side.moves].concat();
            lines.push(self.entry(given, side.ply, message!("soundness-side-line"), &side.moves, None));
            lines.push(format!(
                "  {}",
                cause(&whole, *check).unwrap_or_else(|| tr!("soundness-line-unsettled"))
            ));
        }
        lines
    }

    fn alternatives(&self, line: &[Move]) -> Vec<String> {
        let listed = self.report.alternatives.iter().map(|other| match &other.mate {
            Some((kind, moves)) => {
                let is_quicker = Defect::of_alternative(other, line) == Some(Defect::QuickerMate);
                let note =
                    is_quicker.then(|| message!("soundness-quicker", plies = other.ply - 1 + moves.len()));
                self.entry(line, other.ply, cook_kind(*kind), moves, note)
            }
            None => self.entry(line, other.ply, message!("soundness-undecided"), &[other.mv], None),
        });
        let has_none =
            self.solved.problem.scope.cooks && self.report.alternatives.is_empty() && !line.is_empty();
        listed.chain(has_none.then(|| tr!("soundness-no-cooks"))).collect()
    }

    fn variations(&self, line: &[Move]) -> Vec<String> {
        let (problem, variations) = (&self.solved.problem, &self.report.variations);
        let listed = variations.iter().map(|other| {
            let moves = other.mate.as_ref().map_or(std::slice::from_ref(&other.mv), |(moves, _)| moves);
            self.entry(
                line,
                other.ply,
                variation_kind(other.kind),
                moves,
                variation_length(problem, line, other),
            )
        });
        let has_none =
            problem.scope.variations && variations.iter().all(|other| other.kind == VariationKind::Shorter);
        listed.chain(has_none.then(|| tr!("soundness-no-equal-or-longer"))).collect()
    }
}
