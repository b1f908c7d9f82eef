//! The squares that each piece attacks, and the geometry of lines.

use crate::rules::{Bitboard, Color, Kind, Piece, Square};

/// Steps as (files, ranks) for Black. Opposite directions are neighbours, so `d ^ 1` reverses `d`.
const DIRECTIONS: [(i8, i8); 8] = [(0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, 1), (-1, 1), (1, -1)];
const NO_DIRECTION: u8 = 8;

/// Everything about one square that does not depend on the other pieces.
#[derive(Clone, Copy)]
struct Geometry {
    /// By direction. The entries past the eighth are empty, for squares that share no line.
    rays: [Bitboard; 10],
    rank: Bitboard,
    diagonal: Bitboard,
    antidiagonal: Bitboard,
    straight: Bitboard,
    slanted: Bitboard,
    /// By attacker: where a stepping piece must stand to reach or cover a neighbour of this square in one move.
    approach: [Bitboard; 2],
}

const fn square(index: usize) -> Square {
    Square::from_index(index).unwrap()
}

const fn plus_step(set: Bitboard, from: Square, files: i8, ranks: i8) -> Bitboard {
    match from.offset(files, ranks) {
        Some(to) => set.with(Bitboard::of(to)),
        None => set,
    }
}

const fn geometry(from: Square) -> Geometry {
    let mut rays = [Bitboard::EMPTY; 10];
    let mut entry = 0;
    while entry < 64 {
        let (direction, length) = (entry / 8, (entry % 8 + 1) as i8);
        let (files, ranks) = DIRECTIONS[direction];
        rays[direction] = plus_step(rays[direction], from, files * length, ranks * length);
        entry += 1;
    }
    let mut approach = [Bitboard::EMPTY; 2];
    let mut entry = 0;
    while entry < 35 {
        let (files, ranks) = (entry % 5 - 2, entry / 5 - 2);
        approach = [plus_step(approach[0], from, files, ranks), plus_step(approach[1], from, files, -ranks)];
        entry += 1;
    }
    let (rank, diagonal, antidiagonal) =
        (rays[2].with(rays[3]), rays[4].with(rays[5]), rays[6].with(rays[7]));
    let straight = rank.with(rays[0]).with(rays[1]);
    Geometry { rays, rank, diagonal, antidiagonal, straight, slanted: diagonal.with(antidiagonal), approach }
}

static GEOMETRY: [Geometry; Square::COUNT] = {
    let mut table = [geometry(square(0)); Square::COUNT];
    let mut index = 0;
    while index < Square::COUNT {
        table[index] = geometry(square(index));
        index += 1;
    }
    table
};

static DIRECTION: [[u8; Square::COUNT]; Square::COUNT] = {
    let mut table = [[NO_DIRECTION; Square::COUNT]; Square::COUNT];
    let mut entry = 0;
    while entry < Square::COUNT * 64 {
        let (from, direction, length) = (entry / 64, entry / 8 % 8, (entry % 8 + 1) as i8);
        let (files, ranks) = DIRECTIONS[direction];
        if let Some(to) = square(from).offset(files * length, ranks * length) {
            table[from][to.index()] = direction as u8;
        }
        entry += 1;
    }
    table
};

const fn black_steps(kind: Kind) -> &'static [(i8, i8)] {
    match kind {
        Kind::Lance | Kind::Bishop | Kind::Rook => &[],
        Kind::Pawn => &[(0, -1)],
        Kind::Knight => &[(-1, -2), (1, -2)],
        Kind::Silver => &[(-1, -1), (0, -1), (1, -1), (-1, 1), (1, 1)],
        Kind::King | Kind::Horse | Kind::Dragon => &DIRECTIONS,
        _ => &[(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (0, 1)],
    }
}

