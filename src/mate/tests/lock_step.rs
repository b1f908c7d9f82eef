//! The published rules of AOHPAS and AAA-Search, with the workers stepped in turn on one thread.

use super::*;
use crate::mate::outcome::{Outcome, Solution};
use crate::mate::proof::frame::PhiDelta;
use crate::mate::proof::node::Edge;
use crate::mate::schedulers::follower::Follower;
use crate::mate::schedulers::leader::Leader;
use crate::mate::schedulers::schedule::{Claim, NodeVisit, PathNode, Schedule};
use std::collections::HashSet;

/// OR and AND nodes in turn, visited at times 10, 20, 30, ...
fn path(length: usize, last_proof: u64) -> Schedule {
    let path_node = |depth: usize| PathNode {
        visit: 10 * (depth as u64 + 1),
        attacks: depth.is_multiple_of(2),
        thresholds: PhiDelta::UNLIMITED,
        edge: None,
        runner_up_ratio: None,
        claim: Claim::Free,
        taken: Vec::new(),
    };
    Schedule { path: (0..length).map(path_node).collect(), last_proof, ..Schedule::default() }
}

fn assignments(mut schedule: Schedule, scheduler: Scheduler) -> Vec<usize> {
    std::iter::from_fn(|| schedule.assign_whole_node(scheduler)).map(|site| site.depth).collect()
}

#[test]
fn aohpas_hands_out_the_or_nodes_shallowest_first_and_nothing_else() {
    assert_eq!(assignments(path(7, 100), Scheduler::Aohpas), [0, 2, 4, 6]);
}

#[test]
fn aaa_then_hands_out_the_eligible_and_nodes_deepest_first() {
    assert_eq!(assignments(path(7, 100), Scheduler::Aaa), [0, 2, 4, 6, 5, 3, 1]);
    assert_eq!(assignments(path(7, 45), Scheduler::Aaa), [0, 2, 4, 6, 3, 1]);
    assert_eq!(assignments(path(7, 0), Scheduler::Aaa), [0, 2, 4, 6]);
}

#[test]
fn a_tuned_follower_takes_the_node_whose_next_move_ranks_best() {
    let choice = |ratios: [u64; 4], last_proof, scheduler| {
        let mut schedule = path(4, last_proof);
        schedule.path.iter_mut().zip(ratios).for_each(|(node, ratio)| node.runner_up_ratio = Some(ratio));
        schedule.most_promising(scheduler, 0).map(|site| site.depth)
    };
    assert_eq!(choice([300, 100, 200, 150], 100, Scheduler::Aaa), Some(1));
    assert_eq!(choice([300, 100, 200, 150], 0, Scheduler::Aaa), Some(2));
    assert_eq!(choice([300, 100, 200, 150], 100, Scheduler::Aohpas), Some(2));
    assert_eq!(choice([9999; 4], 100, Scheduler::Aaa), None);
}

#[test]
fn the_shallowest_cut_wins_and_a_stale_one_is_ignored() {
    let mut schedule = path(5, 0);
    for (depth, visit) in [(4, 50), (2, 30), (3, 40), (0, 99)] {
        schedule.report_cut(NodeVisit { depth, visit });
    }
    assert_eq!(schedule.cut, Some(NodeVisit { depth: 2, visit: 30 }));
}

/// One follower's turn.
struct Turn<'a> {
    before: Option<(usize, Edge)>,
    after: Option<(usize, Edge)>,
    /// The leader's path before the turn and after it.
    path: &'a [PathNode],
    schedule: &'a Schedule,
    /// Where the other followers are.
    others: Vec<(usize, Edge)>,
    /// The visit that the follower's earlier place belongs to has ended.
    leader_left: bool,
    follower: &'a Follower<'a>,
}

