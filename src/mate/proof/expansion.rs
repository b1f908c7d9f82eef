//! Listing a node's children and finding out what is known of them.
//!
//! Delayed expansion: defences that usually have the same result are opened one at a time: the drops on one square, cheapest first, and a
//! pointless non-promotion after its promotion. The first one's proof then makes the rest cheap. The attacker's
//! non-promotions are not queued, since the promotion may be very hard to refute just where they are the key.

use super::estimate::{self, KingSafety};
use super::frame::{Child, Frame, PhiDelta};
use super::node::{Context, Edge, Node};
use super::repetition::extend_path;
use super::summary::rank;
use super::tuning::{FLOOR_SHARE, NON_PROMOTION_COST, NodeTuning, is_limited};
use super::worker::Worker;
use crate::mate::outcome::*;
use crate::mate::table::{Table, Unsolved};
use crate::rules::{Kind, Move, Position, QuickEvasions};

/// In [`Child::queued`], bits 0 to 6 are the kinds still to be dropped, as ordered in [`Kind::IN_HAND`].
const QUEUED_NON_PROMOTION: u8 = 1 << 7;
/// By [`Kind::index`].
const QUEUED_DROP: [u8; 8] = [0, 1, 2, 4, 8, 32, 64, 16];

/// The next move behind `mv`, and what is queued behind that.
#[inline(always)]
fn dequeue(mv: Move, queued: u8) -> Option<(Move, u8)> {
    match (queued, mv.from()) {
        (0, _) => None,
        (_, Some(from)) => Some((Move::board(from, mv.to(), false), 0)),
        (_, None) => Some((
            Move::drop(Kind::IN_HAND[queued.trailing_zeros() as usize], mv.to()),
            queued & (queued - 1),
        )),
    }
}

/// The promotion that `mv` declines, if that only loses moves.
#[inline(always)]
fn pointlessly_declined(position: &Position, mv: Move) -> Option<Move> {
    let from = mv.from().filter(|_| {
        !mv.promotes() && matches!(position.kind_moved(mv), Kind::Pawn | Kind::Bishop | Kind::Rook)
    })?;
    let mover = position.side_to_move();
    (from.ranks_ahead(mover).min(mv.to().ranks_ahead(mover)) < 3).then(|| Move::board(from, mv.to(), true))
}

/// The child after `edge`, with its entry on the way into the cache.
#[inline(always)]
fn new_child(node: &Node, context: &Context, table: &Table, edge: Edge, queued: u8) -> Child {
    let key = node.peek(context, edge).0;
    table.prefetch(key.board);
    Child { key, costs: PhiDelta::UNLIMITED, rank: MAX_NUMBER, edge, queued, is_new: true, is_minor: false }
}