static STEPS: [[Bitboard; Square::COUNT]; Piece::SLOTS] = {
    let mut table = [[Bitboard::EMPTY; Square::COUNT]; Piece::SLOTS];
    let mut entry = 0;
    while entry < Piece::SLOTS * Square::COUNT {
        let (slot, from) = (entry / Square::COUNT, entry % Square::COUNT);
        if let Some(piece) = Piece::from_index(slot) {
            let (steps, forward) = (black_steps(piece.kind()), 1 - 2 * piece.color() as i8);
            let mut step = 0;
            while step < steps.len() {
                table[slot][from] =
                    plus_step(table[slot][from], square(from), steps[step].0, steps[step].1 * forward);
                step += 1;
            }
        }
        entry += 1;
    }
    table
};

/// What a piece attacks without sliding.
#[inline(always)]
pub fn steps(color: Color, kind: Kind, from: Square) -> Bitboard {
    STEPS[Piece::new(color, kind).index()][from.index()]
}

#[inline(always)]
pub fn neighbours(of: Square) -> Bitboard {
    steps(Color::Black, Kind::King, of)
}

#[inline(always)]
pub fn lance(color: Color, from: Square, occupied: Bitboard) -> Bitboard {
    Bitboard::slide_on_file(from, occupied) & ahead(color, from)
}

#[inline(always)]
pub fn bishop(from: Square, occupied: Bitboard) -> Bitboard {
    let lines = &GEOMETRY[from.index()];
    Bitboard::slide(lines.diagonal, from, occupied) | Bitboard::slide(lines.antidiagonal, from, occupied)
}

#[inline(always)]
pub fn rook(from: Square, occupied: Bitboard) -> Bitboard {
    Bitboard::slide(GEOMETRY[from.index()].rank, from, occupied) | Bitboard::slide_on_file(from, occupied)
}

#[inline(always)]
pub fn of(color: Color, kind: Kind, from: Square, occupied: Bitboard) -> Bitboard {
    match kind {
        Kind::Lance => lance(color, from, occupied),
        Kind::Bishop | Kind::Horse => bishop(from, occupied) | steps(color, kind, from),
        Kind::Rook | Kind::Dragon => rook(from, occupied) | steps(color, kind, from),
        _ => steps(color, kind, from),
    }
}

/// A lance's reach on an empty board.
#[inline(always)]
pub fn ahead(color: Color, from: Square) -> Bitboard {
    GEOMETRY[from.index()].rays[color.index()]
}

/// A rook's reach on an empty board.
#[inline(always)]
pub fn straight(from: Square) -> Bitboard {
    GEOMETRY[from.index()].straight
}

/// A bishop's reach on an empty board.
#[inline(always)]
pub(in crate::rules) fn slanted(from: Square) -> Bitboard {
    GEOMETRY[from.index()].slanted
}

/// The squares from which a stepping piece of `attacker` can bear on a king on `king` or on its neighbours, now
/// or after one move.
#[inline(always)]
pub fn approach(attacker: Color, king: Square) -> Bitboard {
    GEOMETRY[king.index()].approach[attacker.index()]
}

#[inline(always)]
fn direction(from: Square, to: Square) -> usize {
    usize::from(DIRECTION[from.index()][to.index()]).min(NO_DIRECTION.into())
}

/// The ray that starts next to `from` and runs through `through`; empty if they share no line.
#[inline(always)]
pub fn ray(from: Square, through: Square) -> Bitboard {
    GEOMETRY[from.index()].rays[direction(from, through)]
}

/// The squares strictly between two on a line; empty if they share none.
#[inline(always)]
pub fn between(a: Square, b: Square) -> Bitboard {
    let direction = direction(a, b);
    GEOMETRY[a.index()].rays[direction] & GEOMETRY[b.index()].rays[direction ^ 1]
}

/// Whether `a` and `b` lie in the same direction from `origin`. `a` must share a line with it.
#[inline(always)]
pub(in crate::rules) fn same_ray(origin: Square, a: Square, b: Square) -> bool {
    DIRECTION[origin.index()][a.index()] == DIRECTION[origin.index()][b.index()]
}
