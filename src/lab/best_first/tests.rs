use super::*;
use crate::rules::scramble;
use crate::split::{INFINITY, Order};
use crate::split::{Normal, Score};

const ORDERS: [Order; 3] = [Order::Probability, Order::NoDistribution, Order::DepthFirst];

/// Up to four moves a node, in no order, and now and then none.
struct RandomTree;

fn value(node: u64) -> Score {
    (node >> 32) as Score % 50
}

fn minimax(node: u64, depth: i32) -> Score {
    match RandomTree.children(node, None) {
        Ok(children) if depth > 0 => children.iter().map(|child| -minimax(child.1, depth - 1)).max().unwrap(),
        _ => value(node),
    }
}

impl Tree for RandomTree {
    type Node = u64;
    type Move = u64;

    fn widest(&self) -> usize {
        4
    }

    fn key(&self, node: u64) -> u64 {
        node
    }

    fn children(&mut self, node: u64, first: Option<u64>) -> Result<Vec<(u64, u64)>, Score> {
        let mut children: Vec<_> = (0..=node % 4).map(|mv| (mv, scramble(node ^ mv))).collect();
        children.sort_by_key(|child| Some(child.0) != first);
        if node.is_multiple_of(23) { Err(value(node)) } else { Ok(children) }
    }

    fn predict(&self, _: u64, shallow: (i32, Score)) -> Normal {
        Normal { mean: shallow.1 as f32, deviation: 20.0 }
    }
}

/// Says no more than the window asks for, as a real search may.
fn search(task: &Subtree<u64>) -> NodeResult<u64> {
    assert!(task.window.alpha < task.window.beta && task.depth <= 1);
    NodeResult { score: minimax(task.node, task.depth).clamp(task.window.alpha, task.window.beta), mv: None }
}

/// Each task takes up to `delay` rounds longer. Returns the result and all the tasks, in their order.
fn run(root: u64, order: Order, processes: usize, delay: u64) -> (NodeResult<u64>, Vec<(u64, i32)>) {
    let mut tree = RandomTree;
    let mut master = Master::new(&mut tree, root, 7, 1, NormalModel::root(order));
    let mut tasks: Vec<(Subtree<u64>, u64)> = Vec::new();
    for round in 0..100_000 {
        if let Some(result) = master.result() {
            return (result, tasks.iter().map(|(task, _)| (task.node, task.depth)).collect());
        }
        let assigned = master.assign(processes);
        assert!(assigned.len() <= processes);
        tasks.extend(assigned.into_iter().map(|task| (task, round + scramble(task.node) % (delay + 1))));
        master.enter(|task_id| (tasks[task_id].1 <= round).then(|| search(&tasks[task_id].0)));
    }
    panic!("the search does not end");
}

#[test]
fn any_order_number_of_processes_and_delay_finds_the_minimax_value_and_a_move_that_has_it() {
    for root in (1..40).map(scramble) {
        let expected = minimax(root, 7);
        for (order, (processes, delay)) in ORDERS.iter().flat_map(|&order| {
            [(1, 0), (3, 0), (3, 4), (40, 0), (40, 2), (5000, 0)].map(|setting| (order, setting))
        }) {
            let (NodeResult { score, mv }, _) = run(root, order, processes, delay);
            assert_eq!(score, expected, "{order:?} with {processes} processes");
            assert_eq!(mv.map(|mv| -minimax(scramble(root ^ mv), 6)).unwrap_or(value(root)), expected);
        }
    }
}

#[test]
fn one_process_is_given_the_same_tasks_under_every_order() {
    for root in (1..20).map(scramble) {
        let [first, second, third] = ORDERS.map(|order| run(root, order, 1, 0).1);
        assert!(first == second && first == third);
    }
}

/// Two plies of two moves each. A node is its path, after a leading 1, and the eldest is predicted to score 0.
struct TwoPlyTree;

impl Tree for TwoPlyTree {
    type Node = u64;
    type Move = u64;

    fn widest(&self) -> usize {
        2
    }

    fn key(&self, node: u64) -> u64 {
        node
    }

    fn children(&mut self, node: u64, _: Option<u64>) -> Result<Vec<(u64, u64)>, Score> {
        Ok(vec![(0, 10 * node), (1, 10 * node + 1)])
    }

    fn predict(&self, _: u64, _: (i32, Score)) -> Normal {
        Normal { mean: 0.0, deviation: 100.0 }
    }
}

#[test]
fn a_node_waits_for_its_shallow_search_and_then_the_minimal_tree_goes_first() {
    let mut tree = TwoPlyTree;
    let mut master = Master::new(&mut tree, 1, 2, 0, NormalModel::root(Order::Probability));
    let nodes = |tasks: Vec<Subtree<u64>>| tasks.iter().map(|task| task.node).collect::<Vec<_>>();
    assert_eq!(nodes(master.assign(9)), [1]);
    master.enter(|_| Some(NodeResult { score: 0, mv: None }));
    assert_eq!(nodes(master.assign(9)), [10, 11]);
    master.enter(|_| Some(NodeResult { score: 0, mv: None }));
    assert_eq!(nodes(master.assign(3)), [100, 101, 110]);
    // The second move's first reply refutes it, so that its other reply is never handed out.
    master.enter(|task_id| Some(NodeResult { score: [5, 7, -9][task_id - 3], mv: None }));
    assert_eq!(master.result(), Some(NodeResult { score: 5, mv: Some(0) }));
    assert!(master.assign(9).is_empty());
}

#[test]
fn a_task_has_the_window_that_finished_brothers_have_narrowed() {
    let mut tree = TwoPlyTree;
    let mut master = Master::new(&mut tree, 1, 1, 0, NormalModel::root(Order::Probability));
    for _shallow_then_eldest in 0..2 {
        assert_eq!(master.assign(1)[0].window, Window::FULL);
        master.enter(|_| Some(NodeResult { score: -30, mv: None }));
    }
    assert_eq!(master.assign(1)[0].window, Window { alpha: -INFINITY, beta: -30 });
}
