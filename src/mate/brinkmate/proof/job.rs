//! One piece of work on one node: more nodes for a mate query, or trying the next few moves. It needs no lock on the
//! tree, so every worker can have one.

use super::ordering::{self, CHECK_RANK, KILLER_RANK, Killers, Ranked};
use super::prober::Prober;
use super::results::{MATE, after};
use super::tuning::*;
use super::vertex::{Question, Step, Vertex};
use crate::mate::outcome::{Disproof, FOR_EVER, Plies, Proof, Solution};
use crate::mate::proof::node::Node;
use crate::mate::solver::Interrupted;
use crate::mate::table::Key;
use crate::rules::{Bitboard, Move};

pub struct Job {
    pub id: u64,
    pub root: Node,
    /// From the root to the node; see [`Step::mv`].
    pub path: Vec<Option<Move>>,
    /// These four are the node's.
    pub question: Question,
    pub limit: Plies,
    pub untried: Option<Vec<Ranked>>,
    pub spent: u64,
    pub killers: Killers,
    /// Where a defender's node has a drop among its open children.
    pub drop_squares: Bitboard,
    pub findings: Findings,
}

#[derive(Default)]
pub struct Findings {
    /// The solution of the node at that depth of the path.
    pub solution: Option<(usize, Solution)>,
    pub solved: Vec<(Step, Solution)>,
    pub open: Vec<Vertex>,
    pub queued: Vec<Ranked>,
    /// Of a mate query that is still open.
    pub odds_against: f32,
}

impl Job {
    pub fn run(&mut self, prober: &mut Prober) -> Result<(), Interrupted> {
        let (results, mut node) = (prober.results, self.root.clone());
        let mut limit = self.limit + self.path.iter().flatten().count() as Plies;
        let mut ancestors = vec![node.key(&results.context)];
        for &mv in &self.path {
            if mv.is_some() || !node.attacks(&results.context) {
                node = after(&node, mv);
            }
            ancestors.push(node.key(&results.context));
            limit -= Plies::from(mv.is_some());
            // A transposition may have solved it meanwhile.
            if let Some(solution) = mv.and_then(|_| results.look_up(node.key(&results.context), limit)) {
                self.findings.solution = Some((ancestors.len() - 1, solution));
                return Ok(());
            }
        }
        match self.question {
            Question::Mate => {
                let budget = self.spent.clamp(FIRST_QUERY_NODES, MOST_QUERY_NODES);
                self.spent += budget;
                let solution = prober.mates(&node, budget)?;
                self.findings.solution = solution.map(|solution| (self.path.len(), as_brinkmate(solution)));
                self.findings.odds_against = prober.odds_against(&node);
                Ok(())
            }
            Question::Attack => self.try_attacks(prober, &node, &ancestors),
            Question::Defence => self.try_defences(prober, &node, &ancestors),
        }
    }

    fn try_attacks(
        &mut self,
        prober: &mut Prober,
        node: &Node,
        ancestors: &[Key],
    ) -> Result<(), Interrupted> {
        let context = prober.results.context;
        if self.untried.is_none() {
            if self.ask_mate(prober, node)? == Some(true) {
                return Ok(());
            }
            let king = node.position.king(!context.attacker);
            self.untried =
                Some(king.map_or(Vec::new(), |king| ordering::attacks(&node.position, king, self.killers)));
        }
        let mut queries = 0;
        while queries < ATTACKS_PER_JOB
            && let Some((rank, mv)) = self.untried.as_mut().and_then(Vec::pop)
        {
            let (step, next) =
                (Step { mv: Some(mv), captured: node.position.captured_by(mv) }, after(node, Some(mv)));
            prober.count_node()?;
            let mut solution = known(prober, &next, self.limit - 1, ancestors);
            let mut threat = None;
            if solution.is_none() && !next.position.in_check() {
                queries += 1;
                let passed = after(&next, None);
                match prober.mates(&passed, FIRST_QUERY_NODES)? {
                    Some(Solution::NoMate(_)) => solution = Some(no_brinkmate(&next, prober, FOR_EVER)),
                    Some(Solution::Mate(_)) => {}
                    None => threat = Some(open_query(Step::NO_MOVE, &passed, prober, self.limit - 1)),
                }
            } else if solution.is_none() && self.limit == 1 {
                // If every evasion were mated, the node's own mate query would find it.
                solution = Some(no_brinkmate(&next, prober, 0));
            }
            if let Some(solution) = solution {
                self.findings.solved.push((step, solution));
                if matches!(solution, Solution::Mate(_)) {
                    break;
                }
                continue;
            }
            let mut child = Vertex::new(step, Question::Defence, &next, &context, self.limit - 1);
            child.children.extend(threat);
            child.weights.proof = match rank {
                KILLER_RANK => KILLER_FACTOR,
                _ => (f32::from(rank - CHECK_RANK) / RANK_PER_DOUBLING_OF_A_THREAT).exp2(),
            };
            child.update();
            self.findings.open.push(child);
            if rank == KILLER_RANK {
                break;
            }
        }
        Ok(())
    }

