//! What is shown beside the line: the threats, and what follows each main defence.
//!
//! A main defence is one against which the threat's own mate fails. Of the drops on a square, only those that need
//! different first moves are shown.

use super::answer::{Brinkmate, Defence, Threat};
use super::line::Pass;
use super::proof::ordering;
use super::proof::results::{MATE, after};
use super::search::Search;
use crate::mate::outcome::Plies;
use crate::mate::problem::{Finding, Problem};
use crate::mate::proof::node::Node;
use crate::mate::solver::Interrupted;
use crate::rules::{Kind, Move, Position};

/// The most defences that are shown to the brinkmate itself, and to each earlier move.
const LAST_DEFENCES: usize = 12;
const EARLIER_DEFENCES: usize = 4;
/// The nodes for shortening a threat's mate, and any other line.
const THREAT_EFFORT: u64 = 20_000;
const DEFENCE_EFFORT: u64 = 2000;

impl Search<'_, '_> {
    /// Fills in the threats and the defences, the last ply first. It must come after the checker, since the lines
    /// may leave futile interpositions out of the table's lengths.
    pub fn explain(
        &mut self,
        root: &Node,
        brinkmate: &mut Brinkmate,
        omits_futile: bool,
    ) -> Result<(), Interrupted> {
        let mut nodes = vec![root.clone()];
        for (ply, &mv) in brinkmate.moves.iter().enumerate() {
            nodes.push(after(&nodes[ply], Some(mv)));
        }
        let defended = || nodes.iter().enumerate().rev().step_by(2);
        for (ply, node) in defended().filter(|(_, node)| !node.position.in_check()) {
            let passed = after(node, None);
            let moves = self.mate_line(&passed, omits_futile, THREAT_EFFORT)?;
            let idle_first = ordering::defences(&node.position, moves.first().copied(), [None; 2]);
            let ignores = |&mv: &Move| is_unaffected(&passed.position, &node.position.after(mv), &moves);
            let ignored_by = idle_first.into_iter().map(|(_, mv)| mv).find(ignores);
            brinkmate.threats.insert(0, Threat { ply, moves, ignored_by });
        }
        defended().try_for_each(|(ply, node)| self.add_defences(node, ply, brinkmate, omits_futile))
    }

    /// Those of `node`, which is `ply` moves into the line. They go before any that are there.
    fn add_defences(
        &mut self,
        node: &Node,
        ply: usize,
        brinkmate: &mut Brinkmate,
        omits_futile: bool,
    ) -> Result<(), Interrupted> {
        let Brinkmate { moves, threats, defences, .. } = brinkmate;
        let threat = threats.iter().find(|threat| threat.ply == ply).map(|threat| &threat.moves[..]);
        let (played, bound) = (moves.get(ply).copied(), (moves.len() - ply) as Plies - 1);
        let (most, mut shown) = (played.map_or(LAST_DEFENCES, |_| EARLIER_DEFENCES), 0);
        let first_check = threat.and_then(|moves| moves.first().copied());
        for (_, mv) in ordering::defences(&node.position, first_check, [None; 2]).into_iter().rev() {
            let is_like = |other: Move| other.to() == mv.to() && other.from() == mv.from();
            let next = after(node, Some(mv));
            let is_mated_as =
                |other: Option<Move>, line| is_unaffected(&after(node, other).position, &next.position, line);
            let mut similar =
                defences[..shown].iter().filter(|other| other.is_mated && is_like(other.moves[0]));
            if played.is_some_and(is_like)
                || threat.is_some_and(|threat| is_mated_as(None, threat))
                || similar.any(|other| is_mated_as(Some(other.moves[0]), &other.moves[1..]))
            {
                continue;
            }
            let defence = self.defence(ply + 1, mv, &next, bound, omits_futile)?;
            let is_repeat =
                |other: &Defence| is_like(other.moves[0]) && other.moves.get(1) == defence.moves.get(1);
            if !defences[..shown].iter().any(is_repeat) {
                defences.insert(shown, defence);
                shown += 1;
            }
            if shown == most {
                break;
            }
        }
        Ok(())
    }

    fn defence(
        &mut self,
        ply: usize,
        mv: Move,
        next: &Node,
        bound: Plies,
        omits_futile: bool,
    ) -> Result<Defence, Interrupted> {
        let line = Pass::new(self, DEFENCE_EFFORT).line(next, bound)?;
        let is_mated = line.plies == MATE;
        let rest = if is_mated { self.mate_line(next, omits_futile, DEFENCE_EFFORT)? } else { line.moves };
        Ok(Defence { ply, moves: [vec![mv], rest].concat(), is_mated })
    }

    fn mate_line(&mut self, node: &Node, omits_futile: bool, effort: u64) -> Result<Vec<Move>, Interrupted> {
        let problem = Problem { depth: 1, ..Problem::new(&node.position, self.results.context.attacker) };
        let solver = self.prober.solver();
        let Finding::Mate(proved) = solver.decide(&problem, u64::MAX)? else { return Err(Interrupted) };
        Ok(solver.line_within(&problem, proved, omits_futile, effort)?.moves)
    }
}

/// Whether `moves`, which mate in `model`, can be played in `position` too, and no check has a new evasion there.
fn is_unaffected(model: &Position, position: &Position, moves: &[Move]) -> bool {
    let (mut model, mut position) = (model.clone(), position.clone());
    moves.iter().enumerate().all(|(index, &mv)| {
        position.is_legal(mv) && {
            position.play_unchecked(mv);
            model.play_unchecked(mv);
            // Another piece to interpose on the same square changes little.
            let is_old = |mv: Move| {
                model.is_legal(mv)
                    || position.captured_by(mv).is_none()
                        && Kind::IN_HAND.iter().any(|&kind| model.is_legal(Move::drop(kind, mv.to())))
            };
            index % 2 == 1 || position.in_check() && position.legal_moves().into_iter().all(is_old)
        }
    })
}
