//! Working at split points, and waiting for work.

use super::accounts::{begin_task, end_task};
use super::idle::SPINS;
use super::speculation::Speculation;
use super::split_point::SplitPoint;
use super::worker::{Frame, Sharing};
use super::{Aborted, Game, Priority, Score, Task, poll};
use std::sync::Arc;

type Point<G> = Arc<SplitPoint<<G as Game>::Move, <G as Game>::Node>>;

/// The main loop of every worker but the one that searches the root. It helps until the team is stopped, and keeps
/// calling `on_idle` while there is no work.
pub fn serve<G: Game>(game: &mut G, on_idle: impl Fn()) {
    while let Ok(Some((point, priority))) = find_work(game, None, &on_idle) {
        help(game, &point, priority, None);
    }
}

/// The helpful master concept: the owner of a split point works below it until all its moves are finished. It also
/// searches the moves that helpers give back.
pub(super) fn await_helpers<G: Game>(game: &mut G, owned: &Point<G>) -> Result<(), Aborted> {
    loop {
        match find_work(game, Some(owned), || {})? {
            Some((point, priority)) => help(game, &point, priority, Some(owned)),
            None if owned.is_aborted() => return Err(Aborted),
            // The order of the tests matters, since a helper gives its move back before it leaves.
            None if !owned.has_helpers() && !owned.has_tasks() => return Ok(()),
            None => search_tasks(game, owned)?,
        }
    }
}

/// Joins a split point, or returns `None` once `owned` has no helper left or has a task again.
fn find_work<G: Game>(
    game: &mut G,
    owned: Option<&Point<G>>,
    on_idle: impl Fn(),
) -> Result<Option<(Point<G>, Priority)>, Aborted> {
    let (team, owned) = (game.worker().team.clone(), owned.map(Arc::as_ref));
    let (mut seen_offers, mut rounds) = (None, 0u32);
    let found = loop {
        if owned.is_some_and(|owned| !owned.has_helpers() || owned.has_tasks()) {
            break Ok(None);
        }
        if poll(game).is_err() {
            break Err(Aborted);
        }
        // A busy worker may have a better task than the open ones, so the first round takes only the highest
        // priority.
        let (offers, only_highest) = (Some(team.offers()), rounds == 0);
        if (std::mem::replace(&mut seen_offers, offers) != offers || rounds == SPINS)
            && let Some(work) = team.join_best(owned, only_highest)
        {
            break Ok(Some(work));
        }
        on_idle();
        if rounds == 0 {
            team.set_idle(owned, true);
        } else {
            game.worker().count_pause(owned);
            game.pause(rounds);
        }
        rounds = rounds.saturating_add(1);
    };
    if rounds > 0 {
        team.set_idle(owned, false);
    }
    found
}

fn help<G: Game>(game: &mut G, point: &Point<G>, priority: Priority, awaited: Option<&Point<G>>) {
    let (ply, hints) = (point.info.ply, point.info.hints);
    game.import(ply, &point.info.node);
    let worker = game.worker();
    worker.count_hand_over();
    let speculation = (!priority.is_certain && worker.team.policy.speculates)
        .then(|| Arc::new(Speculation::new(point.clone(), awaited.cloned())));
    if let Some(speculation) = &speculation {
        worker.team.begin_speculation(speculation.clone());
    }
    let sharing = Sharing::Joined(point.clone(), speculation.clone());
    worker.frames.push(Frame { ply, hints, task: None, best_move: None, sharing });
    // An abort may have been signalled before this worker came under the split point.
    let result = if worker.must_abort() { Ok(()) } else { search_tasks(game, point) };
    let worker = game.worker();
    // The owner must not take the node for finished when a move was dropped.
    if let (Err(Aborted), Some(Frame { task: Some(task), .. })) = (result, worker.frames.pop()) {
        point.give_back(task.index);
        worker.team.announce();
    }
    if let Some(speculation) = &speculation {
        worker.team.end_speculation(speculation);
    }
    point.leave();
}

/// Takes and searches the moves of the innermost frame's split point until none is left.
pub(super) fn search_tasks<G: Game>(game: &mut G, point: &Point<G>) -> Result<(), Aborted> {
    while let Some(task) = point.take_task() {
        let worker = game.worker();
        if let Some(frame) = worker.frames.last_mut() {
            frame.task = Some(task);
            if let Sharing::Joined(_, Some(speculation)) = &frame.sharing {
                speculation.move_on_to(task.index);
            }
        }
        worker.lines[point.info.ply + 1].clear();
        #[cfg(any(test, feature = "cluster"))]
        if game.takes_batches(point.info.ply) {
            search_batch(game, point, task)?;
            continue;
        }
        begin_task(game, point.info.ply);
        let result = game.search_move(point.info.ply, task);
        end_task(game, point, result.is_ok());
        report(game, point, &task, result?);
    }
    Ok(())
}

/// Searches `first` with the moves after it, and gives back those that were not reached.
#[cfg(any(test, feature = "cluster"))]
fn search_batch<G: Game>(game: &mut G, point: &Point<G>, first: Task<G::Move>) -> Result<(), Aborted> {
    const LONGEST_BATCH: usize = 24;
    // Early moves are large, and worth a message each. Half of what is left stays for the others.
    let length = first.index.min(point.untaken() / 2 + 1).clamp(1, LONGEST_BATCH);
    let batch: Vec<_> =
        [first].into_iter().chain(std::iter::from_fn(|| point.take_task())).take(length).collect();
    let scores = game.search_batch(point.info.ply, &batch);
    // After an abort the first is given back like any single move.
    let unreached = &batch[scores.as_ref().map_or(1, Vec::len)..];
    unreached.iter().for_each(|task| point.give_back(task.index));
    if !unreached.is_empty() {
        game.worker().team.announce();
    }
    batch.iter().zip(scores?).for_each(|(task, score)| report(game, point, task, score));
    Ok(())
}

pub(super) fn report<G: Game>(game: &mut G, point: &Point<G>, task: &Task<G::Move>, score: Option<Score>) {
    let worker = game.worker();
    if point.report(task, score, &worker.lines[point.info.ply + 1]) {
        worker.abort(point);
    }
}
