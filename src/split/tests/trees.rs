//! Plain alpha-beta on seeded artificial trees, where the right value is known.

use super::POLICY;
use crate::rules::scramble;
use crate::split::*;
use std::sync::Arc;

const DEPTH: usize = 7;

/// Every variant under every order, with and without speculation.
fn policies() -> impl Iterator<Item = Policy> {
    let variants = [Waiting::Basic, Waiting::Adaptive, Waiting::Abort];
    let orders = [Order::Probability, Order::NoDistribution, Order::DepthFirst];
    let pairs = variants.into_iter().flat_map(move |waiting| orders.map(|order| (waiting, order)));
    pairs.flat_map(|(waiting, order)| {
        [false, true].map(|speculates| Policy { waiting, order, speculates, ..POLICY })
    })
}

/// A node is a random number and a value; each move changes both.
#[derive(Clone, Copy)]
struct Node {
    seed: u64,
    value: Score,
}

impl Node {
    fn moves(self) -> u64 {
        1 + self.seed % 7
    }

    fn after(self, mv: u64) -> Self {
        let seed = scramble(self.seed ^ mv);
        Self { seed, value: -(self.value + (seed >> 40) as Score % 100 - 8 * mv as Score) }
    }
}

fn alpha_beta(node: Node, depth: usize, mut window: Window, nodes: &mut u64) -> Score {
    *nodes += 1;
    if depth == 0 {
        return node.value;
    }
    let mut best = -INFINITY;
    for mv in 0..node.moves() {
        best = best.max(-alpha_beta(node.after(mv), depth - 1, window.flipped(), nodes));
        window.alpha = window.alpha.max(best);
        if best >= window.beta {
            break;
        }
    }
    best
}

struct Tree {
    worker: Worker<u64, Node>,
    /// Each node of the path with its next move.
    path: [(Node, u64); DEPTH + 1],
    nodes: u64,
    stop_after: u64,
}

impl Tree {
    fn new(team: &Arc<Team<u64, Node>>, root: Node, stop_after: u64) -> Self {
        Self {
            worker: Worker::new(team.clone(), DEPTH + 1),
            path: [(root, 0); DEPTH + 1],
            nodes: 0,
            stop_after,
        }
    }

    fn search(&mut self, ply: usize, window: Window) -> Result<Score, Aborted> {
        self.nodes += 1;
        if self.nodes == self.stop_after {
            self.worker.team().stop();
        }
        // Giving way mixes the workers' steps even on one core.
        if self.nodes.is_multiple_of(64) {
            std::thread::yield_now();
        }
        poll(self)?;
        if ply == DEPTH {
            return Ok(self.path[ply].0.value);
        }
        let hints = NodeHints { depth: (DEPTH - ply) as i32, scouts: false, may_speculate: true };
        Ok(search_children(self, ply, window, hints)?.score)
    }
}

impl Game for Tree {
    type Move = u64;
    type Node = Node;

    fn worker(&mut self) -> &mut Worker<u64, Node> {
        &mut self.worker
    }

    fn next_move(&mut self, ply: usize, _best: Score) -> Option<u64> {
        let (node, next) = &mut self.path[ply];
        *next += 1;
        (*next <= node.moves()).then(|| *next - 1)
    }

    fn search_move(&mut self, ply: usize, task: Task<u64>) -> Result<Option<Score>, Aborted> {
        assert_eq!(task.index as u64, task.mv, "the brothers are numbered in the owner's order");
        self.path[ply + 1] = (self.path[ply].0.after(task.mv), 0);
        Ok(Some(-self.search(ply + 1, task.window.flipped())?))
    }

    fn takes_batches(&self, ply: usize) -> bool {
        ply % 2 == 1
    }

