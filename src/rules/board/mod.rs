//! What a position is made of: `square`, `piece`, `hand` and `bitboard`, with the `attacks` of each piece and the
//! `zobrist` keys.

pub mod attacks;
pub mod bitboard;
pub mod hand;
pub mod piece;
pub mod square;
pub mod zobrist;
