//! An unsolved node of the tree of checks, threats and defences, and how its numbers and its solution follow from its
//! children's.
//!
//! ```text
//!   Attack --no move--> Mate       the attacker mates by checks alone
//!          --check or quiet move--> Defence --pass--> Mate       the quiet move is a threat
//!                                           --reply--> Attack, or Mate once the plies are used up
//! ```
//!
//! Moves are tried a few at a time. Those that are left count as one more child.

use super::estimate::{difficulty, distinct_evasions, refutation};
use super::ordering::Ranked;
use super::results::MATE;
use super::tuning::*;
use crate::mate::outcome::{Disproof, FOR_EVER, Plies, Proof, Solution};
use crate::mate::proof::node::{Context, Node};
use crate::mate::proof::proof_pieces::against_every_evasion;
use crate::mate::table::Key;
use crate::rules::{Hand, Kind, Move};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Does the attacker mate by checks? The proof search answers it.
    Mate,
    Attack,
    Defence,
}

/// How a node follows from its parent.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// `None` for the mate of an attacker's node, and for the threat of a defender's.
    pub mv: Option<Move>,
    pub captured: Option<Kind>,
}

impl Step {
    pub const NO_MOVE: Self = Self { mv: None, captured: None };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Costs {
    pub proof: f32,
    pub disproof: f32,
}

pub struct Vertex {
    pub step: Step,
    pub question: Question,
    pub key: Key,
    pub limit: Plies,
    pub difficulty: f32,
    /// Multiply its numbers, by the rank of its move.
    pub weights: Costs,
    /// Of a mate query; see [`super::prober::Prober::odds_against`].
    pub odds_against: f32,
    pub costs: Costs,
    pub children: Vec<Vertex>,
    /// The moves still to try, the next last. `None` until they are listed, and while a job has them.
    pub untried: Option<Vec<Ranked>>,
    /// The costs of those moves, or of a mate query's next nodes. `None` if there is nothing left to try.
    pub own_costs: Option<Costs>,
    /// Drops that wait until another on their square has lost, whose proof then makes theirs cheap.
    pub queued: Vec<Ranked>,
    /// Moves tried, or a mate query's nodes.
    pub spent: u64,
    /// The answer that last beat one of the children.
    pub killer: Option<Move>,
    /// The job that is working on this very node.
    pub job: Option<u64>,
    /// The jobs at or below it, and whether it has room for another.
    pub jobs: u32,
    pub has_work: bool,
    /// The memory of its subtree, in bytes.
    pub size: usize,
    /// The solution if every move loses, from those that have so far.
    losses: Disproof,
}

impl Vertex {
    pub fn new(step: Step, question: Question, node: &Node, context: &Context, limit: Plies) -> Self {
        let (key, position) = (node.key(context), &node.position);
        let (hand, plies) = match question {
            Question::Defence if position.in_check() => (against_every_evasion(position, Hand::EMPTY), 0),
            // A kind that the defender lacks would give it new moves.
            Question::Defence => {
                let lacking =
                    Kind::IN_HAND.into_iter().filter(|&kind| !position.hand(!context.attacker).has(kind));
                (lacking.fold(Hand::EMPTY, |hand, kind| hand.with_count_from(key.hand, kind)), 0)
            }
            _ => (key.hand, FOR_EVER),
        };
        let difficulty = difficulty(position, context.attacker);
        let (proof, disproof) = match question {
            Question::Mate => (OPEN_QUERY_PROOF, QUERY_DISPROOF),
            Question::Attack => (1.0, refutation(limit)),
            Question::Defence if position.in_check() => {
                (CHECK_PROOF + PROOF_PER_EVASION * distinct_evasions(position), refutation(limit - 1))
            }
            Question::Defence => (THREAT_PROOF, refutation(limit - 1)),
        };
        let costs = Costs { proof: proof * difficulty, disproof: disproof / difficulty };
        Self {
            step,
            question,
            key,
            limit,
            difficulty,
            weights: Costs { proof: 1.0, disproof: 1.0 },
            odds_against: 1.0,
            costs,
            children: Vec::new(),
            untried: None,
            own_costs: Some(costs),
            queued: Vec::new(),
            spent: 0,
            killer: None,
            job: None,
            jobs: 0,
            has_work: true,
            size: size_of::<Self>(),
            losses: Disproof::absolute(hand, plies),
        }
    }

    /// Takes in a child's solution. Returns this node's, if that move wins.
    pub fn absorb(&mut self, step: Step, solution: Solution) -> Option<Solution> {
        let longer = |plies: Plies| match step.mv {
            Some(_) if plies != FOR_EVER => plies + 1,
            _ => FOR_EVER,
        };
        match (self.question == Question::Attack, solution) {
            (true, Solution::Mate(Proof { hand, plies })) => {
                let hand = step.captured.into_iter().fold(hand, Hand::minus);
                let hand = step.mv.and_then(Move::dropped).into_iter().fold(hand, Hand::plus);
                return Some(Solution::Mate(Proof { hand, plies: step.mv.map_or(MATE, |_| plies + 1) }));
            }
            (false, Solution::NoMate(disproof)) => {
                let plies = longer(disproof.plies);
                return Some(Solution::NoMate(Disproof { hand: self.key.hand, plies, ..disproof }));
            }
            (true, Solution::NoMate(disproof)) => {
                self.losses.plies = self.losses.plies.min(longer(disproof.plies));
                self.losses.loops_to = self.losses.loops_to.min(disproof.loops_to);
            }
            (false, Solution::Mate(proof)) => {
                self.losses.hand = self.losses.hand.union(proof.hand);
                self.losses.plies = self.losses.plies.max(proof.plies + 1);
            }
        }
        None
    }

