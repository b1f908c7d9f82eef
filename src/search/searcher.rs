//! One worker's state, and its steps from ply to ply.

use super::history::{Exposure, Histories, Placement};
use super::node::Node;
use super::order::{Guide, placement};
use super::picker::Picker;
use super::prediction::Clue;
use super::score::{MAX_PLY, Score};
use super::sharing::Exported;
use super::tuning::FOLLOW_UP_WEIGHTS;
use super::{Clock, Escort, News, Search, Table, Terms};
use crate::eval::{Evaluation, Evaluator};
use crate::rules::{Bitboard, CheckSquares, Footprint, Move, Position};
use crate::split::Worker;
use std::sync::atomic::Ordering::Relaxed;

/// For a thread that searches. The deepest search takes well under this.
pub const STACK_BYTES: usize = 8 << 20;

/// The trail starts this many plies before the root, so that looking back needs no test.
pub const LEAD_IN: usize = 6;
const REMEMBERED_MOVES: usize = 32;

/// What outlives a search.
#[derive(Clone, Copy)]
pub struct Resources<'a> {
    pub table: Table<'a>,
    /// One for each worker, or fewer, which they then share.
    pub histories: &'a [Histories],
    pub evaluation: Evaluation<'a>,
    pub clock: &'a Clock,
}

/// What a node's descendants read of it.
#[derive(Clone, Copy, Default)]
pub struct Trail {
    pub footprint: Footprint,
    pub plies_since_pass: u16,
    /// Corrected. In check it is that of two plies earlier.
    pub static_value: Score,
    /// The move being searched; `None` for a pass.
    pub mv: Option<Move>,
    pub placement: Placement,
    pub captures: bool,
    pub exposure: Exposure,
    /// That move's number among its brothers, from 0.
    pub index: u16,
    /// The plies by which that move is reduced.
    pub reduction: i8,
}

/// The moves of a node that this worker has searched without raising alpha.
pub struct Failures {
    moves: [Move; REMEMBERED_MOVES],
    count: usize,
}

impl Failures {
    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline(always)]
    pub fn push(&mut self, mv: Move) {
        if let Some(slot) = self.moves.get_mut(self.count) {
            *slot = mv;
            self.count += 1;
        }
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves[..self.count]
    }
}

pub struct Ply {
    pub position: Position,
    pub checks: CheckSquares,
    /// The squares that the opponent attacks. Quiescence leaves them out.
    pub threats: Bitboard,
    pub node: Node,
    pub picker: Picker,
    /// The moves that the picker has handed out.
    pub drawn: usize,
    /// They were handed out before the first had a score, on the presumption that it does not lose.
    pub has_presumed: bool,
    pub failures: Failures,
    /// How many nodes at this ply have cut since the grandparent was entered.
    pub cuts: u32,
}

impl Ply {
    /// Works out what the order and the pruning of its moves read of the position.
    #[inline(always)]
    pub fn survey(&mut self) {
        (self.checks, self.threats) = (CheckSquares::new(&self.position), self.position.threats());
    }
}

pub struct Searcher<'a> {
    pub search: &'a Search<'a>,
    pub table: Table<'a>,
    pub histories: &'a Histories,
    pub evaluator: Evaluator<'a>,
    pub plies: Box<[Ply; MAX_PLY + 3]>,
    /// The moves that the root may search. Empty in a helper, which is handed its moves.
    pub root_moves: Vec<Move>,
    pub nodes: u64,
    pub selective_depth: usize,
    /// No move is extended at this ply or beyond, which keeps an iteration finite.
    pub extension_horizon: usize,
    pub id: usize,
    pub prunes: bool,
    pub escort: Option<&'a dyn Escort>,
    pub terms: Terms,
    /// What the escort has not been given yet.
    pub news: Vec<News>,
    /// By ply, from [`LEAD_IN`] before the root.
    pub trail: [Trail; LEAD_IN + MAX_PLY + 3],
    pub worker: Worker<Move, Exported>,
}

