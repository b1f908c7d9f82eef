//! A node whose remaining moves any worker may take.

use super::priority::Prospect;
use super::{Best, Forecast, INFINITY, Normal, Outlook, Score, Task, Waiting, Window};
use crate::memory::Isolated;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How many moves of a split point have a prediction of their own. The later ones share the last.
const PREDICTED_MOVES: usize = 6;

/// The brothers' results so far.
pub struct Tally<M> {
    pub alpha: Score,
    pub best: Best<M>,
    pub line: Vec<M>,
    /// The moves that passed the alpha of the opening, by index, with their scores.
    gains: Vec<(usize, Score)>,
    /// The indices of moves that were drawn and then given up.
    returned: Vec<usize>,
}

/// Who is working where. It changes with every move drawn.
#[derive(Default)]
struct Traffic {
    cursor: AtomicUsize,
    helpers: AtomicUsize,
    /// A bit for each move from the owner's on. Those that it has no room for count as finished.
    finished: AtomicU64,
    has_returned: AtomicBool,
}

/// A move of a split point.
pub struct Branch<M, N> {
    pub point: Arc<SplitPoint<M, N>>,
    pub index: usize,
}

impl<M: Copy, N> Branch<M, N> {
    /// What the unfinished brothers, here and above, mean for a node at `ply` under this move.
    fn forecast_at(branch: Option<&Self>, ply: usize) -> Forecast {
        branch.map_or(Forecast::ROOT, |Self { point, index }| point.forecast_under(*index, ply))
    }
}

/// Where a split point stands and what is left to do there.
pub struct Opening<M, N> {
    pub node: N,
    pub ply: usize,
    pub outlook: Outlook,
    /// The nearest split point above at the time when this one was made.
    pub parent: Option<Branch<M, N>>,
    /// The indices of the moves that lead here from the root.
    pub path: Vec<u16>,
    pub window: Window,
    /// The index of the move that the owner is searching. `moves` follow it.
    pub running: usize,
    pub moves: Vec<M>,
    /// From the running move on.
    pub predictions: [Option<Normal>; PREDICTED_MOVES],
}

pub struct SplitPoint<M, N> {
    pub opening: Opening<M, N>,
    waiting: Waiting,
    /// Copies from the tally that a new task reads without the lock. Basic YBWC never updates them.
    alpha: AtomicI32,
    best: AtomicI32,
    /// Work on this node and below it must end.
    abort: AtomicBool,
    owner_waits: AtomicBool,
    traffic: Isolated<Traffic>,
    tally: Mutex<Tally<M>>,
}

impl<M: Copy, N> SplitPoint<M, N> {
    /// `best` and `line` are those of the moves that the owner has finished.
    pub fn new(opening: Opening<M, N>, best: Best<M>, line: Vec<M>, waiting: Waiting) -> Self {
        let alpha = opening.window.alpha;
        Self {
            opening,
            waiting,
            alpha: AtomicI32::new(alpha),
            best: AtomicI32::new(best.score),
            abort: AtomicBool::new(false),
            owner_waits: AtomicBool::new(false),
            traffic: Isolated::default(),
            tally: Mutex::new(Tally { alpha, best, line, gains: Vec::new(), returned: Vec::new() }),
        }
    }

    pub fn tally(&self) -> MutexGuard<'_, Tally<M>> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The parallel window.
    pub fn window(&self) -> Window {
        Window { alpha: self.alpha.load(Relaxed), ..self.opening.window }
    }

    pub fn is_cut(&self) -> bool {
        self.tally().alpha >= self.opening.window.beta
    }

    pub fn has_tasks(&self) -> bool {
        (self.traffic.cursor.load(Relaxed) < self.opening.moves.len()
            || self.traffic.has_returned.load(Acquire))
            && self.alpha.load(Relaxed) < self.opening.window.beta
            && !self.is_aborted()
    }

    /// The index of the first move that has never been drawn.
    pub fn next_index(&self) -> usize {
        self.opening.running + 1 + self.traffic.cursor.load(Relaxed)
    }

    pub fn never_drawn(&self) -> usize {
        self.opening.moves.len().saturating_sub(self.traffic.cursor.load(Relaxed))
    }

    /// The next move in the owner's order, with the window reached by now.
    pub fn draw(&self) -> Option<Task<M>> {
        let (window, first) = (self.window(), self.opening.running + 1);
        if window.alpha >= window.beta {
            return None;
        }
        let index = self.take_returned().unwrap_or_else(|| first + self.traffic.cursor.fetch_add(1, Relaxed));
        Some(Task {
            mv: *self.opening.moves.get(index - first)?,
            index,
            window,
            best: self.best.load(Relaxed),
        })
    }

