//! The kind of opening that one side plays: a static rook (居飛車) or a ranging rook (振り飛車).

use crate::rules::{Color, Game, Kind, Move, Piece, Position, Square};
use std::ops::RangeInclusive;

/// A style may give up this much against the best move, where a pawn is 90. Nets think a ranging rook some 150 worse.
pub const STYLE_ALLOWANCE: i32 = 350;
/// The opening is over after this many plies.
const OPENING_PLIES: usize = 40;
/// A rook ranges by its side's fourth move, as it does in the usual lines.
const PREPARING_PLIES: usize = 6;

// Squares are as Black sees them.
const ROOK_HOME: Square = Square::at(1, 7);
const BISHOP_GUARD: Square = Square::at(6, 6);
const RANGING_FILES: RangeInclusive<u8> = 5..=8;
const PREPARING_PAWN_FILES: RangeInclusive<u8> = 5..=7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BookStyle {
    Any,
    StaticRook,
    RangingRook,
}

impl BookStyle {
    /// The legal moves that keep to the style, or `None` if it leaves the choice free.
    pub fn moves(self, game: &Game) -> Option<Vec<Move>> {
        let (start, position) = (game.start(), game.position());
        let (mover, plies) = (position.side_to_move(), game.moves().len());
        let began_as_a_game = Color::BOTH.iter().all(|&color| start.hand(color).is_empty())
            && rook(start, mover) == Some(ROOK_HOME);
        if self == Self::Any || !began_as_a_game || plies >= OPENING_PLIES {
            return None;
        }
        let is_ranged = |square: Square| square.file_number() >= *RANGING_FILES.start();
        let has_ranged = is_ranged(rook(position, mover)?);
        let fits = |&mv: &Move| {
            let (kind, to) = (position.kind_moved(mv), mv.to().seen_by(mover));
            match (self, has_ranged, kind) {
                (Self::RangingRook, false, Kind::Rook) => {
                    to.rank() == ROOK_HOME.rank() && RANGING_FILES.contains(&to.file_number())
                }
                (Self::RangingRook, false, _) => plies < PREPARING_PLIES && prepares_to_range(kind, to),
                (_, _, Kind::Rook) => is_ranged(to) == (self == Self::RangingRook),
                _ => true,
            }
        };
        let legal = position.legal_moves();
        let fitting: Vec<_> = legal.iter().copied().filter(fits).collect();
        (1..legal.len()).contains(&fitting.len()).then_some(fitting)
    }
}

/// As `color` sees it. `None` unless it has just one on the board.
fn rook(position: &Position, color: Color) -> Option<Square> {
    let is_rook = |&square: &Square| position.piece_on(square) == Some(Piece::new(color, Kind::Rook));
    let mut rooks = Square::all().filter(is_rook);
    rooks.next().filter(|_| rooks.next().is_none()).map(|square| square.seen_by(color))
}

/// These leave the rook's rank open.
fn prepares_to_range(kind: Kind, to: Square) -> bool {
    kind == Kind::Pawn && PREPARING_PAWN_FILES.contains(&to.file_number())
        || kind == Kind::Bishop && to == BISHOP_GUARD
}

#[cfg(test)]
mod tests {
    use super::BookStyle::*;
    use super::*;
    use crate::notation::parse_game;

    /// The legal moves that the style allows, and those that it does not.
    fn sorted(style: BookStyle, game: &str) -> Option<(String, String)> {
        let game = parse_game(game).unwrap();
        let fitting = style.moves(&game)?;
        let text = |fits| {
            let moves = game.position().legal_moves().into_iter().filter(|mv| fitting.contains(mv) == fits);
            let mut names: Vec<_> = moves.map(|mv| mv.to_string()).collect();
            names.sort();
            names.join(" ")
        };
        Some((text(true), text(false)))
    }

    #[test]
    fn a_ranging_rook_is_prepared_for_three_moves_at_most_and_then_stays() {
        let allowed = |game| sorted(RangingRook, game).unwrap().0;
        assert_eq!(allowed("startpos"), "2h5h 2h6h 2h7h 5g5f 6g6f 7g7f");
        assert_eq!(allowed("startpos moves 7g7f 3c3d 2g2f"), "2b3c 3d3e 4c4d 5c5d 8b3b 8b4b 8b5b");
        assert_eq!(allowed("startpos moves 7g7f 8c8d 5g5f 8d8e 8h7g 7a6b"), "2h5h 2h6h 2h7h 2h8h");
        assert_eq!(sorted(RangingRook, "startpos moves 2h6h 3c3d").unwrap().1, "6h1h 6h2h 6h3h 6h4h");
    }

    #[test]
    fn a_static_rook_keeps_to_its_side() {
        assert_eq!(sorted(StaticRook, "startpos moves 7g7f").unwrap().1, "8b3b 8b4b 8b5b");
        assert_eq!(sorted(StaticRook, "startpos moves 3i4h 3c3d"), None);
    }

    #[test]
    fn a_position_that_is_no_opening_leaves_the_choice_free() {
        assert_eq!(sorted(Any, "startpos"), None);
        assert_eq!(sorted(RangingRook, "sfen 4k4/9/9/9/9/9/9/7R1/4K4 b G 1"), None);
        let without_rook = "sfen lnsgkgsnl/7b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1";
        assert_eq!(sorted(RangingRook, without_rook), None);
    }
}
