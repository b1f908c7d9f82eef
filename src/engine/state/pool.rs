//! The threads that every job runs on.

use crate::search::STACK_BYTES;
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// With no threads of its own, the caller's is the one worker.
#[derive(Default)]
pub struct Pool(Option<ThreadPool>);

impl Pool {
    pub fn new(threads: usize) -> Result<Self, ThreadPoolBuildError> {
        Ok(Self(Some(ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build()?)))
    }

    pub fn workers(&self) -> usize {
        self.0.as_ref().map_or(1, ThreadPool::current_num_threads)
    }

    /// Runs `lead` on one worker and `help`, with its number, on each of the others, and waits for all.
    pub fn run<R: Send>(&self, lead: impl FnOnce() -> R + Send, help: impl Fn(usize) + Sync) -> R {
        let Some(pool) = &self.0 else { return lead() };
        let used_cpus = affinity::UsedCpus::default();
        pool.scope(|scope| {
            let (leader, help, used_cpus) = (rayon::current_thread_index().unwrap_or(0), &help, &used_cpus);
            if self.workers() > 1 {
                used_cpus.move_to_free_cpu();
                scope.spawn_broadcast(move |_, worker| {
                    if worker.index() != leader {
                        used_cpus.move_to_free_cpu();
                        help((worker.index() + worker.num_threads() - leader) % worker.num_threads());
                    }
                });
                // A helper that was woken on this CPU cannot leave it until it has run.
                std::thread::yield_now();
            }
            lead()
        })
    }
}

/// Linux may wake several workers on one CPU. A worker that then waits for another is too idle for the load
/// balancer to move, so a short search would end before each had its own CPU.
#[cfg(target_os = "linux")]
mod affinity {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
    use std::sync::{Mutex, PoisonError};

    /// The CPUs on which the workers of one job have started.
    #[derive(Default)]
    pub struct UsedCpus(Mutex<Vec<usize>>);

    impl UsedCpus {
        /// Moves the calling thread to a CPU of its own, if there is one, and leaves it free to move again.
        pub fn move_to_free_cpu(&self) {
            let mut taken = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            if taken.contains(&sched_getcpu())
                && let Ok(allowed) = sched_getaffinity(None)
            {
                let mut free = allowed;
                taken.iter().filter(|&&cpu| cpu < CpuSet::MAX_CPU).for_each(|&cpu| free.unset(cpu));
                if free.count() > 0 && sched_setaffinity(None, &free).is_ok() {
                    _ = sched_setaffinity(None, &allowed);
                }
            }
            taken.push(sched_getcpu());
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod affinity {
    #[derive(Default)]
    pub struct UsedCpus(());

    impl UsedCpus {
        pub fn move_to_free_cpu(&self) {}
    }
}
