//! PackedSfen and Move16, the binary forms that the field's training tools share.

use crate::rules::{Color, Kind, Move, Piece, Position, Setup, SetupError, Square};

pub type Packed = [u8; 32];

const BITS: usize = 256;
const SQUARE_BITS: usize = 7;
const MOVE_DROPS: u16 = 1 << 14;
const MOVE_PROMOTES: u16 = 1 << 15;

/// A kind's code in a hand, lowest bit first, and its length. On the board a 1 comes before it.
const CODES: [(Kind, u32, usize); 7] = [
    (Kind::Pawn, 0b0, 1),
    (Kind::Lance, 0b001, 3),
    (Kind::Knight, 0b101, 3),
    (Kind::Silver, 0b011, 3),
    (Kind::Gold, 0b0111, 4),
    (Kind::Bishop, 0b01111, 5),
    (Kind::Rook, 0b11111, 5),
];

/// The kind whose code starts each run of five bits, and the code's length. The trainer unpacks billions.
const BY_NEXT_BITS: [(Kind, usize); 32] = {
    let (mut table, mut entry) = ([(Kind::Pawn, 0); 32], 0);
    while entry < 32 * CODES.len() {
        let (bits, (kind, code, length)) = (entry % 32, CODES[entry / 32]);
        if bits % (1 << length) == code as usize {
            table[bits] = (kind, length);
        }
        entry += 1;
    }
    table
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PackedError {
    #[error("its kings are not on two squares of the board")]
    Kings,
    #[error("its pieces do not fill exactly 256 bits")]
    Length,
    #[error(transparent)]
    Impossible(#[from] SetupError),
}

/// Two spare words let a code run over the end, to be caught afterwards.
#[derive(Default)]
struct Bits {
    bytes: [[u8; 16]; 3],
    at: usize,
}

impl Bits {
    fn word(&mut self) -> &mut [u8; 4] {
        let start = self.at.min(BITS) / 8;
        self.bytes.as_flattened_mut()[start..].first_chunk_mut().expect("spare bytes follow")
    }

    fn put(&mut self, value: u32, length: usize) {
        let (shift, word) = (self.at % 8, self.word());
        *word = (u32::from_le_bytes(*word) | value << shift).to_le_bytes();
        self.at += length;
    }

    fn peek(&mut self) -> u32 {
        u32::from_le_bytes(*self.word()) >> (self.at % 8)
    }

    fn take(&mut self, length: usize) -> usize {
        let value = self.peek() & ((1 << length) - 1);
        self.at += length;
        value as usize
    }

    fn put_piece(&mut self, kind: Kind, is_promoted: bool, owner: Color) {
        let (_, code, length) = CODES.into_iter().find(|code| code.0 == kind).expect("kings have no code");
        self.put(code, length);
        if kind != Kind::Gold {
            self.put(is_promoted.into(), 1);
        }
        self.put(owner.index() as u32, 1);
    }

    fn take_piece(&mut self) -> (Kind, bool, Color) {
        let (kind, length) = BY_NEXT_BITS[self.peek() as usize % BY_NEXT_BITS.len()];
        self.at += length;
        (kind, kind != Kind::Gold && self.take(1) == 1, Color::BOTH[self.take(1)])
    }
}

/// `None` if a king is missing, for which the format has no room.
pub fn pack(position: &Position) -> Option<Packed> {
    let (mut bits, mut seen) = (Bits::default(), [0; 8]);
    bits.put(position.side_to_move().index() as u32, 1);
    for color in Color::BOTH {
        bits.put(position.king(color)?.index() as u32, SQUARE_BITS);
    }
    for square in Square::all() {
        match position.piece_on(square) {
            None => bits.put(0, 1),
            Some(piece) if piece.kind() == Kind::King => {}
            Some(piece) => {
                bits.put(1, 1);
                bits.put_piece(piece.kind().unpromoted(), piece.kind().is_promoted(), piece.color());
                seen[piece.kind().unpromoted().index()] += 1;
            }
        }
    }
    for (owner, kind) in Color::BOTH.into_iter().flat_map(|owner| Kind::IN_HAND.map(|kind| (owner, kind))) {
        let count = position.hand(owner).count(kind);
        (0..count).for_each(|_| bits.put_piece(kind, false, owner));
        seen[kind.index()] += count;
    }
    for kind in Kind::IN_HAND {
        // An unused piece is coded as a promoted one in hand. A gold cannot promote, so it has White's silver's code.
        let (stand_in, owner) =
            if kind == Kind::Gold { (Kind::Silver, Color::White) } else { (kind, Color::Black) };
        (seen[kind.index()]..kind.in_a_set()).for_each(|_| bits.put_piece(stand_in, true, owner));
    }
    bits.bytes.as_flattened().first_chunk().copied()
}

pub fn unpack(packed: &Packed) -> Result<Position, PackedError> {
    let mut bits = Bits::default();
    bits.bytes.as_flattened_mut()[..packed.len()].copy_from_slice(packed);
    let mut setup = Setup { side_to_move: Color::BOTH[bits.take(1)], ..Setup::default() };
    for color in Color::BOTH {
        let place = setup.board.get_mut(bits.take(SQUARE_BITS)).filter(|place| place.is_none());
        *place.ok_or(PackedError::Kings)? = Some(Piece::new(color, Kind::King));
    }
    for place in setup.board.iter_mut().filter(|place| place.is_none()) {
        if bits.take(1) == 1 {
            let (kind, is_promoted, owner) = bits.take_piece();
            *place = Some(Piece::new(owner, if is_promoted { kind.promoted() } else { kind }));
        }
    }
    while bits.at < BITS {
        let (kind, is_in_the_box, owner) = bits.take_piece();
        setup.hands[owner.index()][kind.index()] += u32::from(!is_in_the_box);
    }
    if bits.at > BITS { Err(PackedError::Length) } else { Ok(setup.build()?) }
}

pub fn pack_move(mv: Move) -> u16 {
    let origin = mv.dropped().map_or(mv.origin(), Kind::index);
    let flags = (MOVE_DROPS * u16::from(mv.is_drop())) | (MOVE_PROMOTES * u16::from(mv.promotes()));
    (origin << 7 | mv.to().index()) as u16 | flags
}

/// `None` also for the codes that mean no move, a pass, resigning and declaring.
pub fn unpack_move(bits: u16) -> Option<Move> {
    let (origin, to) = (usize::from(bits >> 7 & 0x7f), Square::from_index(usize::from(bits & 0x7f))?);
    if bits & MOVE_DROPS != 0 {
        return Kind::IN_HAND
            .into_iter()
            .find(|kind| kind.index() == origin)
            .map(|kind| Move::drop(kind, to));
    }
    let from = Square::from_index(origin).filter(|&from| from != to)?;
    Some(Move::board(from, to, bits & MOVE_PROMOTES != 0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::Handicap;
    use crate::rules::testing::{moves, playout, position, seeded};
    use proptest::prelude::*;

    #[test]
    fn the_start_and_two_moves_have_their_published_codes() {
        let hex = pack(&Position::start()).unwrap().map(|byte| format!("{byte:02x}")).concat();
        assert_eq!(hex, "58a451220ceb67227e9653221caf447824c22b119e53221ceb6f223e9651220c");
        assert_eq!(moves("G*5e 6f5g+").into_iter().map(pack_move).collect::<Vec<_>>(), [0x43A8, 0x992A]);
        assert_eq!([0, 0x0081, 0x0102, 0x0183].map(unpack_move), [None; 4]);
    }

    #[test]
    fn a_position_without_both_kings_is_not_packed() {
        assert_eq!(pack(&position("4k4/9/9/9/9/9/9/9/9 b G 1")), None);
        assert_eq!(unpack(&[0; 32]).unwrap_err(), PackedError::Kings);
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn positions_and_moves_survive_packing(seed: u64, start in 0..30usize) {
            let start = Handicap::ALL.get(start).map_or_else(Position::start, |handicap| handicap.position());
            for (position, mv) in playout(&start, seed, 200) {
                prop_assert_eq!(unpack(&pack(&position).unwrap()), Ok(position));
                prop_assert_eq!(unpack_move(pack_move(mv)), Some(mv));
            }
        }

        #[test]
        fn any_bytes_are_refused_or_give_a_position_that_packs(bytes: [u8; 32]) {
            prop_assert!(unpack(&bytes).ok().is_none_or(|position| pack(&position).is_some()));
        }
    }
}