    fn try_defences(
        &mut self,
        prober: &mut Prober,
        node: &Node,
        ancestors: &[Key],
    ) -> Result<(), Interrupted> {
        let passed = (!node.position.in_check()).then(|| after(node, None));
        if self.untried.is_none() {
            if let Some(passed) = &passed
                && self.ask_mate(prober, passed)? == Some(false)
            {
                return Ok(());
            }
            let threat = passed.as_ref().and_then(|passed| prober.mating_move(passed));
            self.untried = Some(ordering::defences(&node.position, threat, self.killers));
        }
        // The position whose mate is replayed after a defence.
        let threat = passed.filter(|passed| prober.results.mate(passed).is_some());
        let (last, mut open) = (self.spent + DEFENCES_PER_JOB as u64, 0);
        while self.spent < last
            && open < if self.limit == 0 { OPEN_LAST_DEFENCES_PER_JOB } else { OPEN_DEFENCES_PER_JOB }
            && let Some((rank, mv)) = self.untried.as_mut().and_then(Vec::pop)
        {
            if mv.is_drop() && self.drop_squares.contains(mv.to()) && self.limit > 0 {
                self.findings.queued.push((rank, mv));
                continue;
            }
            self.spent += 1;
            let (step, next) = (Step { mv: Some(mv), captured: None }, after(node, Some(mv)));
            let mate = match threat.as_ref().map_or(Ok(None), |threat| prober.replay(threat, &next))? {
                Some(proof) => Some(Solution::Mate(proof)),
                None => prober.mates(&next, FIRST_QUERY_NODES)?,
            };
            let solution = match mate {
                Some(Solution::NoMate(_)) | None if self.limit > 0 => {
                    known(prober, &next, self.limit - 1, ancestors)
                }
                mate => mate.map(as_brinkmate),
            };
            if let Some(solution) = solution {
                self.findings.solved.push((step, solution));
                if matches!(solution, Solution::NoMate(_)) {
                    break;
                }
                continue;
            }
            let mut child = match self.limit {
                0 => open_query(step, &next, prober, MATE),
                limit => Vertex::new(step, Question::Attack, &next, &prober.results.context, limit - 1),
            };
            child.weights.disproof = (f32::from(rank) / RANK_PER_DOUBLING_OF_A_DEFENCE).exp2();
            child.update();
            self.findings.open.push(child);
            self.drop_squares |= Bitboard::of(mv.to()).when(mv.is_drop());
            open += 1;
        }
        Ok(())
    }

    /// Finds the child that follows with no move. Returns whether it is a mate, if that is settled.
    fn ask_mate(&mut self, prober: &mut Prober, node: &Node) -> Result<Option<bool>, Interrupted> {
        let solution = prober.mates(node, FIRST_QUERY_NODES)?;
        match solution {
            Some(solution) => self.findings.solved.push((Step::NO_MOVE, as_brinkmate(solution))),
            None => self.findings.open.push(open_query(Step::NO_MOVE, node, prober, self.limit)),
        }
        Ok(solution.map(|solution| matches!(solution, Solution::Mate(_))))
    }
}

/// The answer to a mate query, with the length that it has among brinkmates.
fn as_brinkmate(solution: Solution) -> Solution {
    match solution {
        Solution::Mate(proof) => Solution::Mate(Proof { plies: MATE, ..proof }),
        Solution::NoMate(disproof) => Solution::NoMate(Disproof::absolute(disproof.hand, MATE)),
    }
}

fn no_brinkmate(node: &Node, prober: &Prober, plies: Plies) -> Solution {
    Solution::NoMate(Disproof::absolute(node.position.hand(prober.results.context.attacker), plies))
}

/// A mate query that has had its first nodes.
fn open_query(step: Step, node: &Node, prober: &Prober, limit: Plies) -> Vertex {
    let mut vertex = Vertex::new(step, Question::Mate, node, &prober.results.context, limit);
    (vertex.spent, vertex.odds_against) = (FIRST_QUERY_NODES, prober.odds_against(node));
    vertex.update();
    vertex
}

/// What the table or the path says. A shortest attack never returns to a board with no better a hand, so that fails,
/// but only under that ancestor.
fn known(prober: &Prober, node: &Node, limit: Plies, ancestors: &[Key]) -> Option<Solution> {
    let key = node.key(&prober.results.context);
    prober.results.look_up(key, limit).or_else(|| {
        let depth =
            ancestors.iter().rposition(|seen| seen.board == key.board && seen.hand.covers(key.hand))?;
        Some(Solution::NoMate(Disproof { hand: key.hand, plies: FOR_EVER, loops_to: depth as u16 }))
    })
}
