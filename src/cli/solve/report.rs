//! What `solve` prints.

use crate::cli::inputs::Item;
use crate::engine::{Progress, Verdict};
use crate::mate::Certainty;
use crate::notation::printable;
use crate::record::{Style, diagram, hand_text, line_text};
use crate::rules::{Color, Hand, Kind, Move, Piece, Position};
use crate::study::{Answer, Check, TsumeProblem};
use serde_json::json;
use std::fmt;
use std::time::Instant;

const MOVES_IN_A_ROW: usize = 8;

pub struct Solved {
    pub item: Item,
    pub problem: TsumeProblem,
    /// Pieces of the set are nowhere, and the hands were taken as written.
    pub lacks_pieces: bool,
    pub answer: Answer,
    pub check: Option<Check>,
}

impl Solved {
    fn moves(&self) -> &[Move] {
        if let Verdict::Mate(moves) = &self.answer.verdict { moves } else { &[] }
    }

    fn position_after(&self, plies: usize) -> Position {
        self.moves()[..plies].iter().fold(self.problem.position.clone(), |position, &mv| position.after(mv))
    }

    /// What the attacker still holds at the mate.
    fn leftover(&self) -> Hand {
        let end = self.position_after(self.moves().len());
        if self.moves().is_empty() { Hand::EMPTY } else { end.hand(!end.side_to_move()) }
    }

    /// `moves` leave the main line after `plies`.
    fn words(&self, plies: usize, moves: &[Move], in_usi: bool) -> Vec<String> {
        let last_square = self.moves()[..plies].last().map(|mv| mv.to());
        if in_usi {
            usi(moves)
        } else {
            line_text(&self.position_after(plies), moves, last_square, Style::Words)
        }
    }
}

fn usi(moves: &[Move]) -> Vec<String> {
    moves.iter().map(Move::to_string).collect()
}

pub fn json(solved: &Solved) -> String {
    let Solved { item, problem, answer, check, .. } = solved;
    let verdict = match answer.verdict {
        Verdict::Mate(_) => "mate",
        Verdict::NoMate => "nomate",
        Verdict::Unknown => "unknown",
    };
    let (mut cooks, mut undecided) = (Vec::new(), Vec::new());
    for cook in &answer.cooks {
        let (ply, mv) = (cook.ply, cook.mv.to_string());
        match &cook.mate {
            Some((kind, moves)) => {
                cooks.push(json!({ "ply": ply, "move": mv, "kind": kind.name(), "moves": usi(moves) }))
            }
            None => undecided.push(json!({ "ply": ply, "move": mv })),
        }
    }
    let leftover = solved.leftover();
    let longer_defence = answer.certainty.and_then(|certainty| certainty.longer_defence);
    let held = |kind: Kind| Piece::new(Color::Black, kind).to_string().repeat(leftover.count(kind) as usize);
    json!({
        "source": item.source,
        "sfen": format!("{} {}", problem.position, problem.move_number),
        "verdict": verdict,
        "moves": usi(solved.moves()),
        "line_status": answer.certainty.map(|certainty| certainty.status.name()),
        "longer_defence": longer_defence.map(|(ply, mv)| json!({ "ply": ply, "move": mv.to_string() })),
        "leftover": Kind::IN_HAND.into_iter().rev().map(held).collect::<String>(),
        "nodes": answer.nodes,
        "time_ms": answer.time.as_millis(),
        "cooks": cooks,
        "undecided": undecided,
        "solution": check.map(|check| match check {
            Check::Right => "right",
            Check::Longer => "longer",
            Check::Shorter => "shorter",
            Check::Fails(_) | Check::Illegal(_) | Check::Unfinished => "wrong",
            Check::Unknown => "unknown",
        }),
    })
    .to_string()
}