    /// Works its numbers out again. Returns its solution if no move is left.
    pub fn update(&mut self) -> Option<Solution> {
        if self.job.is_none() {
            self.release_queued();
            self.price_own_work();
        }
        if self.children.is_empty() && self.own_costs.is_none() {
            let Disproof { hand, plies, .. } = self.losses;
            let attacks = self.question == Question::Attack;
            return Some(if attacks {
                Solution::NoMate(self.losses)
            } else {
                Solution::Mate(Proof { hand, plies })
            });
        }
        let all = || self.children.iter().map(|child| child.costs).chain(self.own_costs);
        let (proofs, disproofs) = (all().map(|costs| costs.proof), all().map(|costs| costs.disproof));
        let (proof, disproof) = match self.question {
            Question::Defence => (proofs.sum(), disproofs.fold(f32::MAX, f32::min)),
            _ => (proofs.fold(f32::MAX, f32::min) + MOVE_PROOF * self.difficulty, disproofs.sum()),
        };
        self.costs = Costs { proof: proof * self.weights.proof, disproof: disproof * self.weights.disproof };
        self.count_below();
        None
    }

    pub fn count_below(&mut self) {
        let moves = self.untried.as_ref().map_or(0, Vec::capacity) + self.queued.capacity();
        self.jobs = self.job.is_some().into();
        self.has_work = self.job.is_none() && self.own_costs.is_some();
        self.size = size_of::<Self>() * (1 + self.children.capacity() - self.children.len())
            + moves * size_of::<Ranked>();
        for child in &self.children {
            self.jobs += child.jobs;
            self.has_work |= child.has_work;
            self.size += child.size;
        }
    }

    /// Forgets the moves that it has tried, and keeps its numbers. What was solved below it is in the table.
    pub fn collapse(&mut self) {
        if self.question != Question::Mate {
            (self.children, self.untried, self.queued, self.spent) = (Vec::new(), None, Vec::new(), 0);
            self.own_costs = Some(Costs {
                proof: self.costs.proof / self.weights.proof,
                disproof: self.costs.disproof / self.weights.disproof,
            });
            self.count_below();
        }
    }

    fn release_queued(&mut self) {
        let (Some(untried), children) = (&mut self.untried, &self.children) else { return };
        let is_free = |&mut (_, mv): &mut Ranked| !children.iter().any(|child| child.drops_on_square_of(mv));
        let first = untried.len();
        untried.extend(self.queued.extract_if(.., is_free));
        untried[first..].reverse();
    }

    pub fn drops_on_square_of(&self, mv: Move) -> bool {
        self.step.mv.is_some_and(|own| own.is_drop() && own.to() == mv.to())
    }

    fn price_own_work(&mut self) {
        let (difficulty, spent) = (self.difficulty, self.spent.max(1) as f32);
        self.own_costs = match (self.question, &self.untried) {
            (Question::Mate, _) => {
                let (rounds, odds) = (spent / FIRST_QUERY_NODES as f32, self.odds_against.clamp(0.01, 100.0));
                Some(Costs {
                    proof: OPEN_QUERY_PROOF
                        * difficulty
                        * rounds.powf(QUERY_PROOF_GROWTH)
                        * odds.powf(ODDS_IN_PROOF),
                    disproof: OPEN_QUERY_DISPROOF * rounds.powf(QUERY_DISPROOF_GROWTH)
                        / odds.powf(ODDS_IN_DISPROOF)
                        / difficulty,
                })
            }
            (_, None) => self.own_costs,
            (Question::Attack, Some(untried)) => untried.last().map(|&(rank, _)| Costs {
                proof: UNTRIED_ATTACK_PROOF * difficulty * (f32::from(rank) / RANK_PER_DOUBLING).exp2(),
                disproof: untried.len() as f32 * (QUERY_DISPROOF + THREAT_SHARE * refutation(self.limit - 2))
                    / difficulty,
            }),
            (Question::Defence, Some(untried)) => untried.last().map(|_| {
                let unlikeliness = 1.0 + spent / DEFENCES_PER_HALVING;
                let weight =
                    if self.limit == 0 { UNTRIED_LAST_DEFENCES_DISPROOF } else { UNTRIED_DEFENCES_DISPROOF };
                let disproof = weight * refutation(self.limit - 1) / difficulty;
                Costs {
                    proof: UNTRIED_DEFENCES_PROOF * difficulty / unlikeliness,
                    disproof: disproof * (unlikeliness + self.children.len() as f32),
                }
            }),
        };
    }
}
