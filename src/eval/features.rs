//! The inputs of the K-P and HalfKP networks, numbered as their files expect.

use crate::rules::{Color, Kind, Move, Piece, Position, Square};

/// The numbers for pieces other than kings.
const PIECE_NUMBERS: usize = 1548;
const PIECES_BESIDE_KINGS: usize = 38;
/// The most features that one side sees in a position.
pub const ACTIVE_FEATURES: usize = PIECES_BESIDE_KINGS + 2;

/// By kind, then for an own and an enemy piece.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeatureSet {
    /// Each piece and each king by itself.
    Kp,
    /// Each piece together with the own king's square.
    HalfKp,
}

impl FeatureSet {
    pub fn name(self) -> &'static str {
        match self {
            Self::Kp => "K-P",
            Self::HalfKp => "HalfKP",
        }
    }

    pub fn count(self) -> usize {
        match self {
            Self::Kp => PIECE_NUMBERS + 2 * Square::COUNT,
            Self::HalfKp => PIECE_NUMBERS * Square::COUNT,
        }
    }
}

/// One side's way of numbering features while its king stays where it is.
#[derive(Clone, Copy)]
pub struct View {
    set: FeatureSet,
    side: Color,
    base: usize,
}

impl View {
    #[inline(always)]
    pub fn new(set: FeatureSet, side: Color, position: &Position) -> Self {
        let king = position.king(side).filter(|_| set == FeatureSet::HalfKp);
        Self { set, side, base: king.map_or(0, |king| PIECE_NUMBERS * king.seen_by(side).index()) }
    }

    #[inline(always)]
    fn on_board(self, piece: Piece, square: Square) -> usize {
        let first = ON_BOARD[piece.kind().index()][usize::from(piece.color() != self.side)];
        self.base + usize::from(first) + square.seen_by(self.side).index()
    }

    /// The piece that follows `before` others of its kind in a hand.
    #[inline(always)]
    fn in_hand(self, owner: Color, kind: Kind, before: u32) -> usize {
        self.base + usize::from(IN_HAND[kind.index() & 7][usize::from(owner != self.side)]) + before as usize
    }

    /// Calls `visit` with every active feature.
    #[inline(always)]
    pub fn list(self, position: &Position, mut visit: impl FnMut(usize)) {
        let mut missing = PIECES_BESIDE_KINGS;
        for square in position.occupied() {
            let Some(piece) = position.piece_on(square) else { continue };
            missing -= usize::from(piece.kind() != Kind::King);
            if piece.kind() != Kind::King || self.set == FeatureSet::Kp {
                visit(self.on_board(piece, square));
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
            visit(self.base);
        }
    }

    /// Whether the change renumbers every feature.
    #[inline(always)]
    pub fn is_upset_by(self, change: &Change) -> bool {
        self.set == FeatureSet::HalfKp && change.moved == Piece::new(self.side, Kind::King)
    }

    /// For the piece moved and for the piece captured: the feature that goes and the one that comes.
    #[inline(always)]
    pub fn swaps(self, change: &Change) -> [Option<(usize, usize)>; 2] {
        let (mover, to) = (change.moved.color(), change.mv.to());
        let is_feature = change.moved.kind() != Kind::King || self.set == FeatureSet::Kp;
        let left = match change.mv.from() {
            Some(from) => self.on_board(change.moved, from),
            None => self.in_hand(mover, change.moved.kind(), u32::from(change.held) - 1),
        };
        [
            is_feature.then(|| (left, self.on_board(change.placed, to))),
            change.captured.map(|piece| {
                (self.on_board(piece, to), self.in_hand(mover, piece.kind(), change.held.into()))
            }),
        ]
    }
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
