//! What the workers of one search share.

use super::point::SplitPoint;
use super::venture::Venture;
use super::{Policy, Priority};
use crate::memory::Isolated;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Read at every node and seldom written.
#[derive(Default)]
struct Signals {
    /// Changes whenever busy workers should look up: on a cut, a stop, or a worker falling idle.
    epoch: AtomicU32,
    stopped: AtomicBool,
    /// Workers that would take any task.
    free: AtomicUsize,
    /// Those, and owners that would take a task below their own split point.
    idle: AtomicUsize,
}

pub struct Team<M, N> {
    pub(super) policy: Policy,
    signals: Isolated<Signals>,
    /// Changes when there is news of open tasks, so that idle workers can wait without taking the lock.
    offers: Isolated<AtomicU32>,
    open: Mutex<Vec<Arc<SplitPoint<M, N>>>>,
    /// Whether there are `ventures`.
    speculation: Isolated<AtomicBool>,
    ventures: Mutex<Vec<Arc<Venture<M, N>>>>,
}

impl<M: Copy, N> Team<M, N> {
    pub fn new(policy: Policy) -> Arc<Self> {
        Arc::new(Self {
            policy,
            signals: Isolated::default(),
            offers: Isolated::default(),
            open: Mutex::default(),
            speculation: Isolated::default(),
            ventures: Mutex::default(),
        })
    }

    /// Aborts every search of this team and sends its helpers home.
    pub fn stop(&self) {
        self.signals.stopped.store(true, Release);
        self.signal();
    }

    /// Undoes a stop. No search may be running.
    pub fn restart(&self) {
        self.signals.stopped.store(false, Release);
    }

    /// Stops the team when the result is dropped, so that the helpers go home even if the leader panics.
    pub fn stop_on_drop(&self) -> impl Drop {
        struct Dismissal<'a, M: Copy, N>(&'a Team<M, N>);
        impl<M: Copy, N> Drop for Dismissal<'_, M, N> {
            fn drop(&mut self) {
                self.0.stop();
            }
        }
        Dismissal(self)
    }

    pub fn is_stopped(&self) -> bool {
        self.signals.stopped.load(Acquire)
    }

    pub(super) fn signal(&self) {
        self.signals.epoch.fetch_add(1, AcqRel);
    }

    #[inline(always)]
    pub(super) fn epoch(&self) -> u32 {
        self.signals.epoch.load(Acquire)
    }

    #[inline(always)]
    pub(super) fn anyone_idle(&self) -> bool {
        self.signals.idle.load(Relaxed) > 0
    }

    pub(super) fn anyone_free(&self) -> bool {
        self.signals.free.load(Relaxed) > 0
    }

    /// `owned` is the split point whose helpers the worker is waiting for, if any.
    pub(super) fn set_idle(&self, owned: Option<&SplitPoint<M, N>>, idle: bool) {
        let change = if idle { 1 } else { usize::MAX };
        match owned {
            Some(point) => point.set_owner_waits(idle),
            None => _ = self.signals.free.fetch_add(change, Relaxed),
        }
        self.signals.idle.fetch_add(change, Relaxed);
        if idle {
            self.signal();
        }
    }

    pub(super) fn offers(&self) -> u32 {
        self.offers.load(Acquire)
    }

    fn open(&self) -> MutexGuard<'_, Vec<Arc<SplitPoint<M, N>>>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn publish(&self, point: Arc<SplitPoint<M, N>>) {
        self.open().push(point);
        self.announce();
    }

    /// Has the idle workers look at what is open.
    pub(super) fn announce(&self) {
        self.offers.fetch_add(1, Release);
    }

    /// No helper joins after this.
    pub(super) fn withdraw(&self, point: &Arc<SplitPoint<M, N>>) {
        self.open().retain(|open| !Arc::ptr_eq(open, point));
    }

    /// Joins the split point whose next task has the highest priority, and that lies below `owned` if that is
    /// given. A choosy worker takes none but the highest that there can be.
    pub(super) fn join_best(
        &self,
        owned: Option<&SplitPoint<M, N>>,
        is_choosy: bool,
    ) -> Option<(Arc<SplitPoint<M, N>>, Priority)> {
        let open = self.open();
        let (point, priority) = open
            .iter()
            .filter(|point| point.has_tasks() && owned.is_none_or(|owned| point.is_within(owned)))
            // Its owner may not have noticed the cut above it yet.
            .filter(|point| !point.chain().any(SplitPoint::is_aborted))
            .map(|point| (point, self.policy.priority(&point.prospect_of(point.next_index()))))
            .filter(|&(_, priority)| !is_choosy || priority == Priority::HIGHEST)
            .max_by(|(a, of_a), (b, of_b)| {
                of_a.worth.cmp(&of_b.worth).then_with(|| b.path_of_next_task().cmp(a.path_of_next_task()))
            })?;
        point.join();
        Some((point.clone(), priority))
    }

    #[inline(always)]
    pub(super) fn anyone_speculating(&self) -> bool {
        self.speculation.load(Relaxed)
    }

    fn with_ventures<R>(&self, change: impl FnOnce(&mut Vec<Arc<Venture<M, N>>>) -> R) -> R {
        let mut ventures = self.ventures.lock().unwrap_or_else(PoisonError::into_inner);
        let result = change(&mut ventures);
        self.speculation.store(!ventures.is_empty(), Relaxed);
        result
    }

    pub(super) fn begin_venture(&self, venture: Arc<Venture<M, N>>) {
        self.with_ventures(|ventures| ventures.push(venture));
    }

    pub(super) fn end_venture(&self, venture: &Arc<Venture<M, N>>) {
        self.with_ventures(|ventures| ventures.retain(|other| !Arc::ptr_eq(other, venture)));
    }

    /// The least promising speculation whose worker could take a task below `above`.
    pub(super) fn take_least_venture(&self, above: Option<&SplitPoint<M, N>>) -> Option<Arc<Venture<M, N>>> {
        self.with_ventures(|ventures| {
            // Those whose elder brothers have finished without a cut are safe from now on.
            ventures.retain(|venture| venture.chance(&self.policy) < self.policy.expendable);
            let eligible = ventures.iter().enumerate().filter(|(_, venture)| venture.can_serve(above));
            let (_, least) = eligible
                .map(|(index, venture)| (venture.chance(&self.policy), index))
                .min_by(|a, b| a.0.total_cmp(&b.0))?;
            Some(ventures.swap_remove(least))
        })
    }
}
