//! Several workers on one tree. Each takes a job, and one that finds none follows the leader's mate query.

use super::prober::{Prober, Role};
use super::tree::Tree;
use crate::mate::outcome::Solution;
use crate::mate::problem::Problem;
use crate::mate::proof::node::Context;
use crate::mate::schedulers::shared::SharedState;
use crate::mate::solver::Interrupted;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A helper with no job gives way this many times, and then naps.
const WAKEFUL_ROUNDS: u32 = 200;
const NAP: Duration = Duration::from_micros(100);

pub(in crate::mate) type SharedTree = Arc<Mutex<Tree>>;

/// What the workers of one brinkmate search share.
pub struct BrinkmateTeam<'a> {
    pub(in crate::mate) shared: &'a SharedState<'a>,
    context: Context,
    /// The tree that the leader is searching.
    current: Mutex<Option<SharedTree>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> BrinkmateTeam<'a> {
    pub fn new(shared: &'a SharedState<'a>, problem: &Problem) -> Self {
        Self { shared, context: problem.context, current: Mutex::default() }
    }

    /// Works for the leader until the solver is dropped. `number` is from 1.
    pub fn help(&self, number: usize) {
        let (mut prober, mut idle_rounds) =
            (Prober::new(self.shared, self.context, Role::Helper { _lock: None }), 0);
        while prober.lock_table().is_ok() {
            let tree = lock(&self.current).clone();
            if tree.is_some_and(|tree| do_job(&tree, &mut prober) != Ok(false)) {
                idle_rounds = 0;
                continue;
            }
            prober.role = Role::Helper { _lock: None };
            self.shared.follow_current_query(number);
            if idle_rounds < WAKEFUL_ROUNDS {
                idle_rounds += 1;
                std::thread::yield_now();
            } else {
                std::thread::sleep(NAP);
            }
        }
    }

    /// Has all the workers search `tree` for about `budget` nodes. Calling it again carries on.
    pub(in crate::mate) fn search(
        &self,
        tree: &SharedTree,
        leader: &mut Prober,
        budget: u64,
    ) -> Result<Option<Solution>, Interrupted> {
        let last_node = leader.team_nodes().saturating_add(budget);
        *lock(&self.current) = Some(tree.clone());
        let mut work = || {
            while lock(tree).solution.is_none() && leader.team_nodes() < last_node {
                if !do_job(tree, leader)? {
                    leader.report()?;
                    std::thread::yield_now();
                }
            }
            Ok(lock(tree).solution)
        };
        let solution = work();
        *lock(&self.current) = None;
        solution
    }
}

/// Returns whether there was one. An interrupted job is never handed in, so its tree cannot be searched again.
fn do_job(tree: &SharedTree, prober: &mut Prober) -> Result<bool, Interrupted> {
    let Some(mut job) = lock(tree).take_job() else { return Ok(false) };
    prober.count_node()?;
    job.run(prober)?;
    lock(tree).hand_in(job, &prober.results);
    Ok(true)
}
