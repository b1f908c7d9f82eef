//! A net's input features, numbered as its file expects.

use crate::rules::{Color, Kind, Move, Piece, Position, Square};

/// The codes of pieces other than kings. The own king's codes follow, and then the enemy king's.
pub const PIECE_CODES: usize = 1548;
const ENEMY_KING: usize = PIECE_CODES + Square::COUNT;
const PIECES_BESIDE_KINGS: usize = 38;
/// The most features that one side sees in a position.
pub const ACTIVE_FEATURES: usize = PIECES_BESIDE_KINGS + 2;
/// The squares on files 1 to 5. A mirrored feature set keeps the own king on them.
const UNMIRRORED_SQUARES: usize = 45;

/// The first code by kind, then for an own and an enemy piece.
const ON_BOARD: [[u16; 2]; Kind::SLOTS] = {
    let gold = [738, 819];
    let (pawn, lance, knight, silver) = ([90, 171], [252, 333], [414, 495], [576, 657]);
    let (bishop, horse, rook, dragon, king) =
        ([900, 981], [1062, 1143], [1224, 1305], [1386, 1467], [1548, 1629]);
    [
        [0; 2], pawn, lance, knight, silver, bishop, rook, gold, king, gold, gold, gold, gold, horse, dragon,
        [0; 2],
    ]
};
const IN_HAND: [[u16; 2]; 8] = [[0; 2], [1, 20], [39, 44], [49, 54], [59, 64], [79, 82], [85, 88], [69, 74]];

