//! Building a position from pieces, and the reasons why that can fail.

use super::{Color, Hand, Kind, Piece, Position, Square};
use crate::messages::{Message, ToMessage, display_in_english, message};

/// An arrangement of pieces that has not been checked. Kings and other pieces may be missing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    pub board: [Option<Piece>; Square::COUNT],
    /// Counts by colour and [`Kind::index`].
    pub hands: [[u32; 8]; 2],
    pub side_to_move: Color,
}

/// Why an arrangement of pieces is no position.
///
/// ```
/// # use kyogeki::*;
/// let error = "9/9/9/9/9/9/9/9/KK7 b -".parse::<Position>().unwrap_err();
/// assert_eq!(error, SfenError::Impossible(SetupError::SeveralKings(Color::Black)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetupError {
    /// There are more pieces of a kind than a set has.
    #[non_exhaustive]
    TooMany {
        /// The unpromoted kind.
        kind: Kind,
        /// On the board and in both hands.
        count: u64,
    },
    /// That side has more than one king.
    SeveralKings(Color),
    /// One side has two pawns on a file.
    #[non_exhaustive]
    TwoPawns {
        /// Their owner.
        color: Color,
        /// From 1 to 9.
        file: u8,
    },
    /// A piece stands where it could never move.
    #[non_exhaustive]
    DeadPiece {
        /// A pawn, a lance or a knight.
        kind: Kind,
        /// Where it stands.
        square: Square,
    },
    /// That side is to move, and could take the other's king.
    KingCanBeCaptured(Color),
}

impl ToMessage for SetupError {
    fn to_message(&self) -> Message {
        let name = |kind: &Kind| Message::by_language(format!("{kind:?}"), kind);
        match self {
            Self::TooMany { kind, count } => {
                message!("rules-setup-too-many", count, kind = name(kind), most = kind.in_a_set())
            }
            Self::SeveralKings(color) => message!("rules-setup-kings", color),
            Self::TwoPawns { color, file } => message!("rules-setup-two-pawns", color, file),
            Self::DeadPiece { kind, square } => message!("rules-setup-dead-piece", kind = name(kind), square),
            Self::KingCanBeCaptured(color) => message!("rules-setup-king-capture", color),
        }
    }
}

display_in_english!(SetupError);

impl Default for Setup {
    fn default() -> Self {
        Self { board: [None; Square::COUNT], hands: [[0; 8]; 2], side_to_move: Color::Black }
    }
}

impl Setup {
    pub fn build(&self) -> Result<Position, SetupError> {
        self.check_counts()?;
        self.check_placement()?;
        self.assemble()
    }

    /// Also allows two pawns on a file and pieces that could never move, as a record's diagram may have them. Moves
    /// can be judged and played in such a position, but it must not be searched.
    pub fn build_as_drawn(&self) -> Result<Position, SetupError> {
        self.check_counts()?;
        self.assemble()
    }

    fn assemble(&self) -> Result<Position, SetupError> {
        let hands = self.hands.map(|counts| {
            let pieces =
                Kind::IN_HAND.into_iter().flat_map(|kind| (0..counts[kind.index()]).map(move |_| kind));
            pieces.fold(Hand::EMPTY, Hand::plus)
        });
        let mover = self.side_to_move;
        let position = Position::assemble(&self.board, hands, mover);
        if position.king(!mover).is_some_and(|king| position.is_attacked(mover, king, position.occupied())) {
            return Err(SetupError::KingCanBeCaptured(mover));
        }
        Ok(position)
    }

    /// Adds every piece that is neither on the board nor in a hand, kings aside, to `color`'s hand.
    pub fn give_the_rest(&mut self, color: Color) {
        let counts = self.counts();
        for kind in Kind::IN_HAND {
            let missing = u64::from(kind.in_a_set()).saturating_sub(counts[kind.index()]);
            self.hands[color.index()][kind.index()] += missing as u32;
        }
    }

    /// By [`Kind::index`] of the unpromoted kind. Kings fall on index 0.
    fn counts(&self) -> [u64; 8] {
        let mut counts: [u64; 8] =
            std::array::from_fn(|kind| u64::from(self.hands[0][kind]) + u64::from(self.hands[1][kind]));
        pieces_on(&self.board).for_each(|(_, piece)| counts[piece.kind().index() & 7] += 1);
        counts
    }

