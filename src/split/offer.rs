//! How a busy worker gives work to those that are idle or only speculating.

use super::priority::TaskState;
use super::split_point::{Branch, SplitInfo, SplitPoint};
use super::worker::{Frame, Sharing, Worker};
use super::{Game, Priority, WindowPrediction};
use std::sync::Arc;

/// Opens the best task on this worker's path to idle workers, if there is one.
#[cold]
pub(super) fn offer_work<G: Game>(game: &mut G) {
    while let Some(height) = best_frame(game) {
        if game.worker().frames[height].point().is_some() {
            return game.worker().team.announce();
        }
        if share(game, height) {
            return;
        }
    }
}

/// Recalls the least likely speculation, if the next move of the innermost node is certain to be needed.
#[cold]
pub(super) fn preempt<G: Game>(game: &mut G) {
    let height = game.worker().frames.len() - 1;
    if !priority_at(game, height).is_some_and(|priority| priority.is_certain) {
        return;
    }
    let worker = game.worker();
    let above = worker.shared_frame_above(height).and_then(|above| worker.frames[above].point());
    if let Some(speculation) = worker.team.take_least_likely_speculation(above.map(Arc::as_ref)) {
        if share(game, height) {
            speculation.recall();
            game.worker().team.signal();
        } else {
            game.worker().team.begin_speculation(speculation);
        }
    }
}

/// The frame whose next move has the highest priority. Of equals the innermost is the furthest left.
fn best_frame<G: Game>(game: &mut G) -> Option<usize> {
    let worker = game.worker();
    let (wanted, mut best) = (worker.first_wanted_frame()..worker.frames.len(), None);
    for height in wanted.rev() {
        let Some(priority) = priority_at(game, height) else { continue };
        if priority == Priority::HIGHEST {
            return Some(height);
        }
        if best.is_none_or(|(value, _)| priority.value > value) {
            best = Some((priority.value, height));
        }
    }
    best.map(|(_, height)| height)
}

/// The priority of a frame's next move, if another worker may have it.
fn priority_at<G: Game>(game: &mut G, height: usize) -> Option<Priority> {
    let worker = game.worker();
    let (policy, Frame { ply, hints, task, sharing, .. }) = (worker.team.policy, &worker.frames[height]);
    let (ply, hints, task) = (*ply, *hints, (*task)?);
    let may_start = task.index >= policy.eldest_brothers || policy.speculates && hints.may_speculate;
    let state = match sharing {
        Sharing::Private if hints.depth >= policy.min_depth && may_start => {
            let inherited = worker.inherited_prediction(height).within(task.window);
            let prediction = inherited.after_elders(task.best, game.predict(ply, task.index));
            let state = TaskState { prediction, hints, alpha: task.window.alpha, finished: task.index };
            if task.index < policy.eldest_brothers && policy.chance(&state) < policy.least_chance {
                return None;
            }
            state
        }
        Sharing::Owned(point) | Sharing::Joined(point, _) if point.has_tasks() => {
            point.state_of(point.next_index())
        }
        _ => return None,
    };
    Some(policy.priority(&state))
}

/// Makes a private frame a split point, unless it turns out to have no move left.
fn share<G: Game>(game: &mut G, height: usize) -> bool {
    let Frame { ply, hints, task: Some(task), best_move, .. } = game.worker().frames[height] else {
        return false;
    };
    let mut moves = Vec::with_capacity(32);
    moves.extend(std::iter::from_fn(|| game.next_move(ply, task.best)));
    if moves.is_empty() {
        game.worker().frames[height].sharing = Sharing::Exhausted;
        return false;
    }
    let (node, predictions) = (game.export(ply), std::array::from_fn(|n| game.predict(ply, task.index + n)));
    let worker = game.worker();
    let (parent, path) = (worker.branch_above(height), worker.path_to(height));
    let (window, running) = (task.window, task.index);
    let info = SplitInfo { node, ply, hints, parent, path, window, running, moves, predictions };
    let line = if best_move.is_some() { worker.lines[ply].clone() } else { Vec::new() };
    let best = super::Best { score: task.best, mv: best_move };
    let point = Arc::new(SplitPoint::new(info, best, line, worker.team.policy.waiting));
    worker.frames[height].sharing = Sharing::Owned(point.clone());
    worker.count_hand_over();
    worker.team.publish(point);
    true
}

impl<M: Copy, N> Worker<M, N> {
    fn shared_frame_above(&self, height: usize) -> Option<usize> {
        self.frames[..height].iter().rposition(|frame| frame.point().is_some())
    }

    fn branch_above(&self, height: usize) -> Option<Branch<M, N>> {
        let frame = &self.frames[self.shared_frame_above(height)?];
        Some(Branch { point: frame.point()?.clone(), index: frame.task?.index })
    }

    /// Private frames have no unfinished elder brothers, so they add nothing that the real window does not tell.
    fn inherited_prediction(&self, height: usize) -> WindowPrediction {
        let inherited = self.shared_frame_above(height).and_then(|above| {
            let frame = &self.frames[above];
            Some(frame.point()?.prediction_under(frame.task?.index, self.frames[height].ply))
        });
        inherited.unwrap_or(WindowPrediction::ROOT)
    }

    fn path_to(&self, height: usize) -> Vec<u16> {
        let above = self.shared_frame_above(height).unwrap_or(0);
        let start = self.frames[above].point().map_or(&[][..], |point| &point.info.path);
        let rest = self.frames[above..height].iter().filter_map(|frame| Some(frame.task?.index as u16));
        start.iter().copied().chain(rest).collect()
    }

    /// Whether an idle worker could take a task from below this one's innermost node.
    #[cfg(feature = "cluster")]
    pub fn has_idle_helper(&self) -> bool {
        self.team.anyone_idle() && self.first_wanted_frame() < self.frames.len()
    }

    /// A free worker takes anything; a waiting owner only what lies below its own split point.
    fn first_wanted_frame(&self) -> usize {
        if self.team.anyone_free() {
            return 0;
        }
        let is_awaited = |frame: &Frame<M, N>| match &frame.sharing {
            Sharing::Joined(point, _) => point.chain().any(SplitPoint::owner_waits),
            _ => false,
        };
        self.frames.iter().position(is_awaited).unwrap_or(self.frames.len())
    }
}
