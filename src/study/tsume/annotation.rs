//! The answer as a record, with what an examination found as variations and comments.

use super::wording::{cook_term, general_remarks, line_source, variation_kind, variation_length};
use super::{Defect, Judgement, SolveResult, TsumeProblem};
use crate::engine::Verdict;
use crate::mate::{Alternative, LineCheck, Report, VariationKind};
use crate::messages::{Language, Message, message};
use crate::record::{Ending, Record, Step, Style, line_text};
use crate::rules::Move;
use crate::study::brinkmate::add_brinkmate;

/// Begins each comment that another examination of the same file replaces.
const MARK: &str = "[Kyogeki] ";

/// An examined solution keeps the whole of `source`. Otherwise the record is the solver's line, with the headers and the
/// opening comments of `source`.
pub fn solution_record(
    source: &Record,
    problem: &TsumeProblem,
    result: &SolveResult,
    language: Language,
) -> Record {
    let SolveResult { answer, report, .. } = result;
    let mut record = Record::new(problem.position.clone(), problem.move_number);
    record.headers.clone_from(&source.headers);
    record.nodes[0].comments.clone_from(&source.nodes[0].comments);
    if let Some(finding) = &answer.brinkmate {
        add_brinkmate(&mut record, finding, language);
        return record;
    }
    let keeps_source = report.is_some() && !problem.given.moves.is_empty();
    if keeps_source {
        record.nodes.clone_from(&source.nodes);
    }
    record.nodes.iter_mut().for_each(|node| node.comments.retain(|comment| !comment.starts_with(MARK)));
    let mut writer = Writer { record, problem, language };
    if let Some(line) = report.as_ref().and_then(|report| report.line.as_ref()) {
        if line.moves.len() > line.given_plies && line.given_plies == problem.given.moves.len() {
            writer.drop_ending(&problem.given.moves);
        }
        writer.add(&line.moves, Ending::Mated);
    }
    match &answer.verdict {
        Verdict::Unknown => writer.comment_once(&[], "詰むかどうかは不明".into()),
        Verdict::Mate(moves) => writer.add_own_line(moves, keeps_source),
        _ if keeps_source => {}
        _ => writer.add(&[], Ending::NoMate),
    }
    if let (Some(report), Some(judgement)) = (report, Judgement::of(problem, result)) {
        writer.remark(&[], judgement.summary(problem.scope));
        writer.add_report(report);
    }
    writer.record
}

/// A node is named by the moves that lead to it.
struct Writer<'a> {
    record: Record,
    problem: &'a TsumeProblem,
    language: Language,
}

