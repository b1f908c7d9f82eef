//! The step simulation on a shogi position, with the engine's search at the leaves.

use super::steps::{Searchable, count_steps};
use crate::lab::best_first::{Master, NodeResult, NormalModel, Subtree, Tree};
use crate::rules::{Game, Move};
use crate::search::{Plan, Standalone, Subtrees};
use crate::split::{Normal, Order, Score};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Shape {
    pub depth: i32,
    /// A node with at most this many plies left is a task.
    pub task_depth: i32,
    /// The master opens no more moves of a node than this.
    pub width: usize,
}

/// The steps that the last position of `game` takes, and its result. All tasks share the table of `standalone`.
pub fn simulate(
    standalone: &mut Standalone,
    game: &Game,
    shape: Shape,
    order: Order,
    processes: usize,
) -> (u64, NodeResult<Move>) {
    let search = standalone.search(game, Plan::serial(game.position().legal_moves(), shape.depth as u32));
    let (subtrees, width) = (Subtrees::new(&search), shape.width);
    let mut top =
        Top { subtrees, width, origins: vec![None], numbers: FxHashMap::default(), path: Vec::new() };
    let mut master = Master::new(&mut top, 0, shape.depth, shape.task_depth, NormalModel::root(order));
    let steps = count_steps(&mut master, processes);
    (steps, master.result().expect("the simulation ends with the root"))
}

/// A node is a number for its path. The root is 0.
struct Top<'a> {
    subtrees: Subtrees<'a>,
    width: usize,
    /// By number: the parent and the move from it.
    origins: Vec<Option<(u32, Move)>>,
    numbers: FxHashMap<(u32, Move), u32>,
    path: Vec<Move>,
}

impl Top<'_> {
    fn trace(&mut self, node: u32) {
        let origins =
            std::iter::successors(self.origins[node as usize], |origin| self.origins[origin.0 as usize]);
        self.path.clear();
        self.path.extend(origins.map(|origin| origin.1));
        self.path.reverse();
    }

    fn number(&mut self, parent: u32, mv: Move) -> u32 {
        *self.numbers.entry((parent, mv)).or_insert_with(|| {
            self.origins.push(Some((parent, mv)));
            self.origins.len() as u32 - 1
        })
    }
}

impl Tree for Top<'_> {
    type Node = u32;
    type Move = Move;

    fn widest(&self) -> usize {
        self.width
    }

    fn key(&self, node: u32) -> u64 {
        node.into()
    }

    fn children(&mut self, node: u32, first: Option<Move>) -> Result<Vec<(Move, u32)>, Score> {
        self.trace(node);
        let moves = self.subtrees.moves(&self.path, first)?;
        Ok(moves.into_iter().take(self.width).map(|mv| (mv, self.number(node, mv))).collect())
    }

    fn predict(&self, _: u32, shallow: (i32, Score)) -> Normal {
        self.subtrees.predict(shallow.0, shallow.1)
    }
}

impl Searchable for Top<'_> {
    fn search(&mut self, task: &Subtree<u32>) -> NodeResult<Move> {
        self.trace(task.node);
        let best = self
            .subtrees
            .search(&self.path, task.depth, task.window)
            .expect("nothing stops a search that has no limit");
        NodeResult { score: best.score, mv: best.mv }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::Evaluation;
    use crate::search;

    fn run(sfen: &str, order: Order, processes: usize) -> (u64, NodeResult<Move>) {
        let mut standalone = Standalone::new(Evaluation { network: None, scale: 16 }, 1).unwrap();
        let shape = Shape { depth: 4, task_depth: 1, width: 600 };
        simulate(&mut standalone, &Game::new(sfen.parse().unwrap(), 1), shape, order, processes)
    }

    #[test]
    fn any_number_of_processes_finds_a_mate_in_three_and_more_take_fewer_steps() {
        let sfen = "3sks3/9/4S4/9/9/8B/9/9/4K4 b S 1";
        let [alone, together] = [1, 64].map(|processes| run(sfen, Order::Probability, processes));
        assert_eq!(
            [alone.1.score, together.1.score].map(search::Outcome::of_stored),
            [search::Outcome::WinIn(3); 2]
        );
        assert!(together.0 < alone.0);
        assert_eq!(run(sfen, Order::DepthFirst, 1), alone);
    }
}