/// Solves `position` one step a worker at a time, and returns the verdict and the rounds taken.
fn run(method: Method, position: &Position, mut observe: impl FnMut(&Turn)) -> (bool, usize) {
    let (arena, table_state) = (Arena::new(16).unwrap(), TableState::default());
    let shared = SharedState::new(arena.words(), &table_state, method);
    let mut leader = Leader::new(&shared);
    let mut followers: Vec<_> =
        (1..method.workers).map(|number| (Follower::new(&shared, number), 0)).collect();
    leader.begin(&problem(position).query());
    leader.open_to_followers();
    for round in 1.. {
        let cut = shared.schedule().cut;
        if let Some(Outcome::Solved(solution)) = leader.advance(1) {
            return (matches!(solution, Solution::Mate(_)), round);
        }
        if let Some(cut) = cut.filter(|&cut| shared.schedule().path_node(cut).is_some()) {
            assert_eq!(
                leader.worker.path().len(),
                cut.depth + 1,
                "the leader abandons all search below a cut"
            );
        }
        shared.table.note_filled(std::mem::take(&mut leader.worker.filled));
        if shared.table.needs_room() {
            shared.table.make_room(|| Ok::<_, ()>(())).unwrap();
        }
        for index in 0..followers.len() {
            let (path, before) = (shared.schedule().path.clone(), followers[index].0.place());
            let is_current = |(follower, visit): &(Follower, u64)| {
                follower
                    .place()
                    .filter(|place| path.get(place.0).is_some_and(|path_node| path_node.visit == *visit))
            };
            let leader_left = before.is_some() && is_current(&followers[index]).is_none();
            let others = followers
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != index)
                .filter_map(|(_, other)| is_current(other))
                .collect();
            let (follower, visit) = &mut followers[index];
            if !shared.table.needs_room() {
                follower.advance(0);
                *visit = follower.visit();
                observe(&Turn {
                    before,
                    after: follower.place(),
                    path: &path,
                    schedule: &shared.schedule(),
                    others,
                    leader_left,
                    follower,
                });
                follower.advance(1);
                *visit = follower.visit();
            }
        }
    }
    unreachable!()
}

fn problems() -> impl Iterator<Item = Position> {
    game_positions().filter(|(_, length)| *length == Some(9)).map(|(position, _)| position).take(8)
}

/// Runs every problem on both cores, and returns how often `observe` found its situation.
fn count(
    scheduler: Scheduler,
    style: Style,
    workers: usize,
    mut observe: impl FnMut(&Turn) -> bool,
) -> usize {
    let mut seen = 0;
    for (position, core) in
        problems().flat_map(|position| [Core::DfPn, Core::Pds].map(|core| (position.clone(), core)))
    {
        assert!(
            run(Method { core, scheduler, style, workers }, &position, |turn| seen +=
                usize::from(observe(turn)))
            .0
        );
    }
    seen
}

impl Turn<'_> {
    /// The depth of the node that the follower has just taken.
    fn new_node(&self) -> Option<usize> {
        self.after
            .map(|place| place.0)
            .filter(|&depth| self.leader_left || self.before.is_none_or(|place| place.0 != depth))
    }

    fn free_or_node_above(&self, depth: usize) -> bool {
        self.schedule
            .path
            .iter()
            .take(depth)
            .any(|path_node| path_node.attacks && path_node.claim == Claim::Free)
    }
}

#[test]
fn a_follower_takes_the_shallowest_free_or_node_and_has_it_to_itself() {
    let taken = count(Scheduler::Aohpas, Style::Published, 4, |turn| {
        let Some(depth) = turn.new_node() else { return false };
        assert!(turn.path[depth].attacks && !turn.free_or_node_above(depth));
        assert!(turn.others.iter().all(|place| place.0 != depth));
        true
    });
    assert!(taken > 100);
}

#[test]
fn a_follower_starts_from_the_far_end() {
    let with_a_choice = count(Scheduler::Aaa, Style::Published, 4, |turn| {
        let Some(depth) = turn.new_node() else { return false };
        let (own, costs) = turn.follower.costs_at_depth(depth);
        assert_eq!(own, costs.iter().copied().max());
        own > costs.iter().copied().min()
    });
    assert!(with_a_choice > 50);
}

