//! Working at split points, and waiting for work.

use super::idle::SPINS;
use super::point::SplitPoint;
use super::venture::Venture;
use super::worker::{Frame, Sharing};
use super::{Aborted, Game, Priority, Score, Task, poll};
use std::sync::Arc;

const LONGEST_RUN: usize = 24;

type Point<G> = Arc<SplitPoint<<G as Game>::Move, <G as Game>::Node>>;

/// The life of every worker but the one that searches the root: helps until the team is stopped, and keeps
/// calling `chore` while there is nothing to help with.
pub fn serve<G: Game>(game: &mut G, chore: impl Fn()) {
    while let Ok(Some((point, priority))) = find_work(game, None, &chore) {
        help(game, &point, priority, None);
    }
}

/// Helps below `owned` until all its moves are finished, and searches those that its helpers give back.
pub(super) fn await_helpers<G: Game>(game: &mut G, owned: &Point<G>) -> Result<(), Aborted> {
    loop {
        match find_work(game, Some(owned), || {})? {
            Some((point, priority)) => help(game, &point, priority, Some(owned)),
            None if owned.is_aborted() => return Err(Aborted),
            // In this order: a helper gives its move back before it leaves.
            None if !owned.has_helpers() && !owned.has_tasks() => return Ok(()),
            None => search_tasks(game, owned)?,
        }
    }
}

/// Joins a split point, or returns `None` once `owned` has no helper left or has a task again.
fn find_work<G: Game>(
    game: &mut G,
    owned: Option<&Point<G>>,
    chore: impl Fn(),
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
        // The busy workers may have something better than what is open, so at first only the best will do.
        let (offers, is_choosy) = (Some(team.offers()), rounds == 0);
        if (std::mem::replace(&mut seen_offers, offers) != offers || rounds == SPINS)
            && let Some(work) = team.join_best(owned, is_choosy)
        {
            break Ok(Some(work));
        }
        chore();
        if rounds == 0 {
            team.set_idle(owned, true);
        } else {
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
    let (ply, outlook) = (point.opening.ply, point.opening.outlook);
    game.import(ply, &point.opening.node);
    let worker = game.worker();
    let venture = (!priority.is_certain && worker.team.policy.speculates)
        .then(|| Arc::new(Venture::new(point.clone(), awaited.cloned())));
    if let Some(venture) = &venture {
        worker.team.begin_venture(venture.clone());
    }
    let sharing = Sharing::Joined(point.clone(), venture.clone());
    worker.frames.push(Frame { ply, outlook, task: None, best_move: None, sharing });
    // An abort may have been signalled before this worker came under the split point.
    let result = if worker.must_abort() { Ok(()) } else { search_tasks(game, point) };
    let worker = game.worker();
    // The owner must not take the node for finished when a move was dropped.
    if let (Err(Aborted), Some(Frame { task: Some(task), .. })) = (result, worker.frames.pop()) {
        point.give_back(task.index);
        worker.team.announce();
    }
    if let Some(venture) = &venture {
        worker.team.end_venture(venture);
    }
    point.leave();
}

/// Draws and searches the moves of the innermost frame's split point until none is left.
pub(super) fn search_tasks<G: Game>(game: &mut G, point: &Point<G>) -> Result<(), Aborted> {
    while let Some(task) = point.draw() {
        let worker = game.worker();
        if let Some(frame) = worker.frames.last_mut() {
            frame.task = Some(task);
            if let Sharing::Joined(_, Some(venture)) = &frame.sharing {
                venture.move_on_to(task.index);
            }
        }
        worker.lines[point.opening.ply + 1].clear();
        if game.takes_runs(point.opening.ply) {
            search_run(game, point, task)?;
        } else {
            let score = game.search_move(point.opening.ply, task)?;
            report(game, point, &task, score);
        }
    }
    Ok(())
}

/// Searches `first` with the moves after it, and gives back those that were not reached.
fn search_run<G: Game>(game: &mut G, point: &Point<G>, first: Task<G::Move>) -> Result<(), Aborted> {
    // Early moves are large, and worth a message each. Half of what is left stays for the others.
    let length = first.index.min(point.never_drawn() / 2 + 1).clamp(1, LONGEST_RUN);
    let run: Vec<_> = [first].into_iter().chain(std::iter::from_fn(|| point.draw())).take(length).collect();
    let scores = game.search_run(point.opening.ply, &run);
    // After an abort the first is given back like any single move.
    let unreached = &run[scores.as_ref().map_or(1, Vec::len)..];
    unreached.iter().for_each(|task| point.give_back(task.index));
    if !unreached.is_empty() {
        game.worker().team.announce();
    }
    run.iter().zip(scores?).for_each(|(task, score)| report(game, point, task, score));
    Ok(())
}

pub(super) fn report<G: Game>(game: &mut G, point: &Point<G>, task: &Task<G::Move>, score: Option<Score>) {
    let worker = game.worker();
    if point.report(task, score, &worker.lines[point.opening.ply + 1]) {
        point.abort();
        worker.team.signal();
    }
}
