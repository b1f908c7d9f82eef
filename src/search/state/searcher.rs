//! One worker's state, and how it makes moves.

use super::hooks::{Hooks, LIMIT_CHECK_INTERVAL};
#[cfg(feature = "cluster")]
use super::remote_task::RemoteState;
use super::shared::Search;
use super::stack::{FailedMoves, Node, Ply, STACK_OFFSET, SharedNode, StackEntry};
use crate::eval::Evaluator;
use crate::rules::{Bitboard, CheckSquares, Move, RepetitionState};
use crate::search::ordering::{Exposure, Histories, MovePicker, MoveScorer, PieceTo, piece_to};
use crate::search::prediction::PredictionInput;
use crate::search::score::MAX_PLY;
use crate::search::transposition::TranspositionTable;
use crate::search::tuning::CONTINUATION_WEIGHTS;
use crate::split::Worker;
use std::sync::atomic::Ordering::Relaxed;

/// The stack size for a thread that searches. The deepest search takes well under this.
pub const STACK_BYTES: usize = 8 << 20;

pub struct Searcher<'a> {
    pub search: &'a Search<'a>,
    pub table: TranspositionTable<'a>,
    pub histories: &'a Histories,
    pub evaluator: Evaluator<'a>,
    pub plies: Box<[Ply; MAX_PLY + 3]>,
    /// The moves that the root may search. Empty in a helper, which is handed its moves.
    pub root_moves: Vec<Move>,
    pub nodes: u64,
    pub selective_depth: usize,
    /// No move is extended at this ply or beyond, which keeps an iteration finite.
    pub extension_horizon: usize,
    /// Up to this node count, the clock is read at every node.
    pub watch_clock_until: u64,
    pub id: usize,
    pub prunes: bool,
    pub hooks: Option<&'a dyn Hooks>,
    /// The nodes between two periodic checks. A power of two.
    interval: u64,
    #[cfg(feature = "cluster")]
    pub remote: RemoteState,
    /// By ply, from [`STACK_OFFSET`] before the root.
    pub stack: [StackEntry; STACK_OFFSET + MAX_PLY + 3],
    pub worker: Worker<Move, SharedNode>,
}

impl<'a> Searcher<'a> {
    pub fn new(search: &'a Search<'a>, id: usize, hooks: Option<&'a dyn Hooks>) -> Self {
        let root = search.game.position();
        let ply = |_| Ply {
            position: root.clone(),
            checks: CheckSquares::default(),
            threats: Bitboard::EMPTY,
            node: Node::default(),
            picker: MovePicker::default(),
            move_count: 0,
            has_presumed: false,
            failed: FailedMoves::EMPTY,
            cutoffs: 0,
        };
        let plies: Box<[Ply]> = (0..MAX_PLY + 3).map(ply).collect();
        let mut stack = [StackEntry::default(); STACK_OFFSET + MAX_PLY + 3];
        for (entry, repetition_state) in
            stack[..=STACK_OFFSET].iter_mut().rev().zip(search.game.repetition_states().iter().rev())
        {
            entry.repetition_state = *repetition_state;
        }
        let mut evaluator = Evaluator::new(search.resources.evaluation, root, MAX_PLY + 3);
        evaluator.start(0, root);
        let mut worker = Worker::new(search.team.clone(), MAX_PLY + 3);
        search.accounts.iter().for_each(|accounts| worker.keep_account(accounts.clone()));
        Self {
            search,
            table: search.resources.table,
            histories: &search.resources.histories[id % search.resources.histories.len()],
            evaluator,
            plies: plies.try_into().unwrap_or_else(|_| unreachable!("the lengths agree")),
            root_moves: Vec::new(),
            nodes: search.node_counts[id].load(Relaxed),
            selective_depth: 0,
            extension_horizon: 0,
            watch_clock_until: 0,
            stack,
            worker,
            id,
            prunes: search.plan.prunes,
            hooks,
            interval: hooks.map_or(LIMIT_CHECK_INTERVAL, Hooks::interval),
            #[cfg(feature = "cluster")]
            remote: RemoteState {
                shared_depth: hooks.map_or(i32::MAX, Hooks::shared_depth),
                depths: hooks.map_or(0..0, Hooks::remote_depths),
                entries: Vec::new(),
            },
        }
    }

    #[inline(always)]
    pub fn stack(&self, ply: usize) -> &StackEntry {
        &self.stack[STACK_OFFSET + ply]
    }

