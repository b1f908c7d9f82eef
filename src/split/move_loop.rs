//! The move loop of a node, for its owner.

use super::accounts::{begin_task, end_task};
use super::helper::{await_helpers, report, search_tasks};
use super::offer::{offer_work, preempt};
use super::split_point::SplitPoint;
use super::worker::{Frame, Sharing};
use super::{Aborted, Best, Game, NodeHints, Score, Task, Window};
use std::sync::Arc;

/// Searches the moves of the node at `ply` until one reaches beta or none is left.
#[inline(always)]
pub fn search_children<G: Game>(
    game: &mut G,
    ply: usize,
    window: Window,
    hints: NodeHints,
) -> Result<Best<G::Move>, Aborted> {
    let frames = &mut game.worker().frames;
    let height = frames.len();
    frames.push(Frame { ply, hints, task: None, best_move: None, sharing: Sharing::Private });
    let result = search_alone(game, height, ply, window, hints.depth);
    game.worker().frames.truncate(height);
    result
}

#[inline(always)]
fn search_alone<G: Game>(
    game: &mut G,
    height: usize,
    ply: usize,
    mut window: Window,
    depth: i32,
) -> Result<Best<G::Move>, Aborted> {
    let (keeps_line, may_split) = (!window.is_null(), depth >= game.worker().team.policy.min_depth);
    let (mut best, mut index) = (Best::NONE, 0);
    if keeps_line {
        game.worker().lines[ply].clear();
    }
    while let Some(mv) = game.next_move(ply, best.score) {
        let task = Task { mv, index, window, best: best.score };
        if may_split {
            let worker = game.worker();
            let (frame, team) = (&mut worker.frames[height], &worker.team);
            (frame.task, frame.best_move) = (Some(task), best.mv);
            if team.anyone_idle() {
                offer_work(game);
            } else if depth >= team.policy.preempting_depth && index > 0 && team.anyone_speculating() {
                preempt(game);
            }
            begin_task(game, ply);
        }
        if keeps_line {
            game.worker().lines[ply + 1].clear();
        }
        let result = game.search_move(ply, task);
        if may_split && let Sharing::Owned(point) = &game.worker().frames[height].sharing {
            let point = point.clone();
            return search_together(game, &point, keeps_line, &task, result);
        }
        let Ok(score) = result else {
            game.worker().unfinished = best;
            return Err(Aborted);
        };
        if let Some(score) = score
            && best.fold(&mut window.alpha, mv, score)
        {
            if keeps_line {
                game.worker().extend_line(ply, mv);
            }
            if score >= window.beta {
                break;
            }
        }
        index += 1;
    }
    Ok(best)
}

/// Finishes a node that became a split point while its owner was searching `task`.
#[cold]
fn search_together<G: Game>(
    game: &mut G,
    point: &Arc<SplitPoint<G::Move, G::Node>>,
    keeps_line: bool,
    task: &Task<G::Move>,
    result: Result<Option<Score>, Aborted>,
) -> Result<Best<G::Move>, Aborted> {
    end_task(game, point, result.is_ok());
    let searched = result.and_then(|score| {
        report(game, point, task, score);
        search_tasks(game, point)
    });
    game.worker().team.withdraw(point);
    let finished = searched.and_then(|()| await_helpers(game, point));
    let worker = game.worker();
    if finished.is_err() && !point.is_aborted() {
        worker.abort(point);
    }
    worker.collect_credit(point);
    // A cutoff is a result even if the other brothers were aborted.
    let has_result = finished.is_ok() || point.is_cut();
    let results = point.results();
    if keeps_line {
        worker.lines[point.info.ply].clone_from(&results.line);
    }
    worker.unfinished = results.best;
    if has_result { Ok(results.best) } else { Err(Aborted) }
}
