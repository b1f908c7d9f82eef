//! The line that is shown: the shortest attack against the longest defence.
//!
//! A pass goes down the defence that looks longest, and on the way back asks at each attacking move for a shorter
//! brinkmate. The line is proved shortest when every such question is disproved.

use super::checker::Plan;
use super::proof::ordering;
use super::proof::results::{MATE, after};
use super::search::Search;
use crate::mate::outcome::{Plies, Proof, Solution};
use crate::mate::proof::node::Node;
use crate::mate::solver::Interrupted;
use crate::mate::table::Key;
use crate::rules::Move;
use rustc_hash::FxHashMap;

/// A question below the first move gets this fraction of the effort.
const INNER_SHARE: u64 = 4;

#[derive(Clone, Debug)]
pub struct Line {
    pub moves: Vec<Move>,
    /// The number of moves, or [`MATE`]. No defence lasts longer.
    pub plies: Plies,
    pub is_shortest: bool,
}

impl Line {
    fn preceded_by(mut self, mv: Move) -> Self {
        self.moves.insert(0, mv);
        Self { plies: self.plies + 1, ..self }
    }
}

pub struct Pass<'p, 's, 'a> {
    search: &'p mut Search<'s, 'a>,
    /// The nodes for one question.
    effort: u64,
    settled: FxHashMap<Key, Line>,
}

impl<'p, 's, 'a> Pass<'p, 's, 'a> {
    pub fn new(search: &'p mut Search<'s, 'a>, effort: u64) -> Self {
        Self { search, effort, settled: FxHashMap::default() }
    }

    /// `node` must have a brinkmate within `bound`.
    pub fn line(&mut self, node: &Node, bound: Plies) -> Result<Line, Interrupted> {
        if node.attacks(&self.search.results.context) {
            self.attack(node, bound, MATE, self.effort)
        } else {
            self.defence(node, bound)
        }
    }

    /// The defender has another line of `floor` plies, so it ends once the length is down to that.
    fn attack(
        &mut self,
        node: &Node,
        mut bound: Plies,
        floor: Plies,
        effort: u64,
    ) -> Result<Line, Interrupted> {
        let key = node.key(&self.search.results.context);
        if let Some(line) = self.settled.get(&key).filter(|line| line.plies <= bound) {
            return Ok(line.clone());
        }
        loop {
            let (Plan::Play(mv), plies) = self.search.proof(node, bound)?.ok_or(Interrupted)? else {
                return Ok(Line { moves: Vec::new(), plies: MATE, is_shortest: true });
            };
            let mut line = self.defence(&after(node, Some(mv)), plies - 1)?.preceded_by(mv);
            self.record(node, line.plies);
            if line.plies <= floor {
                return Ok(Line { is_shortest: false, ..line });
            }
            // A line that ends on a check is a mate, which is then found at once.
            let is_mate = line.plies == 1 && node.position.after(mv).in_check();
            match self.search.ask(node, line.plies - 2, if is_mate { u64::MAX } else { effort })? {
                Some(Solution::Mate(proof)) => bound = proof.plies,
                other => {
                    line.is_shortest &= other.is_some();
                    self.settled.insert(key, line.clone());
                    return Ok(line);
                }
            }
        }
    }

    fn defence(&mut self, node: &Node, bound: Plies) -> Result<Line, Interrupted> {
        let (mut longest, effort) =
            (Line { moves: Vec::new(), plies: 0, is_shortest: true }, self.effort / INNER_SHARE);
        if bound == 0 {
            return Ok(longest);
        }
        let mut defences = Vec::new();
        for (_, mv) in ordering::defences(&node.position, None, [None; 2]).into_iter().rev() {
            self.search.prober.count_node()?;
            let recorded = self.search.recorded_length(&after(node, Some(mv)));
            defences.push((recorded.unwrap_or(bound).min(bound - 1), mv));
        }
        defences.sort_by_key(|&(plies, _)| -plies);
        for (plies, mv) in defences {
            let (next, floor) = (after(node, Some(mv)), longest.plies - 1);
            if plies <= floor || matches!(self.search.ask(&next, floor, effort)?, Some(Solution::Mate(_))) {
                continue;
            }
            let line = self.attack(&next, plies, floor, effort)?;
            if line.plies > floor {
                longest = line.preceded_by(mv);
            }
        }
        self.record(node, longest.plies);
        Ok(longest)
    }

    fn record(&self, node: &Node, plies: Plies) {
        let key = node.key(&self.search.results.context);
        self.search.results.store(key, Solution::Mate(Proof { hand: key.hand, plies }));
    }
}