/// Each square's number by the viewer, then unmirrored and mirrored.
static SQUARE_NUMBERS: [[[u8; Square::COUNT]; 2]; 2] = {
    let mut numbers = [[[0; Square::COUNT]; 2]; 2];
    let mut entry = 0;
    while entry < 2 * Square::COUNT {
        let (side, square) = (entry / Square::COUNT, entry % Square::COUNT);
        let seen = if side == 0 { square } else { 80 - square } as u8;
        numbers[side][0][square] = seen;
        numbers[side][1][square] = 9 * (8 - seen / 9) + seen % 9;
        entry += 1;
    }
    numbers
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeatureSet {
    Kp,
    Ka2,
    HalfKp,
    HalfKpVm,
    HalfKa1,
    HalfKaHm1,
    HalfKa2,
    HalfKaHm2,
}

pub struct Definition {
    /// As people call it.
    pub name: &'static str,
    /// As a file's description calls it.
    pub described: &'static str,
    pub hash: u32,
    /// The rows in a file.
    pub inputs: usize,
    /// The rows for each square of the own king, or 0 if the features do not depend on it.
    king_stride: usize,
    /// How many sets of 81 codes the kings have: none, one that they share, or one each.
    king_planes: usize,
    mirrors: bool,
}

impl Definition {
    const fn plain(name: &'static str, described: &'static str, hash: u32, inputs: usize) -> Self {
        Self { name, described, hash, inputs, king_stride: 0, king_planes: 2, mirrors: false }
    }

    const fn by_king(
        [name, described]: [&'static str; 2],
        hash: u32,
        king_planes: usize,
        mirrors: bool,
    ) -> Self {
        let king_stride = PIECE_CODES + king_planes * Square::COUNT;
        let inputs = king_stride * if mirrors { UNMIRRORED_SQUARES } else { Square::COUNT };
        Self { name, described, hash, inputs, king_stride, king_planes, mirrors }
    }
}

/// In the order of [`FeatureSet`].
static DEFINITIONS: [Definition; 8] = [
    Definition::plain("K-P", "K+P", 0x3F57_17FF, 1710),
    // Its file has a third set of king rows, which the loader adds into the other two. That leaves K-P's numbering.
    Definition::plain("ka2", "K+A2", 0x97D5_765E, 1791),
    Definition::by_king(["HalfKP", "HalfKP(Friend)"], 0x5D69_D5B8, 0, false),
    Definition::by_king(["HalfKP_vm", "HalfKP_vm(Friend)"], 0x0B6B_1D9A, 0, true),
    Definition::by_king(["halfka1", "HalfKA1(Friend)"], 0x5F13_4CB8, 2, false),
    Definition::by_king(["halfkahm1", "HalfKA_hm1(Friend)"], 0x7F13_4CB8, 2, true),
    Definition::by_king(["halfka2", "HalfKA2(Friend)"], 0x5F23_4CB8, 1, false),
    Definition::by_king(["halfkahm2", "HalfKA_hm2(Friend)"], 0x7F23_4CB8, 1, true),
];

impl FeatureSet {
    pub const ALL: [Self; 8] = [
        Self::Kp,
        Self::Ka2,
        Self::HalfKp,
        Self::HalfKpVm,
        Self::HalfKa1,
        Self::HalfKaHm1,
        Self::HalfKa2,
        Self::HalfKaHm2,
    ];

    #[inline(always)]
    pub fn definition(self) -> &'static Definition {
        &DEFINITIONS[self as usize]
    }

    /// The rows in a file. No two sets have the same count.
    pub fn count(self) -> usize {
        self.definition().inputs
    }

    /// Whether a move of the own king renumbers every feature.
    #[inline(always)]
    pub fn depends_on_king(self) -> bool {
        self.definition().king_stride != 0
    }
}

/// One side's numbering of the features while its king stays where it is.
#[derive(Clone, Copy)]
pub struct View {
    definition: &'static Definition,
    side: Color,
    squares: &'static [u8; Square::COUNT],
    base: usize,
}

impl View {
    #[inline(always)]
    pub fn new(set: FeatureSet, side: Color, position: &Position) -> Self {
        let (definition, numbers) = (set.definition(), &SQUARE_NUMBERS[side.index()]);
        let king = position.king(side).map_or(0, Square::index);
        let is_mirrored = definition.mirrors && usize::from(numbers[0][king]) >= UNMIRRORED_SQUARES;
        let squares = &numbers[usize::from(is_mirrored)];
        Self { definition, side, squares, base: definition.king_stride * usize::from(squares[king]) }
    }

    /// `None` for a king, in a set that has no features for kings.
    #[inline(always)]
    pub fn on_board(self, piece: Piece, square: Square) -> Option<usize> {
        let mut first = usize::from(ON_BOARD[piece.kind().index()][usize::from(piece.color() != self.side)]);
        if piece.kind() == Kind::King {
            let last_plane = self.definition.king_planes.checked_sub(1)?;
            first = first.min(PIECE_CODES + last_plane * (ENEMY_KING - PIECE_CODES));
        }
        Some(self.base + first + usize::from(self.squares[square.index()]))
    }

    /// The piece that follows `before` others of its kind in a hand.
    #[inline(always)]
    pub fn in_hand(self, owner: Color, kind: Kind, before: u32) -> usize {
        self.base + usize::from(IN_HAND[kind.index() & 7][usize::from(owner != self.side)]) + before as usize
    }

    /// What stands for each piece that a handicap has removed.
    #[inline(always)]
    pub fn missing_piece(self) -> usize {
        self.base
    }

    /// Calls `visit` with every active feature.
    #[inline(always)]
    pub fn list(self, position: &Position, mut visit: impl FnMut(usize)) {
        let mut missing = PIECES_BESIDE_KINGS;
        for square in position.occupied() {
            let Some(piece) = position.piece_on(square) else { continue };
            missing -= usize::from(piece.kind() != Kind::King);
            if let Some(feature) = self.on_board(piece, square) {
                visit(feature);
            }
        }
        for owner in Color::BOTH {
            for kind in Kind::IN_HAND {
                for before in 0..position.hand(owner).count(kind) {
                    missing -= 1;
                    visit(self.in_hand(owner, kind, before));
                }
            }
        }
        for _ in 0..missing {
            visit(self.missing_piece());
        }
    }

    /// Whether the move renumbers every feature.
    #[inline(always)]
    pub fn needs_refresh(self, change: &Change) -> bool {
        self.definition.king_stride != 0 && change.moved == Piece::new(self.side, Kind::King)
    }

    /// For the piece moved, and for the piece captured.
    #[inline(always)]
    pub fn swaps(self, change: &Change) -> [Option<Swap>; 2] {
        let (mover, to) = (change.moved.color(), change.mv.to());
        let left = match change.mv.from() {
            Some(from) => self.on_board(change.moved, from),
            None => Some(self.in_hand(mover, change.moved.kind(), u32::from(change.held) - 1)),
        };
        let captured = change.captured.and_then(|piece| {
            let added = self.in_hand(mover, piece.kind(), change.held.into());
            Some(Swap { removed: self.on_board(piece, to)?, added })
        });
        [left.zip(self.on_board(change.placed, to)).map(|(removed, added)| Swap { removed, added }), captured]
    }
}

/// The feature that a piece had before a move, and the one that it has after.
#[derive(Clone, Copy)]
pub struct Swap {
    pub removed: usize,
    pub added: usize,
}

/// What a move did, in the detail that an update needs.
#[derive(Clone, Copy)]
pub struct Change {
    mv: Move,
    moved: Piece,
    placed: Piece,
    captured: Option<Piece>,
    /// How many of the kind captured or dropped the mover held before.
    held: u8,
}

impl Change {
    #[inline(always)]
    pub fn new(before: &Position, mv: Move) -> Self {
        let (mover, kind, captured) =
            (before.side_to_move(), before.kind_moved(mv), before.piece_on(mv.to()));
        let held = before.hand(mover).count(captured.map_or(kind, Piece::kind)) as u8;
        Self { mv, moved: Piece::new(mover, kind), placed: before.piece_placed(mv), captured, held }
    }
}
