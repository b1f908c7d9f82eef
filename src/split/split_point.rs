//! A split point: a node whose remaining moves any worker may take.

use super::priority::TaskState;
use super::{Best, INFINITY, NodeHints, Normal, Score, Task, Waiting, Window, WindowPrediction};
use crate::memory::Isolated;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How many moves of a split point have a prediction of their own. The later ones share the last.
const PREDICTED_MOVES: usize = 6;

/// The brothers' results so far.
pub struct Results<M> {
    pub alpha: Score,
    pub best: Best<M>,
    pub line: Vec<M>,
    /// The moves that passed the alpha at the time of the split, by index, with their scores.
    gains: Vec<(usize, Score)>,
    /// The indices of moves that were taken and then given back.
    returned: Vec<usize>,
    /// The nodes of the finished tasks, if accounts are kept.
    pub credit: u64,
}

/// Which moves are taken and finished. It has its own cache line, since it changes with every move.
#[derive(Default)]
struct Progress {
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
    fn prediction_at(branch: Option<&Self>, ply: usize) -> WindowPrediction {
        branch.map_or(WindowPrediction::ROOT, |Self { point, index }| point.prediction_under(*index, ply))
    }
}

/// What is fixed when the split point is made: where it is, and which moves are left.
pub struct SplitInfo<M, N> {
    pub node: N,
    pub ply: usize,
    pub hints: NodeHints,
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
    pub info: SplitInfo<M, N>,
    waiting: Waiting,
    /// Copies of the results, which a new task reads without the lock. Basic YBWC never updates them.
    alpha: AtomicI32,
    best: AtomicI32,
    /// Work on this node and below it must end.
    abort: AtomicBool,
    owner_waits: AtomicBool,
    progress: Isolated<Progress>,
    results: Mutex<Results<M>>,
}

impl<M: Copy, N> SplitPoint<M, N> {
    /// `best` and `line` are those of the moves that the owner has finished.
    pub fn new(info: SplitInfo<M, N>, best: Best<M>, line: Vec<M>, waiting: Waiting) -> Self {
        let alpha = info.window.alpha;
        Self {
            info,
            waiting,
            alpha: AtomicI32::new(alpha),
            best: AtomicI32::new(best.score),
            abort: AtomicBool::new(false),
            owner_waits: AtomicBool::new(false),
            progress: Isolated::default(),
            results: Mutex::new(Results {
                alpha,
                best,
                line,
                gains: Vec::new(),
                returned: Vec::new(),
                credit: 0,
            }),
        }
    }

    pub fn results(&self) -> MutexGuard<'_, Results<M>> {
        self.results.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The parallel window, which every finished brother has narrowed.
    pub fn window(&self) -> Window {
        Window { alpha: self.alpha.load(Relaxed), ..self.info.window }
    }

    pub fn is_cut(&self) -> bool {
        self.results().alpha >= self.info.window.beta
    }

    pub fn has_tasks(&self) -> bool {
        (self.progress.cursor.load(Relaxed) < self.info.moves.len()
            || self.progress.has_returned.load(Acquire))
            && self.alpha.load(Relaxed) < self.info.window.beta
            && !self.is_aborted()
    }

    /// The index of the first move that has never been taken.
    pub fn next_index(&self) -> usize {
        self.info.running + 1 + self.progress.cursor.load(Relaxed)
    }

    #[cfg(any(test, feature = "cluster"))]
    pub fn untaken(&self) -> usize {
        self.info.moves.len().saturating_sub(self.progress.cursor.load(Relaxed))
    }

    /// The next move in the owner's order, with the window reached by now.
    pub fn take_task(&self) -> Option<Task<M>> {
        let (window, first) = (self.window(), self.info.running + 1);
        if window.alpha >= window.beta {
            return None;
        }
        let index =
            self.take_returned().unwrap_or_else(|| first + self.progress.cursor.fetch_add(1, Relaxed));
        Some(Task { mv: *self.info.moves.get(index - first)?, index, window, best: self.best.load(Relaxed) })
    }

