use super::board::zobrist;
use super::{Bitboard, Color, Hand, Kind, Move, Piece, Square, attacks};
use std::hash::{Hash, Hasher};

/// The ways of moving by which the board is indexed. A horse or dragon is listed under two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Pawn,
    Lance,
    Knight,
    Silver,
    Bishop,
    Rook,
    Gold,
    King,
}

impl Motion {
    #[inline(always)]
    const fn of(kind: Kind) -> usize {
        const BY_KIND: [u8; Kind::SLOTS] = [0, 0, 1, 2, 3, 4, 5, 6, 7, 6, 6, 6, 6, 4, 5, 0];
        BY_KIND[kind.index()] as usize & 7
    }
}

/// A board, two hands and the side to move. It has no history: a [`Game`](crate::Game) adds that.
///
/// It parses from SFEN, and prints as an SFEN without the move number. It is valid by construction, though it may lack
/// a king or other pieces, as tsume problems and handicaps do. Cloning one allocates nothing.
///
/// ```
/// use kyogeki::Position;
///
/// let mut position: Position = "4k4/9/4P4/9/9/9/9/9/9 b G 1".parse()?;
/// position.play("G*5b".parse()?)?;
/// assert!(position.in_check() && position.legal_moves().is_empty());
/// assert_eq!(position.to_string(), "4k4/4G4/4P4/9/9/9/9/9/9 w -");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(PartialEq, Eq)]
#[cfg_attr(not(target_feature = "simd128"), derive(Clone))]
pub struct Position {
    by_color: [Bitboard; 2],
    by_motion: [Bitboard; 8],
    checkers: Bitboard,
    pinned: Bitboard,
    /// The squares, then a Black piece of each kind that can be dropped, so that any origin names its kind.
    board: [Option<Piece>; Move::ORIGINS],
    hands: [Hand; 2],
    board_key: u64,
    kings: [Option<Square>; 2],
    side: Color,
}

/// Browsers carry out WebAssembly's `memory.copy` by a call that costs several times as much as these few vectors.
#[cfg(target_feature = "simd128")]
impl Clone for Position {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { ..*self }
    }

    #[inline(always)]
    fn clone_from(&mut self, source: &Self) {
        type Vector = std::mem::MaybeUninit<std::arch::wasm32::v128>;
        const { assert!(align_of::<Self>() == size_of::<Vector>()) };
        let (to, from) =
            (std::ptr::from_mut(self).cast::<Vector>(), std::ptr::from_ref(source).cast::<Vector>());
        for index in 0..size_of::<Self>() / size_of::<Vector>() {
            // SAFETY: every field is `Copy`, and the vectors tile the position. Volatile keeps the loop from
            // becoming that instruction again.
            unsafe { to.add(index).write_volatile(from.add(index).read()) };
        }
    }
}

impl Hash for Position {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Position {
    /// Trusts its arguments; `Setup` checks them.
    pub(super) fn assemble(squares: &[Option<Piece>; Square::COUNT], hands: [Hand; 2], side: Color) -> Self {
        let mut position = Self {
            by_color: [Bitboard::EMPTY; 2],
            by_motion: [Bitboard::EMPTY; 8],
            checkers: Bitboard::EMPTY,
            pinned: Bitboard::EMPTY,
            board: std::array::from_fn(|origin| Piece::from_index(origin.saturating_sub(80))),
            hands,
            board_key: if side == Color::White { zobrist::WHITE_TO_MOVE } else { 0 },
            kings: [None; 2],
            side,
        };
        for (square, piece) in super::setup::pieces_on(squares) {
            position.board[square.index()] = Some(piece);
            position.toggle(piece, square);
            if piece.kind() == Kind::King {
                position.kings[piece.color().index()] = Some(square);
            }
        }
        if let Some(king) = position.king(side) {
            position.checkers = position.attackers(!side, king, position.occupied());
            position.pinned = position.shields(side) & position.pieces(side);
        }
        position
    }

    /// Whose turn it is.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Position::start().side_to_move(), Color::Black);
    /// ```
    #[inline(always)]
    pub fn side_to_move(&self) -> Color {
        self.side
    }

    /// What stands on `square`.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Position::start().piece_on("2h".parse()?), Some(Piece::new(Color::Black, Kind::Rook)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn piece_on(&self, square: Square) -> Option<Piece> {
        self.board[square.index()]
    }

    /// The pieces that `color` holds.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Position::start().hand(Color::White).count(Kind::Pawn), 0);
    /// ```
    #[inline(always)]
    pub fn hand(&self, color: Color) -> Hand {
        self.hands[color.index()]
    }

    /// Where the king of `color` stands, if it has one.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Position::start().king(Color::Black), Square::new(5, 9));
    /// ```
    #[inline(always)]
    pub fn king(&self, color: Color) -> Option<Square> {
        self.kings[color.index()]
    }

    #[inline(always)]
    pub(crate) fn pieces(&self, color: Color) -> Bitboard {
        self.by_color[color.index()]
    }