pub fn text(solved: &Solved, in_usi: bool, lists_cooks: bool) -> String {
    let Solved { item, problem, answer, check, .. } = solved;
    let mut lines = vec![printable(&item.source)];
    lines.extend(diagram(&problem.position));
    let leftover = solved.leftover();
    let verdict = match &answer.verdict {
        Verdict::Mate(moves) if moves.is_empty() => "Already mate".into(),
        Verdict::Mate(moves) if leftover.is_empty() => {
            format!("Mate in {}, nothing left over", moves.len())
        }
        Verdict::Mate(moves) => {
            format!("Mate in {}, left over: {}", moves.len(), hand_text(leftover))
        }
        Verdict::NoMate => "No mate".into(),
        Verdict::Unknown => "Unknown: the search ended before a verdict".into(),
    };
    lines.push(format!("{verdict} ({:.3} s, {} nodes)", answer.time.as_secs_f64(), answer.nodes));
    lines.extend(
        solved
            .words(0, solved.moves(), in_usi)
            .chunks(MOVES_IN_A_ROW)
            .map(|row| format!("  {}", row.join(" "))),
    );
    if let Some(Certainty { status, longer_defence }) = answer.certainty {
        lines.push(format!("Line status: {} ({}).", status.name(), status.meaning()));
        lines.extend(longer_defence.map(|(ply, mv)| {
            let defence = solved.words(ply - 1, &[mv], in_usi).concat();
            format!("Move {ply}, 変長 (longer defence): {defence}. The best mate found for it is longer, and leaves a piece over.")
        }));
    }
    lines.extend(answer.notices.iter().map(|notice| format!("Note: {}", printable(notice))));
    lines.extend(check.map(|check| format!("The given solution {}.", remark(check, problem.given.len()))));
    for cook in &answer.cooks {
        let words = |moves| solved.words(cook.ply - 1, moves, in_usi).join(" ");
        lines.push(match &cook.mate {
            Some((kind, moves)) => {
                format!("Move {}, {} ({}): {}", cook.ply, kind.japanese(), kind.name(), words(moves))
            }
            None => format!("Move {}, undecided: {}", cook.ply, words(&[cook.mv])),
        });
    }
    lines.extend(
        (lists_cooks && answer.cooks.is_empty() && !solved.moves().is_empty()).then(|| "No cooks.".into()),
    );
    lines.join("\n") + "\n"
}

/// One line on a search that is under way.
pub fn progress(Progress { elapsed, nodes, table_use, lines }: &Progress) -> String {
    let counts = format!("{} s, {nodes} nodes, table {}% full", elapsed.as_secs(), table_use / 10);
    let Some(line) = lines.first() else { return counts };
    let stage = if line.score.is_some() { "best so far: mate in" } else { "depth" };
    format!("{counts}, {stage} {}: {}", line.moves.len(), usi(&line.moves).join(" "))
}

fn remark(check: Check, plies: usize) -> String {
    match check {
        Check::Right => "is right".into(),
        Check::Longer => format!("mates, but takes {plies} plies"),
        Check::Shorter => format!("mates in {plies} plies, against a shorter defence or by a quicker attack"),
        Check::Fails(ply) => format!("is wrong: there is no mate after move {ply}"),
        Check::Illegal(ply) => format!("is wrong: move {ply} is illegal"),
        Check::Unfinished => "is wrong: it stops before the mate".into(),
        Check::Unknown => "could not be checked in time".into(),
    }
}

pub struct Summary {
    began: Instant,
    /// Mate, no mate, unknown.
    verdicts: [usize; 3],
    cooked: usize,
    wrong: usize,
}

impl Summary {
    pub fn new() -> Self {
        Self { began: Instant::now(), verdicts: [0; 3], cooked: 0, wrong: 0 }
    }

    pub fn count(&mut self, solved: &Solved) {
        self.verdicts[match solved.answer.verdict {
            Verdict::Mate(_) => 0,
            Verdict::NoMate => 1,
            Verdict::Unknown => 2,
        }] += 1;
        self.cooked += usize::from(solved.answer.cooks.iter().any(|cook| cook.mate.is_some()));
        self.wrong += usize::from(matches!(
            solved.check,
            Some(Check::Fails(_) | Check::Illegal(_) | Check::Unfinished)
        ));
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([mates, no_mates, unknown], seconds) = (self.verdicts, self.began.elapsed().as_secs_f64());
        let total = mates + no_mates + unknown;
        write!(f, "{total} problems in {seconds:.1} s: {mates} mate, {no_mates} no mate, {unknown} unknown")?;
        let remarks = [(self.cooked, "with other mating moves"), (self.wrong, "with a wrong solution")];
        remarks
            .iter()
            .filter(|remark| remark.0 > 0)
            .try_for_each(|(count, what)| write!(f, "; {count} {what}"))
    }
}
