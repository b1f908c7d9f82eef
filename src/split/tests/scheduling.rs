//! Who gets which task, on paths that are laid out by hand.

use super::POLICY;
use crate::split::offer::{offer_work, preempt};
use crate::split::speculation::Speculation;
use crate::split::split_point::SplitPoint;
use crate::split::worker::{Frame, Sharing};
use crate::split::*;
use std::sync::Arc;

const MOVES: usize = 5;
/// Every node has the null window above 0, and every prediction this deviation.
const DEVIATION: f32 = 100.0;

type Point = Arc<SplitPoint<usize, ()>>;

/// A worker with a fixed path, which searches nothing.
struct StubGame {
    worker: Worker<usize, ()>,
    /// By ply: the next move, and what the eldest is expected to score.
    path: Vec<(usize, f32)>,
}

impl StubGame {
    /// Each node is its depth, the index of the move being searched, and the expected score of its eldest.
    fn on(policy: Policy, nodes: &[(i32, usize, f32)]) -> Self {
        let mut game = Self { worker: Worker::new(Team::new(policy), 8), path: Vec::new() };
        nodes.iter().for_each(|&node| game.descend(node, Window::above(0)));
        game
    }

    fn descend(&mut self, (depth, index, eldest): (i32, usize, f32), window: Window) {
        let (ply, hints) = (self.path.len(), NodeHints { depth, scouts: false, may_speculate: true });
        let task = Some(Task { mv: index, index, window, best: if index == 0 { -INFINITY } else { -500 } });
        self.worker.frames.push(Frame { ply, hints, task, best_move: None, sharing: Sharing::Private });
        self.path.push((index + 1, eldest));
    }

    /// What a free worker that asks is given.
    fn offer(&mut self) -> Option<(Point, Priority)> {
        self.worker.team.set_idle(None, true);
        offer_work(self);
        self.worker.team.set_idle(None, false);
        self.worker.team.join_best(None, false)
    }

    fn offered_ply(mut self) -> Option<usize> {
        Some(self.offer()?.0.info.ply)
    }
}

impl Game for StubGame {
    type Move = usize;
    type Node = ();

    fn worker(&mut self) -> &mut Worker<usize, ()> {
        &mut self.worker
    }

    fn next_move(&mut self, ply: usize, _best: Score) -> Option<usize> {
        self.path[ply].0 += 1;
        Some(self.path[ply].0 - 1).filter(|&mv| mv < MOVES)
    }

    fn search_move(&mut self, _ply: usize, _task: Task<usize>) -> Result<Option<Score>, Aborted> {
        unreachable!("the stub searches nothing")
    }

    fn predict(&self, ply: usize, index: usize) -> Option<Normal> {
        (index == 0).then_some(Normal { mean: self.path[ply].1, deviation: DEVIATION })
    }

    fn export(&self, _ply: usize) {}

    fn import(&mut self, _ply: usize, _node: &()) {}
}

fn eldest() -> Task<usize> {
    Task { mv: 0, index: 0, window: Window::above(0), best: -INFINITY }
}

#[test]
fn each_order_has_its_own_first_choice_among_speculations() {
    let path = [(9, 0, 150.0), (8, 0, -150.0), (7, 0, -20.0), (6, 0, 80.0)];
    let choices = [Order::Probability, Order::NoDistribution, Order::DepthFirst]
        .map(|order| StubGame::on(Policy { order, ..POLICY }, &path).offered_ply());
    assert_eq!(choices, [Some(1), Some(2), Some(3)]);
}

#[test]
fn certain_work_comes_first_and_ties_go_to_the_left() {
    let path = [(9, 1, 0.0), (8, 2, 0.0), (7, 0, -200.0)];
    assert_eq!(StubGame::on(POLICY, &path).offered_ply(), Some(1));
    assert_eq!(
        StubGame::on(Policy { full_depth: 9, ..POLICY }, &path).offered_ply(),
        Some(0),
        "too small a task"
    );
}

#[test]
fn of_two_open_split_points_with_equal_priority_the_left_one_is_joined() {
    let mut owner = StubGame::on(POLICY, &[(9, 1, 0.0)]);
    assert_eq!(owner.offer().unwrap().0.info.ply, 0);
    owner.descend((8, 1, 0.0), Window::above(-1));
    assert_eq!(owner.offered_ply(), Some(1));
}

#[test]
fn without_speculation_the_younger_brothers_wait() {
    let waiting = Policy { speculates: false, ..POLICY };
    assert_eq!(StubGame::on(waiting, &[(9, 0, -900.0)]).offered_ply(), None);
    assert_eq!(StubGame::on(Policy { eldest_brothers: 2, ..waiting }, &[(9, 1, 0.0)]).offered_ply(), None);
}