#[test]
fn only_an_otherwise_idle_follower_takes_an_and_node_and_only_an_eligible_one() {
    let taken = count(Scheduler::Aaa, Style::Published, 14, |turn| {
        let Some(depth) = turn.new_node().filter(|&depth| !turn.path[depth].attacks) else { return false };
        assert!(!turn.free_or_node_above(usize::MAX) && turn.path[depth].visit < turn.schedule.last_proof);
        true
    });
    assert!(taken > 20);
}

#[test]
fn a_follower_does_not_break_off_a_child_of_an_and_node_for_an_or_node() {
    let stayed = count(Scheduler::Aaa, Style::Published, 5, |turn| {
        let Some((depth, edge)) =
            turn.before.filter(|place| !turn.leader_left && !turn.path[place.0].attacks)
        else {
            return false;
        };
        let or_node_waits =
            turn.path.iter().any(|path_node| path_node.attacks && path_node.claim == Claim::Free);
        let stays = turn.after == turn.before;
        // After a finished child it may not go on to the next while an OR node is free.
        assert!(!or_node_waits || stays || turn.after.is_none_or(|place| place.0 != depth), "{edge:?}");
        or_node_waits && stays
    });
    assert!(stayed > 0);
}

#[test]
fn a_follower_gives_up_its_node_when_the_pincer_closes() {
    let closed = count(Scheduler::Aaa, Style::Published, 4, |turn| {
        let met = |&(depth, edge): &(usize, Edge)| !turn.leader_left && turn.path[depth].edge == Some(edge);
        let Some((depth, _)) = turn.before.filter(met) else { return false };
        assert!(
            turn.after.is_none_or(|place| place.0 != depth)
                && turn.schedule.path[depth].claim == Claim::Finished
        );
        true
    });
    assert!(closed > 0);
}

#[test]
fn a_follower_leaves_a_node_that_the_leader_has_left() {
    let left = count(Scheduler::Aaa, Style::Published, 4, |turn| {
        let is_on_the_path = |(depth, _): (usize, Edge)| {
            turn.schedule.path.get(depth).is_some_and(|path_node: &PathNode| path_node.claim == Claim::Held)
        };
        assert!(turn.after.is_none_or(is_on_the_path));
        turn.leader_left
    });
    assert!(left > 100);
}

#[test]
fn followers_cut_at_or_nodes_and_at_and_nodes() {
    let mut kinds = HashSet::new();
    count(Scheduler::Aaa, Style::Published, 14, |turn| {
        kinds.extend(turn.schedule.cut.and_then(|cut| Some(turn.path.get(cut.depth)?.attacks)));
        false
    });
    assert_eq!(kinds.len(), 2);
}

#[test]
fn tuned_followers_share_a_node_but_never_a_move() {
    let shared = count(Scheduler::Aaa, Style::Tuned, 6, |turn| {
        let has_stayed_behind = turn.leader_left && turn.after == turn.before;
        let Some((depth, edge)) = turn.after.filter(|_| !has_stayed_behind) else { return false };
        assert!(turn.path[depth].edge != Some(edge) && !turn.others.contains(&(depth, edge)));
        turn.others.iter().any(|place| place.0 == depth)
    });
    assert!(shared > 0);
}

#[test]
fn a_tuned_follower_goes_on_at_a_node_that_the_leader_has_left() {
    let has_stayed = |turn: &Turn| {
        turn.leader_left
            && turn.before.is_some_and(|place| place.0 >= turn.path.len())
            && turn.after == turn.before
    };
    assert!(count(Scheduler::Aaa, Style::Tuned, 4, has_stayed) > 0);
}

#[test]
fn more_workers_take_fewer_rounds_and_a_run_repeats_exactly() {
    let rounds = |scheduler, workers| -> usize {
        problems().map(|position| run(Method { scheduler, workers, ..ALONE }, &position, |_| {}).1).sum()
    };
    let alone = rounds(Scheduler::Aaa, 1);
    assert!(rounds(Scheduler::Aaa, 4) < alone && rounds(Scheduler::Dovetail, 4) < alone);
    assert_eq!(rounds(Scheduler::Aaa, 4), rounds(Scheduler::Aaa, 4));
}
