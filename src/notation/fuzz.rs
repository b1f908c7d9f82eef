//! Any bytes as an SFEN, or as a game.

use super::{decode_file, pack, parse_game, parse_sfen, unpack};
use crate::rules::Position;

pub fn sfen(bytes: &[u8]) {
    let text = decode_file(bytes);
    if let Ok((position, _)) = parse_sfen(&text) {
        check_position(&position);
    }
    if let Ok(game) = parse_game(&text) {
        assert_eq!(parse_game(&game.to_string()).ok().as_ref(), Some(&game));
        check_position(game.position());
    }
}

/// The rules must work on any position that a parser accepts.
pub fn check_position(position: &Position) {
    assert_eq!(parse_sfen(&position.to_string()).ok().map(|read| read.0).as_ref(), Some(position));
    if let Some(packed) = pack(position) {
        assert_eq!(unpack(&packed).as_ref(), Ok(position));
    }
    for mv in position.legal_moves() {
        assert!(position.is_legal(mv), "{position} {mv}");
        assert_eq!(position.after(mv).key(), position.key_after(mv), "{position} {mv}");
    }
    if let Some(mv) = (!position.in_check()).then(|| position.mate_in_one()).flatten() {
        assert!(position.is_legal(mv) && position.after(mv).legal_moves().is_empty(), "{position} {mv}");
    }
}
