//! What a worker keeps for each ply of its current path.

use crate::rules::{Bitboard, CheckSquares, Move, Position, RepetitionState};
use crate::search::node_type::NodeType;
use crate::search::ordering::{Exposure, MovePicker, PieceTo};
use crate::search::prediction::ShallowScore;
use crate::search::score::Score;

/// The stack starts this many plies before the root, so that looking back needs no bounds test.
pub const STACK_OFFSET: usize = 6;

const REMEMBERED_MOVES: usize = 32;

/// What is decided about a node before its moves are searched.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub struct Node {
    pub depth: i32,
    pub node_type: NodeType,
    pub was_pv: bool,
    /// The static value is better than two plies ago.
    pub improving: bool,
    pub table_move: Option<Move>,
    pub table_move_captures: bool,
    pub table_move_extension: i32,
    /// The move that a singular extension's search leaves out.
    pub excluded: Option<Move>,
    /// Alpha on entry.
    pub alpha: Score,
    /// Only predictions read it, and another process makes none.
    #[cfg_attr(feature = "cluster", serde(skip))]
    pub shallow: ShallowScore,
}

/// What a node's descendants read of it.
#[derive(Clone, Copy, Default)]
pub struct StackEntry {
    pub repetition_state: RepetitionState,
    pub plies_since_pass: u16,
    /// After correction. In check it is the value of two plies earlier.
    pub static_value: Score,
    /// The move being searched; `None` for a null move.
    pub mv: Option<Move>,
    pub piece_to: PieceTo,
    pub captures: bool,
    pub exposure: Exposure,
    /// That move's number among its brothers, from 0.
    pub index: u16,
    /// The plies by which that move is reduced.
    pub reduction: i8,
}

/// The moves of a node that this worker has searched without raising alpha.
pub struct FailedMoves {
    moves: [Move; REMEMBERED_MOVES],
    count: usize,
}

impl FailedMoves {
    pub const EMPTY: Self = Self { moves: [Move::FILLER; REMEMBERED_MOVES], count: 0 };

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

/// The working data of a node, which its descendants do not read.
pub struct Ply {
    pub position: Position,
    pub checks: CheckSquares,
    /// The squares that the opponent attacks. Quiescence leaves them out.
    pub threats: Bitboard,
    pub node: Node,
    pub picker: MovePicker,
    /// The moves that the picker has handed out.
    pub move_count: usize,
    /// Moves were handed out before the first had a score, and were pruned on the assumption that it does not lose.
    pub has_presumed: bool,
    pub failed: FailedMoves,
    /// How many nodes at this ply have had a beta cutoff since the grandparent was entered.
    pub cutoffs: u32,
}

impl Ply {
    /// Computes the check squares and threats, which move ordering and pruning read.
    #[inline(always)]
    pub fn compute_threats(&mut self) {
        (self.checks, self.threats) = (CheckSquares::new(&self.position), self.position.threats());
    }
}

/// A copy of a split point's node, from which another worker can search its moves.
pub struct SharedNode {
    pub position: Position,
    pub checks: CheckSquares,
    pub threats: Bitboard,
    pub node: Node,
    pub stack: Vec<StackEntry>,
    pub child_cutoffs: u32,
    pub extension_horizon: usize,
}