impl Writer<'_> {
    fn add_report(&mut self, report: &Report) {
        let (problem, given) = (self.problem, &self.problem.given.moves);
        report.check.into_iter().for_each(|check| self.add_failure(given, check));
        for (side, check) in &report.side_lines {
            self.add_failure(&[&given[..side.ply - 1], &side.moves].concat(), *check);
        }
        let Some(examined) = &report.line else { return };
        let line = &examined.moves;
        for remark in line_source(problem, examined).into_iter().chain(general_remarks(problem, report)) {
            self.remark(&[], remark);
        }
        report.alternatives.iter().for_each(|alternative| self.add_alternative(line, alternative));
        for variation in report.variations.iter().filter(|other| other.kind != VariationKind::Unsettled) {
            let (before, first) = (&line[..variation.ply - 1], [variation.mv]);
            match &variation.mate {
                Some((moves, _)) => self.add(&[before, moves].concat(), Ending::Mated),
                None => self.add(&[before, &first].concat(), Ending::NoMate),
            }
            let parts = [variation_kind(variation.kind)]
                .into_iter()
                .chain(variation_length(problem, line, variation));
            self.remark(&[before, &first].concat(), Message::list(parts));
        }
        let checks = report
            .alternatives
            .iter()
            .filter(|other| other.mate.is_none())
            .map(|other| (other.ply, other.mv));
        let defences = report.variations.iter().filter(|other| other.kind == VariationKind::Unsettled);
        let unsettled: Vec<_> = checks.chain(defences.map(|other| (other.ply, other.mv))).collect();
        for at_one_ply in unsettled.chunk_by(|one, other| one.0 == other.0) {
            let ply = at_one_ply[0].0;
            let (position, last_square) = problem.after(&line[..ply - 1]);
            let text =
                |&(_, mv): &(usize, Move)| line_text(&position, &[mv], last_square, Style::Words).concat();
            let moves = Message::list(at_one_ply.iter().map(text));
            self.remark(&line[..ply], message!("soundness-unsettled-moves", moves));
        }
    }

    fn add_alternative(&mut self, line: &[Move], alternative: &Alternative) {
        let Some((kind, moves)) = &alternative.mate else { return };
        let whole = [&line[..alternative.ply - 1], moves].concat();
        let first = &whole[..alternative.ply];
        self.add(&whole, Ending::Mated);
        match cook_term(*kind) {
            Some(term) => self.comment_once(first, term.into()),
            None => self.remark(first, message!("soundness-kind-unsettled")),
        }
        if Defect::of_alternative(alternative, line) == Some(Defect::QuickerMate) {
            self.remark(first, message!("soundness-quicker", plies = whole.len()));
        }
    }

    fn add_failure(&mut self, moves: &[Move], check: LineCheck) {
        match check {
            LineCheck::Fails { ply, escape: Some(escape) } => {
                self.remark(&moves[..ply], message!("soundness-fails"));
                self.add(&[&moves[..ply], &[escape]].concat(), Ending::NoMate);
                self.remark(&[&moves[..ply], &[escape]].concat(), variation_kind(VariationKind::Escape));
            }
            LineCheck::Fails { ply, escape: None } => {
                self.remark(&moves[..ply], message!("soundness-no-check"))
            }
            LineCheck::Unsettled => self.remark(moves, message!("soundness-line-unsettled")),
            LineCheck::Mates | LineCheck::StopsEarly => {}
        }
    }

    fn add_own_line(&mut self, moves: &[Move], is_beside_given: bool) {
        self.add(moves, Ending::Mated);
        let departure = moves.iter().zip(&self.problem.given.moves).position(|(own, given)| own != given);
        if let Some(index) = departure.filter(|_| is_beside_given) {
            self.remark(&moves[..=index], message!("soundness-own-line", plies = moves.len()));
        }
    }

    /// The moves that the record has already are followed, and the rest are added.
    fn node(&mut self, moves: &[Move]) -> usize {
        moves.iter().fold(0, |parent, &mv| {
            let nodes = &self.record.nodes;
            let known =
                nodes[parent].children.iter().copied().find(|&child| nodes[child].step == Step::Move(mv));
            known.unwrap_or_else(|| self.record.add(parent, Step::Move(mv)))
        })
    }

    fn add(&mut self, moves: &[Move], ending: Ending) {
        let last = self.node(moves);
        if self.record.nodes[last].children.is_empty() {
            self.record.add(last, Step::End(ending));
        }
    }

    /// So that the solver's moves carry the main line on. The ending's comments are kept.
    fn drop_ending(&mut self, moves: &[Move]) {
        let (last, nodes) = (self.node(moves), &mut self.record.nodes);
        if let [end] = nodes[last].children[..]
            && matches!(nodes[end].step, Step::End(_))
        {
            let comments = std::mem::take(&mut nodes[end].comments);
            nodes[last].comments.extend(comments);
            nodes[last].children.clear();
        }
    }

    fn remark(&mut self, moves: &[Move], text: Message) {
        self.comment_once(moves, format!("{MARK}{}", text.text(self.language)));
    }

    fn comment_once(&mut self, moves: &[Move], text: String) {
        let node = self.node(moves);
        if !self.record.nodes[node].comments.contains(&text) {
            self.record.nodes[node].comments.push(text);
        }
    }
}