    fn check_counts(&self) -> Result<(), SetupError> {
        for color in Color::BOTH {
            if self.board.iter().filter(|&&place| place == Some(Piece::new(color, Kind::King))).count() > 1 {
                return Err(SetupError::SeveralKings(color));
            }
        }
        let counts = self.counts();
        for kind in Kind::IN_HAND {
            let count = counts[kind.index()];
            if count > kind.in_a_set().into() {
                return Err(SetupError::TooMany { kind, count });
            }
        }
        Ok(())
    }

    fn check_placement(&self) -> Result<(), SetupError> {
        let mut has_pawn = [[false; 9]; 2];
        for (square, piece) in pieces_on(&self.board) {
            let (color, kind) = (piece.color(), piece.kind());
            if square.ranks_ahead(color) < kind.dead_ranks() {
                return Err(SetupError::DeadPiece { kind, square });
            }
            if kind == Kind::Pawn
                && std::mem::replace(&mut has_pawn[color.index()][usize::from(square.file())], true)
            {
                return Err(SetupError::TwoPawns { color, file: square.file() + 1 });
            }
        }
        Ok(())
    }
}

/// Lists the occupied squares first, since a branch for each square would often be mispredicted.
pub(super) fn pieces_on(board: &[Option<Piece>; Square::COUNT]) -> impl Iterator<Item = (Square, Piece)> {
    let (mut squares, mut count) = ([Square::at(0, 0); Square::COUNT], 0);
    for square in Square::all() {
        squares[count] = square;
        count += usize::from(board[square.index()].is_some());
    }
    (0..count).filter_map(move |at| Some((squares[at], board[squares[at].index()]?)))
}

impl Position {
    pub(crate) fn setup(&self) -> Setup {
        let mut setup = Setup { side_to_move: self.side_to_move(), ..Setup::default() };
        for square in self.occupied() {
            setup.board[square.index()] = self.piece_on(square);
        }
        for color in Color::BOTH {
            for kind in Kind::IN_HAND {
                setup.hands[color.index()][kind.index()] = self.hand(color).count(kind);
            }
        }
        setup
    }

    /// The same position with the board turned round and the colours swapped.
    pub(crate) fn flipped(&self) -> Self {
        let mut board =
            self.setup().board.map(|place| place.map(|piece| Piece::new(!piece.color(), piece.kind())));
        board.reverse();
        Self::assemble(&board, Color::BOTH.map(|color| self.hand(!color)), !self.side_to_move())
    }

    /// The same position with left and right swapped.
    pub(crate) fn mirrored(&self) -> Self {
        let mut board =
            std::array::from_fn(|index| Square::from_index(index).and_then(|square| self.piece_on(square)));
        board.as_chunks_mut::<9>().0.reverse();
        Self::assemble(&board, Color::BOTH.map(|color| self.hand(color)), self.side_to_move())
    }

    /// No pieces at all.
    pub(crate) fn bare(side_to_move: Color) -> Self {
        Self::assemble(&[None; Square::COUNT], [Hand::EMPTY; 2], side_to_move)
    }

    /// The start of an even game.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let sfen = "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b -";
    /// assert_eq!(Position::start().to_string(), sfen);
    /// ```
    pub fn start() -> Self {
        const BACK_RANK: [Kind; 5] = [Kind::Lance, Kind::Knight, Kind::Silver, Kind::Gold, Kind::King];
        let mut board = [None; Square::COUNT];
        for color in Color::BOTH {
            let mut put = |file, rank, kind| {
                board[Square::at(file, rank).seen_by(color).index()] = Some(Piece::new(color, kind));
            };
            for file in 0..9 {
                put(file, 8, BACK_RANK[usize::from(file.min(8 - file))]);
                put(file, 6, Kind::Pawn);
            }
            put(1, 7, Kind::Rook);
            put(7, 7, Kind::Bishop);
        }
        Self::assemble(&board, [Hand::EMPTY; 2], Color::Black)
    }
}