    /// Queues a drawn move again.
    pub fn give_back(&self, index: usize) {
        let mut tally = self.tally();
        tally.returned.push(index);
        tally.returned.sort_unstable_by(|a, b| b.cmp(a));
        self.traffic.has_returned.store(true, Release);
    }

    fn take_returned(&self) -> Option<usize> {
        let mut tally = self.traffic.has_returned.load(Acquire).then(|| self.tally())?;
        self.traffic.has_returned.store(tally.returned.len() > 1, Release);
        tally.returned.pop()
    }

    /// Enters a move's score, if it was not pruned, and the line after it. Returns whether running brothers must
    /// now be aborted.
    pub fn report(&self, task: &Task<M>, score: Option<Score>, continuation: &[M]) -> bool {
        let matters = |&score: &Score| score > self.best.load(Relaxed) || score > self.opening.window.alpha;
        let cuts = score.filter(matters).is_some_and(|score| self.enter(task, score, continuation));
        let bit = 1u64.checked_shl((task.index - self.opening.running) as u32);
        self.traffic.finished.fetch_or(bit.unwrap_or(0), Release);
        cuts && self.waiting == Waiting::Abort
    }

    fn enter(&self, task: &Task<M>, score: Score, continuation: &[M]) -> bool {
        let Tally { alpha, best, line, gains, .. } = &mut *self.tally();
        if best.fold(alpha, task.mv, score) {
            line.clear();
            line.extend([task.mv].iter().chain(continuation));
        }
        // A score that only failed low against a younger brother's says nothing of what it would have been.
        if score > task.window.alpha {
            gains.push((task.index, score));
        }
        if self.waiting != Waiting::Basic {
            self.alpha.store(*alpha, Relaxed);
            self.best.store(best.score, Relaxed);
        }
        *alpha >= self.opening.window.beta
    }

    /// How the move at `index` stands, in view of all that has finished by now, here and above.
    pub fn prospect_of(&self, index: usize) -> Prospect {
        let Opening { ply, outlook, parent, window, running, predictions, .. } = &self.opening;
        let (done, alpha) =
            (self.traffic.finished.load(Acquire).trailing_ones() as usize, self.window().alpha);
        let has_unfinished_elder = running + done < index && done < u64::BITS as usize;
        let unfinished = predictions[done.min(PREDICTED_MOVES - 1)].filter(|_| has_unfinished_elder);
        let elders_best = if alpha > window.alpha { self.best_before(index) } else { -INFINITY };
        let inherited = Branch::forecast_at(parent.as_ref(), *ply).within(*window);
        let forecast = inherited.after_elders(elders_best, unfinished);
        Prospect { forecast, outlook: *outlook, alpha, finished: running + done }
    }

    /// What the node at `ply` under the move at `index` inherits.
    pub fn forecast_under(&self, index: usize, ply: usize) -> Forecast {
        self.prospect_of(index).forecast.descended(ply - self.opening.ply)
    }

    fn best_before(&self, index: usize) -> Score {
        let tally = self.tally();
        tally.gains.iter().filter(|gain| gain.0 < index).map(|gain| gain.1).max().unwrap_or(-INFINITY)
    }

    /// The less of two is further left in the tree.
    pub fn path_of_next_task(&self) -> impl Iterator<Item = usize> {
        self.opening.path.iter().map(|&index| index.into()).chain([self.next_index()])
    }

    pub fn abort(&self) {
        self.abort.store(true, Release);
    }

    pub fn is_aborted(&self) -> bool {
        self.abort.load(Acquire)
    }

    /// This split point and those above it.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |point| Some(&*point.opening.parent.as_ref()?.point))
    }

    /// Whether this is `other` or lies below it.
    pub fn is_within(&self, other: &Self) -> bool {
        self.chain().any(|above| std::ptr::eq(above, other))
    }

    pub fn join(&self) {
        self.traffic.helpers.fetch_add(1, AcqRel);
    }

    pub fn leave(&self) {
        self.traffic.helpers.fetch_sub(1, Release);
    }

    pub fn has_helpers(&self) -> bool {
        self.traffic.helpers.load(Acquire) > 0
    }

    pub fn set_owner_waits(&self, waits: bool) {
        self.owner_waits.store(waits, Relaxed);
    }

    pub fn owner_waits(&self) -> bool {
        self.owner_waits.load(Relaxed)
    }
}