impl Worker<'_> {
    /// Gives the top frame its children.
    #[inline(always)]
    pub fn expand(&mut self) {
        let first = self.children.len();
        self.list_children();
        if self.height == 1 {
            self.children.retain(|child| !self.excluded.contains(&child.edge));
        }
        let (mut king_safety, mut kept) = (None, first);
        for index in first..self.children.len() {
            if let Some(child) = self.open(self.children[index], &mut king_safety) {
                self.children[kept] = child;
                kept += 1;
            }
        }
        self.children.truncate(kept);
    }

    /// All the keys are worked out first, so that the table's cache misses overlap.
    #[inline(always)]
    fn list_children(&mut self) {
        let Self { frames, children, moves, context, table, .. } = self;
        let frame = &mut frames[self.height - 1];
        frame.node.list_moves(context, moves);
        if frame.attacks {
            let Frame { node, limit, loss, .. } = frame;
            // Under a limit most checks are last moves, and this spares them a node and the table.
            let quick_evasions = (*limit < 2).then(|| QuickEvasions::new(&node.position)).flatten();
            let free = moves.iter().filter_map(|&mv| Edge::free(mv, node.interposed));
            for edge in moves.iter().map(|&mv| Edge::real(mv)).chain(free) {
                if quick_evasions.as_ref().is_some_and(|quick_evasions| {
                    *limit - edge.cost() < 1 && quick_evasions.exist_for(edge.mv)
                }) {
                    loss.absorb_parried(edge);
                } else {
                    children.push(new_child(node, context, table, edge, 0));
                }
            }
            return;
        }
        let (node, position, first) = (&frame.node, &frame.node.position, children.len());
        let (mut drops, mut squares) = ([(Move::FILLER, 0); 8], 0);
        for &mv in moves.iter() {
            if let Some(kind) = mv.dropped() {
                let square =
                    drops[..squares].iter().position(|(drop, _)| drop.to() == mv.to()).unwrap_or(squares);
                squares = squares.max(square + 1);
                drops[square] = (mv, drops[square].1 | QUEUED_DROP[kind.index() & 7]);
            } else if let Some(promotion) = pointlessly_declined(position, mv)
                && let Some(twin) = children[first..].iter_mut().rfind(|child| child.edge.mv == promotion)
            {
                twin.queued = QUEUED_NON_PROMOTION;
            } else {
                children.push(new_child(node, context, table, Edge::real(mv), 0));
            }
        }
        for (mv, queued) in drops[..squares].iter().filter_map(|&(mv, kinds)| dequeue(mv, kinds)) {
            children.push(new_child(node, context, table, Edge::real(mv), queued));
        }
    }

    /// Looks up `child` of the top frame and, for as long as they lose, the moves queued behind it. Returns the
    /// first that is open.
    #[inline(always)]
    pub fn open(&mut self, mut child: Child, king_safety: &mut Option<KingSafety>) -> Option<Child> {
        loop {
            match self.look_up_child(&child) {
                Ok(solution) => child = self.successor(child, solution)?,
                Err(_) if self.top().win.is_some() => return None,
                Err(unsolved) => return Some(self.with_numbers(child, unsolved, king_safety)),
            }
        }
    }

    /// Takes in the solution of `child`, and returns the move queued behind it if that is needed.
    #[inline(always)]
    pub fn successor(&mut self, child: Child, solution: Solution) -> Option<Child> {
        let frame = &mut self.frames[self.height - 1];
        let loses = frame.absorb(child.edge, solution);
        let (mv, queued) = dequeue(child.edge.mv, child.queued).filter(|_| loses)?;
        Some(Child {
            key: frame.node.peek(&self.context, Edge::real(mv)).0,
            edge: Edge::real(mv),
            queued,
            ..child
        })
    }

    #[inline(always)]
    fn look_up_child(&self, child: &Child) -> Result<Solution, Unsolved> {
        let frame = self.top();
        let limit = frame.limit - child.edge.cost();
        if limit < 1 {
            let shortest = frame.node.peek(&self.context, child.edge).1;
            if limit < shortest - 1 {
                return Ok(Solution::too_short(shortest));
            }
        }
        self.table.look_up(child.key, limit).or_else(|unsolved| {
            if implies_leftover(frame.limit, frame.attacks)
                && let Ok(Solution::Mate(proof)) = self.table.look_up(child.key, limit + 1)
                && let Some(proof) = proof.sparing(child.key.hand)
            {
                return Ok(Solution::Mate(proof));
            }
            let by_path = || {
                unsolved.visit.filter(|visit| visit.has_looped)?;
                self.paths.look_up(extend_path(frame.path, child.edge), child.key.hand, limit)
            };
            self.ancestors.repetition(child.key).or_else(by_path).map(Solution::NoMate).ok_or(unsolved)
        })
    }

    #[inline(always)]
    fn with_numbers(
        &mut self,
        child: Child,
        unsolved: Unsolved,
        king_safety: &mut Option<KingSafety>,
    ) -> Child {
        let depth = self.depth() + 1;
        let frame = &mut self.frames[self.height - 1];
        let (position, mv) = (&frame.node.position, child.edge.mv);
        let king = position.king(!self.context.attacker).unwrap_or(mv.to());
        let declines = frame.attacks && pointlessly_declined(position, mv).is_some();
        let numbers = if let Some(visit) = unsolved.visit {
            frame.has_old_child |= visit.least_depth < depth;
            visit.numbers
        } else {
            let mut first = match (frame.attacks, king_safety) {
                (false, _) => estimate::evasion(position, mv),
                (true, Some(king_safety)) => king_safety.check(position, king, mv),
                (true, none) => none
                    .insert(KingSafety::new(position, king, frame.recent.last()))
                    .check(position, king, mv),
            };
            first.proof += NON_PROMOTION_COST * Number::from(declines);
            if !is_limited(frame.limit) {
                let places = frame.places.of_move(position, mv);
                first =
                    self.history.corrected(first, places, frame.attacks, self.path_moves.contains(places));
            }
            self.perturbation.map_or(first, |perturbation| perturbation.applied_to(first, child.key))
        };
        let floor =
            |number: Number, share: u64| (u64::from(number) * share / 64).min(MAX_NUMBER.into()) as Number;
        let numbers = Numbers {
            proof: numbers.proof.max(floor(unsolved.floor.proof, FLOOR_SHARE[0])),
            disproof: numbers.disproof.max(floor(unsolved.floor.disproof, FLOOR_SHARE[1])),
        };
        let is_minor =
            declines || mv.is_drop() && king.distance(mv.to()) > NodeTuning::of(frame.attacks).minor_distance;
        let costs = PhiDelta::of(numbers, frame.attacks);
        Child {
            costs,
            rank: rank(costs, is_minor, frame),
            is_new: unsolved.visit.is_none(),
            is_minor,
            ..child
        }
    }
}
