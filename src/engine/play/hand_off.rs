//! The mate solver's part in play.
//!
//! Between two iterations of the search it gets a slice for the engine's own mate, and one for the opponent's mate
//! after the move that the search prefers. A quiet position is disproved in a few nodes and not tried again.

use crate::mate::{Finding, Interrupted, Problem, Proved, Solver};
use crate::rules::{Game, Move};
use crate::search::{Outcome, ProvenMove, RootLine};
use std::collections::HashMap;

/// A position may always take this many nodes.
const FIRST_SLICE: u64 = 200;
/// Beyond that it may take this share of the search's nodes: ordinarily, and when a mate looks likely.
const USUAL_SHARE: f64 = 0.02;
const LIKELY_MATE_SHARE: f64 = 0.7;
const LIKELY_THREAT_SHARE: f64 = 0.15;
/// A mate looks likely when its disproof number is this many times its proof number.
const LIKELY_MATE_RATIO: f64 = 4.0;
/// With a lead of this many centipawns, time is better spent on a mate than on a greater lead.
const WINNING: i32 = 1500;
/// Shortening a line may take as many nodes as the solver has used so far, within these bounds.
const SHORTENING_NODES: (u64, u64) = (5_000, 200_000);
/// The nodes for the longest defence in a problem, where there is nothing else to search.
const DEFENCE_NODES: u64 = 3_000_000;

/// How far the solver has got with one position.
#[derive(Clone, Copy, Default)]
struct Effort {
    nodes: u64,
    is_decided: bool,
}

pub struct HandOff<'a> {
    solver: Solver<'a>,
    game: &'a Game,
    /// The root moves that may be played.
    allowed: Vec<Move>,
    /// The plies left before the game is drawn.
    plies_left: usize,
    /// The length of the announced mate. A longer one does not end the search.
    announced_plies: u32,
    own_mate: Effort,
    threats: HashMap<Move, Effort>,
}

impl<'a> HandOff<'a> {
    pub fn new(
        solver: Solver<'a>,
        game: &'a Game,
        allowed: Vec<Move>,
        plies_left: usize,
        announced_plies: Option<u32>,
    ) -> Self {
        let announced_plies = announced_plies.unwrap_or(u32::MAX);
        Self {
            solver,
            game,
            allowed,
            plies_left,
            announced_plies,
            own_mate: Effort::default(),
            threats: HashMap::new(),
        }
    }

    pub fn nodes(&self) -> u64 {
        self.solver.nodes()
    }

    /// In a problem, where the engine is in check and has no king to attack: the longest defence, if it is mated.
    pub fn longest_defence(
        &mut self,
        omits_futile: bool,
        should_hurry: impl Fn() -> bool,
    ) -> Option<ProvenMove> {
        let position = self.game.position();
        let attacker = !position.side_to_move();
        if !position.in_check() || position.king(attacker).is_some() {
            return None;
        }
        let problem = Problem::new(position, attacker);
        let proved = loop {
            match self.solver.decide(&problem, 10 * FIRST_SLICE).ok()? {
                Finding::Mate(proved) => break proved,
                Finding::Open if self.nodes() < DEFENCE_NODES && !should_hurry() => {}
                _ => return None,
            }
        };
        let budget = self.nodes().max(SHORTENING_NODES.1);
        let mut moves = self.solver.line_within(&problem, proved, omits_futile, budget).ok()?.moves;
        if moves.is_empty() {
            // Only futile interpositions are left, but one of them must be played.
            moves = self.solver.line_within(&problem, proved, false, budget).ok()?.moves;
        }
        self.allowed.contains(moves.first()?).then_some(ProvenMove {
            outcome: Outcome::LossIn(moves.len() as u32),
            moves,
            is_final: true,
        })
    }

    /// `best` is the search's best line after `search_nodes`, counted as nodes of a net that is 256 wide.
    pub fn run_slices(&mut self, best: &RootLine, search_nodes: u64) -> Option<ProvenMove> {
        let proven = self.own_mate(best, search_nodes).ok()?;
        proven.or_else(|| self.threat(best, search_nodes).ok()?)
    }

    fn own_mate(&mut self, best: &RootLine, search_nodes: u64) -> Result<Option<ProvenMove>, Interrupted> {
        let position = self.game.position();
        let problem = Problem::new(position, position.side_to_move());
        let is_winning = match best.outcome() {
            Outcome::Centipawns(value) => value >= WINNING,
            Outcome::WinIn(_) => true,
            Outcome::LossIn(_) => false,
        };
        let is_likely = is_winning
            || self.announced_plies != u32::MAX
            || self.solver.disproof_ratio(&problem) >= LIKELY_MATE_RATIO;
        let allowance = search_nodes as f64 * if is_likely { LIKELY_MATE_SHARE } else { USUAL_SHARE };
        let Some(proved) = continue_solving(&mut self.solver, &problem, &mut self.own_mate, allowance)?
        else {
            return Ok(None);
        };
        let budget = self.nodes().clamp(SHORTENING_NODES.0, SHORTENING_NODES.1);
        let moves = self.solver.line_within(&problem, proved, false, budget)?.moves;
        let plies = moves.len() as u32;
        let is_playable = self.allowed.contains(&moves[0])
            && moves.len() <= self.plies_left
            && !self.nears_repetition(&moves);
        Ok(is_playable.then_some(ProvenMove {
            moves,
            outcome: Outcome::WinIn(plies),
            is_final: plies <= self.announced_plies,
        }))
    }

    fn threat(&mut self, best: &RootLine, search_nodes: u64) -> Result<Option<ProvenMove>, Interrupted> {
        if matches!(best.outcome(), Outcome::WinIn(_)) {
            return Ok(None);
        }
        let mv = best.moves[0];
        let after = self.game.position().after(mv);
        let problem = Problem::new(&after, after.side_to_move());
        let share = if self.solver.disproof_ratio(&problem) >= LIKELY_MATE_RATIO {
            LIKELY_THREAT_SHARE
        } else {
            USUAL_SHARE
        };
        let effort = self.threats.entry(mv).or_default();
        let Some(proved) = continue_solving(&mut self.solver, &problem, effort, search_nodes as f64 * share)?
        else {
            return Ok(None);
        };
        let budget = effort.nodes.min(SHORTENING_NODES.1);
        let mut moves = self.solver.line_within(&problem, proved, false, budget)?.moves;
        moves.insert(0, mv);
        let outcome = Outcome::LossIn(moves.len() as u32);
        Ok((moves.len() <= self.plies_left).then_some(ProvenMove { moves, outcome, is_final: false }))
    }

    /// The solver does not know the game so far. A mating line passes each position once, which is safe unless
    /// the game has been there three times already.
    fn nears_repetition(&self, moves: &[Move]) -> bool {
        let mut game = self.game.clone();
        moves.iter().any(|&mv| game.play(mv).is_err() || game.repetition().is_some())
    }
}

/// Works on `problem` until it has had `allowance` nodes in all. A mate is returned once.
fn continue_solving(
    solver: &mut Solver,
    problem: &Problem,
    effort: &mut Effort,
    allowance: f64,
) -> Result<Option<Proved>, Interrupted> {
    let slice = (FIRST_SLICE + allowance as u64).saturating_sub(effort.nodes);
    if effort.is_decided || slice < FIRST_SLICE {
        return Ok(None);
    }
    let before = solver.nodes();
    let finding = solver.decide(problem, slice)?;
    *effort = Effort { nodes: effort.nodes + solver.nodes() - before, is_decided: finding != Finding::Open };
    Ok(if let Finding::Mate(proved) = finding { Some(proved) } else { None })
}
