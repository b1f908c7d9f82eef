//! The mate solver's part in play.
//!
//! Between two iterations of the search it gets a slice for the engine's own mate, and one for the opponent's mate
//! after the move that the search prefers. A quiet position is disproved in a few nodes and never asked about again.

use crate::mate::{Finding, Interrupted, Problem, Proved, Solver};
use crate::rules::{Game, Move};
use crate::search::{Outcome, ProvenMove, RootLine};
use std::collections::HashMap;

/// A question may always take this many nodes.
const FIRST_SLICE: u64 = 200;
/// Beyond that it may take this share of the search's nodes: ordinarily, and when a mate looks likely.
const USUAL_SHARE: f64 = 0.02;
const LIKELY_MATE_SHARE: f64 = 0.7;
const LIKELY_THREAT_SHARE: f64 = 0.15;
/// A mate looks likely when its disproof looks this many times as dear as its proof.
const LIKELY_PROMISE: f64 = 4.0;
/// With this many centipawns in hand, time is better spent on a mate than on a greater lead.
const WINNING: i32 = 1500;
/// Shortening a line may take as many nodes as went before it, within these bounds.
const SHORTENING_NODES: (u64, u64) = (5_000, 200_000);
/// The nodes for the longest defence in a problem, where there is nothing else to think about.
const DEFENCE_NODES: u64 = 3_000_000;

/// A mate that the engine has announced.
#[derive(Clone, Debug)]
pub struct Promise {
    /// The game up to and including the move announced.
    game: Game,
    plies: u32,
}

impl Promise {
    pub fn new(game: &Game, mv: Move, plies: u32) -> Option<Self> {
        let mut game = game.clone();
        game.play(mv).ok()?;
        Some(Self { game, plies })
    }

    /// The length that is now owed, if `game` is the announced one and the opponent's reply.
    pub fn due_in(&self, game: &Game) -> Option<u32> {
        let follows = game
            .repetition_states()
            .iter()
            .nth_back(1)
            .zip(self.game.repetition_states().last())
            .is_some_and(|(a, b)| a.same_position(b));
        // Some hosts send only the position.
        let is_reply = |&mv: &Move| self.game.position().after(mv) == *game.position();
        (follows || self.game.position().legal_moves().iter().any(is_reply))
            .then(|| self.plies.saturating_sub(2))
    }
}

/// How far the solver has got with one position.
#[derive(Clone, Copy, Default)]
struct Inquiry {
    nodes: u64,
    is_closed: bool,
}

pub struct HandOff<'a> {
    solver: Solver<'a>,
    game: &'a Game,
    /// The root moves that may be played.
    allowed: Vec<Move>,
    /// The plies left before the game is drawn.
    plies_left: usize,
    /// No longer mate ends the search, since this one has been announced.
    due: u32,
    own_mate: Inquiry,
    threats: HashMap<Move, Inquiry>,
}

impl<'a> HandOff<'a> {
    pub fn new(
        solver: Solver<'a>,
        game: &'a Game,
        allowed: Vec<Move>,
        plies_left: usize,
        due: Option<u32>,
    ) -> Self {
        let due = due.unwrap_or(u32::MAX);
        Self { solver, game, allowed, plies_left, due, own_mate: Inquiry::default(), threats: HashMap::new() }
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
    pub fn consult(&mut self, best: &RootLine, search_nodes: u64) -> Option<ProvenMove> {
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
        let is_likely =
            is_winning || self.due != u32::MAX || self.solver.disproof_ratio(&problem) >= LIKELY_PROMISE;
        let allowance = search_nodes as f64 * if is_likely { LIKELY_MATE_SHARE } else { USUAL_SHARE };
        let Some(proved) = pursue(&mut self.solver, &problem, &mut self.own_mate, allowance)? else {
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
            is_final: plies <= self.due,
        }))
    }

    fn threat(&mut self, best: &RootLine, search_nodes: u64) -> Result<Option<ProvenMove>, Interrupted> {
        if matches!(best.outcome(), Outcome::WinIn(_)) {
            return Ok(None);
        }
        let mv = best.moves[0];
        let after = self.game.position().after(mv);
        let problem = Problem::new(&after, after.side_to_move());
        let share = if self.solver.disproof_ratio(&problem) >= LIKELY_PROMISE {
            LIKELY_THREAT_SHARE
        } else {
            USUAL_SHARE
        };
        let inquiry = self.threats.entry(mv).or_default();
        let Some(proved) = pursue(&mut self.solver, &problem, inquiry, search_nodes as f64 * share)? else {
            return Ok(None);
        };
        let budget = inquiry.nodes.min(SHORTENING_NODES.1);
        let mut moves = self.solver.line_within(&problem, proved, false, budget)?.moves;
        moves.insert(0, mv);
        let outcome = Outcome::LossIn(moves.len() as u32);
        Ok((moves.len() <= self.plies_left).then_some(ProvenMove { moves, outcome, is_final: false }))
    }

    /// The solver knows nothing of the game so far. Each move of a mate shortens it, so it passes a position once;
    /// that is safe unless the game has been there three times already.
    fn nears_repetition(&self, moves: &[Move]) -> bool {
        let mut game = self.game.clone();
        moves.iter().any(|&mv| game.play(mv).is_err() || game.repetition().is_some())
    }
}

/// Works on `problem` until it has had `allowance` nodes in all. A mate is returned once.
fn pursue(
    solver: &mut Solver,
    problem: &Problem,
    inquiry: &mut Inquiry,
    allowance: f64,
) -> Result<Option<Proved>, Interrupted> {
    let slice = (FIRST_SLICE + allowance as u64).saturating_sub(inquiry.nodes);
    if inquiry.is_closed || slice < FIRST_SLICE {
        return Ok(None);
    }
    let before = solver.nodes();
    let finding = solver.decide(problem, slice)?;
    *inquiry =
        Inquiry { nodes: inquiry.nodes + solver.nodes() - before, is_closed: finding != Finding::Open };
    Ok(if let Finding::Mate(proved) = finding { Some(proved) } else { None })
}