impl<'a> Searcher<'a> {
    pub fn new(search: &'a Search<'a>, id: usize, escort: Option<&'a dyn Escort>) -> Self {
        let root = search.game.position();
        let ply = |_| Ply {
            position: root.clone(),
            checks: CheckSquares::default(),
            threats: Bitboard::EMPTY,
            node: Node::default(),
            picker: Picker::default(),
            drawn: 0,
            has_presumed: false,
            failures: Failures { moves: [Move::FILLER; REMEMBERED_MOVES], count: 0 },
            cuts: 0,
        };
        let plies: Box<[Ply]> = (0..MAX_PLY + 3).map(ply).collect();
        let mut trail = [Trail::default(); LEAD_IN + MAX_PLY + 3];
        for (trail, footprint) in
            trail[..=LEAD_IN].iter_mut().rev().zip(search.game.footprints().iter().rev())
        {
            trail.footprint = *footprint;
        }
        let mut evaluator = Evaluator::new(search.resources.evaluation, root, MAX_PLY + 3);
        evaluator.start(0, root);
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
            trail,
            worker: Worker::new(search.team.clone(), MAX_PLY + 3),
            id,
            prunes: search.plan.prunes,
            escort,
            terms: escort.map_or(Terms::ALONE, Escort::terms),
            news: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn trail(&self, ply: usize) -> &Trail {
        &self.trail[LEAD_IN + ply]
    }

    #[inline(always)]
    pub fn trail_mut(&mut self, ply: usize) -> &mut Trail {
        &mut self.trail[LEAD_IN + ply]
    }

    /// The trail `back` plies above `ply`; at most six.
    #[inline(always)]
    pub fn earlier(&self, ply: usize, back: usize) -> &Trail {
        &self.trail[LEAD_IN + ply - back]
    }

    /// Makes `mv` at `ply`, which leaves its result at `ply + 1`.
    #[inline(always)]
    pub fn make(&mut self, ply: usize, mv: Move, index: usize) {
        self.enter(ply, mv, index);
        self.nodes += 1;
        if self.nodes & (self.terms.stride - 1) == 0 {
            self.look_up();
        }
    }

    /// An escort may want attention more often than the clock is worth reading.
    #[cold]
    fn look_up(&mut self) {
        if self.nodes.is_multiple_of(Terms::ALONE.stride) {
            self.check_limits()
        } else {
            self.publish_counts()
        }
        self.attend();
    }

    /// The same, but counted as no node.
    #[inline(always)]
    pub fn enter(&mut self, ply: usize, mv: Move, index: usize) {
        let [parent, child, ..] = &mut self.plies[ply..] else {
            unreachable!("searches end before the last ply")
        };
        let position = &parent.position;
        self.table.prefetch(position.key_after(mv));
        child.position.clone_from(position);
        child.position.play(mv);
        self.evaluator.arrive(ply + 1, position, Some(mv));
        let [grandparent, here, next, ..] = &mut self.trail[LEAD_IN + ply - 1..] else { unreachable!() };
        (here.mv, here.placement) = (Some(mv), placement(position, mv));
        (here.captures, here.index, here.reduction) = (position.captured_by(mv).is_some(), index as u16, 0);
        here.exposure = Exposure::of(mv, parent.threats);
        next.footprint = Footprint::of(&child.position, Some(&grandparent.footprint));
        next.plies_since_pass = here.plies_since_pass + 1;
    }

    pub fn pass(&mut self, ply: usize) {
        let mut position = self.plies[ply].position.clone();
        position.pass();
        self.table.prefetch(position.key());
        self.evaluator.arrive(ply + 1, &position, None);
        let here = self.trail_mut(ply);
        (here.mv, here.placement, here.captures, here.index, here.reduction) =
            (None, Placement::NONE, false, 0, 0);
        let next = self.trail_mut(ply + 1);
        (next.footprint, next.plies_since_pass) = (Footprint::of(&position, None), 0);
        self.plies[ply + 1].position = position;
    }

    #[inline(always)]
    pub fn pick(&mut self, ply: usize, wants_quiets: bool) -> Option<Move> {
        let earlier = FOLLOW_UP_WEIGHTS.map(|(back, _)| self.earlier(ply, back).placement);
        let Ply { position, checks, threats, picker, .. } = &mut self.plies[ply];
        let promotions = self.search.rules.promotions;
        picker.next(
            &Guide { position, checks, threats: *threats, histories: self.histories, earlier, promotions },
            wants_quiets,
        )
    }

    pub fn clue(&self, ply: usize, index: usize) -> Clue {
        let Node { shallow, expect, .. } = self.plies[ply].node;
        Clue { shallow, progress: self.search.progress, expect, index }
    }

    #[cold]
    pub fn check_limits(&self) {
        self.publish_counts();
        if self.search.is_over_limit() {
            self.worker.team().stop();
        }
    }

    pub fn attend(&mut self) {
        if let Some(escort) = self.escort {
            escort.attend(&mut self.news);
        }
    }

    pub fn publish_counts(&self) {
        self.search.node_counts[self.id].store(self.nodes, Relaxed);
    }
}