    /// The pieces of both sides that have this way of moving.
    #[inline(always)]
    pub(crate) fn moving_as(&self, motion: Motion) -> Bitboard {
        self.by_motion[motion as usize]
    }

    #[inline(always)]
    pub(super) fn sliders(&self) -> Bitboard {
        self.moving_as(Motion::Lance) | self.moving_as(Motion::Bishop) | self.moving_as(Motion::Rook)
    }

    #[inline(always)]
    pub(crate) fn occupied(&self) -> Bitboard {
        self.by_color[0] | self.by_color[1]
    }

    /// The squares whose pieces differ from those of `other` in colour or in their way of moving.
    #[inline(always)]
    pub(crate) fn squares_unlike(&self, other: &Self) -> Bitboard {
        let differences = |ours: &[Bitboard], theirs: &[Bitboard]| {
            ours.iter().zip(theirs).fold(Bitboard::EMPTY, |squares, (&a, &b)| squares | a ^ b)
        };
        differences(&self.by_color, &other.by_color) | differences(&self.by_motion, &other.by_motion)
    }

    #[inline(always)]
    pub(crate) fn checkers(&self) -> Bitboard {
        self.checkers
    }

    /// Whether the side to move is in check.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert!("4k4/4P4/9/9/9/9/9/9/9 w -".parse::<Position>()?.in_check());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn in_check(&self) -> bool {
        self.checkers.is_some()
    }

    /// The mover's pieces that alone stand between its king and an enemy slider.
    #[inline(always)]
    pub(crate) fn pinned(&self) -> Bitboard {
        self.pinned
    }

    /// Identifies the board and the side to move, whatever the hands.
    #[inline(always)]
    pub(crate) fn board_key(&self) -> u64 {
        self.board_key
    }

    #[inline(always)]
    pub(crate) fn key(&self) -> u64 {
        self.board_key ^ zobrist::hands(self.hands)
    }

    /// The kind that makes `mv`, before any promotion. The origin must not be empty.
    #[inline(always)]
    pub(crate) fn kind_moved(&self, mv: Move) -> Kind {
        debug_assert!(self.board[mv.origin()].is_some());
        self.board[mv.origin()].map_or(Kind::Pawn, Piece::kind)
    }

    /// The square must not be empty.
    #[inline(always)]
    pub(crate) fn kind_on(&self, square: Square) -> Kind {
        self.kind_moved(Move::board(square, square, false))
    }

    /// The piece that stands on the destination after `mv`.
    #[inline(always)]
    pub(crate) fn piece_placed(&self, mv: Move) -> Piece {
        let kind = self.kind_moved(mv);
        Piece::new(self.side, if mv.promotes() { kind.promoted() } else { kind })
    }

    #[inline(always)]
    pub(crate) fn captured_by(&self, mv: Move) -> Option<Kind> {
        self.piece_on(mv.to()).map(Piece::kind)
    }

    /// The sliders of `color` that would attack `target` on an empty board.
    #[inline(always)]
    fn snipers(&self, color: Color, target: Square) -> Bitboard {
        let aimed = attacks::straight(target) & self.moving_as(Motion::Rook)
            | attacks::slanted(target) & self.moving_as(Motion::Bishop)
            | attacks::ahead(!color, target) & self.moving_as(Motion::Lance);
        aimed & self.pieces(color)
    }

    #[inline(always)]
    fn step_attackers(&self, color: Color, target: Square) -> Bitboard {
        let reaching = |kind, motion| attacks::steps(!color, kind, target) & self.moving_as(motion);
        let steppers = reaching(Kind::Pawn, Motion::Pawn)
            | reaching(Kind::Knight, Motion::Knight)
            | reaching(Kind::Silver, Motion::Silver)
            | reaching(Kind::Gold, Motion::Gold)
            | attacks::neighbours(target) & self.moving_as(Motion::King);
        steppers & self.pieces(color)
    }

    /// The pieces of `color` that attack `target` when only `occupied` blocks lines.
    #[inline(always)]
    pub(crate) fn attackers(&self, color: Color, target: Square, occupied: Bitboard) -> Bitboard {
        self.snipers(color, target).fold(self.step_attackers(color, target), |found, sniper| {
            found | Bitboard::of(sniper).when((attacks::between(target, sniper) & occupied).is_empty())
        })
    }

    #[inline(always)]
    pub(crate) fn is_attacked(&self, by: Color, target: Square, occupied: Bitboard) -> bool {
        self.step_attackers(by, target).is_some()
            || self.snipers(by, target).any(|sniper| (attacks::between(target, sniper) & occupied).is_empty())
    }

    /// The squares that the opponent of the side to move attacks.
    #[inline]
    pub(crate) fn threats(&self) -> Bitboard {
        let (them, occupied) = (!self.side, self.occupied());
        let theirs = |motion| self.pieces(them) & self.moving_as(motion);
        // A loop for each way of moving is easier to predict than a choice for each piece.
        let steppers =
            theirs(Motion::Knight) | theirs(Motion::Silver) | theirs(Motion::Gold) | theirs(Motion::King);
        let mut threats = theirs(Motion::Pawn).forward(them);
        steppers.for_each(|from| threats |= attacks::steps(them, self.kind_on(from), from));
        theirs(Motion::Lance).for_each(|from| threats |= attacks::lance(them, from, occupied));
        theirs(Motion::Bishop).for_each(|from| threats |= attacks::bishop(from, occupied));
        theirs(Motion::Rook).for_each(|from| threats |= attacks::rook(from, occupied));
        threats
    }

    /// The pieces of either side that alone shield the king of `color` from a slider.
    #[inline(always)]
    pub(super) fn shields(&self, color: Color) -> Bitboard {
        let Some(king) = self.king(color) else { return Bitboard::EMPTY };
        self.snipers(!color, king).fold(Bitboard::EMPTY, |found, sniper| {
            let blockers = attacks::between(king, sniper) & self.occupied();
            found | blockers.when(!blockers.has_several())
        })
    }

    /// [`Position::board_key`] and the mover's hand after `mv`, without making it.
    #[inline(always)]
    pub(crate) fn board_key_and_hand_after(&self, mv: Move) -> (u64, Hand) {
        let (to, hand) = (mv.to(), self.hand(self.side));
        let key = self.board_key ^ zobrist::WHITE_TO_MOVE ^ zobrist::placed(Some(self.piece_placed(mv)), to);
        match mv.from() {
            None => (key, hand.minus(self.kind_moved(mv))),
            Some(from) => (
                key ^ zobrist::placed(self.piece_on(from), from) ^ zobrist::placed(self.piece_on(to), to),
                self.captured_by(mv).map_or(hand, |kind| hand.plus(kind)),
            ),
        }
    }

    /// [`Position::key`] after `mv`, without making it.
    #[inline(always)]
    pub(crate) fn key_after(&self, mv: Move) -> u64 {
        let (board_key, hand) = self.board_key_and_hand_after(mv);
        let [black, white] = self.hands;
        board_key ^ zobrist::hands(if self.side == Color::Black { [hand, white] } else { [black, hand] })
    }

    /// The position after `mv`, which must be legal.
    #[inline(always)]
    pub(crate) fn after(&self, mv: Move) -> Self {
        let mut next = self.clone();
        next.play_unchecked(mv);
        next
    }

    /// Makes `mv`, which must be legal.
    pub(crate) fn play_unchecked(&mut self, mv: Move) {
        let (us, to, placed) = (self.side, mv.to(), self.piece_placed(mv));
        let kind = self.kind_moved(mv);
        if let Some(from) = mv.from() {
            self.board[from.index()] = None;
            self.toggle(Piece::new(us, kind), from);
            if let Some(captured) = self.piece_on(to) {
                self.toggle(captured, to);
                self.hands[us.index()] = self.hand(us).plus(captured.kind());
            }
            if kind == Kind::King {
                self.kings[us.index()] = Some(to);
            }
        } else {
            self.hands[us.index()] = self.hand(us).minus(kind);
        }
        self.board[to.index()] = Some(placed);
        self.toggle(placed, to);
        let reach = attacks::steps(us, placed.kind(), to);
        let steps_into_check = self.king(!us).is_some_and(|king| reach.contains(king));
        self.hand_over_turn(Bitboard::of(to).when(steps_into_check));
    }

    /// Gives the turn away, as the search's null move does. The mover must not be in check.
    pub(crate) fn pass(&mut self) {
        debug_assert!(!self.in_check());
        self.hand_over_turn(Bitboard::EMPTY);
    }

    /// Takes one piece of `kind` from the hand of `holder`, and out of play.
    pub(crate) fn set_aside(&mut self, holder: Color, kind: Kind) {
        debug_assert!(self.hand(holder).has(kind));
        self.hands[holder.index()] = self.hand(holder).minus(kind);
    }

    /// Moves one piece of `kind` from the hand of `giver` to the other.
    pub(crate) fn hand_back(&mut self, giver: Color, kind: Kind) {
        self.set_aside(giver, kind);
        self.hands[(!giver).index()] = self.hand(!giver).plus(kind);
    }

    #[inline(always)]
    fn hand_over_turn(&mut self, mut checkers: Bitboard) {
        let (us, them) = (self.side, !self.side);
        let mut shields = Bitboard::EMPTY;
        if let Some(king) = self.king(them) {
            for sniper in self.snipers(us, king) {
                let blockers = attacks::between(king, sniper) & self.occupied();
                checkers |= Bitboard::of(sniper).when(blockers.is_empty());
                shields |= blockers.when(!blockers.has_several());
            }
        }
        self.checkers = checkers;
        self.pinned = shields & self.pieces(them);
        self.side = them;
        self.board_key ^= zobrist::WHITE_TO_MOVE;
    }

    #[inline(always)]
    fn toggle(&mut self, piece: Piece, square: Square) {
        let bit = Bitboard::of(square);
        self.by_color[piece.color().index()] ^= bit;
        self.by_motion[Motion::of(piece.kind())] ^= bit;
        self.by_motion[Motion::King as usize] ^= bit.when(piece.kind() >= Kind::Horse);
        self.board_key ^= zobrist::placed(Some(piece), square);
    }
}