#[test]
fn the_end_of_the_eldest_withdraws_its_prediction_all_the_way_down() {
    let (point, priority) = StubGame::on(POLICY, &[(9, 0, 100.0)]).offer().unwrap();
    let far_below = || point.prediction_under(1, 3).probability();
    assert!(!priority.is_certain && (far_below() - 0.16).abs() < 0.01);
    point.report(&eldest(), Some(-10), &[]);
    assert_eq!(far_below(), 1.0);
}

#[test]
fn a_younger_brothers_score_narrows_the_parallel_window_but_not_the_sequential_one() {
    let mut owner = StubGame::on(POLICY, &[]);
    owner.descend((9, 1, 0.0), Window { alpha: 0, beta: 100 });
    let (point, _) = owner.offer().unwrap();
    let (elder, younger) = (point.take_task().unwrap(), point.take_task().unwrap());
    point.report(&younger, Some(40), &[]);
    let sequential_alpha = |index| point.state_of(index).prediction.sequential.alpha;
    assert_eq!(
        [point.window().alpha, sequential_alpha(elder.index), sequential_alpha(younger.index + 1)],
        [40, 0, 40]
    );
}

#[test]
fn certain_work_recalls_the_least_promising_speculation_and_other_work_recalls_none() {
    let mut owner = StubGame::on(POLICY, &[]);
    let speculations = [(9, 0, 100.0), (8, 0, -50.0)].map(|node| {
        let mut other = StubGame::on(POLICY, &[node]);
        Arc::new(Speculation::new(other.offer().unwrap().0, None))
    });
    speculations.iter().for_each(|speculation| owner.worker.team.begin_speculation(speculation.clone()));
    let mut recalled_by = |node| {
        owner.descend(node, Window::above(0));
        preempt(&mut owner);
        speculations.each_ref().map(|speculation| speculation.is_recalled())
    };
    assert_eq!(recalled_by((7, 0, -200.0)), [false, false]);
    assert_eq!(recalled_by((6, 1, 0.0)), [true, false]);
}

#[test]
fn speculation_that_has_become_certain_is_not_recalled() {
    let mut owner = StubGame::on(POLICY, &[(9, 0, 100.0)]);
    let (point, _) = owner.offer().unwrap();
    let speculation = Arc::new(Speculation::new(point.clone(), None));
    owner.worker.team.begin_speculation(speculation.clone());
    point.report(&eldest(), Some(-10), &[]);
    owner.descend((8, 1, 0.0), Window::above(-1));
    preempt(&mut owner);
    assert!(!speculation.is_recalled() && !owner.worker.team.anyone_speculating());
}

#[test]
fn a_move_given_back_is_taken_again_before_its_younger_brothers() {
    let (point, _) = StubGame::on(POLICY, &[(9, 0, 0.0)]).offer().unwrap();
    let take_task = || point.take_task().map(|task| task.index);
    assert_eq!([take_task(), take_task(), take_task()], [Some(1), Some(2), Some(3)]);
    [3, 1].into_iter().for_each(|index| point.give_back(index));
    assert_eq!([take_task(), take_task(), take_task(), take_task()], [Some(1), Some(3), Some(4), None]);
    assert!(!point.has_tasks());
}

#[test]
fn variants_differ_in_what_a_result_does_to_the_brothers() {
    // After a score of 5, then one of 10 that cuts: the next task's alpha, whether a task follows, and the abort.
    for (waiting, expected) in [
        (Waiting::Basic, (0, true, false)),
        (Waiting::Adaptive, (5, false, false)),
        (Waiting::Abort, (5, false, true)),
    ] {
        let mut owner = StubGame::on(Policy { waiting, ..POLICY }, &[]);
        owner.descend((9, 1, 0.0), Window { alpha: 0, beta: 10 });
        let (point, _) = owner.offer().unwrap();
        assert!(!point.report(&point.take_task().unwrap(), Some(5), &[]));
        let next = point.take_task().unwrap();
        let aborts = point.report(&next, Some(10), &[]);
        assert_eq!((next.window.alpha, point.take_task().is_some(), aborts), expected, "{waiting:?}");
    }
}

#[test]
fn speculation_that_will_probably_be_pruned_is_not_offered() {
    let cautious = Policy { least_chance: 0.5, ..POLICY };
    assert_eq!(StubGame::on(POLICY, &[(8, 0, 100.0)]).offered_ply(), Some(0));
    assert_eq!(StubGame::on(cautious, &[(8, 0, 100.0)]).offered_ply(), None);
    assert_eq!(StubGame::on(cautious, &[(8, 0, -100.0)]).offered_ply(), Some(0));
}
