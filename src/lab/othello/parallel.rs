//! The top plies of an ending as a game for `split`, on threads or in virtual time.

use super::board::{Board, square_name};
use super::endgame::{Endgame, Move, Moves, Node, Scoring, square_of};
use crate::split::{
    self, Aborted, Game, NodeHints, Normal, Policy, Score, Task, Team, Window, Worker, poll, search_children,
    serve,
};
use crate::virtual_time::{self, Clock};
use std::cell::OnceCell;
use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// From this ply on a subtree is searched by one worker, and runs to its end once it is begun.
const SERIAL_PLY: usize = 12;
const STACK_BYTES: usize = 256 << 10;
/// The virtual time between two looks of an idle worker, in nodes. That is a microsecond or two.
const IDLE_TICKS: u64 = 64;
/// The square of how far a playout's score lies from the true one, for each empty square.
const VARIANCE_PER_SQUARE: f32 = 27.0;

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub policy: Policy,
    /// If not, an idle worker takes the task nearest the root.
    pub predicts: bool,
    pub workers: usize,
    pub is_simulated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    Real(Duration),
    /// A node takes one.
    Ticks(u64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub score: Score,
    /// A square or "pass"; `None` if the game is over.
    pub best: Option<String>,
    pub nodes: u64,
    pub time: Time,
}

fn name(mv: Move, root: &Node) -> Option<String> {
    square_of(mv).map(square_name).or_else(|| (root.board.passed().legal_moves() != 0).then(|| "pass".into()))
}

/// By the serial search, which knows nothing of `split`.
pub fn solve_alone(board: Board, scoring: Scoring) -> Solution {
    let (began, (mut endgame, root)) = (Instant::now(), Endgame::new(board, scoring));
    let (moves, mut window, mut best) = (endgame.moves(&root), Window::FULL, None);
    for mv in (0..).map_while(|index| moves.get(index)) {
        let score = endgame.search_move(&root, mv, window);
        if score > window.alpha {
            (window.alpha, best) = (score, name(mv, &root));
        }
    }
    Solution { score: window.alpha, best, nodes: endgame.nodes + 1, time: Time::Real(began.elapsed()) }
}

pub fn solve(board: Board, scoring: Scoring, method: Method) -> io::Result<Solution> {
    let Method { policy, predicts, workers, is_simulated } = method;
    let team = Team::new(Policy { min_depth: 1, ..policy });
    let work = move |number: usize, clock: Option<Clock>| {
        let (endgame, root) = Endgame::new(board, scoring);
        let mut solver = Solver::new(&team, endgame, root, predicts, clock);
        let _stop_guard = team.stop_on_drop();
        let answer = if number == 0 { solver.lead() } else { solver.help() };
        (answer, solver.endgame.nodes)
    };
    let began = Instant::now();
    let (reports, time) = if is_simulated {
        let (reports, ticks) =
            virtual_time::run(workers, STACK_BYTES, |number, clock| work(number, Some(clock)))?;
        (reports, Time::Ticks(ticks))
    } else {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(workers).build().map_err(io::Error::other)?;
        (pool.broadcast(|thread| work(thread.index(), None)), Time::Real(began.elapsed()))
    };
    let (score, best) = reports[0].0.clone().ok_or_else(|| io::Error::other("the search was stopped"))?;
    Ok(Solution { score, best, nodes: reports.iter().map(|report| report.1).sum(), time })
}

#[derive(Clone)]
struct Ply {
    node: Node,
    moves: Moves,
    move_count: usize,
    /// Its score if both sides always play their first move.
    playout: OnceCell<Score>,
}

impl Ply {
    fn new(node: Node, moves: Moves) -> Self {
        Self { node, moves, move_count: 0, playout: OnceCell::new() }
    }
}

struct Solver<'a> {
    worker: Worker<Move, Node>,
    endgame: Endgame,
    path: Vec<Ply>,
    predicts: bool,
    clock: Option<Clock<'a>>,
}

impl<'a> Solver<'a> {
    fn new(
        team: &Arc<Team<Move, Node>>,
        endgame: Endgame,
        root: Node,
        predicts: bool,
        clock: Option<Clock<'a>>,
    ) -> Self {
        let (worker, path) =
            (Worker::new(team.clone(), SERIAL_PLY), vec![Ply::new(root, Moves::NONE); SERIAL_PLY]);
        Self { worker, endgame, path, predicts, clock }
    }

    fn lead(&mut self) -> Option<(Score, Option<String>)> {
        let root = self.path[0].node;
        let score = self.search(0, root, Window::FULL).ok()?;
        Some((score, name(*self.worker.line(0).first()?, &root)))
    }

    fn help(&mut self) -> Option<(Score, Option<String>)> {
        serve(self, || {});
        None
    }

    fn search(&mut self, ply: usize, node: Node, window: Window) -> Result<Score, Aborted> {
        poll(self)?;
        self.endgame.nodes += 1;
        self.spend(1);
        self.path[ply] = Ply::new(node, self.endgame.moves(&node));
        if self.path[ply].moves.get(0).is_none() {
            return Ok(self.endgame.final_score(&node));
        }
        let hints = NodeHints { depth: (SERIAL_PLY - ply) as i32, scouts: false, may_speculate: true };
        Ok(search_children(self, ply, window, hints)?.score)
    }

    fn spend(&self, ticks: u64) {
        if let Some(clock) = self.clock {
            clock.spend(ticks);
        }
    }
}

impl Game for Solver<'_> {
    type Move = Move;
    type Node = Node;

    fn worker(&mut self) -> &mut Worker<Move, Node> {
        &mut self.worker
    }

    fn next_move(&mut self, ply: usize, _: Score) -> Option<Move> {
        let Ply { moves, move_count, .. } = &mut self.path[ply];
        moves.get(*move_count).inspect(|_| *move_count += 1)
    }

    fn search_move(&mut self, ply: usize, task: Task<Move>) -> Result<Option<Score>, Aborted> {
        let node = self.path[ply].node;
        if ply + 1 < SERIAL_PLY && node.left > 2 {
            let child = self.endgame.after(&node, task.mv);
            return Ok(Some(-self.search(ply + 1, child, task.window.flipped())?));
        }
        poll(self)?;
        let before = self.endgame.nodes;
        let score = self.endgame.search_move(&node, task.mv, task.window);
        self.spend(self.endgame.nodes - before);
        Ok(Some(score))
    }

    fn predict(&self, ply: usize, index: usize) -> Option<Normal> {
        let Ply { node, playout: score, .. } = &self.path[ply];
        (self.predicts && index == 0).then(|| Normal {
            mean: *score.get_or_init(|| playout(&self.endgame, node)) as f32,
            deviation: playout_deviation(node.left),
        })
    }

    fn export(&self, ply: usize) -> Node {
        self.path[ply].node
    }

    fn import(&mut self, ply: usize, node: &Node) {
        self.path[ply] = Ply::new(*node, Moves::NONE);
    }

    fn pause(&mut self, rounds: u32) {
        self.clock.map_or_else(|| split::pause(rounds), |clock| clock.spend(IDLE_TICKS));
    }
}

pub(super) fn playout(endgame: &Endgame, node: &Node) -> Score {
    match endgame.moves(node).get(0) {
        Some(mv) => -playout(endgame, &endgame.after(node, mv)),
        None => endgame.final_score(node),
    }
}

pub(super) fn playout_deviation(empties: u32) -> f32 {
    (VARIANCE_PER_SQUARE * empties.max(1) as f32).sqrt()
}