    #[inline(always)]
    pub fn stack_mut(&mut self, ply: usize) -> &mut StackEntry {
        &mut self.stack[STACK_OFFSET + ply]
    }

    /// The stack entry `back` plies above `ply`; at most six.
    #[inline(always)]
    pub fn earlier(&self, ply: usize, back: usize) -> &StackEntry {
        &self.stack[STACK_OFFSET + ply - back]
    }

    /// Makes `mv` at `ply`, which leaves its result at `ply + 1`.
    #[inline(always)]
    pub fn make(&mut self, ply: usize, mv: Move, index: usize) {
        self.enter(ply, mv, index);
        self.nodes += 1;
        if self.nodes & (self.interval - 1) == 0 {
            self.periodic_check();
        }
        if self.nodes < self.watch_clock_until {
            self.check_clock();
        }
    }

    #[cold]
    fn check_clock(&self) {
        if self.search.resources.clock.is_up() {
            self.worker.team().stop();
        }
    }

    /// Hooks may need to run more often than the clock is worth reading.
    #[cold]
    fn periodic_check(&mut self) {
        if self.nodes.is_multiple_of(LIMIT_CHECK_INTERVAL) {
            self.check_limits()
        } else {
            self.publish_counts()
        }
        self.run_hooks();
    }

    /// Makes `mv` without counting a node.
    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn enter(&mut self, ply: usize, mv: Move, index: usize) {
        let [parent, child, ..] = &mut self.plies[ply..] else {
            unreachable!("searches end before the last ply")
        };
        let position = &parent.position;
        self.table.prefetch(position.key_after(mv));
        child.position.clone_from(position);
        child.position.play_unchecked(mv);
        self.evaluator.arrive(ply + 1, position, Some(mv));
        let [grandparent, here, next, ..] = &mut self.stack[STACK_OFFSET + ply - 1..] else { unreachable!() };
        (here.mv, here.piece_to) = (Some(mv), piece_to(position, mv));
        (here.captures, here.index, here.reduction) = (position.captured_by(mv).is_some(), index as u16, 0);
        here.exposure = Exposure::of(mv, parent.threats);
        next.repetition_state = RepetitionState::of(&child.position, Some(&grandparent.repetition_state));
        next.plies_since_pass = here.plies_since_pass + 1;
    }

    /// Makes a null move.
    pub fn pass(&mut self, ply: usize) {
        let mut position = self.plies[ply].position.clone();
        position.pass();
        self.table.prefetch(position.key());
        self.evaluator.arrive(ply + 1, &position, None);
        let here = self.stack_mut(ply);
        (here.mv, here.piece_to, here.captures, here.index, here.reduction) =
            (None, PieceTo::NONE, false, 0, 0);
        let next = self.stack_mut(ply + 1);
        (next.repetition_state, next.plies_since_pass) = (RepetitionState::of(&position, None), 0);
        self.plies[ply + 1].position = position;
    }

    #[cfg_attr(not(browser), inline(always))]
    #[cfg_attr(browser, inline(never))]
    pub fn pick(&mut self, ply: usize, wants_quiets: bool) -> Option<Move> {
        let earlier = CONTINUATION_WEIGHTS.map(|(back, _)| self.earlier(ply, back).piece_to);
        let Ply { position, checks, threats, picker, .. } = &mut self.plies[ply];
        let promotions = self.search.rules.promotions;
        picker.next(
            &MoveScorer {
                position,
                checks,
                threats: *threats,
                histories: self.histories,
                earlier,
                promotions,
            },
            wants_quiets,
        )
    }

    pub fn prediction_input(&self, ply: usize, index: usize) -> PredictionInput {
        let Node { shallow, node_type, .. } = self.plies[ply].node;
        PredictionInput { shallow, progress: self.search.progress, node_type, index }
    }

    #[cold]
    pub fn check_limits(&self) {
        self.publish_counts();
        if self.search.is_over_limit() {
            self.worker.team().stop();
        }
    }

    pub fn run_hooks(&mut self) {
        if let Some(hooks) = self.hooks {
            #[cfg(feature = "cluster")]
            hooks.share_entries(&mut self.remote.entries);
            hooks.tick();
        }
    }

    pub fn publish_counts(&self) {
        self.search.node_counts[self.id].store(self.nodes, Relaxed);
    }
}