    /// Queues a taken move again.
    pub fn give_back(&self, index: usize) {
        let mut results = self.results();
        results.returned.push(index);
        results.returned.sort_unstable_by(|a, b| b.cmp(a));
        self.progress.has_returned.store(true, Release);
    }

    fn take_returned(&self) -> Option<usize> {
        let mut results = self.progress.has_returned.load(Acquire).then(|| self.results())?;
        self.progress.has_returned.store(results.returned.len() > 1, Release);
        results.returned.pop()
    }

    /// Enters a move's score, if it was not pruned, and the line after it. Returns whether running brothers must
    /// now be aborted.
    pub fn report(&self, task: &Task<M>, score: Option<Score>, continuation: &[M]) -> bool {
        let matters = |&score: &Score| score > self.best.load(Relaxed) || score > self.info.window.alpha;
        let cuts = score.filter(matters).is_some_and(|score| self.enter(task, score, continuation));
        let bit = 1u64.checked_shl((task.index - self.info.running) as u32);
        self.progress.finished.fetch_or(bit.unwrap_or(0), Release);
        cuts && self.waiting == Waiting::Abort
    }

    fn enter(&self, task: &Task<M>, score: Score, continuation: &[M]) -> bool {
        let Results { alpha, best, line, gains, .. } = &mut *self.results();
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
        *alpha >= self.info.window.beta
    }

    /// The state of the move at `index`, given all that has finished by now, here and above.
    pub fn state_of(&self, index: usize) -> TaskState {
        let SplitInfo { ply, hints, parent, window, running, predictions, .. } = &self.info;
        let (done, alpha) =
            (self.progress.finished.load(Acquire).trailing_ones() as usize, self.window().alpha);
        let has_unfinished_elder = running + done < index && done < u64::BITS as usize;
        let unfinished = predictions[done.min(PREDICTED_MOVES - 1)].filter(|_| has_unfinished_elder);
        let elders_best = if alpha > window.alpha { self.best_before(index) } else { -INFINITY };
        let inherited = Branch::prediction_at(parent.as_ref(), *ply).within(*window);
        let prediction = inherited.after_elders(elders_best, unfinished);
        TaskState { prediction, hints: *hints, alpha, finished: running + done }
    }

    /// What the node at `ply` under the move at `index` inherits.
    pub fn prediction_under(&self, index: usize, ply: usize) -> WindowPrediction {
        self.state_of(index).prediction.descended(ply - self.info.ply)
    }

    fn best_before(&self, index: usize) -> Score {
        let results = self.results();
        results.gains.iter().filter(|gain| gain.0 < index).map(|gain| gain.1).max().unwrap_or(-INFINITY)
    }

    /// Of two paths, the smaller is further left in the tree.
    pub fn path_of_next_task(&self) -> impl Iterator<Item = usize> {
        self.info.path.iter().map(|&index| index.into()).chain([self.next_index()])
    }

    pub fn abort(&self) {
        self.abort.store(true, Release);
    }

    pub fn is_aborted(&self) -> bool {
        self.abort.load(Acquire)
    }

    /// This split point and those above it.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |point| Some(&*point.info.parent.as_ref()?.point))
    }

    /// Whether this is `other` or lies below it.
    pub fn is_within(&self, other: &Self) -> bool {
        self.chain().any(|above| std::ptr::eq(above, other))
    }

    pub fn join(&self) {
        self.progress.helpers.fetch_add(1, AcqRel);
    }

    pub fn leave(&self) {
        self.progress.helpers.fetch_sub(1, Release);
    }

    pub fn has_helpers(&self) -> bool {
        self.progress.helpers.load(Acquire) > 0
    }

    pub fn set_owner_waits(&self, waits: bool) {
        self.owner_waits.store(waits, Relaxed);
    }

    pub fn owner_waits(&self) -> bool {
        self.owner_waits.load(Relaxed)
    }
}
