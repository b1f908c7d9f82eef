//! The words for what an examination finds, which the printed report and a record's comments share.

use super::{Check, Defect, Judgement, Soundness, TsumeProblem};
use crate::engine::{Progress, Verdict};
use crate::mate::{CookKind, ExaminedLine, LineStatus, Report, Scope, Variation, VariationKind};
use crate::messages::{Message, ToMessage, message};
use crate::record::hand_text;
use crate::rules::{Move, Square};

/// Of a search that is under way. `write` gives the text of its line.
pub fn progress(progress: &Progress, write: impl FnOnce(&[Move]) -> String) -> Message {
    let Progress { elapsed, nodes, table_use, lines } = progress;
    let counts = message!("solve-progress", seconds = elapsed.as_secs(), nodes, percent = table_use / 10);
    let Some(line) = lines.first() else { return counts };
    let (plies, moves) = (line.moves.len(), write(&line.moves));
    match line.score {
        Some(_) => message!("solve-progress-best", counts, plies, moves),
        None => message!("solve-progress-depth", counts, plies, moves),
    }
}

pub fn verdict(problem: &TsumeProblem, verdict: &Verdict) -> Message {
    match verdict {
        Verdict::Mate(moves) if moves.is_empty() => message!("solve-already-mate"),
        Verdict::Mate(moves) => match problem.leftover(moves) {
            hand if hand.is_empty() => message!("solve-mate", plies = moves.len()),
            hand => message!("solve-mate-with-leftover", plies = moves.len(), hand = hand_text(hand)),
        },
        Verdict::NoMate | Verdict::Brinkmate(_) => message!("solve-no-mate"),
        Verdict::Unknown => message!("solve-unknown"),
    }
}

impl Check {
    /// Of a given solution of that many `plies`.
    pub(super) fn remark(self, plies: usize) -> Message {
        match self {
            Self::Right => message!("solve-given-right"),
            Self::Longer => message!("solve-given-longer", plies),
            Self::Shorter => message!("solve-given-shorter", plies),
            Self::Fails(ply) => message!("solve-given-fails", ply),
            Self::Illegal(ply) => message!("solve-given-illegal", ply),
            Self::Unfinished => message!("solve-given-unfinished"),
            Self::Unknown => message!("solve-given-unknown"),
        }
    }
}

impl ToMessage for Soundness {
    fn to_message(&self) -> Message {
        match self {
            Self::Sound => message!("soundness-sound"),
            Self::Unexamined => message!("soundness-unexamined"),
            Self::Flawed => message!("soundness-flawed"),
            Self::Unsettled => message!("soundness-unsettled"),
        }
    }
}

impl ToMessage for Defect {
    fn to_message(&self) -> Message {
        message!("soundness-defect", name = self.name())
    }
}

impl Judgement {
    /// The flaws, then what is tolerated, then how much is open.
    pub fn reasons(&self) -> Vec<Message> {
        let (flaws, tolerated) = (Vec::from_iter(self.flaws()), Vec::from_iter(self.tolerated()));
        let reasons = [
            (!flaws.is_empty()).then(|| Message::list(flaws)),
            (!tolerated.is_empty())
                .then(|| message!("soundness-tolerated", defects = Message::list(tolerated))),
            (self.open > 0).then(|| message!("soundness-open", count = self.open)),
        ];
        reasons.into_iter().flatten().collect()
    }

    pub fn summary(&self, scope: Scope) -> Message {
        let verdict = match self.reasons() {
            reasons if reasons.is_empty() => self.soundness.to_message(),
            reasons => {
                message!("soundness-with-reasons", verdict = self.soundness, reasons = clauses(reasons))
            }
        };
        message!("soundness-summary", verdict, scope = examined(scope))
    }
}

pub fn clauses(parts: Vec<Message>) -> Message {
    Message::join(parts, Message::by_language("; ", "／"))
}

pub fn examined(scope: Scope) -> Message {
    let parts = [
        scope.cooks.then(|| message!("soundness-scope-cooks")),
        scope.variations.then(|| message!("soundness-scope-variations")),
        scope.needless.then(|| message!("soundness-scope-needless")),
    ];
    Message::list(parts.into_iter().flatten())
}

/// The composers' word, in either language. `None` while it is unsettled.
pub fn cook_term(kind: CookKind) -> Option<&'static str> {
    ["余詰", "最終手余詰", "非限定", "迂回手順", "手順前後"].get(kind as usize).copied()
}

pub fn cook_kind(kind: CookKind) -> Message {
    match cook_term(kind) {
        Some(term) => Message::by_language(format!("{term} ({})", kind.name()), term),
        None => message!("soundness-kind-unsettled"),
    }
}

pub fn variation_kind(kind: VariationKind) -> Message {
    message!("soundness-variation", kind = kind.name())
}

/// The whole length with this defence, and what is left over.
pub fn variation_length(problem: &TsumeProblem, line: &[Move], variation: &Variation) -> Option<Message> {
    let (moves, status) = variation.mate.as_ref()?;
    let whole = [&line[..variation.ply - 1], moves].concat();
    let (plies, leftover) = (whole.len(), problem.leftover(&whole));
    // An equal defence's length is proved with its kind.
    let length = match *status == LineStatus::Shortest || variation.kind == VariationKind::Equal {
        true => message!("soundness-length", plies),
        false => message!("soundness-length-at-most", plies),
    };
    let leftover = (!leftover.is_empty()).then(|| message!("soundness-leftover", hand = hand_text(leftover)));
    Some(Message::list([length].into_iter().chain(leftover)))
}

/// Whose line it is. `None` if that goes without saying.
pub fn line_source(problem: &TsumeProblem, line: &ExaminedLine) -> Option<Message> {
    Some(match line.given_plies {
        _ if problem.given.moves.is_empty() => return None,
        0 => message!("soundness-line-own"),
        plies if plies == line.moves.len() => message!("soundness-line-given"),
        plies => message!("soundness-line-completed", plies),
    })
}

/// What there is to say of the pieces and of the line as a whole.
pub fn general_remarks(problem: &TsumeProblem, report: &Report) -> Vec<Message> {
    let Some(line) = &report.line else { return Vec::new() };
    let pieces = |squares: &[Square]| {
        let name =
            |&square: &Square| message!("soundness-piece", square, kind = problem.position.kind_on(square));
        (!squares.is_empty()).then(|| Message::list(squares.iter().map(name)))
    };
    let (needless, unsettled) = (pieces(&report.needless), pieces(&report.unsettled_pieces));
    let remarks = [
        (problem.scope.needless && needless.is_none() && unsettled.is_none())
            .then(|| message!("soundness-no-needless")),
        needless.map(|pieces| message!("soundness-needless", pieces)),
        unsettled.map(|pieces| message!("soundness-unsettled-pieces", pieces)),
        (!line.is_finished).then(|| message!("soundness-line-unfinished")),
    ];
    remarks.into_iter().flatten().collect()
}
