//! The step simulation: every task of a master takes one step, and all else takes no time.

use crate::lab::best_first::{Master, NodeResult, Subtree, Tree, WindowModel};

/// A tree that can search its own tasks.
pub trait Searchable: Tree {
    fn search(&mut self, task: &Subtree<Self::Node>) -> NodeResult<Self::Move>;
}

/// Runs `master` to its end with as many tasks a step as there are `processes`, and counts the steps.
pub fn count_steps<T: Searchable, F: WindowModel>(master: &mut Master<T, F>, processes: usize) -> u64 {
    let mut steps = 0;
    while master.result().is_none() {
        let tasks = master.assign(processes);
        let results: Vec<_> = tasks.iter().map(|task| master.tree().search(task)).collect();
        let Some(first) = tasks.first() else { continue };
        master.enter(|task_id| Some(results[task_id - first.task_id]));
        steps += 1;
    }
    steps
}
