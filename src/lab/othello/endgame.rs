//! The serial search, with the published move order: fastest first, then hole parity, then static rank.

use super::board::{Board, widened};
use crate::split::{INFINITY, Score, Window};

/// With this many empty squares or more, the move that leaves the opponent fewest goes first.
const FASTEST_FIRST: u32 = 8;
/// With this many or more, the squares in holes of odd size go first.
const PARITY: u32 = 5;

/// Lower goes first. The published grid, transposed; the centre is never empty in a real game.
#[rustfmt::skip]
const RANKS: [u8; 64] = [
     3, 55, 11, 23, 22, 10, 54,  2,
    53, 59, 47, 39, 38, 46, 58, 52,
     9, 45, 15, 31, 30, 14, 44,  8,
    21, 37, 29, 63, 62, 28, 36, 20,
    19, 35, 27, 61, 60, 26, 34, 18,
     7, 43, 13, 25, 24, 12, 42,  6,
    51, 57, 41, 33, 32, 40, 56, 50,
     1, 49,  5, 17, 16,  4, 48,  0,
];

/// By rank.
static SQUARES: [u8; 64] = {
    let (mut squares, mut square) = ([0; 64], 0);
    while square < 64 {
        squares[RANKS[square] as usize] = square as u8;
        square += 1;
    }
    squares
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scoring {
    /// The difference in discs.
    Plain,
    /// The winner also gets the empty squares.
    Winner,
}

/// Its sets of squares have a bit for each rank, so that they run in static order.
#[derive(Clone, Copy)]
pub struct Node {
    pub board: Board,
    empties: u64,
    /// The squares of the holes that have an odd number left.
    odd: u64,
    pub left: u32,
    follows_a_pass: bool,
}

/// A rank, or [`PASS`].
pub type Move = u8;
pub const PASS: Move = 64;

/// `None` for a pass.
pub fn square_of(mv: Move) -> Option<usize> {
    SQUARES.get(usize::from(mv)).map(|&square| square.into())
}

#[inline(always)]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

#[inline(always)]
fn square_at(rank: usize) -> usize {
    usize::from(SQUARES[rank % 64] % 64)
}

fn ranked(squares: u64) -> u64 {
    members(squares).fold(0, |ranks, square| ranks | 1 << RANKS[square])
}

/// Moves in their order.
#[derive(Clone, Copy)]
pub struct Moves {
    /// Each has what it is sorted by above its move.
    keys: [u16; 64],
    count: usize,
}

impl Moves {
    pub const NONE: Self = Self { keys: [0; 64], count: 0 };

    #[inline(always)]
    fn insert(&mut self, sort_key: u32, mv: Move) {
        let (key, mut place) = ((sort_key as u16) << 8 | u16::from(mv), self.count);
        while place > 0 && self.keys[place - 1] > key {
            self.keys[place] = self.keys[place - 1];
            place -= 1;
        }
        self.keys[place] = key;
        self.count += 1;
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Move> {
        self.keys[..self.count].get(index).map(|&key| key as Move)
    }
}

#[derive(Clone)]
pub struct Endgame {
    /// By rank: the connected empty squares that it was among at the root.
    holes: [u64; 64],
    scoring: Scoring,
    /// Calls of the search.
    pub nodes: u64,
}

impl Endgame {
    pub fn new(board: Board, scoring: Scoring) -> (Self, Node) {
        let (empties, mut holes, mut odd) = (board.empties(), [0; 64], 0);
        for square in members(empties) {
            let grown = |&hole: &u64| Some(widened(hole) & empties).filter(|&grown| grown != hole);
            let hole = ranked(std::iter::successors(Some(1 << square), grown).last().unwrap_or(0));
            holes[usize::from(RANKS[square])] = hole;
            odd ^= hole;
        }
        let root =
            Node { board, empties: ranked(empties), odd, left: empties.count_ones(), follows_a_pass: false };
        (Self { holes, scoring, nodes: 0 }, root)
    }

    /// None if the game is over.
    #[inline(always)]
    pub fn moves(&self, node: &Node) -> Moves {
        let (board, mut moves) = (node.board, Moves::NONE);
        for square in members(board.legal_moves()) {
            let rank = RANKS[square];
            let sort_key = match node.left {
                FASTEST_FIRST.. => board.played(square, board.flips(square)).legal_moves().count_ones(),
                PARITY.. => u32::from(node.odd >> rank & 1 == 0),
                _ => 0,
            };
            moves.insert(sort_key, rank);
        }
        if moves.count == 0 && !node.follows_a_pass {
            moves.insert(0, PASS);
        }
        moves
    }

    #[inline(always)]
    pub fn after(&self, node: &Node, mv: Move) -> Node {
        match square_of(mv) {
            Some(square) => self.placed(node, mv.into(), node.board.flips(square % 64)),
            None => Node { board: node.board.passed(), follows_a_pass: true, ..*node },
        }
    }

    #[inline(always)]
    fn placed(&self, node: &Node, rank: usize, flips: u64) -> Node {
        Node {
            board: node.board.played(square_at(rank), flips),
            empties: node.empties ^ 1 << rank,
            odd: node.odd ^ self.holes[rank % 64],
            left: node.left - 1,
            follows_a_pass: false,
        }
    }

    /// Of a game that is over.
    pub fn final_score(&self, node: &Node) -> Score {
        self.with_empties(
            node.board.mover.count_ones() as Score - node.board.opponent.count_ones() as Score,
            node.left,
        )
    }

    #[inline(always)]
    fn with_empties(&self, lead: Score, empties: u32) -> Score {
        if self.scoring == Scoring::Winner { lead + lead.signum() * empties as Score } else { lead }
    }

    /// The score of a move for its maker.
    pub fn search_move(&mut self, node: &Node, mv: Move, window: Window) -> Score {
        let child = self.after(node, mv);
        -if child.left == 1 && mv != PASS {
            self.last_square(&child)
        } else {
            self.search(&child, window.flipped())
        }
    }

    #[inline(always)]
    pub fn search(&mut self, node: &Node, window: Window) -> Score {
        self.nodes += 1;
        match node.left {
            2 => self.search_squares::<true>(node, [node.empties, 0], window),
            ..PARITY => self.search_few(node, [node.empties, 0], window),
            PARITY..FASTEST_FIRST => {
                self.search_few(node, [node.empties & node.odd, node.empties & !node.odd], window)
            }
            _ => self.search_sorted(node, window),
        }
    }

    #[inline(never)]
    fn search_sorted(&mut self, node: &Node, mut window: Window) -> Score {
        let (moves, mut best) = (self.moves(node), -INFINITY);
        for mv in (0..).map_while(|index| moves.get(index)) {
            best = best.max(-self.search(&self.after(node, mv), window.flipped()));
            if best >= window.beta {
                break;
            }
            window.alpha = window.alpha.max(best);
        }
        if best == -INFINITY { self.final_score(node) } else { best }
    }

    #[inline(never)]
    fn search_few(&mut self, node: &Node, groups: [u64; 2], window: Window) -> Score {
        self.search_squares::<false>(node, groups, window)
    }

    /// Near the end it is quicker to try each square than to list the moves.
    #[inline(always)]
    fn search_squares<const TWO_LEFT: bool>(
        &mut self,
        node: &Node,
        groups: [u64; 2],
        mut window: Window,
    ) -> Score {
        let mut best = -INFINITY;
        for group in groups {
            for rank in members(group) {
                let flips = node.board.flips(square_at(rank));
                if flips == 0 {
                    continue;
                }
                let child = self.placed(node, rank, flips);
                best = best.max(-if TWO_LEFT {
                    self.last_square(&child)
                } else {
                    self.search(&child, window.flipped())
                });
                if best >= window.beta {
                    return best;
                }
                window.alpha = window.alpha.max(best);
            }
        }
        if best == -INFINITY { self.without_a_move(node, window) } else { best }
    }

    #[inline(never)]
    fn without_a_move(&mut self, node: &Node, window: Window) -> Score {
        if node.follows_a_pass {
            return self.final_score(node);
        }
        -self.search(&self.after(node, PASS), window.flipped())
    }

    /// Scores a position with one empty square in line, so that it counts as no node.
    #[inline(always)]
    fn last_square(&self, node: &Node) -> Score {
        let (board, square) = (node.board, square_at(node.empties.trailing_zeros() as usize));
        let lead = |discs: u64| 2 * discs.count_ones() as Score - 63;
        match board.flips(square) {
            0 => match board.passed().flips(square) {
                0 => self.with_empties(lead(board.mover), 1),
                flips => lead(board.mover ^ flips) - 1,
            },
            flips => lead(board.mover | flips) + 1,
        }
    }
}
