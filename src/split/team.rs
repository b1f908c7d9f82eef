//! What the workers of one search share.

use super::speculation::Speculation;
use super::split_point::SplitPoint;
use super::{Policy, Priority};
use crate::memory::Isolated;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Read at every node and seldom written.
#[derive(Default)]
struct Signals {
    /// Changes whenever busy workers must react: on a cutoff, a stop, or a worker falling idle.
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
    /// Changes when the open tasks change, so that idle workers can wait without taking the lock.
    offers: Isolated<AtomicU32>,
    open: Mutex<Vec<Arc<SplitPoint<M, N>>>>,
    /// Whether there are `speculations`.
    has_speculations: Isolated<AtomicBool>,
    speculations: Mutex<Vec<Arc<Speculation<M, N>>>>,
}

impl<M: Copy, N> Team<M, N> {
    pub fn new(policy: Policy) -> Arc<Self> {
        Arc::new(Self {
            policy,
            signals: Isolated::default(),
            offers: Isolated::default(),
            open: Mutex::default(),
            has_speculations: Isolated::default(),
            speculations: Mutex::default(),
        })
    }

    /// Aborts every search of this team and makes its helpers return.
    pub fn stop(&self) {
        self.signals.stopped.store(true, Release);
        self.signal();
    }

    /// Undoes a stop. No search may be running.
    #[cfg(feature = "cluster")]
    pub fn restart(&self) {
        self.signals.stopped.store(false, Release);
    }

    /// Stops the team when the result is dropped, so that the helpers return even if the leader panics.
    pub fn stop_on_drop(&self) -> impl Drop {
        struct StopGuard<'a, M: Copy, N>(&'a Team<M, N>);
        impl<M: Copy, N> Drop for StopGuard<'_, M, N> {
            fn drop(&mut self) {
                self.0.stop();
            }
        }
        StopGuard(self)
    }

    pub fn is_stopped(&self) -> bool {
        self.signals.stopped.load(Acquire)
    }

    pub(super) fn signal(&self) {
        self.signals.epoch.fetch_add(1, AcqRel);
    }

    /// It orders nothing, which on Arm would delay the loads of every node. Read [`Self::epoch`] before reacting.
    #[inline(always)]
    pub(super) fn has_signalled_since(&self, epoch: u32) -> bool {
        self.signals.epoch.load(Relaxed) != epoch
    }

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

    /// Joins the split point whose next task has the highest priority, and that lies below `owned` if that is given.
    /// With `only_highest`, nothing less than [`Priority::HIGHEST`] is taken.
    pub(super) fn join_best(
        &self,
        owned: Option<&SplitPoint<M, N>>,
        only_highest: bool,
    ) -> Option<(Arc<SplitPoint<M, N>>, Priority)> {
        let open = self.open();
        let (point, priority) = open
            .iter()
            .filter(|point| point.has_tasks() && owned.is_none_or(|owned| point.is_within(owned)))
            // Its owner may not have noticed the cut above it yet.
            .filter(|point| !point.chain().any(SplitPoint::is_aborted))
            .map(|point| (point, self.policy.priority(&point.state_of(point.next_index()))))
            .filter(|&(_, priority)| !only_highest || priority == Priority::HIGHEST)
            .max_by(|(a, of_a), (b, of_b)| {
                of_a.value.cmp(&of_b.value).then_with(|| b.path_of_next_task().cmp(a.path_of_next_task()))
            })?;
        point.join();
        Some((point.clone(), priority))
    }

    #[inline(always)]
    pub(super) fn anyone_speculating(&self) -> bool {
        self.has_speculations.load(Relaxed)
    }

    fn with_speculations<R>(&self, change: impl FnOnce(&mut Vec<Arc<Speculation<M, N>>>) -> R) -> R {
        let mut speculations = self.speculations.lock().unwrap_or_else(PoisonError::into_inner);
        let result = change(&mut speculations);
        self.has_speculations.store(!speculations.is_empty(), Relaxed);
        result
    }

    pub(super) fn begin_speculation(&self, speculation: Arc<Speculation<M, N>>) {
        self.with_speculations(|speculations| speculations.push(speculation));
    }

    pub(super) fn end_speculation(&self, speculation: &Arc<Speculation<M, N>>) {
        self.with_speculations(|speculations| speculations.retain(|other| !Arc::ptr_eq(other, speculation)));
    }

    /// The least promising speculation whose worker could take a task below `above`.
    pub(super) fn take_least_likely_speculation(
        &self,
        above: Option<&SplitPoint<M, N>>,
    ) -> Option<Arc<Speculation<M, N>>> {
        self.with_speculations(|speculations| {
            // Those whose elder brothers have finished without a cut are safe from now on.
            speculations.retain(|speculation| speculation.chance(&self.policy) < self.policy.expendable);
            let eligible =
                speculations.iter().enumerate().filter(|(_, speculation)| speculation.can_serve(above));
            let (_, least) = eligible
                .map(|(index, speculation)| (speculation.chance(&self.policy), index))
                .min_by(|a, b| a.0.total_cmp(&b.0))?;
            Some(speculations.swap_remove(least))
        })
    }
}
