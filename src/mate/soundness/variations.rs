//! The defender's other moves, and how long each lasts against the line.

use super::examiner::{Answer, Examiner, Unanswered, if_answered};
use super::line::Line;
use crate::mate::line::{LineStatus, is_futile_cycle};
use crate::mate::outcome::Plies;
use crate::mate::problem::{Problem, Proved};
use crate::mate::proof::node::Edge;
use crate::mate::solver::Interrupted;
use crate::rules::{Kind, Move};

/// In the order in which they harm a work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub enum VariationKind {
    /// Mated sooner, or as soon with a piece left over where the line leaves none.
    Shorter,
    /// 変同: it lasts as long as the line, and is no worse a defence.
    Equal,
    /// 変長: it is proved to outlast the line.
    Longer,
    /// It is not mated.
    Escape,
    /// The search ended first.
    Unsettled,
}

impl VariationKind {
    pub fn name(self) -> &'static str {
        ["shorter", "equal", "longer", "escape", "unsettled"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Variation {
    /// Of the line's move that it replaces, from 1.
    pub ply: usize,
    pub mv: Move,
    pub kind: VariationKind,
    /// The mate, from `mv` on, and how sure its length is.
    pub mate: Option<(Vec<Move>, LineStatus)>,
}

/// Every other defence along `line`, with nothing known of it. Ordered by ply.
pub fn candidates(line: &Line) -> Vec<Variation> {
    let unsettled =
        |index: usize, mv| Variation { ply: index + 1, mv, kind: VariationKind::Unsettled, mate: None };
    let at = |index| line.other_moves(index).into_iter().map(move |mv| unsettled(index, mv));
    line.defences().flat_map(at).collect()
}

impl Examiner<'_, '_> {
    /// Returns whether all are settled. Futile interpositions are removed.
    pub(super) fn variation_round(
        &mut self,
        line: &Line,
        variations: &mut Vec<Variation>,
    ) -> Result<bool, Interrupted> {
        for at in (0..variations.len()).rev() {
            let Variation { ply, mv, kind: VariationKind::Unsettled, .. } = variations[at] else { continue };
            match if_answered(self.compare_defence(line, ply - 1, mv))? {
                Some(Some((kind, proved))) => {
                    let found = proved
                        .map(|proved| self.line(&line.stages[ply - 1].after(mv), proved))
                        .transpose()?;
                    let mate = found.map(|found| ([vec![mv], found.moves].concat(), found.certainty.status));
                    variations[at] = Variation { ply, mv, kind, mate };
                }
                Some(None) => _ = variations.remove(at),
                None => {}
            }
        }
        Ok(variations.iter().all(|variation| variation.kind != VariationKind::Unsettled))
    }

    /// The kind of `mv` as move `index`, with its mate. `None` if it is a futile interposition.
    pub(super) fn compare_defence(
        &mut self,
        line: &Line,
        index: usize,
        mv: Move,
    ) -> Answer<Option<(VariationKind, Option<Proved>)>> {
        let (before, rest) = (&line.stages[index], line.plies_after(index));
        let after = before.after(mv);
        let Some(proved) = self.mate(&after)? else { return Ok(Some((VariationKind::Escape, None))) };
        let sooner = rest - 1 - Plies::from(line.has_leftover());
        let shorter = if_answered(self.shortened_to(&after, proved, sooner))?;
        if let Some(Some(proved)) = shorter {
            return Ok(Some((VariationKind::Shorter, Some(proved))));
        }
        // Beside a line that interposes too, another piece that does as well is an equal defence, and not a futile one.
        let may_be_equal = interposes(before, line.moves[index]);
        if !may_be_equal && if_answered(self.is_futile(before, mv, rest))? == Some(true) {
            return Ok(None);
        }
        if let Some(proved) = self.mate_within(&after, rest)? {
            let is_settled = shorter.is_some() && (may_be_equal || !self.is_futile(before, mv, rest)?);
            return if is_settled {
                Ok(Some((VariationKind::Equal, Some(proved))))
            } else {
                Err(Unanswered::Open)
            };
        }
        if self.is_futile(before, mv, rest)? {
            return Ok(None);
        }
        // No limit allows for interpositions that only lead back to the same board, so the line must show the excess too.
        match self.line_from(mv, &after, proved)? {
            moves if self.omits_futile && is_futile_cycle(before, &moves) => Ok(None),
            moves if moves.len() <= line.moves.len() - index => Err(Unanswered::Open),
            _ => Ok(Some((VariationKind::Longer, Some(proved)))),
        }
    }

    /// Whether `mv` interposes a piece that the attacker can take and, without it, mate as soon as after the line's
    /// defence, which leaves `rest` plies.
    fn is_futile(&mut self, before: &Problem, mv: Move, rest: Plies) -> Answer<bool> {
        let context = before.context_for_line(self.omits_futile);
        let node = before.node.after(&context, Edge::real(mv));
        let mut is_futile = Ok(false);
        for edge in node.edges(&context).into_iter().filter(|edge| edge.is_free) {
            let taken = Problem { node: node.after(&context, edge), ..before.clone() };
            match if_answered(self.mate_within(&taken, rest + 1))? {
                Some(Some(_)) => return Ok(true),
                Some(None) => {}
                None => is_futile = Err(Unanswered::Open),
            }
        }
        is_futile
    }
}

fn interposes(before: &Problem, mv: Move) -> bool {
    before.position().kind_moved(mv) != Kind::King && before.position().captured_by(mv).is_none()
}