    /// Two moves at most, so that some are given back.
    fn search_batch(&mut self, ply: usize, batch: &[Task<u64>]) -> Result<Vec<Option<Score>>, Aborted> {
        let mut scores = vec![self.search_move(ply, batch[0])?];
        if batch.len() > 1 && scores[0] <= Some(batch[0].window.alpha) {
            self.worker.set_line(ply + 1, &[]);
            scores.push(self.search_move(ply, batch[1])?);
        }
        Ok(scores)
    }

    fn predict(&self, ply: usize, index: usize) -> Option<Normal> {
        (index == 0).then_some(Normal { mean: self.path[ply].0.value as f32, deviation: 40.0 })
    }

    fn export(&self, ply: usize) -> Node {
        self.path[ply].0
    }

    fn import(&mut self, ply: usize, node: &Node) {
        self.path[ply].0 = *node;
    }
}

struct Run {
    score: Result<Score, Aborted>,
    line: Vec<u64>,
    nodes: u64,
    helpers_nodes: u64,
}

fn run(root: Node, policy: Policy, workers: usize, stop_after: u64) -> Run {
    let team = Team::new(policy);
    std::thread::scope(|scope| {
        let helper = || {
            let mut tree = Tree::new(&team, root, stop_after);
            serve(&mut tree, || {});
            tree.nodes
        };
        let helpers: Vec<_> = (1..workers).map(|_| scope.spawn(helper)).collect();
        while workers > 1 && !team.anyone_idle() {
            std::thread::yield_now();
        }
        let mut tree = Tree::new(&team, root, stop_after);
        let score = tree.search(0, Window::FULL);
        team.stop();
        let helpers_nodes: u64 = helpers.into_iter().map(|helper| helper.join().unwrap()).sum();
        Run { score, line: tree.worker.line(0).to_vec(), nodes: tree.nodes + helpers_nodes, helpers_nodes }
    })
}

fn trees() -> impl Iterator<Item = (Node, Score, u64)> {
    (0..12).map(|seed| {
        let (root, mut nodes) = (Node { seed: scramble(seed), value: 0 }, 0);
        (root, alpha_beta(root, DEPTH, Window::FULL, &mut nodes), nodes)
    })
}

#[test]
fn one_worker_visits_exactly_the_serial_tree() {
    for (root, value, nodes) in trees() {
        for policy in policies() {
            let run = run(root, policy, 1, u64::MAX);
            assert_eq!((run.score, run.nodes), (Ok(value), nodes));
        }
    }
}

#[test]
fn any_number_of_workers_finds_the_serial_value_and_a_line_that_leads_to_it() {
    for policy in policies() {
        let mut helpers_nodes = 0;
        for (root, value, _) in trees() {
            for (workers, eldest_brothers) in [(2, 1), (2, 2), (8, 1), (32, 1)] {
                let run = run(root, Policy { eldest_brothers, ..policy }, workers, u64::MAX);
                assert_eq!(run.score, Ok(value), "{policy:?} with {workers} workers");
                assert_eq!(-run.line.iter().fold(root, |node, &mv| node.after(mv)).value, value);
                helpers_nodes += run.helpers_nodes;
            }
        }
        assert!(helpers_nodes > 0, "nothing was shared under {policy:?}");
    }
}

#[test]
fn nothing_splits_below_the_least_depth_or_before_the_eldest_brothers() {
    for (root, _, nodes) in trees() {
        let shallow = Policy { min_depth: DEPTH as i32 + 1, ..POLICY };
        let waiting = Policy { eldest_brothers: 7, speculates: false, ..POLICY };
        assert_eq!([shallow, waiting].map(|policy| run(root, policy, 4, u64::MAX).nodes), [nodes; 2]);
    }
}

#[test]
fn a_stopped_search_gives_the_right_value_or_none() {
    let mut aborted = 0;
    for (root, value, nodes) in trees() {
        for policy in policies() {
            let score = run(root, policy, 4, 1 + nodes / 8).score;
            assert!(score.is_err() || score == Ok(value));
            aborted += usize::from(score.is_err());
        }
    }
    assert!(aborted > 0);
}
