//! Searches of nodes below the root, for the lab's best-first master, which keeps the top of the tree itself.

use crate::rules::Move;
use crate::search::node_type::NodeType;
use crate::search::ordering::Scope;
use crate::search::prediction::{Basis, Calibration, PredictionInput, ShallowScore};
use crate::search::score::{Score, mated_in};
use crate::search::state::{Search, Searcher};
use crate::split::{Aborted, Best, Game as _, Normal, Window};

pub struct Subtrees<'a> {
    searcher: Searcher<'a>,
    /// The moves that the searcher has made from the root.
    path: Vec<Move>,
}

impl<'a> Subtrees<'a> {
    /// Each node is named by the legal moves that lead to it from the root of `search`.
    pub fn new(search: &'a Search<'a>) -> Self {
        let mut subtrees = Self { searcher: Searcher::new(search, 0, None), path: Vec::new() };
        subtrees.prepare(0);
        subtrees
    }

    /// The node's moves, `first` and then the likely best first; or its score, if the rules settle it.
    pub fn moves(&mut self, path: &[Move], first: Option<Move>) -> Result<Vec<Move>, Score> {
        let ply = self.go_to(path);
        if let Some(score) = (ply > 0).then(|| self.searcher.settled_by_rule(ply)).flatten() {
            return Err(score);
        }
        self.prepare(ply);
        self.searcher.plies[ply].picker.start(Scope::Everything, first);
        let moves: Vec<_> = std::iter::from_fn(|| self.searcher.pick(ply, true)).collect();
        if moves.is_empty() { Err(mated_in(ply)) } else { Ok(moves) }
    }

    pub fn search(&mut self, path: &[Move], depth: i32, window: Window) -> Result<Best<Move>, Aborted> {
        let ply = self.go_to(path);
        if ply == 0 {
            self.searcher.root_moves = self.moves(path, None).unwrap_or_default();
        }
        self.searcher.extension_horizon = ply + 2 * depth as usize;
        let node_type = if window.is_null() { NodeType::Cut } else { NodeType::Pv };
        let score = self.searcher.search(ply, window, depth, node_type)?;
        let mv = match ply {
            0 => self.searcher.worker().line(0).first().copied(),
            _ => self
                .searcher
                .table
                .probe(self.searcher.plies[ply].position.key(), ply)
                .and_then(|entry| entry.mv),
        };
        Ok(Best { score, mv })
    }

    /// The score of a node two plies deeper than a search of `depth` that gave `score`.
    pub fn predict(&self, depth: i32, score: Score) -> Normal {
        let shallow = ShallowScore { score, depth: depth as u8, basis: Basis::LowerBound };
        let input = PredictionInput {
            shallow,
            progress: self.searcher.search.progress,
            node_type: NodeType::Pv,
            index: 0,
        };
        Calibration::shipped().deep_score(&input)
    }

    /// Makes only the moves in which `path` differs from the last one. Returns its ply.
    fn go_to(&mut self, path: &[Move]) -> usize {
        let shared = self.path.iter().zip(path).take_while(|(made, wanted)| made == wanted).count();
        let prepared = self.path.len();
        self.path.truncate(shared);
        for (ply, &mv) in path.iter().enumerate().skip(shared) {
            if ply > shared || ply == prepared {
                self.prepare(ply);
            }
            self.searcher.make(ply, mv, 0);
            self.path.push(mv);
        }
        path.len()
    }

    /// Computes what the node's moves and descendants read of it.
    fn prepare(&mut self, ply: usize) {
        let corrections = self.searcher.prepare_evaluation(ply);
        self.searcher.evaluate_node(ply, None, corrections);
        self.searcher.plies[ply].compute_threats();
    }
}
