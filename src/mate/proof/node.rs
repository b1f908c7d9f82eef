//! The nodes and edges of the mate tree, and futile interpositions.
//!
//! An interposition is futile if the attacker can take it, hand the piece back and still mate. Where futile ones
//! are not counted, the tree says so with an extra edge: right after an interposition, each capture of it can also
//! be made for free. That edge hands the piece back and costs -1, which cancels the interposition's ply.
//!
//! ```text
//!   check --P*1c (1)--> o --1i1c      (1)--> check, the attacker has the pawn
//!                        \--1i1c free (-1)--> check, the defender has it again
//! ```
//!
//! A piece that was moved between, of a kind that the defender does not hold, is set aside instead: handing it back
//! would give the defender drops that it never had.
//!
//! A mate without the piece is also one with it, so free edges change lengths and never a verdict.

use crate::mate::outcome::Plies;
use crate::mate::table::Key;
use crate::rules::{Color, Hand, Kind, Move, MoveList, Position, Promotions, Square, scramble};

/// What stays the same throughout one search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context {
    pub attacker: Color,
    pub omits_futile: bool,
    /// Keeps apart the entries of different attackers and different sets of pieces, for which hands do not compare.
    salt: u64,
}

impl Context {
    /// For a worker that has had no query yet.
    pub const UNSET: Self = Self { attacker: Color::Black, omits_futile: false, salt: 0 };

    pub fn new(position: &Position, attacker: Color) -> Self {
        let on_board =
            position.occupied().filter_map(|square| position.piece_on(square)).map(|piece| piece.kind());
        let placed = on_board.filter(|&kind| kind != Kind::King).fold(Hand::EMPTY, Hand::plus);
        let pieces = placed.bits() + position.hand(Color::Black).bits() + position.hand(Color::White).bits();
        Self { attacker, omits_futile: false, salt: scramble(u64::from(pieces) << 8 | attacker as u64) }
    }

    pub fn omitting_futile(self) -> Self {
        Self { omits_futile: true, ..self }
    }

    /// For a search under other rules, whose results must not mix with the usual ones.
    pub fn apart(self, salt: u64) -> Self {
        Self { salt: self.salt ^ salt, ..self }
    }

    pub fn counting_every_interposition(self) -> Self {
        Self { omits_futile: false, ..self }
    }

    #[inline(always)]
    fn key(&self, board_key: u64, hand: Hand, interposed: Option<Interposed>, set_aside: Hand) -> Key {
        let interposed =
            interposed.map_or(0, |piece| piece.square.index() as u64 + 1 + 128 * u64::from(piece.was_moved));
        let mark = (interposed | u64::from(set_aside.bits()) << 8).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Key { board: (board_key ^ self.salt ^ mark) | 1, hand }
    }
}

/// A piece that has just been put between the king and the checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interposed {
    square: Square,
    pub was_moved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub mv: Move,
    pub is_free: bool,
}

impl Edge {
    #[inline(always)]
    pub fn real(mv: Move) -> Self {
        Self { mv, is_free: false }
    }

    /// The free edge beside `mv`, if it takes the piece that has been `interposed`.
    #[inline(always)]
    pub fn free(mv: Move, interposed: Option<Interposed>) -> Option<Self> {
        interposed.is_some_and(|piece| piece.square == mv.to()).then_some(Self { mv, is_free: true })
    }

    #[inline(always)]
    pub fn cost(self) -> Plies {
        if self.is_free { -1 } else { 1 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub position: Position,
    /// The piece that may be taken for free.
    pub interposed: Option<Interposed>,
    /// The pieces that free edges have taken out of play.
    set_aside: Hand,
}

impl Node {
    pub fn new(position: Position) -> Self {
        Self { position, interposed: None, set_aside: Hand::EMPTY }
    }

    /// An OR node; otherwise it is an AND node.
    #[inline(always)]
    pub fn attacks(&self, context: &Context) -> bool {
        self.position.side_to_move() == context.attacker
    }

    #[inline(always)]
    pub fn key(&self, context: &Context) -> Key {
        context.key(
            self.position.board_key(),
            self.position.hand(context.attacker),
            self.interposed,
            self.set_aside,
        )
    }

    /// The least length that any node of this sort can have.
    #[inline(always)]
    pub fn shortest(&self, context: &Context) -> Plies {
        shortest(self.attacks(context), self.interposed)
    }

    #[inline(always)]
    fn interposes(&self, context: &Context, mv: Move) -> Option<Interposed> {
        let position = &self.position;
        let interposes = context.omits_futile
            && !self.attacks(context)
            && position.captured_by(mv).is_none()
            && position.kind_moved(mv) != Kind::King;
        interposes.then(|| Interposed { square: mv.to(), was_moved: !mv.is_drop() })
    }

    /// The pieces that are out of play after `edge`.
    #[inline(always)]
    fn set_aside_after(&self, context: &Context, edge: Edge) -> Hand {
        if edge.is_free
            && self.interposed.is_some_and(|piece| piece.was_moved)
            && let Some(kind) = self.position.captured_by(edge.mv)
            && !self.position.hand(!context.attacker).has(kind)
        {
            return self.set_aside.plus(kind);
        }
        self.set_aside
    }

    /// The key of the node after `edge`, and the least length it can have.
    #[inline(always)]
    pub fn peek(&self, context: &Context, edge: Edge) -> (Key, Plies) {
        let (board_key, movers_hand) = self.position.board_key_and_hand_after(edge.mv);
        let hand = if self.attacks(context) && !edge.is_free {
            movers_hand
        } else {
            self.position.hand(context.attacker)
        };
        let interposed = self.interposes(context, edge.mv);
        let key = context.key(board_key, hand, interposed, self.set_aside_after(context, edge));
        (key, shortest(!self.attacks(context), interposed))
    }

    #[inline(always)]
    pub fn step_into(&self, context: &Context, edge: Edge, next: &mut Self) {
        next.position.clone_from(&self.position);
        next.position.play_unchecked(edge.mv);
        next.interposed = self.interposes(context, edge.mv);
        next.set_aside = self.set_aside_after(context, edge);
        if edge.is_free
            && let Some(kind) = self.position.captured_by(edge.mv)
        {
            if next.set_aside == self.set_aside {
                next.position.hand_back(context.attacker, kind);
            } else {
                next.position.set_aside(context.attacker, kind);
            }
        }
    }

    pub fn after(&self, context: &Context, edge: Edge) -> Self {
        let mut next = self.clone();
        self.step_into(context, edge, &mut next);
        next
    }

    /// The attacker's checks or the defender's evasions.
    #[inline(always)]
    pub fn list_moves(&self, context: &Context, list: &mut MoveList) {
        if self.attacks(context) {
            self.position.list_checks(list);
        } else {
            list.clear();
            self.position.add_evasions(Promotions::All, list);
        }
    }

    pub fn edges(&self, context: &Context) -> Vec<Edge> {
        let mut list = MoveList::default();
        self.list_moves(context, &mut list);
        list.iter()
            .map(|&mv| Edge::real(mv))
            .chain(list.iter().filter_map(|&mv| Edge::free(mv, self.interposed)))
            .collect()
    }
}

#[inline(always)]
fn shortest(attacks: bool, interposed: Option<Interposed>) -> Plies {
    match (attacks, interposed) {
        (false, _) => 0,
        (true, None) => 1,
        (true, Some(_)) => -1,
    }
}
